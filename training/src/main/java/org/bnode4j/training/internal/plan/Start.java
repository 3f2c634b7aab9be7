package org.bnode4j.training.internal.plan;

import java.util.Optional;
import org.bnode4j.models.internal.Require;
import org.jspecify.annotations.Nullable;

/** The settings under {@code training} that say which weights a run starts from. */
public record Start(
        boolean preTrain,
        boolean loadPretrainedModel,
        @Nullable String pathPretrainedModel,
        @Nullable Integer preTrainedModelSeqLen,
        boolean loadTrainedModelForTest,
        @Nullable String pathTrainedModel) {
    public Start {
        Require.atLeast("pre_trained_model_seq_len", preTrainedModelSeqLen, 1);
        requirePath(loadPretrainedModel && !loadTrainedModelForTest, "path_pretrained_model", pathPretrainedModel);
        requirePath(loadTrainedModelForTest, "path_trained_model", pathTrainedModel);
    }

    /** Returns the checkpoint or run folder to start from, if any. */
    public Optional<String> storedModel() {
        if (loadTrainedModelForTest) {
            return Optional.ofNullable(pathTrainedModel);
        }
        return loadPretrainedModel ? Optional.ofNullable(pathPretrainedModel) : Optional.empty();
    }

    private static void requirePath(boolean needed, String key, @Nullable String path) {
        if (needed && (path == null || path.isBlank())) {
            throw new IllegalArgumentException(key + " must name the checkpoint or run folder that is to be loaded");
        }
    }
}
