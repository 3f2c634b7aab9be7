package org.bnode4j.training.internal.plan;

import java.util.List;
import org.bnode4j.models.internal.Require;
import org.bnode4j.models.internal.Traces;
import org.jspecify.annotations.Nullable;

/** The settings under {@code training} for the final test. */
public record Testing(
        boolean test,
        boolean savePredictionsInDataset,
        boolean testSaveInternalVariables,
        @Nullable String testSaveInternalVariablesFor,
        int batchSizeTest) {
    private static final List<String> SPLITS =
            List.of("train", "validation", "test", "common_validation", "common_test");

    public Testing {
        Require.atLeast("batch_size_test", batchSizeTest, 1);
        Require.that(
                testSaveInternalVariablesFor == null || SPLITS.contains(testSaveInternalVariablesFor),
                "test_save_internal_variables_for",
                "one of " + String.join(", ", SPLITS),
                testSaveInternalVariablesFor);
    }

    /** Returns how much of a split's pass goes into {@code dataset.hdf5}. */
    public Traces.Detail detail(String split) {
        if (!savePredictionsInDataset) {
            return Traces.Detail.NONE;
        }
        return testSaveInternalVariables || split.equals(testSaveInternalVariablesFor)
                ? Traces.Detail.INTERNALS
                : Traces.Detail.PREDICTIONS;
    }
}
