package org.bnode4j.ode;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.bnode4j.nn.Scope;
import org.bnode4j.nn.Tensor;

/** Puts the states at the problem's times together from the pieces in which the rows reach them. */
final class Samples {
    /** States that are reached. Each row belongs to its own sample, or to {@link #NONE}. */
    static final class Piece {
        static final int NONE = -1;

        final Tensor states;
        private final int[] samples;

        Piece(Tensor states, int[] samples) {
            this.states = states;
            this.samples = samples;
        }

        Piece with(Tensor others) {
            return new Piece(others, samples);
        }

        private boolean isWhole() {
            return samples[0] != NONE && !Rows.any(samples.length, row -> samples[row] != samples[0]);
        }
    }

    private final Scope scope;
    private final List<Tensor> states;
    private final Map<Integer, Tensor> patched = new TreeMap<>();
    private final Tensor initial;

    /** Starts with the initial state alone. The states go to the scope round {@code scope}. */
    Samples(Problem problem, Scope scope) {
        this.scope = scope;
        this.initial = problem.initial;
        this.states = new ArrayList<>(Collections.nCopies(problem.times.count(), initial));
    }

    void add(List<Piece> pieces) {
        List<Tensor> sources = new ArrayList<>(List.of(initial));
        Map<Integer, int[]> choices = new TreeMap<>();
        for (Piece piece : pieces) {
            if (piece.isWhole()) {
                states.set(piece.samples[0], scope.keep(piece.states));
                continue;
            }
            for (int row = 0; row < piece.samples.length; row++) {
                if (piece.samples[row] != Piece.NONE) {
                    choices.computeIfAbsent(piece.samples[row], k -> new int[initial.rows()])[row] = sources.size();
                }
            }
            sources.add(piece.states);
        }
        choices.forEach((k, choice) -> {
            Tensor before = patched.get(k);
            sources.set(0, before == null ? missing() : before);
            patched.put(k, Rows.pick(sources, choice));
        });
    }

    /** Returns the tensors that must outlive a sweep of the scope. */
    List<Tensor> unfinished() {
        return List.copyOf(patched.values());
    }

    /** Returns the states, with NaN where a row never arrived. */
    List<Tensor> finish() {
        patched.forEach((k, tensor) -> states.set(k, scope.keep(tensor)));
        for (int k = 1; k < states.size(); k++) {
            if (states.get(k) == initial) {
                states.set(k, scope.keep(missing()));
            }
        }
        return states;
    }

    private Tensor missing() {
        return initial.tape().filled(initial.rows(), initial.columns(), Double.NaN);
    }
}
