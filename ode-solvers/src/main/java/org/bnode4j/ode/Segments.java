package org.bnode4j.ode;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.bnode4j.nn.Scope;
import org.bnode4j.nn.Tape;
import org.bnode4j.nn.Tensor;

/**
 * The solve loop. It cuts a march into segments, each of which the tape either records or keeps as a checkpoint. Each is
 * one round longer than the one before, so n rounds make about sqrt(2n) segments of at most as many rounds, and n need
 * not be known beforehand.
 */
final class Segments {
    private Segments() {}

    /** Finishes a march, with checkpoints throughout or only once the tape has passed its budget. */
    static Solution solve(Problem problem, March start, boolean checkpoints, BackwardReport backward) {
        Tape tape = problem.initial.tape();
        try (Scope scope = tape.scope()) {
            Samples samples = new Samples(problem, scope);
            March march = start;
            for (int rounds = 1; !march.isFinished(); rounds++) {
                Segment segment = new Segment(tape, march, rounds, backward);
                List<Tensor> results = checkpoints ? tape.checkpoint(segment) : tape.segment(segment);
                int count = segment.pieces.size();
                List<Samples.Piece> pieces = new ArrayList<>(count);
                for (int i = 0; i < count; i++) {
                    pieces.add(segment.pieces.get(i).with(results.get(i)));
                }
                samples.add(pieces);
                march = segment.end.copyWith(results.subList(count, results.size()));
                List<Tensor> live = new ArrayList<>(march.tensors());
                live.addAll(samples.unfinished());
                scope.sweep(live);
            }
            return new Solution(samples.finish(), march, backward);
        }
    }

    /** Some rounds of a march. Its results are the pieces that they reach, and then the march's own tensors. */
    private static final class Segment implements Supplier<List<Tensor>> {
        private final Tape tape;
        private final March start;
        private final int rounds;
        private final BackwardReport backward;
        private final List<Samples.Piece> pieces = new ArrayList<>();
        private March end;

        Segment(Tape tape, March start, int rounds, BackwardReport backward) {
            this.tape = tape;
            this.start = start;
            this.rounds = rounds;
            this.backward = backward;
            this.end = start;
        }

        @Override
        public List<Tensor> get() {
            boolean again = end != start;
            end = start.copyWith(start.tensors());
            pieces.clear();
            List<Tensor> results = new ArrayList<>();
            try (Scope scope = tape.scope()) {
                for (int round = 0; round < rounds && !end.isFinished(); round++) {
                    for (Samples.Piece piece : end.advance()) {
                        pieces.add(piece);
                        results.add(scope.keep(piece.states));
                    }
                    scope.sweep(end.tensors());
                }
                results.addAll(scope.keep(end.tensors()));
            }
            if (again) {
                backward.evaluations += end.evaluations() - start.evaluations();
            }
            return results;
        }
    }
}
