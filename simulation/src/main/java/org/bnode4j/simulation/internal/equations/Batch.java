package org.bnode4j.simulation.internal.equations;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.bnode4j.nn.Tape;
import org.bnode4j.ode.Failure;
import org.bnode4j.ode.Field;
import org.bnode4j.ode.Problem;
import org.bnode4j.ode.Solution;
import org.bnode4j.ode.Solver;

/** Trajectories that are solved side by side, each in its own row of the tensors on one tape. */
record Batch(Plan plan, List<Trajectory> rows, Tape tape, Solver solver, BooleanSupplier overdue) {
    /** Ends the work on a batch whose time is up. */
    static final class Overdue extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    int size() {
        return rows.size();
    }

    /** Binds a routine to the rows' parameters. It throws {@link Overdue} once the time is up. */
    Field bind(Routine routine) {
        Field field = routine.bind(tape, rows.stream().map(row -> row.statics).toList());
        return (time, state, inputs) -> {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException("The simulation was interrupted.");
            }
            if (overdue.getAsBoolean()) {
                throw new Overdue();
            }
            return field.derivative(time, state, inputs);
        };
    }

    /** Solves a problem, with stops at each row's switches. */
    Solution solve(Solver with, Problem problem) {
        return with.solve(
                plan.switches.isEmpty()
                        ? problem
                        : problem.withDiscontinuitiesPerTrajectory(
                                rows.stream().map(row -> row.switches).toArray(double[][]::new)));
    }

    void fail(Failure failure) {
        String explanation = failure.explanation();
        rows.get(failure.trajectory()).fail("The solver stopped: " + explanation + ".", failure.stepSize() != 0);
    }
}
