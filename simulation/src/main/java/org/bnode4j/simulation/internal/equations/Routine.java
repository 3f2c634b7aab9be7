package org.bnode4j.simulation.internal.equations;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.bnode4j.nn.Scope;
import org.bnode4j.nn.Tape;
import org.bnode4j.nn.Tensor;
import org.bnode4j.ode.Field;

/** The tensor operations that give some terms, in an order in which each finds its arguments. */
final class Routine {
    private final List<Term> steps;
    private final int[][] arguments;
    private final int[] results;

    Routine(List<Term> roots) {
        steps = Term.neededBy(roots, term -> !term.isStatic());
        Map<Term, Integer> places = new HashMap<>();
        steps.forEach(term -> places.put(term, places.size()));
        arguments = steps.stream()
                .map(term -> places(term.isStatic() ? List.of() : term.arguments, places))
                .toArray(int[][]::new);
        results = places(roots, places);
    }

    private static int[] places(List<Term> terms, Map<Term, Integer> places) {
        return terms.stream()
                .mapToInt(term -> Objects.requireNonNull(places.get(term)))
                .toArray();
    }

    /**
     * Returns a function with a column for each root, which needs at least one. Its one input holds the system's inputs.
     *
     * @param statics for each row the values of the static terms, by id; they become tensors of the current scope
     */
    Field bind(Tape tape, List<double[]> statics) {
        Tensor[] fixed = new Tensor[steps.size()];
        for (int i = 0; i < fixed.length; i++) {
            Term term = steps.get(i);
            if (term.isStatic()) {
                double[] column =
                        statics.stream().mapToDouble(row -> row[term.id]).toArray();
                fixed[i] = tape.constant(column.length, 1, column);
            }
        }
        return (time, state, inputs) -> {
            try (Scope scope = tape.scope()) {
                return scope.keep(run(fixed.clone(), time, state, inputs.get(0)));
            }
        };
    }

    private Tensor run(Tensor[] values, double[] time, Tensor state, Tensor inputs) {
        for (int i = 0; i < values.length; i++) {
            Term term = steps.get(i);
            if (term.isStatic()) {
                continue;
            }
            if (term.operator != null) {
                values[i] = Pointwise.apply(term.operator, pick(values, arguments[i]));
            } else if (term.level == Term.Level.TIME) {
                values[i] = state.tape().constant(time.length, 1, time);
            } else {
                values[i] = (term.level == Term.Level.STATE ? state : inputs).column(term.column);
            }
        }
        return Tensor.concat(pick(values, results));
    }

    private static List<Tensor> pick(Tensor[] values, int[] places) {
        Tensor[] picked = new Tensor[places.length];
        for (int i = 0; i < places.length; i++) {
            picked[i] = values[places[i]];
        }
        return Arrays.asList(picked);
    }
}
