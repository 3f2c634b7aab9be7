package org.bnode4j.ode;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.bnode4j.nn.Tensor;

/**
 * Keeps each step's estimated error within the tolerance. The first step and the PI controller's constants are those of
 * Hairer, Norsett and Wanner, Solving Ordinary Differential Equations I (II.4) and II (IV.2).
 *
 * @param power the power of the step size with which the estimate grows
 */
record ErrorControl(Tolerance tolerance, int power) implements Controller {
    private static final double SAFETY = 0.9;
    private static final double LEAST_FACTOR = 0.2;
    private static final double GREATEST_FACTOR = 10;

    /** The shortest step as a share of its stretch. It matters near position 0, where doubles are dense. */
    private static final double LEAST_SHARE = 1e-30;

    /** Counts time in lengths of the stretch, since the published rule has constants that depend on its unit. */
    @Override
    public void start(List<Track> tracks, Tensor state, Tensor slope, Probe probe) {
        List<Track> starting = tracks.stream()
                .filter(track -> track.isMoving() && track.pace.length() == 0)
                .toList();
        if (starting.isEmpty()) {
            return;
        }
        double[][] y = Rows.read(state);
        double[][] f = Rows.read(slope);
        double[] speeds = new double[tracks.size()];
        double[] trials = new double[tracks.size()];
        for (Track track : starting) {
            int row = track.row;
            double unit = track.stretch.length();
            double size = tolerance.measure(y[row], y[row], y[row]);
            speeds[row] = unit * tolerance.measure(f[row], y[row], y[row]);
            boolean telling = size >= 1e-5 && speeds[row] >= 1e-5 && Double.isFinite(speeds[row]);
            trials[row] = unit * (telling ? Math.min(1, 0.01 * size / speeds[row]) : 1e-6);
        }
        double[][] later = Rows.read(probe.slopeAfter(trials));
        for (Track track : starting) {
            int row = track.row;
            double unit = track.stretch.length();
            double[] change = new double[y[row].length];
            Arrays.setAll(change, i -> later[row][i] - f[row][i]);
            double bend = unit * tolerance.measure(change, y[row], y[row]) * (unit / trials[row]);
            double length =
                    Math.min(100 * trials[row], unit * StrictMath.pow(0.01 / Math.max(speeds[row], bend), 1.0 / power));
            track.pace = new Pace(length > 0 ? length : Math.max(trials[row], Double.MIN_NORMAL), 1, false);
            track.statistics = track.statistics.plusWork(1, 0);
        }
    }

    /** Stretches a step a little to reach the stop, and makes two equal steps of a long one and a short one. */
    @Override
    public double nextLength(Track track) {
        double wanted = track.pace.length();
        return track.remaining() <= 1.01 * wanted ? track.remaining() : Math.min(wanted, track.remaining() / 2);
    }

    @Override
    public Verdict judge(Track track, double length, Attempt attempt) {
        double error = attempt.error(track.row, tolerance);
        Pace pace = track.pace;
        boolean accepted = error <= 1;
        if (accepted) {
            double factor =
                    SAFETY * StrictMath.pow(error, -0.85 / power) * StrictMath.pow(pace.lastError(), 0.2 / power);
            double next = length * Math.min(pace.afterRejection() ? 1 : GREATEST_FACTOR, factor);
            // A step that a stop cut short says little about the pace.
            boolean cut = length < pace.length();
            track.pace = new Pace(
                    cut && factor >= 1 ? Math.max(next, pace.length()) : next,
                    Math.max(error, cut ? pace.lastError() : 1e-4),
                    false);
        } else {
            double factor = Double.isNaN(error)
                    ? LEAST_FACTOR
                    : Math.max(LEAST_FACTOR, SAFETY * StrictMath.pow(error, -1.0 / power));
            track.pace = new Pace(length * factor, pace.lastError(), true);
        }
        double least = Math.max(4 * Math.ulp(track.position), LEAST_SHARE * track.stretch.length());
        if (track.pace.length() >= Math.min(length, least)) {
            return new Verdict(accepted, Optional.empty());
        }
        return new Verdict(
                accepted,
                attempt.trouble(track.row)
                        .filter(Failure.Cause.NOT_FINITE::equals)
                        .or(() -> Optional.of(Failure.Cause.STEP_TOO_SMALL)));
    }
}
