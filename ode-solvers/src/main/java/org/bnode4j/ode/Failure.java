package org.bnode4j.ode;

/** Why a trajectory, counted from 0, ended early. Its states from then on are not finite. */
public record Failure(int trajectory, double time) {
    /** Returns what happened and when, and a remedy, as a phrase that leaves the trajectory to the caller. */
    public String explanation() {
        return "the state is not finite at t = " + time + "; try smaller steps";
    }
}
