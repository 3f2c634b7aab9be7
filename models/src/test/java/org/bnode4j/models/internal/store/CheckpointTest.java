package org.bnode4j.models.internal.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.assertj.core.api.AbstractThrowableAssert;
import org.bnode4j.models.internal.Architecture;
import org.bnode4j.models.internal.Model;
import org.bnode4j.models.internal.ModelException;
import org.bnode4j.models.internal.RandomModel;
import org.bnode4j.models.internal.Signal;
import org.bnode4j.models.internal.StoredForm;
import org.bnode4j.models.internal.StoredTensor;
import org.bnode4j.models.internal.bnode.Bnode;
import org.bnode4j.models.internal.bnode.LatentType;
import org.bnode4j.models.internal.bnode.LinearMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckpointTest {
    private static final Architecture NETWORK = RandomModel.plain(4, 3, LatentType.VARIANCE_CONSTANT, false, null);

    private final Random random = new Random(1);
    private final Model model =
            RandomModel.build(NETWORK, RandomModel.scaling(random, Set.of(Signal.CONTROLS, Signal.OUTPUTS)), random);
    private final byte[] whole = new Checkpoint(model, RandomModel.CARD).toBytes();

    @TempDir
    Path folder;

    private AbstractThrowableAssert<?, ?> refusal(byte[] bytes, Architecture architecture) throws IOException {
        Path file = Files.write(folder.resolve("model_phase_1.safetensors"), bytes);
        return assertThatThrownBy(() -> Checkpoint.read(file, architecture))
                .isInstanceOf(ModelException.class)
                .hasMessageContaining(file.toString());
    }

    private byte[] withMetadata(String key, String value) {
        Safetensors stored = Safetensors.parse(whole);
        Map<String, String> metadata = new HashMap<>(stored.metadata());
        metadata.put(key, value);
        return new Safetensors(stored.tensors(), metadata).toBytes();
    }

    private Checkpoint throughTorch(Map<String, StoredTensor> tensors) {
        return Checkpoint.read(TorchArchive.of(tensors).write(folder.resolve("model_phase_1.pt")), NETWORK);
    }

    @Test
    void aCutOffFileSaysSo() throws IOException {
        for (int length : new int[] {0, 5, 8, 100, whole.length - 8, whole.length - 1}) {
            refusal(Arrays.copyOf(whole, length), NETWORK).hasMessageContaining("cut off after " + length + " bytes");
        }
    }

    @Test
    void anAlteredWeightFailsTheChecksum() throws IOException {
        whole[whole.length - 9] ^= 1;
        refusal(whole, NETWORK).hasMessageContaining("altered after it was written");
    }

    @Test
    void otherContentsAreNamed() throws IOException {
        refusal(withMetadata("format_version", "2"), NETWORK).hasMessageContainingAll("version 2", "newer bnode4j");
        refusal(withMetadata("content", "resume"), NETWORK).hasMessageContaining("other than a model");
        for (String card : List.of("{", "", "null", "{}", "[]")) {
            refusal(withMetadata("card", card), NETWORK).hasMessageContaining("description of the variables");
        }
        assertThatThrownBy(() -> Checkpoint.read(folder.resolve("absent"), NETWORK))
                .hasMessageContaining("no such file");
    }

    @Test
    void weightsThatDoNotFitNameTheTensor() throws IOException {
        refusal(whole, RandomModel.plain(5, 3, LatentType.VARIANCE_CONSTANT, false, null))
                .hasMessageContaining("state_encoder.net.0.weight has the shape [4, 2], but the settings need [5, 2]");
        refusal(whole, RandomModel.plain(4, 3, LatentType.VARIANCE_CONSTANT, false, LinearMode.DEEP_KOOPMAN))
                .hasMessageContaining("need the tensor latent_ode_func.A.weight");
        refusal(whole, RandomModel.node(random)).hasMessageContaining("not those of a NODE");
    }

    @Test
    void aStateDictGoesByPositionAndKeepsItsMasks() {
        ((Bnode) model).freeze(latent -> List.of(1));
        Map<String, StoredTensor> tensors = StoredForm.of(model);
        tensors.remove("time_scale");
        tensors.put("latent_ode_func.mask_A_mu_independent", StoredTensor.scalar(1));

        Checkpoint read = throughTorch(tensors);

        assertThat(StoredForm.of(read.model())).usingRecursiveComparison().isEqualTo(StoredForm.of(model));
        assertThat(read.isFromBnodeCore()).isTrue();
        assertThat(read.card().controls()).containsExactly(new ModelCard.Variable("control_0", "", null, null));
        assertThat(read.card().sampleSpacing()).isNull();
        assertThat(read.card().provenance()).containsEntry("names", "made up");
        assertThat(read.card().activeChannels())
                .containsEntry("states", List.of(1))
                .containsEntry("parameters", List.of());
    }

    @Test
    void anUnfittedNormalisationIsNeverTakenForAConstant() {
        Map<String, StoredTensor> tensors = StoredForm.of(model);
        tensors.keySet().removeIf(name -> name.contains("_grad_normalization"));
        tensors.put("state_encoder.normalization.std", StoredTensor.vector(new double[2]));
        Model read = throughTorch(tensors).model();
        for (Signal signal : List.of(Signal.STATES, Signal.STATE_STEPS)) {
            assertThat(read.scaling().of(signal).deviation())
                    .isEqualTo(model.scaling().of(Signal.STATES).deviation());
        }

        tensors.put("decoder.outputs_normalization.std", StoredTensor.vector(new double[2]));
        assertThatThrownBy(() -> throughTorch(tensors))
                .hasMessageContaining("decoder.outputs_normalization was never fitted");
    }

    @Test
    void weightsThatAreNotFiniteAreRefused() {
        Map<String, StoredTensor> tensors = StoredForm.of(model);
        tensors.put("decoder.net.0.bias", StoredTensor.vector(new double[] {0, Double.NaN, 0, 0}));
        assertThatThrownBy(() -> throughTorch(tensors)).hasMessageContaining("decoder.net.0.bias holds a value");
    }
}
