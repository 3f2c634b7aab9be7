package org.bnode4j.ode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A trajectory is solved as if it were alone, whatever becomes of the others. */
class IndependenceTest {
    private static void assertSameBits(Rollout.Run one, int row, Rollout.Run other, int otherRow) {
        assertThat(one.solution().toArray()[row]).isDeepEqualTo(other.solution().toArray()[otherRow]);
        assertThat(one.gradient(row)).containsExactly(other.gradient(otherRow), within(0.0));
        assertThat(one.solution().statistics(row)).isEqualTo(other.solution().statistics(otherRow));
    }

    private static Rollout.Run run(Rollout rollout, boolean single, Solver solver) {
        return rollout.run(Equations.backend(single).newTape(), solver).backward();
    }

    /** Returns rollouts whose middle row starts from NaN, reads NaN later on, and blows up. */
    private static List<Rollout> broken() {
        List<Rollout> rollouts = List.of(new Rollout(), new Rollout(), new Rollout());
        rollouts.get(0).own[1][0] = Double.NaN;
        rollouts.get(1).own[1][5] = Double.NaN;
        rollouts.get(2).own[1][2] = -8;
        rollouts.forEach(rollout -> rollout.counted = row -> row != 1);
        return rollouts;
    }

    @ParameterizedTest
    @MethodSource("org.bnode4j.ode.Equations#withEachGradient")
    void aFailingTrajectoryLeavesItsNeighboursBitsAlone(Method method, GradientMethod gradient) {
        for (int variant = 0; variant < 4; variant++) {
            boolean single = variant % 2 == 1;
            Solver solver = Equations.coarse(method)
                    .withGradient(gradient)
                    .withHeldInputs(variant < 2)
                    .withStepSize(0.03);
            Rollout.Run healthy = run(new Rollout(), single, solver);
            for (Rollout rollout : broken()) {
                Rollout.Run beside = run(rollout, single, solver);
                assertThat(beside.solution().failures())
                        .extracting(Failure::trajectory)
                        .containsOnly(1);
                assertThat(Rows.isFinite(beside.solution().toArray()[1][4])).isFalse();
                assertSameBits(beside, 0, healthy, 0);
                assertSameBits(beside, 2, healthy, 2);
            }
        }
    }

    @ParameterizedTest
    @MethodSource("org.bnode4j.ode.Equations#withEachGradient")
    void aFailingTrajectoryStaysOutOfTheWeightsGradientUnlessItsStepsAreNeverReadBack(
            Method method, GradientMethod gradient) {
        Solver solver = Equations.coarse(method).withGradient(gradient).withStepSize(0.03);
        Rollout healthy = new Rollout();
        healthy.counted = row -> row != 1;
        double[] expected = run(healthy, false, solver).loss().tape().gradient(healthy.layers);
        boolean blind = method.fixedStepTableau().isPresent() && gradient != GradientMethod.ADJOINT;
        for (Rollout rollout : broken()) {
            double[] found = run(rollout, false, solver).loss().tape().gradient(rollout.layers);
            if (blind) {
                assertThat(Rows.isFinite(found)).isFalse();
            } else {
                assertThat(found).containsExactly(expected, within(1e-12));
            }
        }
    }

    @Property(seed = "3", tries = 300)
    void aTrajectoryHasTheSameBitsInAnyCompany(
            @ForAll Method method,
            @ForAll GradientMethod gradient,
            @ForAll boolean held,
            @ForAll boolean single,
            @ForAll long seed) {
        Random random = new Random(seed);
        Rollout mixed = new Rollout();
        mixed.times = new double[3][Rollout.SAMPLES];
        for (double[] times : mixed.times) {
            for (int k = 1; k < times.length; k++) {
                times[k] = times[k - 1] + (random.nextInt(4) == 0 ? 0 : random.nextDouble());
            }
        }
        mixed.discontinuities = random.doubles(random.nextInt(3), 0, 2).toArray();
        Rollout alike = new Rollout();
        alike.times = new double[][] {mixed.times[1]};
        alike.discontinuities = mixed.discontinuities;
        Arrays.fill(alike.own, mixed.own[1]);
        Solver solver = Equations.coarse(method).withGradient(gradient).withHeldInputs(held);
        assertSameBits(run(mixed, single, solver), 1, run(alike, single, solver), 0);
    }
}
