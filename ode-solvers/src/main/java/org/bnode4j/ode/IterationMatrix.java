package org.bnode4j.ode;

import java.util.Arrays;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.LUDecomposition;

/** One row's {@code I - factor * J}, decomposed. */
final class IterationMatrix {
    private final DecompositionSolver decomposition;

    /** Leaves out entries of the Jacobian that are not finite, as that of a square root at 0, so that Newton can move on. */
    IterationMatrix(double[][] jacobian, double factor, boolean transposed) {
        int size = jacobian.length;
        double[][] matrix = new double[size][size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                double entry = transposed ? jacobian[j][i] : jacobian[i][j];
                matrix[i][j] = (i == j ? 1 : 0) - (Double.isFinite(entry) ? factor * entry : 0);
            }
        }
        decomposition = new LUDecomposition(new Array2DRowRealMatrix(matrix, false), Double.MIN_NORMAL).getSolver();
    }

    /** Returns the inverse times a vector, which is NaN if there is no inverse. */
    double[] solve(double[] vector) {
        return decomposition.isNonSingular()
                ? decomposition.solve(new ArrayRealVector(vector, false)).toArray()
                : Arrays.stream(vector).map(entry -> Double.NaN).toArray();
    }
}
