package org.bnode4j.simulation.internal.preparation;

import java.util.List;
import java.util.Map;
import org.bnode4j.simulation.internal.expression.Formula;
import org.bnode4j.simulation.internal.generation.DataSettings;
import org.jspecify.annotations.Nullable;

/** The keys under {@code dataset_prep}, as {@code base_pModel.yaml} describes them. */
record PreparationSettings(
        @Nullable String datasetSuffix,
        @Nullable List<Integer> nSamples,
        @Nullable Map<String, List<Double>> filterTrajectoriesLimits,
        @Nullable Map<String, List<Formula>> filterTrajectoriesExpression,
        @Nullable Map<String, Transform> transforms,
        List<String> states,
        @Nullable List<String> parameters,
        boolean parametersRemove,
        @Nullable List<String> controls,
        @Nullable List<String> outputs,
        double startTime,
        double endTime,
        double validationFraction,
        double testFraction) {
    PreparationSettings {
        if (datasetSuffix != null) {
            DataSettings.requireFileName("dataset_suffix", datasetSuffix);
        }
        require(nSamples == null || nSamples.stream().allMatch(n -> n >= 1), "n_samples must hold sizes of 1 or more");
        if (filterTrajectoriesLimits != null) {
            filterTrajectoriesLimits.forEach((name, limits) -> require(
                    limits.size() == 2 && limits.get(0) <= limits.get(1),
                    "filter_trajectories_limits." + name + " must be [low, high], but is " + limits));
        }
        require(!states.isEmpty(), "states must keep at least one state");
        DataSettings.requireDistinct("states", states);
        DataSettings.requireDistinct("parameters", parameters == null ? List.of() : parameters);
        DataSettings.requireDistinct("controls", controls == null ? List.of() : controls);
        DataSettings.requireDistinct("outputs", outputs == null ? List.of() : outputs);
        require(startTime < endTime, "end_time must be after start_time");
        require(testFraction >= 0 && testFraction < 1, "test_fraction must be at least 0 and below 1");
        require(
                validationFraction >= 0 && validationFraction + testFraction < 1,
                "validation_fraction must be at least 0, and together with test_fraction below 1");
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new IllegalArgumentException(otherwise);
        }
    }
}
