package org.bnode4j.export.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import ai.onnx.proto.OnnxMl.GraphProto;
import ai.onnx.proto.OnnxMl.ModelProto;
import ai.onnx.proto.OnnxMl.TensorProto;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.bnode4j.models.internal.Normalization;
import org.bnode4j.models.internal.bnode.Bnode;
import org.bnode4j.models.internal.store.TrainedModel;
import org.bnode4j.runtime.Manifest;
import org.bnode4j.runtime.Surrogate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExporterTest {
    private static final Map<String, TrainedModel> VARIANTS = Models.variants();
    private static final TrainedModel NODE = VARIANTS.get("node");

    @TempDir
    Path folder;

    private static List<String> list(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> file.getFileName().toString()).sorted().toList();
        }
    }

    private List<String> signatures(String variant) {
        try (Surrogate surrogate = Surrogate.load(Exporter.export(VARIANTS.get(variant), folder.resolve(variant), false)
                .folder())) {
            return surrogate.manifest().graphs().stream()
                    .map(name -> name
                            + surrogate.graph(name).inputNames()
                            + surrogate.graph(name).outputNames())
                    .toList();
        }
    }

    @Test
    void graphsHaveBnodeCoresNamesAndOnlyTheInputsThatTheyUse() {
        assertThat(signatures("all routes"))
                .containsExactly(
                        "encoder_states[x, params, controls][latent_states_mu, latent_states_logvar]",
                        "encoder_controls[x, params][latent_controls_mu, latent_controls_logvar]",
                        "encoder_parameters[x][latent_parameters_mu, latent_parameters_logvar]",
                        "latent_ode[lat_states, lat_parameters, lat_controls][lat_states_mu_dot]",
                        "decoder[lat_state, lat_parameters, lat_controls][states, outputs]",
                        "rollout[initial_states, time, controls, parameters][states, outputs]",
                        "initial_state[initial_states, controls, parameters][state]",
                        "step[state, dt, controls, parameters][next_state, states, outputs]");
        assertThat(signatures("fewest routes"))
                .contains(
                        "encoder_states[x][latent_states_mu, latent_states_logvar]",
                        "decoder[lat_state][states, outputs]",
                        "initial_state[initial_states][state]");
        assertThat(signatures("mpc parameters triangular"))
                .contains(
                        "latent_ode[lat_states, lat_controls, A_from_param, B_from_param][concat(lat_states_mu_dot,lat_states_logvar_dot)]",
                        "latent_ode_ssm_from_param[lat_parameters][A, B]");
        assertThat(signatures("node without controls to outputs"))
                .contains("ode[states, controls, parameters][states_der]", "output[states, parameters][outputs]");
    }

    @Test
    void maskedChannelsLeaveTheStateAndTheWeights() throws IOException {
        Exporter.export(VARIANTS.get("mpc deterministic"), folder, false);
        GraphProto step = ModelProto.parseFrom(Files.readAllBytes(folder.resolve("step.onnx")))
                .getGraph();
        assertThat(step.getInput(0)).isEqualTo(Port.latent("state", 3).toProto());
        GraphProto loop = step.getNodeList().stream()
                .filter(node -> node.getOpType().equals("Loop"))
                .findAny()
                .orElseThrow()
                .getAttribute(0)
                .getG();
        // Three of five states and two of three controls are left, and each stage reads the moves before it too.
        assertThat(loop.getInitializerList())
                .filteredOn(tensor -> tensor.getDimsCount() == 2)
                .extracting(TensorProto::getDimsList)
                .containsExactly(
                        List.of(5L, 3L), List.of(8L, 3L), List.of(11L, 3L), List.of(14L, 3L), List.of(12L, 3L));
    }

    @Test
    void aStableModelAgreesOver5000Samples() {
        TrainedModel trained = Models.trained(Models.stable(1), Models.RK4.withStepSize(1.5 * Models.SPACING));
        Exporter.export(trained, folder, false);
        double[] uneven = new SplittableRandom(3).doubles(5000, 0.01, 1).toArray();
        Arrays.parallelPrefix(uneven, Double::sum);
        for (double[] time : List.of(Draws.grid(5000, Models.SPACING), uneven)) {
            assertThat(Agreement.ofRollout(trained, folder, new Draws(trained, 7, time, 5)))
                    .isLessThan(Agreement.BOUND);
        }
    }

    @Test
    void theSameModelGivesTheSameBytes() throws IOException {
        Path first =
                Exporter.export(NODE, folder.resolve("deep/er/first"), false).folder();
        Path second = Exporter.export(NODE, folder.resolve("second"), false).folder();
        assertThat(list(first))
                .isEqualTo(list(second))
                .allSatisfy(name -> assertThat(first.resolve(name)).hasSameBinaryContentAs(second.resolve(name)));
        assertThat(first.resolve("bnode_config.yaml")).hasContent("seed: 7");
        assertThat(list(folder)).containsExactly("deep", "second");
    }

    @Test
    void replacingDropsTheEarlierExportAndKeepsTheUsersFiles() throws IOException {
        Exporter.export(VARIANTS.get("mpc"), folder, false);
        Files.writeString(folder.resolve("notes.txt"), "mine");
        Files.writeString(folder.resolve("encoder_parameters.onnx"), "mine too");
        Path manifest = folder.resolve("model.json");
        Files.writeString(manifest, Files.readString(manifest).replace("\"files\" : [", "\"files\" : [\"notes.txt\","));
        assertThatThrownBy(() -> Exporter.export(NODE, folder, false))
                .isInstanceOf(ExportException.class)
                .hasMessageContainingAll("is not empty", "--force");
        Exporter.export(NODE, folder, true);
        assertThat(list(folder))
                .contains("notes.txt", "encoder_parameters.onnx", "ode.onnx")
                .doesNotContain("decoder.onnx", "state_space.json")
                .hasSize(14);
        assertThat(Manifest.read(folder).kind()).isEqualTo("node");
    }

    @Test
    void anExportOfBnodeCoreIsReplacedToo() throws IOException {
        Files.writeString(folder.resolve("bnode_config.yaml"), "old");
        Files.writeString(folder.resolve("latent_ode.onnx"), "old");
        Exporter.export(NODE, folder, true);
        assertThat(list(folder)).doesNotContain("latent_ode.onnx").hasSize(12);
    }

    @ParameterizedTest
    @ValueSource(strings = {"model.json", "ode.onnx"})
    void aUsersFileWithOneOfOurNamesIsNeverReplaced(String name) throws IOException {
        Files.writeString(folder.resolve(name), "{}");
        assertThatThrownBy(() -> Exporter.export(NODE, folder, true))
                .isInstanceOf(ExportException.class)
                .hasMessageContaining(name + " is in the way");
        assertThat(list(folder)).containsExactly(name);
        assertThat(folder.resolve(name)).hasContent("{}");
    }

    @Test
    void aFileIsNoPlaceForAnExport() throws IOException {
        Path file = Files.writeString(folder.resolve("file"), "mine");
        for (Path place : List.of(file, file.resolve("inside"))) {
            assertThatThrownBy(() -> Exporter.requireFree(place, true))
                    .isInstanceOf(ExportException.class)
                    .hasMessageContaining(file + " is not a folder");
        }
    }

    @Test
    void aGraphThatDisagreesFailsTheExportAndChangesNothing() throws IOException {
        Path earlier = Exporter.export(NODE, folder.resolve("earlier"), false).folder();
        String manifest = Files.readString(earlier.resolve("model.json"));
        Blueprint wrong = new Network(
                "wrong",
                List.of(new Network.Argument(Port.latent("x", 2), null)),
                List.of(Port.latent("y", 2)),
                (x, second, third, fourth) -> List.of(x.times(x.tape().backend() instanceof Tracer ? 1.01 : 1)));
        List<Blueprint> graphs = Stream.concat(SolverGraphs.of(NODE.model(), NODE.solver()).stream(), Stream.of(wrong))
                .toList();
        for (Path place : List.of(earlier, folder.resolve("new/deeper"))) {
            assertThatThrownBy(() -> Exporter.write(NODE, GraphSolver.choose(NODE, null), graphs, place, true))
                    .isInstanceOf(IllegalStateException.class)
                    .hasMessageContaining("wrong.onnx differs from the engine");
        }
        assertThat(list(folder)).containsExactly("earlier");
        assertThat(list(earlier)).hasSize(12);
        assertThat(earlier.resolve("model.json")).hasContent(manifest);
    }

    @Test
    void weightsThatAreNotFiniteAreRefusedByLayer() {
        Bnode model = Models.stable(1);
        model.namedLayers().get("decoder.C").setBias(0, 0, Double.NaN, 0, 0, 0);
        assertThatThrownBy(() -> Exporter.export(Models.trained(model, Models.RK4), folder, false))
                .isInstanceOf(ExportException.class)
                .hasMessageContaining("decoder.C");
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void aDifferenceCountsAgainstItsOwnVariablesRange() {
        Normalization scales = new Normalization(new double[] {1e6, 0}, new double[] {1e5, 1e-7});
        double[] expected = {1e6, 2e6, 0, 1e-6};
        assertThat(Difference.between(expected, new double[] {1e6, 2e6, 1e-8, 1e-6}, scales, 2))
                .isCloseTo(0.01, within(1e-9));
        assertThat(Difference.between(expected, new double[] {1e6, Double.NaN}, scales, 2))
                .isNaN();
    }
}
