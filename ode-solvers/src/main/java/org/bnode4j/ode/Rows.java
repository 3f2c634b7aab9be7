package org.bnode4j.ode;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.bnode4j.nn.Tensor;

/** Operations on tensors that treat each trajectory by itself. */
final class Rows {
    private Rows() {}

    /**
     * Selects rows into a new tensor, even if all come from one source. The order in which a row's gradient is summed
     * would otherwise depend on what its neighbours chose, and with it the last bit.
     */
    static Tensor pick(List<Tensor> sources, int[] choice) {
        Tensor picked = Tensor.select(sources, choice);
        return picked == sources.get(choice[0]) ? picked.times(1) : picked;
    }

    /** Picks from {@code yes} the rows that pass a test, and the others from {@code no}. */
    static Tensor where(IntPredicate test, Tensor yes, Tensor no) {
        int[] choice = new int[yes.rows()];
        Arrays.setAll(choice, row -> test.test(row) ? 0 : 1);
        return pick(List.of(yes, no), choice);
    }

    /** Picks the rows that pass a test, and fills the others. Not even NaN passes back to them. */
    static Tensor orFilled(IntPredicate test, Tensor tensor, double value) {
        return any(tensor.rows(), test.negate())
                ? where(test, tensor, tensor.tape().filled(tensor.rows(), tensor.columns(), value))
                : tensor.times(1);
    }

    static boolean any(int rows, IntPredicate test) {
        for (int row = 0; row < rows; row++) {
            if (test.test(row)) {
                return true;
            }
        }
        return false;
    }

    static double[][] read(Tensor tensor) {
        double[] values = tensor.toArray();
        int columns = tensor.columns();
        double[][] rows = new double[tensor.rows()][];
        Arrays.setAll(rows, row -> Arrays.copyOfRange(values, row * columns, (row + 1) * columns));
        return rows;
    }

    static boolean isFinite(double[] values) {
        for (double value : values) {
            if (!Double.isFinite(value)) {
                return false;
            }
        }
        return true;
    }

    /** Returns the largest magnitude. */
    static double largest(double[] values) {
        double largest = 0;
        for (double value : values) {
            largest = Math.max(largest, Math.abs(value));
        }
        return largest;
    }

    /** Counts each row's finite states. One that is not finite never recovers, so this mostly reads the last alone. */
    static int[] finiteSamples(List<Tensor> states) {
        int[] counts = new int[states.get(0).rows()];
        for (int k = states.size() - 1; k >= 0 && any(counts.length, row -> counts[row] == 0); k--) {
            double[][] values = read(states.get(k));
            for (int row = 0; row < counts.length; row++) {
                if (counts[row] == 0 && isFinite(values[row])) {
                    counts[row] = k + 1;
                }
            }
        }
        return counts;
    }
}
