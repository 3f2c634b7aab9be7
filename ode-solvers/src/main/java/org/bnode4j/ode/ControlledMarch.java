package org.bnode4j.ode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bnode4j.nn.Scope;
import org.bnode4j.nn.Tape;
import org.bnode4j.nn.Tensor;
import org.jspecify.annotations.Nullable;

/**
 * The march in which each row has its own steps and status, and every step is read back and judged. It serves the
 * adaptive and stiff methods, discontinuities and the adjoint.
 */
final class ControlledMarch implements March {
    /** Is told of each round in which a row's step was accepted. The stages of the other rows are finite too. */
    @FunctionalInterface
    interface Listener {
        void accepted(Attempt attempt, IntPredicate rows);
    }

    /** What stays the same throughout a march. */
    private record Parts(
            Solver solver,
            Schedule schedule,
            Controller controller,
            Dynamics dynamics,
            BackwardReport backward,
            @Nullable Listener listener) {}

    private final Parts parts;
    private final Tape tape;
    private final List<Track> tracks;
    private Tensor state;

    /** The derivative at the state, where the last step left it. */
    private @Nullable Tensor slope;

    private int legStart;
    private int legEnd;

    ControlledMarch(
            Solver solver, Problem problem, Dynamics dynamics, BackwardReport backward, @Nullable Listener listener) {
        state = problem.initial;
        tape = state.tape();
        Scheme.Estimate estimate = solver.method().scheme().estimate();
        Controller controller = estimate == null
                ? new EqualSteps(solver)
                : new ErrorControl(solver.tolerance.reachableWith(tape.backend().epsilon()), estimate.power);
        parts = new Parts(solver, new Schedule(solver, problem), controller, dynamics, backward, listener);
        tracks = IntStream.range(0, state.rows())
                .mapToObj(row -> new Track(row, problem.times.at(row, 0)))
                .toList();
    }

    private ControlledMarch(ControlledMarch other, List<Tensor> tensors) {
        parts = other.parts;
        tape = other.tape;
        tracks = other.tracks.stream().map(Track::copy).toList();
        state = tensors.get(0);
        slope = tensors.size() > 1 ? tensors.get(1) : null;
        legStart = other.legStart;
        legEnd = other.legEnd;
    }

    @Override
    public boolean isFinished() {
        return legStart == parts.schedule.lastSample();
    }

    boolean isBetweenLegs() {
        return legStart == legEnd;
    }

    @Override
    public List<Samples.Piece> advance() {
        if (isBetweenLegs()) {
            legEnd = parts.schedule.legEnd(legStart);
            tracks.forEach(track -> track.enter(parts.schedule.nextStretch(track, legEnd)));
        }
        List<Samples.Piece> pieces = new ArrayList<>();
        if (anyRow(this::isMoving)) {
            step(currentSlope(), pieces);
        } else {
            state = state.times(1); // As a round would, so that the gradient is summed in the same order.
        }
        if (!anyRow(this::isMoving)) {
            handOut(track -> track.failure == null && track.nextSample <= legEnd, reached -> state.times(1), pieces);
            legStart = legEnd;
            slope = null;
        }
        return pieces;
    }

    /** Returns the slope at the state. A row whose slope is not finite ends, and leaves no such value in the record. */
    private Tensor currentSlope() {
        Tensor carried = slope;
        IntPredicate wanted = row -> isMoving(row) && (carried == null || tracks.get(row).needsSlope);
        if (carried != null && !anyRow(wanted)) {
            return carried;
        }
        tracks.stream()
                .filter(track -> wanted.test(track.row))
                .forEach(track -> track.statistics = track.statistics.plusWork(1, 0));
        try (Scope scope = tape.scope()) {
            while (true) {
                Moment moment = plan(wanted, track -> 0).at(0);
                Tensor fresh = parts.dynamics.derivative(moment, state);
                if (!setAsideUnsound(fresh, wanted)) {
                    Tensor current = carried == null ? fresh : Rows.where(wanted, fresh, carried);
                    for (Track track : tracks) {
                        track.restAt(moment);
                        track.needsSlope = false;
                    }
                    return scope.keep(current);
                }
                scope.forget();
            }
        }
    }

    /** Ends each moving row that is not finite and blanks each resting one, and tells whether there was any. */
    private boolean setAsideUnsound(Tensor slopes, IntPredicate moving) {
        double[][] y = Rows.read(state);
        double[][] f = Rows.read(slopes);
        boolean found = false;
        for (Track track : tracks) {
            int row = track.row;
            if (Rows.isFinite(y[row]) && Rows.isFinite(f[row])) {
                continue;
            }
            if (moving.test(row)) {
                fail(track, Failure.Cause.NOT_FINITE, 0);
                found = true;
            } else if (track.restSample != Moment.BLANK) {
                track.restSample = Moment.BLANK;
                found = true;
            }
        }
        return found;
    }

