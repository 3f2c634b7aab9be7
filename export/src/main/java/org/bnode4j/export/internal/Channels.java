package org.bnode4j.export.internal;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.bnode4j.models.internal.Model;
import org.bnode4j.models.internal.Signal;
import org.bnode4j.models.internal.bnode.Bnode;
import org.bnode4j.models.internal.bnode.Part;

/** The channels of a latent quantity that are kept, of some number in all. The others are always 0. */
record Channels(List<Integer> kept, int size) {
    static Channels all(int size) {
        return new Channels(IntStream.range(0, size).boxed().toList(), size);
    }

    /** Returns those of the solver's state that the state encoder sets or the field moves. */
    static Channels ofState(Model model) {
        if (!(model instanceof Bnode bnode)) {
            return all(model.scaling().size(Signal.STATES));
        }
        double[] set = bnode.mask(Part.STATE_ENCODER);
        double[] moved = bnode.mask(Part.FIELD);
        return where(moved.length, i -> moved[i] != 0 || (i < set.length && set[i] != 0));
    }

    /** Returns those of {@link Dynamics#input}. */
    static Channels ofInput(Model model) {
        if (!(model instanceof Bnode bnode)) {
            return all(model.scaling().size(Signal.CONTROLS));
        }
        double[] mask = bnode.mask(Part.CONTROL_ENCODER);
        return where(mask.length, i -> mask[i] != 0);
    }

    /** A tensor cannot be empty, so the first channel stays where none would. */
    private static Channels where(int size, Predicate<Integer> used) {
        List<Integer> kept = all(size).kept.stream().filter(used).toList();
        return new Channels(kept.isEmpty() && size > 0 ? List.of(0) : kept, size);
    }

    int count() {
        return kept.size();
    }

    int[] places() {
        return kept.stream().mapToInt(Integer::intValue).toArray();
    }

    /** Returns the kept columns of a table that is laid out row by row. */
    double[] cut(double[] table) {
        return IntStream.range(0, table.length / size * count())
                .mapToDouble(i -> table[i / count() * size + kept.get(i % count())])
                .toArray();
    }
}
