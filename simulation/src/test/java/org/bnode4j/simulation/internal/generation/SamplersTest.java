package org.bnode4j.simulation.internal.generation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.bnode4j.simulation.internal.Sample;
import org.bnode4j.simulation.internal.Systems;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SamplersTest {
    @TempDir
    Path folder;

    private Sampler sampler(String... overrides) {
        Workbench bench = new Workbench(folder);
        DataSettings settings = bench.settings(overrides);
        return new Experiment(settings, Systems.open(Experiment.systemPath(settings)), bench::notice).sampler;
    }

    @Property(seed = "1", tries = 600)
    void signalsKeepTheirBoundsWithoutClipping(
            @ForAll ControlStrategy strategy,
            @ForAll long seed,
            @ForAll @IntRange(min = 2, max = 150) int length,
            @ForAll @IntRange(min = 1, max = 40) int gap,
            @ForAll @IntRange(max = 200) int more) {
        Assume.that(!strategy.needsTable());
        double[] signal = new RandomSignals(length, gap, gap + more).draw(strategy, new Draws(seed, "u", 3));
        assertThat(signal).hasSize(length);
        assertThat(Arrays.stream(signal)).allMatch(value -> value >= -1e-15 && value <= 1 + 1e-15);
    }

    @Property(seed = "2", tries = 300)
    void pointsKeepTheirBounds(
            @ForAll PointStrategy strategy,
            @ForAll @DoubleRange(min = 0.01, max = 1e9) double near,
            @ForAll @DoubleRange(max = 1e9) double width,
            @ForAll boolean negative,
            @ForAll @DoubleRange(max = 1) double share) {
        Range range = negative ? new Range(-near - width, -near) : new Range(near, near + width);
        assertThat(strategy.place(share, range)).isBetween(range.low(), range.high());
    }

    @Property(seed = "3", tries = 40)
    void aLatinHypercubeHasOneSampleInEachSlice(@ForAll long seed, @ForAll @IntRange(min = 1, max = 300) int count) {
        IntFunction<double[]> shares = PointStrategy.LATIN_HYPERCUBE.shares(List.of("a"), seed, count, 0);
        assertThat(IntStream.range(0, count)
                        .map(i -> (int) (count * shares.apply(i)[0]))
                        .sorted()
                        .toArray())
                .isEqualTo(IntStream.range(0, count).toArray());
    }

    @Test
    void sobolSpreadsStatesAndParametersTogether() {
        Sampler sampler = sampler(
                "pModel=koopman",
                "+R.states={x1: [0, 8]}",
                "R.parameters={mu: [0, 8, 1]}",
                "R.parameters_include=true",
                "R.initial_states_sampling_strategy=sobol",
                "R.parameters_sampling_strategy=Sobol");
        assertThat(IntStream.range(0, 64)
                        .mapToObj(sampler::sample)
                        .map(sample -> 8 * sample.initialStates().get("x1").intValue()
                                + sample.parameters().get("mu").intValue()))
                .doesNotHaveDuplicates()
                .allMatch(cell -> cell >= 0 && cell < 64);
    }

    @Test
    void uniformAndLogUniformHaveTheirMeans() {
        IntFunction<double[]> shares = PointStrategy.UNIFORM.shares(List.of("a", "b"), 42, 4000, 0);
        double product = IntStream.range(0, 4000)
                .mapToObj(shares)
                .mapToDouble(pair -> pair[0] * pair[1])
                .average()
                .orElseThrow();
        assertThat(product).isCloseTo(0.25, within(0.012));
        assertThat(PointStrategy.LOG_UNIFORM.place(0.5, new Range(1, 100))).isCloseTo(10, within(1e-12));
    }

    @Test
    void aSampleDependsOnItsSeedAndIndexAlone() {
        Sampler many = sampler("pModel=heat_flow");
        many.sample(900);
        double[] signal = many.sample(5).controls().get("T_b");
        assertThat(sampler("pModel=heat_flow", "R.n_samples=6", "+R.controls={T_b: null}")
                        .sample(5)
                        .controls()
                        .get("T_b"))
                .isEqualTo(signal)
                .isNotEqualTo(many.sample(6).controls().get("T_b"))
                .isNotEqualTo(many.sample(5).controls().get("T_a"))
                .isNotEqualTo(sampler("pModel=heat_flow", "seed=1")
                        .sample(5)
                        .controls()
                        .get("T_b"));
        assertThat(Arrays.stream(signal)).allMatch(value -> value >= 273.15 && value <= 473.15);
    }

    @Test
    void stepsAndSweepsStartAtTheMiddle() {
        double[] step = new RandomSignals(7, 1, 1).draw(ControlStrategy.STEP, new Draws(1, "u", 0));
        assertThat(step).containsExactly(step[0], step[0], step[0], step[6], step[6], step[6], step[6]);
        assertThat(step[0]).isNotEqualTo(step[6]);
        // The integral of 1 / period, from 80 down to 20 over 600 samples, is 10 ln 4 = 13.86 turns.
        double[] sweep = new RandomSignals(1200, 5, 20).draw(ControlStrategy.SWEEP, new Draws(1, "u", 0));
        assertThat(Arrays.copyOf(sweep, 601)).containsOnly(sweep[0]);
        assertThat(IntStream.range(602, 1200).filter(k -> (sweep[k] > sweep[0]) != (sweep[k - 1] > sweep[0])))
                .hasSize(27);
    }

    @Test
    void tablesAreInterpolatedOrGiveOneSampleForEachRow() {
        new Workbench(folder).write("u.csv", "Time;T_a [K];T_b\n0;300;1\n0,004;400;2\n");
        Sample fromFile = sampler(
                        "pModel=heat_flow",
                        "R.controls_sampling_strategy=file",
                        "R.controls_file_path=u.csv",
                        "+R.controls={T_a: [0, 1, 320, 1000]}")
                .sample(0);
        assertThat(fromFile.controls().get("T_a")).startsWith(320, 350, 400, 400);
        Sampler constant =
                sampler("pModel=heat_flow", "R.controls_sampling_strategy=constantInput", "R.controls_file_path=u.csv");
        assertThat(constant.samples).isEqualTo(2);
        assertThat(constant.sample(1).controls().get("T_b")).hasSize(601).containsOnly(2);
    }

    @Test
    void aLoneDefaultIsScaledWhateverItsSign() {
        assertThat(sampler("pModel=koopman", "R.parameters={mu: -2, lambda: null}").parameters)
                .containsExactly(
                        new Selection.Input("mu", new Range(-10, -0.4), Range.ALL, -2),
                        new Selection.Input("lambda", new Range(-2, -0.5), Range.ALL, -1));
    }
}