    /** Lets each moving row try a step. */
    private void step(Tensor first, List<Samples.Piece> pieces) {
        parts.controller.start(
                tracks,
                state,
                first,
                lengths -> tape.withoutGradient(() -> {
                    Step euler = plan(row -> lengths[row] > 0, track -> lengths[track.row]);
                    return parts.dynamics.derivative(euler.at(1), state.plus(first.timesRows(euler.sizes)));
                }));
        try (Scope scope = tape.scope()) {
            Step step = plan(this::isMoving, parts.controller::nextLength);
            Attempt tried = attempt(step, first);
            Controller.Verdict[] verdicts = new Controller.Verdict[tracks.size()];
            Arrays.setAll(
                    verdicts,
                    row -> isMoving(row)
                            ? parts.controller.judge(tracks.get(row), step.length(row), tried)
                            : Controller.Verdict.RESTING);
            IntPredicate accepted = row -> verdicts[row].accepted();
            Attempt kept = tried;
            if (!anyRow(accepted)) {
                scope.forget();
            } else if ((tape.isRecording() || parts.listener != null)
                    && anyRow(row -> isMoving(row) && !tried.isSound(row))) {
                // Even a gradient of 0 would carry that row's NaN into the weights, so the others step again without
                // it.
                scope.forget();
                kept = attempt(plan(accepted, track -> step.length(track.row)), first);
            }
            if (anyRow(accepted)) {
                report(kept, accepted, pieces);
                pieces.forEach(piece -> scope.keep(piece.states));
            }
            Tensor last = kept.slopes.get(kept.slopes.size() - 1);
            slope = parts.solver.method().scheme().tableau().endsOnLastStage
                    ? scope.keep(Rows.where(accepted, last, first))
                    : null;
            state = scope.keep(Rows.where(accepted, kept.end, state));
            for (Track track : tracks) {
                if (track.isMoving()) {
                    move(track, tried, verdicts[track.row]);
                }
            }
        }
    }

    private Attempt attempt(Step step, Tensor first) {
        Method method = parts.solver.method();
        Newton newton =
                method.isStiff() ? new Newton(parts.solver, parts.dynamics, tape, step.sizes, parts.backward) : null;
        return new Attempt(method.scheme(), parts.dynamics, newton, step, state, first);
    }

    /** Tells the listener of accepted steps, and hands out the samples inside them. */
    private void report(Attempt attempt, IntPredicate accepted, List<Samples.Piece> pieces) {
        if (parts.listener != null) {
            parts.listener.accepted(attempt, accepted);
        }
        handOut(
                track -> accepted.test(track.row)
                        && parts.schedule.positionOf(track, track.nextSample)
                                < track.positionAfter(1, Math.abs(attempt.sizes[track.row])),
                reached -> attempt.interpolate(tracks.stream()
                        .mapToDouble(track -> reached[track.row] == Samples.Piece.NONE
                                ? 0
                                : (parts.schedule.positionOf(track, reached[track.row]) - track.position)
                                        / Math.abs(attempt.sizes[track.row]))
                        .toArray()),
                pieces);
    }

    /** Makes pieces of the rows' next samples for as long as any is due. */
    private void handOut(Predicate<Track> due, Function<int[], Tensor> statesAt, List<Samples.Piece> pieces) {
        while (anyRow(row -> due.test(tracks.get(row)))) {
            int[] reached = new int[tracks.size()];
            for (Track track : tracks) {
                reached[track.row] = Samples.Piece.NONE;
                if (due.test(track)) {
                    reached[track.row] = track.nextSample++;
                    track.attempts = 0;
                }
            }
            pieces.add(new Samples.Piece(statesAt.apply(reached), reached));
        }
    }

    private void move(Track track, Attempt attempt, Controller.Verdict verdict) {
        double length = Math.abs(attempt.sizes[track.row]);
        track.statistics = attempt.addWork(track.row, track.statistics).plusStep(verdict.accepted());
        track.attempts++;
        if (verdict.accepted()) {
            track.position = track.positionAfter(1, length);
            track.restAt(attempt.moments.get(attempt.moments.size() - 1));
        }
        if (!track.isMoving()) {
            track.enter(parts.schedule.nextStretch(track, legEnd));
        } else if (verdict.stuck().isPresent()) {
            fail(track, verdict.stuck().get(), length);
        } else if (track.attempts >= parts.solver.stepLimit) {
            fail(track, Failure.Cause.STEP_LIMIT, length);
        }
    }

    private void fail(Track track, Failure.Cause cause, double length) {
        track.failure = new Failure(
                track.row,
                track.stretch.timeAt(track.position),
                length,
                cause,
                parts.solver.method(),
                parts.listener != null);
    }

    private Step plan(IntPredicate moving, ToDoubleFunction<Track> length) {
        return new Step(parts.schedule, legEnd, tracks, moving, length);
    }

    private boolean isMoving(int row) {
        return tracks.get(row).isMoving();
    }

    private boolean anyRow(IntPredicate test) {
        return Rows.any(tracks.size(), test);
    }

    @Override
    public List<Tensor> tensors() {
        return slope == null ? List.of(state) : List.of(state, slope);
    }

    @Override
    public ControlledMarch copyWith(List<Tensor> tensors) {
        return new ControlledMarch(this, tensors);
    }

    @Override
    public long evaluations() {
        return tracks.stream()
                .mapToLong(track -> track.statistics.evaluations())
                .sum();
    }

    @Override
    public Statistics statistics(int row) {
        return tracks.get(row).statistics;
    }

    @Override
    public List<Failure> failures(List<Tensor> states) {
        return tracks.stream()
                .flatMap(track -> Stream.ofNullable(track.failure))
                .toList();
    }
}
