package org.bnode4j.simulation.internal.fmu;

import java.util.stream.IntStream;
import org.bnode4j.ode.Failure;
import org.bnode4j.ode.Method;
import org.bnode4j.ode.Solver;
import org.bnode4j.simulation.internal.Integration;

/**
 * Drives an FMU with our solvers. It goes in strides, each a short solve that the FMU sees as one integrator step. A
 * stride ends at the next sample, time event or state event, and is cut when the solver needs more than a few steps.
 */
final class ModelExchange extends Drive {
    /** The solver steps of a stride, when the FMU watches for events and when it does not. */
    private static final int WATCHED_STEPS = 12;

    private static final int FREE_STEPS = 500;

    /** The steps between two samples after which the automatic choice takes the model to be stiff. */
    private static final int STIFF_STEPS = 500;

    private static final int MAX_STEPS = 100_000;

    /** A model chatters if it has so many events within such a share of the time between two samples. */
    private static final int CHATTER_EVENTS = 100;

    private static final double CHATTER_SHARE = 1e-6;

    /** How closely a state event is located, as a share of the stride. */
    private static final double EVENT_PRECISION = 1e-12;

    private final Job job;
    private final Flow flow;
    private final int stepsPerStride;
    private Solver solver;
    private double[] states = {};
    private double[] indicators = {};
    private double nextEvent;
    private double stride = Double.POSITIVE_INFINITY;
    private long steps;

    /** The earliest time at which the last solve saw an indicator on its other side. */
    private double suspect;

    /** A point on the solution, with the event indicators there. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Point(double time, double[] states, double[] indicators) {}

    ModelExchange(Instance instance, Job job) {
        super(instance, job.times()[0]);
        this.job = job;
        flow = new Flow(instance);
        stepsPerStride =
                job.binary().indicators() > 0 || job.binary().needsCompletedSteps() ? WATCHED_STEPS : FREE_STEPS;
        solver = solver(job, job.method().equals(Integration.AUTO) ? Method.DOPRI5 : Method.parse(job.method()));
        finishEvent();
    }

    private static Solver solver(Job job, Method method) {
        return Solver.of(method).withTolerances(job.rtol(), job.atol());
    }

    @Override
    void changeInputs(Runnable change) {
        instance.call("EnterEventMode");
        change.run();
        finishEvent();
    }

    @Override
    void advance(double target) {
        steps = 0;
        double moment = CHATTER_SHARE * (target - time);
        double burstStart = time;
        int burst = 0;
        while (!stopped && time < target) {
            // A time event that only rounding puts after the sample is handled before it is recorded.
            Point end = nextPoint(nextEvent <= target + slack(target) ? nextEvent : target);
            boolean event = hasCrossed(end.indicators);
            if (event) {
                end = locate(end);
            }
            event |= complete(end) || time >= nextEvent;
            if (event && !stopped) {
                if (time - burstStart > moment) {
                    burstStart = time;
                    burst = 0;
                } else if (++burst >= CHATTER_EVENTS) {
                    throw new FmiException("it chatters: " + burst + " events follow each other at t = " + time
                            + " with hardly any time between them");
                }
                instance.call("EnterEventMode");
                finishEvent();
            }
        }
    }

    /** Takes a stride towards a limit, without telling the FMU that it stands. */
    private Point nextPoint(double limit) {
        double end = Math.min(limit, time + stride);
        boolean shortened = false;
        boolean undefined = false;
        while (true) {
            suspect = Double.POSITIVE_INFINITY;
            Flow.End solved = flow.solve(solver.withStepLimit(stepsPerStride), time, states, end, this::watch);
            count(solved);
            undefined |= solved.metUndefined();
            if (solved.failure().isPresent()) {
                Failure failure = solved.failure().get();
                // Even a true failure may lie beyond an event that would have averted it.
                double length = failure.time() > time ? failure.time() - time : (end - time) / 16;
                stride = Math.min(length, (end - time) / 2);
                if (!solver.method().isAdaptive()) {
                    throw gaveUp(failure);
                }
                if (stride < Math.max(slack(time), 1e-9 * slack(limit))) {
                    Failure.Cause cause = undefined ? Failure.Cause.NOT_FINITE : Failure.Cause.STEP_TOO_SMALL;
                    throw gaveUp(new Failure(0, time, stride, cause, solver.method(), false));
                }
                end = time + stride;
                continue;
            }
            Point point = pointAt(end, solved.states());
            if (shortened || suspect >= end || hasCrossed(point.indicators)) {
                stride = Math.max(stride, (solved.steps() <= stepsPerStride / 2 ? 2 : 1.1) * (end - time));
                return point;
            }
            // An indicator may have crossed and come back within the stride.
            end = suspect;
            shortened = true;
        }
    }

