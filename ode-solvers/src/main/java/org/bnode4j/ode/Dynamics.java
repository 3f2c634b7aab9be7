package org.bnode4j.ode;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.bnode4j.nn.Linearization;
import org.bnode4j.nn.Scope;
import org.bnode4j.nn.Tape;
import org.bnode4j.nn.Tensor;

/** An equation as a stepper sees it. */
@FunctionalInterface
interface Dynamics {
    Tensor derivative(Moment moment, Tensor state);

    /** Returns the Jacobian by the state for each wanted row, and an empty matrix for the others. */
    default double[][][] jacobians(Moment moment, Tensor state, IntPredicate wanted) {
        Tape tape = state.tape();
        int rows = state.rows();
        int size = state.columns();
        double[][][] jacobians = new double[rows][][];
        Arrays.setAll(jacobians, row -> new double[wanted.test(row) ? size : 0][]);
        Scope scope = tape.scope();
        try (scope;
                Linearization linear = tape.linearize(state, at -> derivative(moment, at))) {
            for (int i = 0; i < size; i++) {
                double[] unit = new double[rows * size];
                for (int row = 0; row < rows; row++) {
                    unit[row * size + i] = 1;
                }
                double[][] slopes = Rows.read(linear.pullBack(tape.constant(rows, size, unit)));
                scope.sweep(List.of(linear.value()));
                for (int row = 0; row < rows; row++) {
                    if (jacobians[row].length > 0) {
                        jacobians[row][i] = slopes[row];
                    }
                }
            }
        }
        return jacobians;
    }
}
