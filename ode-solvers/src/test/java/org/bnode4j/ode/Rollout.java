package org.bnode4j.ode;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.bnode4j.nn.Activation;
import org.bnode4j.nn.Backend;
import org.bnode4j.nn.Layers;
import org.bnode4j.nn.Mlp;
import org.bnode4j.nn.Tape;
import org.bnode4j.nn.Tensor;

/** A small network as a field, with all that a gradient must reach: weights, initial state, an input, a captured tensor. */
final class Rollout {
    static final double[][] TIMES = {{0, 0.3, 0.3, 0.5, 1}, {2, 2.1, 2.5, 2.8, 2.8}, {0, -0.2, -0.4, -0.5, -0.9}};
    static final int SAMPLES = 5;

    /** A row's own numbers: two of the initial state, the captured factor, and the input's samples. */
    static final int OWN = 3 + SAMPLES;

    final Mlp network = Mlp.random(new SplittableRandom(1), Activation.TANH, 3, 5, 2);
    final Layers layers = new Layers(network.layers());
    final double[][] own = new double[3][OWN];
    double[][] times = TIMES;
    double[] discontinuities = {};

    /** Whether the loss counts each row. */
    IntPredicate counted = row -> true;

    Rollout() {
        SplittableRandom random = new SplittableRandom(2);
        for (double[] row : own) {
            Arrays.setAll(row, i -> random.nextDouble(0.2, 1));
        }
    }

    /** A solve and its loss. */
    record Run(Tensor own, Solution solution, Tensor loss) {
        Run backward() {
            loss.tape().backward(loss);
            return this;
        }

        double[] gradient(int row) {
            return Arrays.copyOfRange(own.gradient(), row * OWN, (row + 1) * OWN);
        }
    }

    Run run(Tape tape, Solver solver) {
        Tensor numbers = tape.variable(own);
        Tensor factor = numbers.column(2);
        Field field = (time, y, inputs) -> network.apply(Tensor.concat(y, inputs.get(0)))
                .plus(y.squared().times(factor).times(-1))
                .plus(inputs.get(0).timesRows(Arrays.stream(time).map(Math::sin).toArray()));
        Problem problem = Problem.of(field, numbers.columns(0, 2), Times.perTrajectory(times))
                .withInput(IntStream.range(3, OWN).mapToObj(numbers::column).toList())
                .withDiscontinuities(discontinuities);
        Solution solution = solver.solve(problem);
        Tensor loss = tape.filled(own.length, 2, 0);
        for (int k : new int[] {0, 1, 2, 4}) {
            loss = loss.plus(Rows.orFilled(counted, solution.states().get(k), 0)
                    .times(k + 1)
                    .sin());
        }
        return new Run(numbers, solution, loss.sum());
    }

    /** Returns the gradient by the rows' own numbers, and then by the weights. */
    double[] gradient(Tape tape, Solver solver) {
        Run run = run(tape, solver).backward();
        assertThat(run.solution.failures()).isEmpty();
        return DoubleStream.concat(Arrays.stream(run.own.gradient()), Arrays.stream(tape.gradient(layers)))
                .toArray();
    }

    /** Returns the same by central differences. */
    double[] differences(Solver solver) {
        double[] weights = layers.values();
        return IntStream.range(0, own.length * OWN + weights.length)
                .mapToDouble(i -> {
                    double[] values = i < own.length * OWN ? own[i / OWN] : weights;
                    int at = i < own.length * OWN ? i % OWN : i - own.length * OWN;
                    double middle = values[at];
                    double difference = 0;
                    for (int side : new int[] {1, -1, 0}) {
                        values[at] = middle + side * 1e-6;
                        layers.set(weights);
                        difference += side == 0
                                ? 0
                                : side
                                        * run(Backend.plain().newTape(), solver)
                                                .loss
                                                .toArray()[0];
                    }
                    return difference / 2e-6;
                })
                .toArray();
    }
}
