package org.bnode4j.ode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.bnode4j.nn.Tensor;
import org.jspecify.annotations.Nullable;

/** One Runge-Kutta step of every row, before it is judged. */
final class Attempt {
    final double[] sizes;
    final List<Moment> moments = new ArrayList<>();
    final List<Tensor> states = new ArrayList<>();
    final List<Tensor> slopes = new ArrayList<>();
    final Tensor end;

    private final Scheme scheme;
    private final @Nullable Newton newton;
    private final double[][] before;
    private final double[][] after;
    private final double[][] slopeSums;
    private final double[][] differences;

    /**
     * Steps from a state with its slope.
     *
     * @param newton a fresh solver for this step's stages, if they are implicit
     */
    Attempt(Scheme scheme, Dynamics dynamics, @Nullable Newton newton, Step step, Tensor state, Tensor slope) {
        Tableau tableau = scheme.tableau();
        this.scheme = scheme;
        this.newton = newton;
        this.sizes = step.sizes;
        moments.add(step.at(0));
        states.add(state);
        slopes.add(slope);
        for (int i = 1; i < tableau.stages(); i++) {
            Moment moment = step.at(tableau.c(i));
            Tensor at = state.plus(sizes, tableau.a[i], slopes);
            if (newton == null) {
                slopes.add(dynamics.derivative(moment, at));
            } else {
                slopes.add(newton.slope(moment, at, guess(i)));
                at = newton.stateOf(at, slopes.get(i));
            }
            moments.add(moment);
            states.add(at);
        }
        end = tableau.endsOnLastStage ? states.get(states.size() - 1) : state.plus(sizes, tableau.b, slopes);
        double[] ones = new double[tableau.stages()];
        Arrays.fill(ones, 1);
        Scheme.Estimate estimate = scheme.estimate();
        before = Rows.read(state);
        after = Rows.read(end);
        slopeSums = sum(ones);
        differences = estimate == null ? new double[0][] : sum(estimate.weights);
    }

    /** Guesses a stage's state on the line through the first and the latest. Slopes would mislead where it is stiff. */
    private double[][] guess(int stage) {
        double share =
                stage == 1 ? 0 : scheme.tableau().c(stage) / scheme.tableau().c(stage - 1);
        List<Tensor> known = List.of(states.get(0), states.get(stage - 1));
        return Rows.read(known.get(0)
                .tape()
                .withoutGradient(() -> Tensor.weightedSum(new double[] {1 - share, share}, known)));
    }

    private double[][] sum(double[] weights) {
        return Rows.read(states.get(0).tape().withoutGradient(() -> Tensor.weightedSum(weights, slopes)));
    }

    /** Returns what went wrong in a row, apart from a large error. */
    Optional<Failure.Cause> trouble(int row) {
        if (!Rows.isFinite(after[row]) || !Rows.isFinite(slopeSums[row])) {
            return Optional.of(Failure.Cause.NOT_FINITE);
        }
        return newton == null ? Optional.empty() : newton.trouble(row);
    }

    boolean isSound(int row) {
        return trouble(row).isEmpty();
    }

    /** Returns the estimate of a row's error, of which 1 is allowed, or NaN if the step is not sound. */
    double error(int row, Tolerance tolerance) {
        if (!isSound(row)) {
            return Double.NaN;
        }
        double[] errors = new double[before[row].length];
        Arrays.setAll(errors, i -> sizes[row] * differences[row][i]);
        // An embedded step that is no stage itself is not stable, and its stiff part is damped (Hosea and Shampine
        // 1996).
        boolean damp = scheme.tableau().c(slopes.size() - 2) != 1;
        return tolerance.measure(newton != null && damp ? newton.damped(row, errors) : errors, before[row], after[row]);
    }

    /** Adds what a row's stages took. */
    Statistics addWork(int row, Statistics to) {
        return newton == null ? to.plusWork(slopes.size() - 1, 0) : newton.addWork(row, to);
    }

    /** Returns the states at a share of each row's step. */
    Tensor interpolate(double[] shares) {
        Interpolant interpolant = Objects.requireNonNull(scheme.interpolant());
        double[][] factors = new double[slopes.size()][shares.length];
        for (int row = 0; row < shares.length; row++) {
            double[] weights = interpolant.weights(shares[row]);
            for (int j = 0; j < weights.length; j++) {
                factors[j][row] = sizes[row] * weights[j];
            }
        }
        Tensor change = slopes.get(0).timesRows(factors[0]);
        for (int j = 1; j < factors.length; j++) {
            change = change.plus(factors[j], new double[] {1}, List.of(slopes.get(j)));
        }
        return states.get(0).plus(change);
    }
}
