package org.bnode4j.models.internal.store;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.bnode4j.models.internal.Signal;
import org.jspecify.annotations.Nullable;

/**
 * What a checkpoint tells beside its weights.
 *
 * @param sampleSpacing the median time between samples of the training data, if known
 * @param activeChannels a BNODE's populated latent channels, under {@code states}, {@code state_0}, {@code controls} and
 *     {@code parameters}
 * @param provenance seed, dataset hash, program version and the like, as text
 */
public record ModelCard(
        List<Variable> states,
        List<Variable> controls,
        List<Variable> parameters,
        List<Variable> outputs,
        @Nullable Double sampleSpacing,
        Map<String, List<Integer>> activeChannels,
        Map<String, String> provenance) {
    /** A variable, with its least and greatest value in the training data if known. The unit may be empty. */
    public record Variable(
            String name,
            String unit,
            @Nullable Double min,
            @Nullable Double max) {
        public Variable {
            Objects.requireNonNull(name, "name");
            Objects.requireNonNull(unit, "unit");
        }
    }

    public ModelCard {
        states = List.copyOf(states);
        controls = List.copyOf(controls);
        parameters = List.copyOf(parameters);
        outputs = List.copyOf(outputs);
        activeChannels = Collections.unmodifiableMap(new TreeMap<>(activeChannels));
        provenance = Collections.unmodifiableMap(new TreeMap<>(provenance));
    }

    /** Returns the variables of the training data, whether or not the model uses them. */
    public List<Variable> variables(Signal signal) {
        return switch (signal) {
            case STATES, STATE_RATES, STATE_STEPS -> states;
            case CONTROLS -> controls;
            case PARAMETERS -> parameters;
            case OUTPUTS, OUTPUT_STEPS -> outputs;
        };
    }

    public ModelCard withActiveChannels(Map<String, List<Integer>> channels) {
        return new ModelCard(states, controls, parameters, outputs, sampleSpacing, channels, provenance);
    }
}
