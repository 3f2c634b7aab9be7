package org.bnode4j.training.internal.plan;

import org.bnode4j.models.internal.Require;
import org.bnode4j.nn.Adam;
import org.jspecify.annotations.Nullable;

/** The settings that main phases and pre-training share: batches, Adam, and when to stop. */
public record Optimization(
        int batchSize,
        @Nullable Integer batchesPerEpoch,
        @Nullable Integer loadSeqLen,
        double lrStart,
        Decay lrSchedule,
        int lrWarmupBatches,
        double beta1Adam,
        double beta2Adam,
        double weightDecay,
        double clipGradNorm,
        int maxEpochs,
        @Nullable Double maxMinutes,
        @Nullable Double breakAfterLossOf,
        int earlyStoppingPatience,
        double earlyStoppingThreshold,
        Margin earlyStoppingThresholdMode) {
    private static final double COSINE_FLOOR = 0.01;

    /** How the learning rate falls over a phase. */
    public enum Decay {
        CONSTANT,
        COSINE
    }

    /** Whether the early-stopping threshold is a difference or a share. */
    public enum Margin {
        ABS,
        REL
    }

    public Optimization {
        Require.between("batch_size", batchSize, 1, 1 << 24);
        Require.atLeast("batches_per_epoch", batchesPerEpoch, 1);
        Require.atLeast("load_seq_len", loadSeqLen, 2);
        Require.atLeast("lr_start", lrStart, 0);
        Require.atLeast("lr_warmup_batches", lrWarmupBatches, 0);
        Require.that(beta1Adam >= 0 && beta1Adam < 1, "beta1_adam", "from 0 to below 1", beta1Adam);
        Require.that(beta2Adam >= 0 && beta2Adam < 1, "beta2_adam", "from 0 to below 1", beta2Adam);
        Require.atLeast("weight_decay", weightDecay, 0);
        Require.positive("clip_grad_norm", clipGradNorm);
        Require.between("max_epochs", maxEpochs, 0, 1_000_000_000);
        Require.positive("max_minutes", maxMinutes);
        Require.atLeast("early_stopping_patience", earlyStoppingPatience, 1);
        Require.atLeast("early_stopping_threshold", earlyStoppingThreshold, 0);
    }

    /** Returns Adam's constants for a batch, counted from 0, of those planned. */
    public Adam.Rates rates(long batch, long planned) {
        double factor = Math.min(1, (batch + 1.0) / Math.max(1, lrWarmupBatches));
        if (lrSchedule == Decay.COSINE) {
            double done = (double) batch / (double) Math.max(1, planned - 1);
            factor *= COSINE_FLOOR + (1 - COSINE_FLOOR) * (1 + StrictMath.cos(Math.PI * done)) / 2;
        }
        return new Adam.Rates(lrStart * factor, beta1Adam, beta2Adam, weightDecay);
    }

    /** Tells whether a loss is far enough below an earlier one to reset the patience. */
    public boolean improves(double loss, double earlier) {
        return earlyStoppingThresholdMode == Margin.ABS
                ? loss < earlier - earlyStoppingThreshold
                : loss < earlier * (1 - earlyStoppingThreshold);
    }
}
