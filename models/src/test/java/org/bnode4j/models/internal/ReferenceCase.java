package org.bnode4j.models.internal;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Array;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bnode4j.models.internal.bnode.Bnode;
import org.bnode4j.models.internal.bnode.BnodeLoss;
import org.bnode4j.models.internal.bnode.BnodeNetwork;
import org.bnode4j.models.internal.bnode.BnodeObjective;
import org.bnode4j.models.internal.node.Node;
import org.bnode4j.models.internal.node.NodeNetwork;
import org.bnode4j.models.internal.node.NodeObjective;
import org.bnode4j.nn.Activation;
import org.bnode4j.nn.Backend;
import org.bnode4j.nn.Layers;
import org.bnode4j.nn.Tape;
import org.bnode4j.ode.Method;
import org.bnode4j.ode.Solver;
import org.bnode4j.testing.Outside;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

/** One model, one batch and what bnode-core computed from them. */
public final class ReferenceCase {
    private static final ObjectMapper BINDER = JsonMapper.builder()
            .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
            .enable(MapperFeature.ACCEPT_CASE_INSENSITIVE_ENUMS)
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .build();

    public final Model model;
    final Map<String, StoredTensor> weights;
    private final Map<String, Map<String, StoredTensor>> groups = new HashMap<>();
    private final ObjectNode phase;
    private final boolean collocation;
    private final ArrayWindows windows;

