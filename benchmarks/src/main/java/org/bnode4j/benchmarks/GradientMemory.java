package org.bnode4j.benchmarks;

import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bnode4j.nn.Activation;
import org.bnode4j.nn.Backend;
import org.bnode4j.nn.Mlp;
import org.bnode4j.nn.Tape;
import org.bnode4j.nn.Tensor;
import org.bnode4j.ode.Field;
import org.bnode4j.ode.GradientMethod;
import org.bnode4j.ode.Method;
import org.bnode4j.ode.Problem;
import org.bnode4j.ode.Solution;
import org.bnode4j.ode.Solver;
import org.bnode4j.ode.Times;

/** Prints the most that the tape holds under each gradient method, as the steps between samples grow. */
public final class GradientMemory {
    private static final int ROWS = 32;
    private static final int STATES = 16;

    private final Mlp network = Mlp.random(new SplittableRandom(1), Activation.TANH, STATES, 128, 128, STATES);
    private long peak;

    private GradientMemory() {}

    public static void main(String[] arguments) {
        System.out.println(
                "Peak of the tape in MiB (evaluations backward for one forward), by the steps between samples\n");
        System.out.println("| gradient method | 10 | 100 | 1000 |\n|---|---|---|---|");
        for (GradientMethod gradient : GradientMethod.values()) {
            System.out.println(Stream.of(10, 100, 1000)
                    .map(steps -> new GradientMemory().measure(gradient, steps))
                    .collect(Collectors.joining(" | ", "| `" + gradient + "` | ", " |")));
        }
    }

    private String measure(GradientMethod gradient, int steps) {
        try (Tape tape = Backend.simd().newTape()) {
            tape.setBudget(Long.MAX_VALUE);
            Field field = (time, y, inputs) -> {
                Tensor slope = network.apply(y);
                peak = Math.max(peak, tape.bytesInUse());
                return slope;
            };
            Tensor start = tape.constant(
                    ROWS,
                    STATES,
                    new SplittableRandom(2).doubles(ROWS * STATES, -1, 1).toArray());
            Solution solution = Solver.of(Method.RK4)
                    .withStepSize(1.0 / steps)
                    .withGradient(gradient)
                    .solve(Problem.of(field, start, Times.of(0, 1, 2)));
            tape.backward(solution.last().squared());
            return String.format(
                    Locale.ROOT,
                    "%.2f (%.0f)",
                    peak / 0x1p20,
                    solution.backwardEvaluations() / solution.forwardEvaluations());
        }
    }
}
