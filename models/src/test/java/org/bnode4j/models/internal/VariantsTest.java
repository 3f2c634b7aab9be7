package org.bnode4j.models.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.bnode4j.models.internal.bnode.Bnode;
import org.bnode4j.models.internal.bnode.BnodeLoss;
import org.bnode4j.models.internal.bnode.BnodeObjective;
import org.bnode4j.models.internal.bnode.LatentType;
import org.bnode4j.models.internal.bnode.LinearMode;
import org.bnode4j.models.internal.node.Node;
import org.bnode4j.models.internal.node.NodeObjective;
import org.bnode4j.models.internal.store.Checkpoint;
import org.bnode4j.nn.Backend;
import org.bnode4j.nn.Layers;
import org.bnode4j.nn.Tape;
import org.bnode4j.ode.Method;
import org.bnode4j.ode.Solver;

/** Random combinations of flags, losses and absent inputs. */
class VariantsTest {
    private static final double STEP = 1e-5;

    @Property(tries = 100, seed = "1", shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
    void anyBnodeHasTheGradientOfItsLossAndSurvivesStorage(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        Set<Signal> present = someInputs(random);
        check(RandomModel.bnode(random, present.contains(Signal.OUTPUTS)), present, random);
    }

    @Property(tries = 25, seed = "2", shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
    void anyNodeHasTheGradientOfItsLossAndSurvivesStorage(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        check(RandomModel.node(random), someInputs(random), random);
    }

    @Example
    void nodeWithParametersAndNoOutputs() throws IOException {
        Random random = new Random(3);
        check(RandomModel.node(random), Set.of(Signal.PARAMETERS, Signal.CONTROLS), random);
    }

    @Example
    void linearFieldWithParametersAndNoControls() throws IOException {
        for (LatentType type : LatentType.values()) {
            check(RandomModel.plain(3, 2, type, true, LinearMode.MPC_MODE), Set.of(Signal.PARAMETERS), new Random(4));
        }
    }

    private static Set<Signal> someInputs(Random random) {
        Set<Signal> present = EnumSet.of(Signal.CONTROLS, Signal.PARAMETERS, Signal.OUTPUTS);
        present.removeIf(signal -> random.nextInt(3) == 0);
        return present;
    }

    private static void check(Architecture architecture, Set<Signal> present, Random random) throws IOException {
        Scaling scaling = RandomModel.scaling(random, present);
        Model model = RandomModel.build(architecture, scaling, random);
        if (model instanceof Bnode bnode
                && bnode.architecture().latOdeType() != LatentType.VANILLA
                && random.nextInt(4) == 0) {
            bnode.freeze(latent -> List.of(0));
        }
        ArrayWindows windows = RandomModel.windows(scaling, random);
        Function<Model, Objective> objective = objective(random, windows.inputs());
        String description = architecture + " on " + present;

        Layers layers = model.layers();
        double[] weights = layers.values();
        double[] gradient;
        try (Tape tape = Backend.plain().newTape()) {
            objective.apply(model).differentiate(tile(tape, windows, model));
            gradient = tape.gradient(layers);
        }
        assertThat(gradient).as(description).isNotEqualTo(new double[gradient.length]);
        // One random direction within each layer, so that no layer's error can hide behind a larger one's gradient.
        int from = 0;
        for (String name : model.namedLayers().keySet()) {
            double[] direction = new double[weights.length];
            int size = model.namedLayers().get(name).size();
            System.arraycopy(random.doubles(size, -1, 1).toArray(), 0, direction, from, size);
            from += size;
            double[] losses = new double[2];
            for (int side = 0; side < 2; side++) {
                double step = side == 0 ? -STEP : STEP;
                layers.set(IntStream.range(0, weights.length)
                        .mapToDouble(i -> weights[i] + step * direction[i])
                        .toArray());
                losses[side] = metrics(objective, model, windows).get("loss");
            }
            double slope = IntStream.range(0, weights.length)
                    .mapToDouble(i -> gradient[i] * direction[i])
                    .sum();
            assertThat(slope)
                    .as(name + " of " + description)
                    .isCloseTo((losses[1] - losses[0]) / (2 * STEP), within(1e-6 * Math.abs(slope) + 1e-9 * losses[0]));
        }
        layers.set(weights);

        Path file = Files.createTempFile("variant", ".safetensors");
        try {
            byte[] stored = new Checkpoint(model, RandomModel.CARD).toBytes();
            Checkpoint loaded = Checkpoint.read(Files.write(file, stored), architecture);
            assertThat(loaded.card()).isEqualTo(RandomModel.CARD);
            assertThat(loaded.toBytes()).as(description).isEqualTo(stored);
            assertThat(metrics(objective, loaded.model(), windows))
                    .as(description)
                    .isEqualTo(metrics(objective, model, windows));
        } finally {
            Files.delete(file);
        }
    }

    private static Function<Model, Objective> objective(Random random, int inputs) {
        Solver whole = Solver.of(RandomModel.pick(
                        random, List.of(Method.EULER, Method.MIDPOINT, Method.HEUN2, Method.HEUN3, Method.RK4)))
                .withHeldInputs(random.nextBoolean());
        Solver solver = random.nextBoolean() ? whole : whole.withStepSize(0.15);
        boolean collocation = random.nextInt(4) == 0;
        BnodeLoss loss = new BnodeLoss(
                0.3,
                random.nextDouble(),
                0.01,
                0.1,
                random.nextBoolean(),
                random.nextBoolean(),
                random.nextBoolean(),
                random.nextBoolean(),
                random.nextBoolean() ? null : 2.0);
        return model -> {
            if (model instanceof Node node) {
                return collocation ? NodeObjective.collocation(node) : NodeObjective.trajectory(node, solver);
            }
            return new BnodeObjective((Bnode) model, loss, solver, inputs);
        };
    }

    private static Map<String, Double> metrics(Function<Model, Objective> make, Model model, Windows windows) {
        try (Tape tape = Backend.plain().newTape()) {
            Objective objective = make.apply(model);
            Tile tile = tile(tape, windows, model);
            return objective.metrics(objective.evaluate(tile, new Traces(Traces.Detail.NONE, tile)));
        }
    }

    private static Tile tile(Tape tape, Windows windows, Model model) {
        return new Tile(tape, windows, 0, windows.count(), model.scaling(), Noise.keyed(5));
    }
}
