package org.bnode4j.ode;

import java.util.List;

/** What the backward pass adds to a {@link Solution} after the solve has returned it. */
final class BackwardReport {
    /** The evaluations of the field, summed over the trajectories. */
    long evaluations;

    List<Failure> failures = List.of();
}
