package org.bnode4j.models.internal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bnode4j.ode.Failure;
import org.jspecify.annotations.Nullable;

/** What passes over tiles have measured. Tallies add up, so a metric is one of all windows and not a mean of means. */
public final class Tally {
    /** That of no windows. */
    public static final Tally EMPTY = new Tally(Map.of(), 0, 0, 0, List.of());

    private final Map<String, double[]> sums;
    private final int windows;
    private final double forwardCalls;
    private final double backwardCalls;
    private final List<Failure> failures;

    private Tally(
            Map<String, double[]> sums,
            int windows,
            double forwardCalls,
            double backwardCalls,
            List<Failure> failures) {
        this.sums = sums;
        this.windows = windows;
        this.forwardCalls = forwardCalls;
        this.backwardCalls = backwardCalls;
        this.failures = failures;
    }

    static Tally of(Tile tile, Map<String, Term> terms, @Nullable Solve solve) {
        Map<String, double[]> sums = new HashMap<>();
        terms.forEach((name, term) -> {
            double[] factors = term.factors(1);
            double[] values = term.sums().toArray();
            Arrays.setAll(values, channel -> values[channel] * factors[channel]);
            sums.put(name, values);
        });
        if (solve == null) {
            return new Tally(sums, tile.rows(), 0, 0, List.of());
        }
        return new Tally(
                sums,
                tile.rows(),
                solve.solution().forwardEvaluations() * tile.rows(),
                solve.solution().backwardEvaluations() * tile.rows(),
                solve.failures());
    }

    /** Adds tallies in their order. */
    public static Tally sum(List<Tally> tallies) {
        return tallies.stream().reduce(EMPTY, Tally::plus);
    }

    public Tally plus(Tally other) {
        Map<String, double[]> total = new HashMap<>(sums);
        other.sums.forEach((name, added) -> total.merge(
                name,
                added,
                (a, b) -> IntStream.range(0, a.length)
                        .mapToDouble(channel -> a[channel] + b[channel])
                        .toArray()));
        return new Tally(
                total,
                windows + other.windows,
                forwardCalls + other.forwardCalls,
                backwardCalls + other.backwardCalls,
                Stream.concat(failures.stream(), other.failures.stream()).toList());
    }

    /** Returns what each channel adds to a term: nothing for a term that was not measured. */
    public double[] perChannel(String term) {
        return Arrays.stream(sums.getOrDefault(term, new double[0]))
                .map(sum -> sum / windows)
                .toArray();
    }

    public double value(String term) {
        return Arrays.stream(perChannel(term)).sum();
    }

    /** Returns the evaluations of the field for one window, on average. */
    public double forwardCalls() {
        return forwardCalls / windows;
    }

    /** Returns the same for the backward pass. */
    public double backwardCalls() {
        return backwardCalls / windows;
    }

    /** Returns the solves that ended early, each with its window's place in its batch. */
    public List<Failure> failures() {
        return failures;
    }
}
