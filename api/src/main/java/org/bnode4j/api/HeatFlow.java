package org.bnode4j.api;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bnode4j.data.DatasetWriter;
import org.bnode4j.data.Role;
import org.bnode4j.data.Samples;
import org.bnode4j.data.Trajectory;
import org.bnode4j.data.Variable;
import org.bnode4j.nn.Backend;
import org.bnode4j.nn.Tape;
import org.bnode4j.nn.Tensor;
import org.bnode4j.ode.Method;
import org.bnode4j.ode.Problem;
import org.bnode4j.ode.Solver;
import org.bnode4j.ode.Times;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.interpolation.SplineInterpolator;

/** The benchmark of the BNODE paper: a rod of 16 segments between two temperatures that wander at random. */
final class HeatFlow {
    private static final int SEGMENTS = 16;
    private static final double CAPACITY = 1.8 / SEGMENTS;
    private static final double RESISTANCE = 1.0 / SEGMENTS;
    private static final double START = 293.15;
    private static final double COLD = 273.15;
    private static final double HOT = 473.15;
    private static final double STEP = 0.002;
    private static final int DROPPED = 100;
    private static final double[] TIMES =
            IntStream.rangeClosed(0, 600).mapToDouble(k -> k * STEP).toArray();
    private static final int BLOCK = 32;
    private static final List<String> BLOCKS =
            List.of("train", "train", "train", "train", "train", "train", "validation", "test");

    private HeatFlow() {}

    static void write(Path file, Progress progress) {
        Map<Role, List<Variable>> variables = Map.of(
                Role.STATES, perSegment("K", "T"),
                Role.CONTROLS, List.of(new Variable("T_a", "K"), new Variable("T_b", "K")),
                Role.OUTPUTS, perSegment("W", "Q_net", "Q_a", "Q_b"));
        RandomGenerator random = new SplittableRandom(0);
        try (DatasetWriter writer =
                        DatasetWriter.create(file, variables, Arrays.copyOfRange(TIMES, DROPPED, TIMES.length));
                Tape tape = Backend.plain().newTape()) {
            for (int block = 0; block < BLOCKS.size(); block++) {
                tape.reset();
                writer.append(BLOCKS.get(block), simulate(tape, random));
                progress.advanced("Simulating", (block + 1L) * BLOCK, (long) BLOCKS.size() * BLOCK, "");
            }
            writer.commit();
        }
    }

    private static List<Variable> perSegment(String unit, String... names) {
        return IntStream.rangeClosed(1, SEGMENTS)
                .boxed()
                .flatMap(i -> Stream.of(names).map(name -> new Variable(name + "[" + i + "]", unit)))
                .toList();
    }

    private static List<Trajectory> simulate(Tape tape, RandomGenerator random) {
        List<double[]> signals =
                Stream.generate(() -> wandering(random)).limit(2L * BLOCK).toList();
        List<Tensor> ends = IntStream.range(0, TIMES.length)
                .mapToObj(k -> tape.constant(
                        BLOCK,
                        2,
                        signals.stream().mapToDouble(signal -> signal[k]).toArray()))
                .toList();
        Problem problem = Problem.of(
                        (time, rod, inputs) -> net(flows(rod, inputs.get(0))).times(1 / CAPACITY),
                        tape.filled(BLOCK, SEGMENTS, START),
                        Times.of(TIMES))
                .withInput(ends);
        List<Tensor> rod =
                Solver.of(Method.RK4).withStepSize(STEP / 2).solve(problem).states();
        List<Samples> states = perTrajectory(rod::get);
        List<Samples> controls = perTrajectory(ends::get);
        List<Samples> outputs = perTrajectory(k -> outputs(flows(rod.get(k), ends.get(k))));
        return IntStream.range(0, BLOCK)
                .mapToObj(row -> Trajectory.of(
                        Arrays.copyOfRange(TIMES, DROPPED, TIMES.length),
                        Map.of(
                                Role.STATES,
                                states.get(row),
                                Role.CONTROLS,
                                controls.get(row),
                                Role.OUTPUTS,
                                outputs.get(row))))
                .toList();
    }

    /** Returns the heat that crosses each of the 17 faces from left to right. The outer two have half the resistance. */
    private static Tensor flows(Tensor rod, Tensor ends) {
        double[] conductances = IntStream.rangeClosed(0, SEGMENTS)
                .mapToDouble(i -> (i % SEGMENTS == 0 ? 2 : 1) / RESISTANCE)
                .toArray();
        return Tensor.concat(ends.column(0), rod)
                .minus(Tensor.concat(rod, ends.column(1)))
                .times(rod.tape().constant(conductances));
    }

    private static Tensor net(Tensor flows) {
        return flows.columns(0, SEGMENTS).minus(flows.columns(1, SEGMENTS + 1));
    }

    private static Tensor outputs(Tensor flows) {
        Tensor net = net(flows);
        return Tensor.concat(IntStream.range(0, SEGMENTS)
                .boxed()
                .flatMap(i -> Stream.of(
                        net.column(i), flows.column(i), flows.column(i).negated()))
                .toList());
    }

    private static List<Samples> perTrajectory(IntFunction<Tensor> atSample) {
        int columns = atSample.apply(0).columns();
        float[][] tables = new float[BLOCK][(TIMES.length - DROPPED) * columns];
        for (int k = DROPPED; k < TIMES.length; k++) {
            double[] values = atSample.apply(k).toArray();
            for (int i = 0; i < values.length; i++) {
                tables[i / columns][(k - DROPPED) * columns + i % columns] = (float) values[i];
            }
        }
        return Stream.of(tables).map(table -> Samples.of(columns, table)).toList();
    }

    /** A spline through random values 6 to 30 samples apart, stretched over a random part of the range. */
    private static double[] wandering(RandomGenerator random) {
        double[] knots = DoubleStream.iterate(0, at -> at < TIMES.length + 30, at -> at + random.nextInt(6, 31))
                .toArray();
        UnivariateFunction spline = new SplineInterpolator()
                .interpolate(knots, random.doubles(knots.length).toArray());
        double[] curve =
                IntStream.range(0, TIMES.length).mapToDouble(spline::value).toArray();
        DoubleSummaryStatistics range = Arrays.stream(curve).summaryStatistics();
        double span = random.nextDouble(HOT - COLD);
        double base = Math.min(random.nextDouble(COLD, HOT), HOT - span);
        return Arrays.stream(curve)
                .map(value -> base + span * (value - range.getMin()) / (range.getMax() - range.getMin()))
                .toArray();
    }
}
