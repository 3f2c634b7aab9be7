package org.bnode4j.simulation.internal.equations;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bnode4j.nn.Tape;
import org.bnode4j.nn.Tensor;
import org.bnode4j.simulation.internal.expression.Operator;

/**
 * Applies an operator to columns of one length, differentiably.
 *
 * <p>A slope that is not finite counts as 0. The tape's own rules would multiply it by the zero gradient that reaches the
 * untaken branch of an {@code ifelse}, or that belongs to another row of the Jacobian, and so spread NaN.
 */
final class Pointwise {
    private Pointwise() {}

    static Tensor apply(Operator operator, List<Tensor> arguments) {
        Tape tape = arguments.get(0).tape();
        boolean linear = operator == Operator.ADD || operator == Operator.SUBTRACT || operator == Operator.NEGATE;
        if (linear || !tape.isRecording()) {
            return value(operator, arguments);
        }
        return tape.withGradient(() -> List.of(value(operator, arguments)), new Rule(operator, arguments)::passOn)
                .get(0);
    }

    private static Tensor value(Operator operator, List<Tensor> arguments) {
        Tensor first = arguments.get(0);
        return switch (operator) {
            case ADD -> first.plus(arguments.get(1));
            case SUBTRACT -> first.minus(arguments.get(1));
            case NEGATE -> first.negated();
            case MULTIPLY -> first.times(arguments.get(1));
            case DIVIDE -> first.dividedBy(arguments.get(1));
            default -> {
                double[][] x = read(arguments);
                double[] values = new double[first.rows()];
                for (int row = 0; row < values.length; row++) {
                    values[row] = operator.apply(x[0][row], x[1][row], x[2][row]);
                }
                yield first.tape().constant(values.length, 1, values);
            }
        };
    }

    /** Returns three columns, repeating the first in place of those that the operator does not take. */
    private static double[][] read(List<Tensor> arguments) {
        double[][] columns = new double[3][];
        for (int i = 0; i < columns.length; i++) {
            columns[i] = i < arguments.size() ? arguments.get(i).toArray() : columns[0];
        }
        return columns;
    }

    /** The slopes at one point, which serve every row of the Jacobian. */
    private static final class Rule {
        private final List<Tensor> arguments;
        private final double[][] slopes;

        Rule(Operator operator, List<Tensor> arguments) {
            this.arguments = arguments;
            double[][] x = read(arguments);
            slopes = new double[arguments.size()][x[0].length];
            for (int i = 0; i < slopes.length; i++) {
                for (int row = 0; row < x[0].length; row++) {
                    double slope = operator.slope(i, x[0][row], x[1][row], x[2][row]);
                    slopes[i][row] = Double.isFinite(slope) ? slope : 0;
                }
            }
        }

        void passOn(List<Tensor> results, List<Optional<Tensor>> gradients) {
            results.get(0)
                    .tape()
                    .propagate(
                            () -> IntStream.range(0, slopes.length)
                                    .mapToObj(i -> arguments.get(i).timesRows(slopes[i]))
                                    .toList(),
                            Collections.nCopies(slopes.length, gradients.get(0)));
        }
    }
}
