package org.bnode4j.ode;

/** A method and how to use it. It is immutable, and any number of threads may solve with it at once. */
public final class Solver {
    private final Method method;
    private final double stepSize;
    private final boolean heldInputs;
    final double rtol;
    final double atol;
    final Norm norm;
    final GradientMethod gradient;

    private Solver(
            Method method,
            double stepSize,
            boolean heldInputs,
            double rtol,
            double atol,
            Norm norm,
            GradientMethod gradient) {
        this.rtol = rtol;
        this.atol = atol;
        this.norm = norm;
        this.gradient = gradient;
        this.method = method;
        this.stepSize = stepSize;
        this.heldInputs = heldInputs;
    }

    /** Returns a solver that takes one step from each time to the next, with held inputs. */
    public static Solver of(Method method) {
        return new Solver(
                method, Double.POSITIVE_INFINITY, true, 1e-6, 1e-8, Norm.MIXED, GradientMethod.BACKPROPAGATION);
    }

    /** Returns a copy that cuts each interval into {@code ceil(interval / size - 1e-9)} equal steps. */
    public Solver withStepSize(double size) {
        if (!(size > 0)) {
            throw new IllegalArgumentException("The step size must be above 0, but is " + size + ".");
        }
        return new Solver(method, size, heldInputs, rtol, atol, norm, gradient);
    }

    /**
     * Returns a copy with a rule for inputs. When held, every stage of an interval reads the sample at its start.
     * Otherwise a stage that lands on the interval's end reads the next sample.
     */
    public Solver withHeldInputs(boolean held) {
        return new Solver(method, stepSize, held, rtol, atol, norm, gradient);
    }

    /** Returns a copy that keeps each step's error below {@code atol + rtol * |state|}. */
    public Solver withTolerances(double rtol, double atol) {
        if (!(rtol >= 0 && atol >= 0 && rtol + atol > 0 && Double.isFinite(rtol + atol))) {
            throw new IllegalArgumentException(
                    "The tolerances must be finite, not negative and not both 0, but rtol is " + rtol + " and atol is "
                            + atol + ".");
        }
        return new Solver(method, stepSize, heldInputs, rtol, atol, norm, gradient);
    }

    public Solver withNorm(Norm norm) {
        return new Solver(method, stepSize, heldInputs, rtol, atol, norm, gradient);
    }

    public Solver withGradient(GradientMethod gradient) {
        return new Solver(method, stepSize, heldInputs, rtol, atol, norm, gradient);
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
