package org.bnode4j.simulation.internal.generation;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.bnode4j.settings.internal.Setting;
import org.jspecify.annotations.Nullable;

/** The keys under {@code RawData}, as {@code base_pModel.yaml} describes them. */
record RawSettings(
        boolean rawDataFromExternalSource,
        @Nullable String rawDataPath,
        @Nullable String fmuPath,
        @Nullable String systemPath,
        String modelName,
        String versionName,
        double statesDefaultLowerValue,
        double statesDefaultUpperValue,
        @Nullable Map<String, @Nullable List<Double>> states,
        boolean initialStatesInclude,
        boolean statesDerInclude,
        PointStrategy initialStatesSamplingStrategy,
        double parametersDefaultLowerFactor,
        double parametersDefaultUpperFactor,
        @Nullable Map<String, @Nullable List<Double>> parameters,
        boolean parametersInclude,
        PointStrategy parametersSamplingStrategy,
        double controlsDefaultLowerValue,
        double controlsDefaultUpperValue,
        @Nullable Map<String, @Nullable List<Double>> controls,
        boolean controlsInclude,
        ControlStrategy controlsSamplingStrategy,
        @Nullable Integer controlsFrequencyMinInTimesteps,
        @Nullable Integer controlsFrequencyMaxInTimesteps,
        @Nullable String controlsFilePath,
        boolean controlsOnlyForSamplingExtractActualFromModel,
        @Nullable List<String> controlsFromModel,
        @Nullable List<String> outputs,
        SolverSettings solver,
        int nSamples) {
    static final int MOST_SAMPLES = 100_000_000;

    RawSettings {
        if (rawDataFromExternalSource) {
            require(rawDataPath != null, "raw_data_path must name the file from the external source");
        } else {
            require(fmuPath == null || systemPath == null, "systemPath stands in place of fmuPath: set only one");
            require(fmuPath != null || systemPath != null, "systemPath or fmuPath must name what to simulate");
        }
        DataSettings.requireFileName("modelName", modelName);
        DataSettings.requireFileName("versionName", versionName);
        require(
                nSamples >= 1 && nSamples <= MOST_SAMPLES,
                "n_samples must be between 1 and " + MOST_SAMPLES + ", but is " + nSamples);
        requireOrder("states_default_lower_value", statesDefaultLowerValue, statesDefaultUpperValue);
        requireOrder("controls_default_lower_value", controlsDefaultLowerValue, controlsDefaultUpperValue);
        requireOrder("parameters_default_lower_factor", parametersDefaultLowerFactor, parametersDefaultUpperFactor);
        requireRanges("states", states, Set.of(2), "[low, high]");
        requireRanges("parameters", parameters, Set.of(1, 3), "a default or [low, high, default]");
        requireRanges("controls", controls, Set.of(2, 4), "[low, high] or [low, high, clip low, clip high]");
        requireDistinct("outputs", outputs);
        requireDistinct("controls_from_model", controlsFromModel);
        String reason = " for the strategy " + controlsSamplingStrategy;
        if (controlsInclude && controlsSamplingStrategy.needsGaps()) {
            int least = controlsFrequencyMinInTimesteps == null ? 0 : controlsFrequencyMinInTimesteps;
            require(least >= 1, "controls_frequency_min_in_timesteps must be 1 or more" + reason);
            require(
                    controlsFrequencyMaxInTimesteps != null && controlsFrequencyMaxInTimesteps >= least,
                    "controls_frequency_max_in_timesteps must be " + least + " or more" + reason);
        }
        require(
                !controlsInclude || !controlsSamplingStrategy.needsTable() || controlsFilePath != null,
                "controls_file_path must name a table" + reason);
        require(
                !controlsOnlyForSamplingExtractActualFromModel
                        || (controlsFromModel != null && !controlsFromModel.isEmpty()),
                "controls_from_model must list the variables to record as controls");
    }

    static RawSettings bind(Setting rawData) {
        Setting listed = rawData;
        Setting parameters = rawData.get("parameters");
        for (String name : parameters.isNull() ? List.<String>of() : parameters.keys()) {
            Setting value = parameters.get(name);
            if (!value.isNull() && value.flatten().containsKey("")) {
                listed = listed.with("parameters." + name, List.of(value));
            }
        }
        return listed.bind(RawSettings.class);
    }

    /** Returns the name of the raw file's folder. */
    String name() {
        return modelName + "_" + versionName
                + (initialStatesInclude ? "_s-" + initialStatesSamplingStrategy : "")
                + (parametersInclude ? "_p-" + parametersSamplingStrategy : "")
                + (controlsInclude ? "_c-" + controlsSamplingStrategy : "")
                + (controlsOnlyForSamplingExtractActualFromModel ? "_c-Mo" : "");
    }

    private static void requireRanges(
            String key, @Nullable Map<String, @Nullable List<Double>> ranges, Set<Integer> lengths, String form) {
        if (ranges == null) {
            return;
        }
        ranges.forEach((name, numbers) -> {
            if (numbers == null) {
                return;
            }
            String start = key + "." + name + " is " + numbers + ", but ";
            int size = numbers.size();
            require(lengths.contains(size), start + "must be " + form);
            require(Double.isFinite(numbers.get(Math.min(1, size - 1)) - numbers.get(0)), start + "must be finite");
            require(size < 2 || numbers.get(0) <= numbers.get(1), start + "low must not be above high");
            require(size < 4 || numbers.get(2) <= numbers.get(3), start + "clip low must not be above clip high");
            require(
                    size != 3 || (numbers.get(0) <= numbers.get(2) && numbers.get(2) <= numbers.get(1)),
                    start + "the default, which comes last, must lie between low and high");
        });
    }

    private static void requireOrder(String key, double low, double high) {
        require(low <= high && Double.isFinite(high - low), key + " must be finite and not above its upper partner");
    }

    private static void requireDistinct(String key, @Nullable List<String> names) {
        if (names != null) {
            DataSettings.requireDistinct(key, names);
        }
    }

    static <T> T choose(String text, T[] choices) {
        return Stream.of(choices)
                .filter(choice -> choice.toString().equalsIgnoreCase(text.strip()))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("'" + text + "' is none of "
                        + Stream.of(choices).map(Object::toString).collect(joining(", "))));
    }

    static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new IllegalArgumentException(otherwise);
        }
    }
}
