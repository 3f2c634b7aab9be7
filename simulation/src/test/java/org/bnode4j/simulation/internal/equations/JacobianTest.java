package org.bnode4j.simulation.internal.equations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.bnode4j.nn.Backend;
import org.bnode4j.nn.Linearization;
import org.bnode4j.nn.Tape;
import org.bnode4j.nn.Tensor;
import org.bnode4j.ode.Field;
import org.bnode4j.simulation.internal.equations.Term.Level;
import org.bnode4j.simulation.internal.expression.Operator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class JacobianTest {
    private final Terms terms = new Terms();
    private final Term[] x = {terms.leaf(Level.STATE, 0), terms.leaf(Level.STATE, 1), terms.leaf(Level.STATE, 2)};

    /** Returns the first root's value and then its gradient, at one point. */
    private double[] linearize(List<Term> roots, double... at) {
        try (Tape tape = Backend.plain().newTape()) {
            double[] statics =
                    terms.all().stream().mapToDouble(term -> term.value).toArray();
            Field field = new Routine(roots).bind(tape, List.of(statics));
            List<Tensor> inputs = List.of(tape.filled(1, 1, 0));
            double[] seed = new double[roots.size()];
            seed[0] = 1;
            try (Linearization linear =
                    tape.linearize(tape.constant(at), state -> field.derivative(new double[1], state, inputs))) {
                return Tensor.concat(linear.value().column(0), linear.pullBack(tape.constant(seed)))
                        .toArray();
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void eachOperatorMatchesFiniteDifferences(Operator operator) {
        List<Term> root = List.of(terms.apply(operator, Arrays.copyOf(x, operator.arity())));
        int checked = 0;
        for (double[] at : new double[][] {{0.7, 0.3, 0.9}, {1.7, 2.3, 1.1}, {-0.4, 1.3, 2}}) {
            double[] found = linearize(root, at);
            for (int i = 0; i < 3 && Double.isFinite(found[0]); i++) {
                double[] above = at.clone();
                double[] below = at.clone();
                above[i] += 1e-6;
                below[i] -= 1e-6;
                double expected = (linearize(root, above)[0] - linearize(root, below)[0]) / 2e-6;
                assertThat(found[i + 1]).isCloseTo(expected, within(1e-7));
                checked++;
            }
        }
        assertThat(checked).isPositive();
    }

    @Test
    void anUntakenBranchPoisonsNeitherValueNorSlope() {
        Term wild = terms.apply(
                Operator.DIVIDE, terms.apply(Operator.MULTIPLY, terms.apply(Operator.LOG, x[0]), x[1]), x[2]);
        Term positive = terms.apply(Operator.GREATER, x[0], terms.constant(0));
        Term choice = terms.apply(Operator.IFELSE, positive, wild, terms.apply(Operator.MULTIPLY, x[0], x[1]));
        assertThat(linearize(List.of(choice), -2, 3, 0)).containsExactly(-6, 3, -2, 0);
    }

    @Test
    void anInfiniteSlopeStaysOutOfOtherRows() {
        List<Term> roots = List.of(terms.apply(Operator.MULTIPLY, x[0], x[1]), terms.apply(Operator.SQRT, x[0]));
        assertThat(linearize(roots, 0, 3, 0)).containsExactly(0, 3, 0, 0);
    }
}