    public ReferenceCase(String name) {
        try (HdfFile file = new HdfFile(Outside.shared("reference/cases/" + name + ".hdf5"))) {
            file.getChildren().forEach((group, node) -> groups.put(group, read((Group) node)));
            boolean node = file.getAttribute("model").getData().equals("node");
            JsonNode base = yaml(Files.readString(
                    Outside.shared("reference/defaults/" + (node ? "neural" : "latent") + "_ode_base.yaml")));
            ObjectNode network = overlay(base.at("/network"), file, "network");
            network.put(
                    "activation",
                    Activation.parse(network.get("activation").asText()).name());
            network.putObject("time_scale").put("factor", 1);
            phase = overlay(base.at("/training/main_training/0"), file, "phase");
            collocation = file.getAttribute("objective").getData().equals("collocation");
            weights = groups.get("weights");
            model = StoredForm.restore(
                    node
                            ? BINDER.convertValue(network, NodeNetwork.class)
                            : BINDER.convertValue(network, BnodeNetwork.class),
                    weights);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        Map<Signal, double[][][]> arrays = new EnumMap<>(Signal.class);
        groups.get("batch").forEach((key, tensor) -> {
            if (!key.equals("time")) {
                arrays.put(
                        key.equals("states_der") ? Signal.STATE_RATES : Signal.valueOf(key.toUpperCase(Locale.ROOT)),
                        cube(tensor));
            }
        });
        windows = new ArrayWindows(groups.get("batch").get("time").values(), arrays);
    }

    /** Returns the cases that name a fixed-step solver, whose numbers must match to rounding. */
    public static List<String> fixedStepNames() throws IOException {
        try (Stream<Path> files = Files.list(Outside.shared("reference/cases"))) {
            return files.map(file -> file.getFileName().toString().replace(".hdf5", ""))
                    .filter(name -> !name.endsWith("_exact"))
                    .sorted()
                    .toList();
        }
    }

    /** Returns the solver that the case names. */
    public Solver solver() {
        Solver solver = Solver.of(Method.parse(phase.get("solver").asText()))
                .withTolerances(
                        phase.get("solver_rtol").asDouble(),
                        phase.get("solver_atol").asDouble())
                .withHeldInputs(phase.get("evaluate_at_control_times").asBoolean());
        JsonNode stepSize = phase.get("solver_step_size");
        return stepSize.isNull() ? solver : solver.withStepSize(stepSize.asDouble());
    }

    /** Returns the relative error of each stored metric and array, with the case's noise and without. */
    public Map<String, Double> valueErrors(Backend backend, Solver solver) {
        Map<String, Double> errors = new TreeMap<>();
        Objective objective = objective(solver);
        for (String group : List.of("training", "evaluation")) {
            try (Tape tape = backend.newTape()) {
                Tile tile = new Tile(
                        tape, windows, 0, windows.count(), model.scaling(), group.equals("training") ? noise() : null);
                Traces traces = new Traces(Traces.Detail.INTERNALS, tile);
                Map<String, double[]> ours = new HashMap<>();
                objective
                        .metrics(objective.evaluate(tile, traces))
                        .forEach((key, value) -> ours.put(key, new double[] {value}));
                traces.byName().forEach((key, trace) -> ours.put(key, trace.values()));
                groups.get(group)
                        .forEach((key, expected) -> errors.put(group + "/" + key, error(ours.get(key), expected)));
            }
        }
        return errors;
    }

    /** Returns the relative error of each stored gradient. */
    public Map<String, Double> gradientErrors(Backend backend, Solver solver) {
        Map<String, double[]> ours = new HashMap<>();
        try (Tape tape = backend.newTape()) {
            // Two tiles, so that their shares of the batch's loss are checked too.
            objective(solver).differentiate(new Tile(tape, windows, 0, 2, model.scaling(), noise()));
            objective(solver).differentiate(new Tile(tape, windows, 2, windows.count(), model.scaling(), noise()));
            model.namedLayers().forEach((name, layer) -> {
                double[] both = tape.gradient(new Layers(List.of(layer)));
                int split = layer.inputs() * layer.outputs();
                ours.put(name + ".weight", Arrays.copyOf(both, split));
                ours.put(name + ".bias", Arrays.copyOfRange(both, split, both.length));
            });
        }
        Map<String, Double> errors = new TreeMap<>();
        groups.get("gradients").forEach((key, expected) -> errors.put(key, error(ours.get(key), expected)));
        return errors;
    }

    private Objective objective(Solver solver) {
        if (model instanceof Node node) {
            return collocation ? NodeObjective.collocation(node) : NodeObjective.trajectory(node, solver);
        }
        return new BnodeObjective((Bnode) model, BINDER.convertValue(phase, BnodeLoss.class), solver, windows.inputs());
    }

    private Noise noise() {
        Map<String, double[][][]> draws = new HashMap<>();
        groups.getOrDefault("noise", Map.of()).forEach((key, tensor) -> draws.put(key, cube(tensor)));
        return (use, window, sample, into, offset, count) -> {
            for (int i = 0; i < count; i++) {
                into[offset + i] = draws.get(use.name().toLowerCase(Locale.ROOT))[window][i][sample];
            }
        };
    }

    private static double error(double[] ours, StoredTensor expected) {
        double[] values = expected.values();
        if (ours == null || ours.length != values.length) {
            return Double.POSITIVE_INFINITY;
        }
        double gap = IntStream.range(0, values.length)
                .mapToDouble(i -> Math.abs(ours[i] - values[i]))
                .max()
                .orElseThrow();
        return gap == 0 ? 0 : gap / Arrays.stream(values).map(Math::abs).max().orElseThrow();
    }

    private static double[][][] cube(StoredTensor tensor) {
        List<Integer> shape = tensor.shape();
        double[][][] cube = new double[shape.get(0)][shape.get(1)][shape.size() > 2 ? shape.get(2) : 1];
        int next = 0;
        for (double[][] window : cube) {
            for (double[] variable : window) {
                System.arraycopy(tensor.values(), next, variable, 0, variable.length);
                next += variable.length;
            }
        }
        return cube;
    }

    private static Map<String, StoredTensor> read(Group group) {
        Map<String, StoredTensor> tensors = new TreeMap<>();
        group.getChildren().forEach((name, child) -> {
            Dataset array = (Dataset) child;
            Object flat =
                    array.isScalar() ? new double[] {((Number) array.getData()).doubleValue()} : array.getDataFlat();
            double[] values = IntStream.range(0, Array.getLength(flat))
                    .mapToDouble(i -> Array.getDouble(flat, i))
                    .toArray();
            tensors.put(
                    name,
                    new StoredTensor(
                            Arrays.stream(array.getDimensions()).boxed().toList(), values));
        });
        return tensors;
    }

    private static ObjectNode overlay(JsonNode base, HdfFile file, String attribute) {
        return ((ObjectNode) base)
                .setAll((ObjectNode) yaml((String) file.getAttribute(attribute).getData()));
    }

    private static JsonNode yaml(String text) {
        return BINDER.valueToTree(new Load(LoadSettings.builder().build()).loadFromString(text));
    }
}
