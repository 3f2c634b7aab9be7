package org.bnode4j.benchmarks;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bnode4j.nn.Backend;
import org.bnode4j.nn.Tape;
import org.bnode4j.nn.Tensor;
import org.bnode4j.ode.Field;
import org.bnode4j.ode.Method;
import org.bnode4j.ode.Problem;
import org.bnode4j.ode.Solution;
import org.bnode4j.ode.Solver;
import org.bnode4j.ode.Statistics;
import org.bnode4j.ode.Times;

/** Prints what each method's accuracy costs in evaluations of the field, which does not depend on the machine. */
public final class WorkPrecision {
    private static final double ECCENTRICITY = 0.5;
    private static final double[] ORBIT_START = {
        1 - ECCENTRICITY, 0, 0, Math.sqrt((1 + ECCENTRICITY) / (1 - ECCENTRICITY))
    };

    /** From SciPy's Radau at an rtol of 1e-12. */
    private static final double[] ROBERTSON_END = {0.01786592114, 7.274751468e-08, 0.9821340061};

    private WorkPrecision() {}

    public static void main(String[] arguments) {
        System.out.println("One Kepler orbit: evaluations (largest error)\n");
        table(
                "steps",
                Arrays.stream(Method.values()).filter(method -> !method.isAdaptive()),
                List.of("100", "1000", "10000"),
                (solver, steps) -> orbit(solver.withStepSize(2 * Math.PI / steps)));
        table(
                "tolerance",
                Arrays.stream(Method.values()).filter(Method::isAdaptive),
                List.of("1e-3", "1e-6", "1e-9"),
                (solver, tolerance) -> orbit(solver.withTolerances(tolerance, tolerance)));
        System.out.println("Robertson's kinetics to t = 1e5: evaluations + Jacobians (largest relative error)\n");
        table(
                "rtol",
                Stream.of(Method.TRBDF2, Method.KVAERNO5, Method.DOPRI5),
                List.of("1e-3", "1e-6", "1e-9"),
                (solver, rtol) -> robertson(solver.withTolerances(rtol, 1e-6 * rtol)));
    }

    private static void table(
            String setting, Stream<Method> methods, List<String> values, BiFunction<Solver, Double, String> cell) {
        System.out.println(
                "| " + setting + " | " + String.join(" | ", values) + " |\n" + "|---".repeat(values.size() + 1) + "|");
        methods.forEach(method -> System.out.println(values.stream()
                .map(value -> cell.apply(Solver.of(method).withStepLimit(200_000), Double.valueOf(value)))
                .collect(Collectors.joining(" | ", "| `" + method + "` | ", " |"))));
        System.out.println();
    }

    private static String orbit(Solver solver) {
        Field gravity = (time, y, inputs) -> {
            Tensor place = y.columns(0, 2);
            Tensor square = place.squared().sumOverColumns();
            return Tensor.concat(
                    y.columns(2, 4),
                    place.dividedBy(square.times(square.sqrt())).negated());
        };
        return measure(solver, gravity, ORBIT_START, 2 * Math.PI, (i, found) -> found - ORBIT_START[i]);
    }

    private static String robertson(Solver solver) {
        Field kinetics = (time, y, inputs) -> {
            Tensor first =
                    y.column(1).times(y.column(2)).times(1e4).minus(y.column(0).times(0.04));
            Tensor third = y.column(1).squared().times(3e7);
            return Tensor.concat(first, first.plus(third).negated(), third);
        };
        return measure(solver, kinetics, new double[] {1, 0, 0}, 1e5, (i, found) -> found / ROBERTSON_END[i] - 1);
    }

    private static String measure(
            Solver solver, Field field, double[] start, double end, BiFunction<Integer, Double, Double> error) {
        try (Tape tape = Backend.plain().newTape()) {
            Solution solution = solver.solve(Problem.of(field, tape.constant(start), Times.of(0, end)));
            if (!solution.failures().isEmpty()) {
                return String.format(
                        Locale.ROOT,
                        "fails at t = %.3g",
                        solution.failures().get(0).time());
            }
            double[] found = solution.last().toArray();
            double largest = IntStream.range(0, found.length)
                    .mapToDouble(i -> Math.abs(error.apply(i, found[i])))
                    .max()
                    .orElseThrow();
            Statistics work = solution.statistics(0);
            return String.format(
                    Locale.ROOT,
                    "%d%s (%.0e)",
                    work.evaluations(),
                    work.jacobians() == 0 ? "" : " + " + work.jacobians(),
                    largest);
        }
    }
}