    private void watch() {
        double now = instance.time();
        double[] values = new double[indicators.length];
        if (values.length > 0
                && now > time
                && now < suspect
                && instance.attempt("GetEventIndicators", values, (long) values.length)
                && hasCrossed(values)) {
            suspect = now;
        }
    }

    private void count(Flow.End solved) {
        steps += Math.max(1, solved.steps());
        if (steps > STIFF_STEPS
                && job.method().equals(Integration.AUTO)
                && !solver.method().isStiff()) {
            solver = solver(job, Method.KVAERNO5);
        }
        if (steps > MAX_STEPS) {
            throw new FmiException(solver.method() + " took more than " + MAX_STEPS
                    + " steps between two samples, up to t = " + time + "; sample more often"
                    + (solver.method().isStiff() ? "" : ", or try kvaerno5 if the model is stiff"));
        }
    }

    private static FmiException gaveUp(Failure failure) {
        return new FmiException("the solver gave up: " + failure.explanation());
    }

    /** Narrows a stride down to the first point past a crossing, by secants with a bisection after each poor one. */
    private Point locate(Point crossed) {
        Point before = new Point(time, states, indicators);
        Point after = crossed;
        double precision = Math.max(slack(after.time), EVENT_PRECISION * (after.time - time));
        int poor = 0;
        while (after.time - before.time > precision) {
            double width = after.time - before.time;
            double guess = before.time + width * (poor >= 2 ? 0.5 : firstCrossing(before, after));
            guess = Math.max(before.time + precision / 2, Math.min(guess, after.time - precision / 2));
            Flow.End solved = flow.solve(solver, time, states, guess, () -> {});
            if (solved.failure().isPresent()) {
                throw gaveUp(solved.failure().get());
            }
            Point point = pointAt(guess, solved.states());
            if (hasCrossed(point.indicators)) {
                after = point;
            } else {
                before = point;
            }
            poor = poor < 2 && after.time - before.time > width / 2 ? poor + 1 : 0;
        }
        return after;
    }

    /** Returns the share of the way at which the first indicator crosses, were they all straight. */
    private static double firstCrossing(Point before, Point after) {
        return IntStream.range(0, before.indicators.length)
                .filter(i -> differ(before.indicators[i], after.indicators[i]))
                .mapToDouble(i -> before.indicators[i] / (before.indicators[i] - after.indicators[i]))
                .filter(Double::isFinite)
                .min()
                .orElse(0.5);
    }

    private boolean hasCrossed(double[] values) {
        return IntStream.range(0, values.length).anyMatch(i -> differ(indicators[i], values[i]));
    }

    /** The standard's two domains are above zero, and zero or below. */
    private static boolean differ(double one, double other) {
        return (one > 0) != (other > 0);
    }

    private Point pointAt(double at, double[] values) {
        if (!flow.moveTo(at, values)) {
            throw instance.refusal("SetContinuousStates", Instance.DISCARD);
        }
        return new Point(at, values, instance.vector("GetEventIndicators", indicators.length));
    }

    /** Accepts a stride, and tells whether the FMU asks for an event. */
    private boolean complete(Point end) {
        time = end.time;
        states = end.states;
        indicators = pointAt(time, states).indicators;
        if (!job.binary().needsCompletedSteps()) {
            return false;
        }
        Instance.Step step = instance.completedIntegratorStep();
        stopped = step.stop();
        return step.event();
    }

    private void finishEvent() {
        Instance.Update update;
        int rounds = 0;
        while (true) {
            update = instance.settle();
            // An FMU may announce a time event for this very instant, but one that keeps doing so is not obeyed.
            if (update.stop() || update.nextEvent() != time || ++rounds > 1) {
                break;
            }
            instance.call("EnterContinuousTimeMode");
            instance.call("EnterEventMode");
        }
        stopped = update.stop();
        nextEvent = update.nextEvent() > time ? update.nextEvent() : Double.POSITIVE_INFINITY;
        if (!stopped) {
            instance.call("EnterContinuousTimeMode");
            states = instance.vector("GetContinuousStates", job.binary().states());
            indicators = instance.vector("GetEventIndicators", job.binary().indicators());
            flow.rescale();
        }
    }
}
