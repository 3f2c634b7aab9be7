package org.bnode4j.models.internal.node;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Predicate;
import org.bnode4j.models.internal.Architecture;
import org.bnode4j.models.internal.Networks;
import org.bnode4j.models.internal.Require;
import org.bnode4j.models.internal.Scaling;
import org.bnode4j.models.internal.Signal;
import org.bnode4j.nn.Activation;

/** The form of a NODE. */
public record NodeNetwork(
        int nLinearLayers,
        int linearHiddenDim,
        Activation activation,
        int hiddenDimOutputNn,
        int nLayersOutputNn,
        boolean controlsToOutputNn)
        implements Architecture {
    public NodeNetwork {
        Require.between("n_linear_layers", nLinearLayers, 1, Networks.MAX_LAYERS);
        Require.between("linear_hidden_dim", linearHiddenDim, 1, Networks.MAX_WIDTH);
        Require.between("hidden_dim_output_nn", hiddenDimOutputNn, 1, Networks.MAX_WIDTH);
        Require.between("n_layers_output_nn", nLayersOutputNn, 1, Networks.MAX_LAYERS);
    }

    @Override
    public String kind() {
        return "node";
    }

    @Override
    public Map<String, Signal> normalizations(Predicate<Signal> present) {
        Map<String, Signal> signals = new LinkedHashMap<>();
        signals.put("NeuralODEFunc.normalization_states", Signal.STATES);
        signals.put("NeuralODEFunc.normalization_states_der", Signal.STATE_RATES);
        signals.put("NeuralODEFunc.normalization_controls", Signal.CONTROLS);
        signals.put("NeuralODEFunc.normalization_parameters", Signal.PARAMETERS);
        if (present.test(Signal.OUTPUTS)) {
            signals.put("OutputNetwork.normalization_states", Signal.STATES);
            signals.put("OutputNetwork.normalization_parameters", Signal.PARAMETERS);
            signals.put("OutputNetwork.normalization_outputs", Signal.OUTPUTS);
            if (controlsToOutputNn) {
                signals.put("OutputNetwork.normalization_controls", Signal.CONTROLS);
            }
        }
        signals.values().removeIf(present.negate());
        return signals;
    }

    @Override
    public Node build(Scaling scaling, double sampleSpacing) {
        return new Node(this, scaling.only(normalizations(scaling::has).values()));
    }
}
