package org.bnode4j.training.internal.plan;

import org.bnode4j.models.internal.Require;
import org.bnode4j.ode.GradientMethod;
import org.bnode4j.ode.Method;
import org.bnode4j.ode.Norm;
import org.bnode4j.ode.Solver;
import org.jspecify.annotations.Nullable;

/** The settings of a phase's solver. */
public record SolverOptions(
        Method solver,
        double solverRtol,
        double solverAtol,
        Norm solverNorm,
        @Nullable StepSize solverStepSize,
        boolean evaluateAtControlTimes,
        boolean useAdjoint) {
    /** With {@code auto}, only gaps of more than this many usual spacings are cut into substeps. */
    private static final double AUTO_SPACINGS = 1.5;

    /** A number, or null for {@code auto}. */
    public record StepSize(@Nullable Double size) {
        public static StepSize parse(String text) {
            return new StepSize(Require.autoOrPositive("solver_step_size", text));
        }
    }

    public SolverOptions {
        Require.atLeast("solver_rtol", solverRtol, 0);
        Require.atLeast("solver_atol", solverAtol, 0);
        Require.that(solverRtol + solverAtol > 0, "solver_atol", "above 0 where solver_rtol is 0", solverAtol);
    }

    /** Returns the solver for data with a usual time between samples. Without one, {@code auto} cuts no interval. */
    public Solver toSolver(@Nullable Double sampleSpacing) {
        Solver made = Solver.of(solver)
                .withHeldInputs(evaluateAtControlTimes)
                .withTolerances(solverRtol, solverAtol)
                .withNorm(solverNorm)
                .withGradient(useAdjoint ? GradientMethod.ADJOINT : GradientMethod.BACKPROPAGATION);
        if (solverStepSize != null && solverStepSize.size != null) {
            return made.withStepSize(solverStepSize.size);
        }
        return solverStepSize == null || sampleSpacing == null
                ? made
                : made.withStepSize(AUTO_SPACINGS * sampleSpacing);
    }
}
