package org.bnode4j.models.internal.store;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.bnode4j.models.internal.Architecture;
import org.bnode4j.models.internal.Model;
import org.bnode4j.models.internal.ModelException;
import org.bnode4j.models.internal.Signal;
import org.bnode4j.models.internal.StoredForm;
import org.bnode4j.models.internal.StoredTensor;
import org.bnode4j.models.internal.bnode.Bnode;
import org.bnode4j.models.internal.bnode.Latent;

/** Makes a checkpoint of bnode-core's state dict, which holds no names, spacing or ranges. */
final class BnodeCoreWeights {
    static final String TRAINED_BY = "trained_by";
    static final String ORIGIN = "bnode-core";

    private BnodeCoreWeights() {}

    static Checkpoint restore(Architecture architecture, Map<String, StoredTensor> tensors) {
        Model model = StoredForm.restore(architecture, withAllNormalizations(architecture, tensors));
        return new Checkpoint(
                model,
                new ModelCard(
                        byPosition("state_", model, Signal.STATES),
                        byPosition("control_", model, Signal.CONTROLS),
                        byPosition("parameter_", model, Signal.PARAMETERS),
                        byPosition("output_", model, Signal.OUTPUTS),
                        null,
                        activeChannels(model),
                        Map.of("names", "made up", TRAINED_BY, ORIGIN)));
    }

    /**
     * A normalisation that was never fitted holds zeros, which we would take for constants, so it takes the values of
     * another of the same variables. Those of the differences serve only a loss term; where they are missing, the
     * variables' own stand in.
     */
    private static Map<String, StoredTensor> withAllNormalizations(
            Architecture architecture, Map<String, StoredTensor> stored) {
        Map<String, Signal> signals = architecture.normalizations(signal -> true);
        Map<Signal, String> fitted = new HashMap<>();
        signals.forEach((prefix, signal) -> {
            if (isFitted(stored, prefix)) {
                fitted.putIfAbsent(signal, prefix);
            }
        });
        Map<String, StoredTensor> complete = new HashMap<>(stored);
        signals.forEach((prefix, signal) -> {
            Signal values =
                    switch (signal) {
                        case STATE_STEPS -> Signal.STATES;
                        case OUTPUT_STEPS -> Signal.OUTPUTS;
                        default -> signal;
                    };
            boolean present = stored.containsKey(prefix + ".mu");
            if (isFitted(stored, prefix) || (!present && values == signal)) {
                return;
            }
            String source = fitted.get(values);
            if (source != null) {
                List.of(".mu", ".std").forEach(part -> complete.put(prefix + part, stored.get(source + part)));
            } else if (present) {
                throw new ModelException("its normalisation " + prefix + " was never fitted to data");
            }
        });
        return complete;
    }

    private static boolean isFitted(Map<String, StoredTensor> stored, String prefix) {
        return stored.containsKey(prefix + ".mu") && StoredTensor.isSet(stored, prefix + ".std");
    }

    private static List<ModelCard.Variable> byPosition(String stem, Model model, Signal signal) {
        return IntStream.range(0, model.scaling().size(signal))
                .mapToObj(i -> new ModelCard.Variable(stem + i, "", null, null))
                .toList();
    }

    /** Only a deterministic model tells its populated channels without data. */
    private static Map<String, List<Integer>> activeChannels(Model model) {
        Map<String, List<Integer>> active = new HashMap<>();
        if (model instanceof Bnode bnode && bnode.isDeterministic()) {
            for (Latent latent : Latent.values()) {
                double[] mask = bnode.mask(latent.part());
                active.put(
                        latent.key(),
                        IntStream.range(0, mask.length)
                                .filter(channel -> mask[channel] != 0)
                                .boxed()
                                .toList());
            }
        }
        return active;
    }
}
