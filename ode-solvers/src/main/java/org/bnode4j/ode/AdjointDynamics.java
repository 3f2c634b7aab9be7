package org.bnode4j.ode;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.bnode4j.nn.Linearization;
import org.bnode4j.nn.Scope;
import org.bnode4j.nn.Tape;
import org.bnode4j.nn.Tensor;

/** The equation of a state and its adjoint side by side, for a march over a problem's times in reverse. */
final class AdjointDynamics implements Dynamics {
    private final Problem problem;
    private final boolean readsAhead;
    private final int size;

    AdjointDynamics(Solver solver, Problem problem) {
        this.problem = problem;
        this.readsAhead = !solver.heldInputs() && !solver.method().isAdaptive();
        this.size = problem.initial.columns();
    }

    /** Evaluates the problem's own field at a moment of the reversed march. */
    Tensor field(Moment reversed, Tensor state) {
        Moment moment = new Moment(state.rows());
        for (int row = 0; row < state.rows(); row++) {
            int interval = problem.times.count() - 2 - reversed.sample[row];
            moment.time[row] = reversed.time[row];
            if (reversed.sample[row] == Moment.BLANK) {
                moment.sample[row] = Moment.BLANK;
            } else {
                // A stage on a sample has exactly that sample's time.
                boolean atEnd = reversed.time[row] == problem.times.at(row, interval + 1);
                moment.sample[row] = readsAhead && atEnd ? interval + 1 : interval;
            }
        }
        return problem.isolatedDerivative(moment, state);
    }

    @Override
    public Tensor derivative(Moment moment, Tensor both) {
        Tape tape = both.tape();
        try (Scope scope = tape.scope();
                Linearization linear = tape.linearize(both.columns(0, size), state -> field(moment, state))) {
            return scope.keep(Tensor.concat(
                    linear.value(),
                    linear.pullBack(both.columns(size, 2 * size)).negated()));
        }
    }

    /**
     * Leaves out how the adjoint's derivative changes with the state, which takes second derivatives. The state does not
     * depend on the adjoint, so Newton's iteration converges all the same, one iteration later.
     */
    @Override
    public double[][][] jacobians(Moment moment, Tensor both, IntPredicate wanted) {
        Dynamics original = this::field;
        double[][][] jacobians = original.jacobians(moment, both.columns(0, size), wanted);
        Arrays.setAll(jacobians, row -> wanted.test(row) ? withNegatedTranspose(jacobians[row]) : jacobians[row]);
        return jacobians;
    }

    private double[][] withNegatedTranspose(double[][] jacobian) {
        double[][] blocks = new double[2 * size][2 * size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                blocks[i][j] = jacobian[i][j];
                blocks[size + j][size + i] = -jacobian[i][j];
            }
        }
        return blocks;
    }
}
