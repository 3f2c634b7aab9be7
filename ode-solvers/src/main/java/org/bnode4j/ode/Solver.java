package org.bnode4j.ode;

import java.util.Locale;
import java.util.function.Supplier;

/** A method and how to use it. It is immutable, and any number of threads may solve with it at once. */
public final class Solver {
    private final Method method;
    private final double stepSize;
    private final boolean heldInputs;
    private final GradientMethod gradient;

    final Tolerance tolerance;
    final int stepLimit;

    private Solver(
            Method method,
            double stepSize,
            boolean heldInputs,
            Tolerance tolerance,
            int stepLimit,
            GradientMethod gradient) {
        this.method = method;
        this.stepSize = stepSize;
        this.heldInputs = heldInputs;
        this.tolerance = tolerance;
        this.stepLimit = stepLimit;
        this.gradient = gradient;
    }

    /**
     * Returns a solver with held inputs and back-propagation. A fixed-step method takes one step from each time to the
     * next, and an adaptive one has an {@code rtol} of 1e-6 and an {@code atol} of 1e-8.
     */
    public static Solver of(Method method) {
        return new Solver(
                method,
                Double.POSITIVE_INFINITY,
                true,
                new Tolerance(1e-6, 1e-8, Norm.MIXED),
                100_000,
                GradientMethod.BACKPROPAGATION);
    }

    /** Returns a copy that cuts each interval into {@code ceil(interval / size - 1e-9)} equal steps, unless it is adaptive. */
    public Solver withStepSize(double size) {
        if (!(size > 0)) {
            throw new IllegalArgumentException("The step size must be above 0, but is " + size + ".");
        }
        return new Solver(method, size, heldInputs, tolerance, stepLimit, gradient);
    }

    /**
     * Returns a copy with a rule for inputs. When held, every stage of an interval reads the sample at its start, and no
     * step passes a sample. Otherwise a stage that lands on the interval's end reads the next sample, and the steps of an
     * explicit adaptive method span samples, which are read off its interpolant. Adaptive stiff methods always hold.
     */
    public Solver withHeldInputs(boolean held) {
        return new Solver(method, stepSize, held, tolerance, stepLimit, gradient);
    }

    /**
     * Returns a copy whose adaptive steps each keep their error below {@code atol + rtol * |state|}. An {@code rtol} below
     * ten times the backend's epsilon counts as that.
     */
    public Solver withTolerances(double rtol, double atol) {
        if (!(rtol >= 0 && atol >= 0 && rtol + atol > 0 && Double.isFinite(rtol + atol))) {
            throw new IllegalArgumentException(
                    "The tolerances must be finite, not negative and not both 0, but rtol is " + rtol + " and atol is "
                            + atol + ".");
        }
        return new Solver(
                method, stepSize, heldInputs, new Tolerance(rtol, atol, tolerance.norm()), stepLimit, gradient);
    }

    public Solver withNorm(Norm norm) {
        return new Solver(
                method,
                stepSize,
                heldInputs,
                new Tolerance(tolerance.rtol(), tolerance.atol(), norm),
                stepLimit,
                gradient);
    }

    /** Returns a copy that tries at most so many steps from one time to the next. The default is 100000. */
    public Solver withStepLimit(int steps) {
        if (steps < 1) {
            throw new IllegalArgumentException("The step limit must be at least 1, but is " + steps + ".");
        }
        return new Solver(method, stepSize, heldInputs, tolerance, steps, gradient);
    }

    public Solver withGradient(GradientMethod gradient) {
        return new Solver(method, stepSize, heldInputs, tolerance, stepLimit, gradient);
    }

    public Method method() {
        return method;
    }

    /** Returns the longest fixed step, which is infinite unless set. */
    public double stepSize() {
        return stepSize;
    }

    public int stepLimit() {
        return stepLimit;
    }

    public boolean heldInputs() {
        return heldInputs;
    }

    /**
     * Solves a problem on the tape of its initial state. A trajectory that fails does not stop the others; see
     * {@link Solution#failures()}.
     *
     * @throws IllegalArgumentException if the fixed steps of an interval would pass the step limit
     */
    public Solution solve(Problem problem) {
        BackwardReport backward = new BackwardReport();
        March march = method.fixedStepTableau().isPresent() && problem.discontinuities.isEmpty()
                ? new FixedMarch(this, problem)
                : new ControlledMarch(this, problem, problem::isolatedDerivative, backward, null);
        Supplier<Solution> forward =
                () -> Segments.solve(problem, march, gradient == GradientMethod.CHECKPOINTS, backward);
        return gradient == GradientMethod.ADJOINT ? Adjoint.solve(this, problem, forward, backward) : forward.get();
    }

    /** Returns the number of fixed steps for an interval of a length. */
    int stepsFor(double length) {
        double steps = Math.max(1, Math.ceil(length / stepSize - 1e-9));
        if (!(steps <= stepLimit)) {
            throw new IllegalArgumentException(String.format(
                    Locale.ROOT,
                    "A step size of %s cuts an interval of %s into %.3g steps, but the limit is %d. Choose a larger step size or an adaptive method.",
                    stepSize,
                    length,
                    steps,
                    stepLimit));
        }
        return (int) steps;
    }
}
