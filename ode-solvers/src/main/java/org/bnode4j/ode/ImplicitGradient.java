package org.bnode4j.ode;

import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.bnode4j.nn.CustomGradient;
import org.bnode4j.nn.Tape;
import org.bnode4j.nn.Tensor;

/**
 * The gradient of an implicit stage, by the implicit function theorem. For {@code slope = f(base + factor * slope)}, the
 * slope's gradient is multiplied by the inverse of {@code transpose(I - factor * J)} and then passes through f once.
 */
final class ImplicitGradient implements CustomGradient {
    private static final double[] ONE = {1};

    private final Dynamics dynamics;
    private final Moment moment;
    private final Tensor base;
    private final double[] factors;
    private final BackwardReport report;

    ImplicitGradient(Dynamics dynamics, Moment moment, Tensor base, double[] factors, BackwardReport report) {
        this.dynamics = dynamics;
        this.moment = moment;
        this.base = base;
        this.factors = factors;
        this.report = report;
    }

    static Tensor stateOf(Tensor base, double[] factors, Tensor slope) {
        return base.plus(factors, ONE, List.of(slope));
    }

    @Override
    public void backward(List<Tensor> results, List<Optional<Tensor>> gradients) {
        Tensor slope = results.get(0).detached();
        double[][] seeds = Rows.read(gradients.get(0).orElseThrow());
        IntPredicate wanted = row -> factors[row] != 0 && Rows.largest(seeds[row]) != 0;
        double[][][] jacobians = dynamics.jacobians(moment, stateOf(base, factors, slope), wanted);
        for (int row = 0; row < seeds.length; row++) {
            if (wanted.test(row)) {
                seeds[row] = new IterationMatrix(jacobians[row], factors[row], true).solve(seeds[row]);
                report.evaluations++;
            }
        }
        Tape tape = base.tape();
        tape.propagate(
                () -> List.of(dynamics.derivative(moment, stateOf(base, factors, slope))),
                List.of(Optional.of(tape.constant(seeds))));
    }
}
