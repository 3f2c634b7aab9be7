package org.bnode4j.ode;

/** A method and how to use it. It is immutable, and any number of threads may solve with it at once. */
public final class Solver {
    private final Method method;
    private final double stepSize;
    private final boolean heldInputs;

    private Solver(Method method, double stepSize, boolean heldInputs) {
        this.method = method;
        this.stepSize = stepSize;
        this.heldInputs = heldInputs;
    }

    /** Returns a solver that takes one step from each time to the next, with held inputs. */
    public static Solver of(Method method) {
        return new Solver(method, Double.POSITIVE_INFINITY, true);
    }

    /** Returns a copy that cuts each interval into {@code ceil(interval / size - 1e-9)} equal steps. */
    public Solver withStepSize(double size) {
        if (!(size > 0)) {
            throw new IllegalArgumentException("The step size must be above 0, but is " + size + ".");
        }
        return new Solver(method, size, heldInputs);
    }

    /**
     * Returns a copy with a rule for inputs. When held, every stage of an interval reads the sample at its start.
     * Otherwise a stage that lands on the interval's end reads the next sample.
     */
    public Solver withHeldInputs(boolean held) {
        return new Solver(method, stepSize, held);
    }

    public Method method() {
        return method;
    }

    /** Returns the longest fixed step, which is infinite unless set. */
    public double stepSize() {
        return stepSize;
    }

    public boolean heldInputs() {
        return heldInputs;
    }

    /** Solves a problem on the tape of its initial state. A trajectory that fails does not stop the others. */
    public Solution solve(Problem problem) {
        return new FixedSteps(this, problem).solve();
    }
}
