package org.bnode4j.export.internal;

import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bnode4j.models.internal.Model;
import org.bnode4j.models.internal.Normalization;
import org.bnode4j.models.internal.Scaling;
import org.bnode4j.models.internal.Signal;
import org.bnode4j.models.internal.bnode.Bnode;
import org.bnode4j.models.internal.store.ModelCard;
import org.bnode4j.models.internal.store.TrainedModel;
import org.bnode4j.nn.Dense;

/** The heat-flow rod's exact equations, set by hand as the weights of a linear BNODE whose latent state is normalised. */
final class HeatFlow {
    private static final int SEGMENTS = 16;
    private static final double CONDUCTANCE = 16;
    private static final double CAPACITY = 1.8 / SEGMENTS;
    private static final double MEAN = 373.15;
    private static final double DEVIATION = 40;

    private HeatFlow() {}

    static TrainedModel trained() {
        Scaling scaling = new Scaling(Map.of(
                Signal.STATES, uniform(SEGMENTS, MEAN),
                Signal.CONTROLS, uniform(2, MEAN),
                Signal.OUTPUTS, uniform(3 * SEGMENTS, 0)));
        Bnode model = Models.bnode(
                scaling,
                "state_encoder_linear=true",
                "control_encoder_linear=true",
                "ode_linear=true",
                "decoder_linear=true",
                "controls_to_state_encoder=false",
                "lat_states_dim=16",
                "lat_controls_dim=2");
        model.layers().set(new double[model.layers().size()]);
        double rate = 1 / (CAPACITY * model.timeScale());
        set(model, "state_encoder.net.0", (row, column) -> row.equals(column) ? 1.0 : 0);
        set(model, "controls_encoder.net.0", (row, column) -> row.equals(column) ? 1.0 : 0);
        set(model, "latent_ode_func.A", (row, column) -> rate * flow(row, column));
        set(model, "latent_ode_func.B", (row, end) -> rate * flow(row, boundary(end)));
        set(
                model,
                "decoder.C",
                (row, column) -> row < SEGMENTS ? row.equals(column) ? 1.0 : 0 : flow(row - SEGMENTS, column));
        set(model, "decoder.D", (row, end) -> row < SEGMENTS ? 0 : flow(row - SEGMENTS, boundary(end)));
        List<ModelCard.Variable> flows = Stream.of("Q_net", "Q_a", "Q_b")
                .flatMap(name -> array(name, "W", -1e4, 1e4))
                .toList();
        ModelCard card = new ModelCard(
                array("T", "K", 273.15, 473.15).toList(),
                Stream.of("T_a", "T_b")
                        .map(name -> new ModelCard.Variable(name, "K", 273.15, 473.15))
                        .toList(),
                List.of(),
                flows,
                0.002,
                Map.of(),
                Map.of());
        return new TrainedModel(model, card, Models.RK4.withStepSize(0.003), Map.of(), "");
    }

    private static int boundary(int end) {
        return end == 0 ? -1 : SEGMENTS;
    }

    /** Returns a temperature's share in a segment's net inflow, or in that from its left or its right. */
    private static double flow(int output, int temperature) {
        int segment = output % SEGMENTS;
        double left = inflow(segment, segment - 1, temperature);
        double right = inflow(segment, segment + 1, temperature);
        return output < SEGMENTS ? left + right : output < 2 * SEGMENTS ? left : right;
    }

    private static double inflow(int segment, int neighbour, int temperature) {
        double conductance = neighbour < 0 || neighbour == SEGMENTS ? 2 * CONDUCTANCE : CONDUCTANCE;
        return temperature == neighbour ? conductance : temperature == segment ? -conductance : 0;
    }

    private static void set(Model model, String name, BiFunction<Integer, Integer, Double> entry) {
        Dense layer = model.namedLayers().get(name);
        layer.setWeight(IntStream.range(0, layer.inputs() * layer.outputs())
                .mapToDouble(i -> entry.apply(i / layer.inputs(), i % layer.inputs()))
                .toArray());
    }

    private static Normalization uniform(int size, double mean) {
        return new Normalization(
                DoubleStream.generate(() -> mean).limit(size).toArray(),
                DoubleStream.generate(() -> DEVIATION).limit(size).toArray());
    }

    private static Stream<ModelCard.Variable> array(String name, String unit, double min, double max) {
        return IntStream.rangeClosed(1, SEGMENTS)
                .mapToObj(i -> new ModelCard.Variable(name + "[" + i + "]", unit, min, max));
    }
}
