package org.bnode4j.models.internal.store;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Map;
import org.bnode4j.models.internal.Architecture;
import org.bnode4j.models.internal.Model;
import org.bnode4j.models.internal.ModelException;
import org.bnode4j.models.internal.StoredForm;
import org.jspecify.annotations.Nullable;

/** A model and its card, as stored in {@code model_phase_<n>.safetensors}. */
public record Checkpoint(Model model, ModelCard card) {
    private static final String FORMAT = "bnode4j checkpoint";
    private static final int VERSION = 1;
    private static final long MAX_BYTES = Integer.MAX_VALUE - 8;
    private static final ObjectMapper JSON =
            new ObjectMapper().setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE);

    public byte[] toBytes() {
        Map<String, String> metadata = Map.of(
                "content", FORMAT,
                "format_version", String.valueOf(VERSION),
                "kind", model.architecture().kind(),
                "card", JSON.valueToTree(card).toString());
        return new Safetensors(StoredForm.of(model), metadata).toBytes();
    }

    /**
     * Reads a checkpoint of an architecture: one of ours, or a {@code .pt} file of bnode-core, whose variables get made-up
     * names.
     *
     * @throws ModelException where the file is missing, damaged, of a newer version or of another architecture
     */
    public static Checkpoint read(Path file, Architecture architecture) {
        try {
            if (Files.size(file) > MAX_BYTES) {
                throw new ModelException("it is larger than 2 GiB");
            }
            if (TorchFile.isOne(file)) {
                return BnodeCoreWeights.restore(architecture, TorchFile.read(file));
            }
            Safetensors stored = Safetensors.parse(Files.readAllBytes(file));
            if (!FORMAT.equals(stored.metadata().get("content"))) {
                throw new ModelException("it holds something other than a model");
            }
            String version = stored.metadata().get("format_version");
            if (!String.valueOf(VERSION).equals(version)) {
                throw new ModelException("it has format version " + version + ", and this program reads version "
                        + VERSION + ". Use a newer bnode4j");
            }
            ModelCard card = JSON.readValue(stored.metadata().getOrDefault("card", ""), ModelCard.class);
            if (card == null) {
                throw new ModelException("its description of the variables is missing");
            }
            return new Checkpoint(StoredForm.restore(architecture, stored.tensors()), card);
        } catch (NoSuchFileException e) {
            throw unreadable(file, "there is no such file", e);
        } catch (JsonProcessingException e) {
            throw unreadable(file, "its description of the variables is damaged", e);
        } catch (IOException | ModelException e) {
            throw unreadable(file, e.getMessage(), e);
        }
    }

    /** Tells whether bnode-core trained the model, in which case its file held no card. */
    public boolean isFromBnodeCore() {
        return BnodeCoreWeights.ORIGIN.equals(card.provenance().get(BnodeCoreWeights.TRAINED_BY));
    }

    private static ModelException unreadable(Path file, @Nullable String reason, Exception cause) {
        return new ModelException("Cannot load the checkpoint " + file + ": " + reason + ".", cause);
    }
}
