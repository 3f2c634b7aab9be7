package org.bnode4j.simulation.internal.fmu;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.bnode4j.nn.Backend;
import org.bnode4j.nn.CustomGradient;
import org.bnode4j.nn.Tape;
import org.bnode4j.nn.Tensor;
import org.bnode4j.ode.Failure;
import org.bnode4j.ode.Problem;
import org.bnode4j.ode.Solution;
import org.bnode4j.ode.Solver;
import org.bnode4j.ode.Statistics;
import org.bnode4j.ode.Times;

/**
 * The continuous part of a model exchange as a field for our solvers. They see each state divided by its nominal value,
 * so that one absolute tolerance fits all.
 */
final class Flow {
    private static final double RELATIVE_NUDGE = Math.sqrt(Math.ulp(1.0));

    private final Instance instance;
    private final int size;
    private final String derivatives;
    private final Tape tape = Backend.plain().newTape();
    private final double[] scales;
    private boolean metUndefined;

    /**
     * The end of a solve.
     *
     * @param steps how many the solver tried
     * @param metUndefined whether it came to a point that the FMU discarded or had no finite slope for
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record End(double[] states, long steps, boolean metUndefined, Optional<Failure> failure) {}

    Flow(Instance instance) {
        this.instance = instance;
        size = instance.binary.states();
        derivatives = instance.binary.version() == 2 ? "GetDerivatives" : "GetContinuousStateDerivatives";
        scales = new double[size];
    }

    /** Reads the nominal values, each as a power of two so that scaling loses no bit. */
    void rescale() {
        double[] nominals = instance.vector("GetNominalsOfContinuousStates", size);
        Arrays.setAll(
                scales,
                i -> nominals[i] > 0 && Double.isFinite(nominals[i])
                        ? Math.scalb(1.0, Math.getExponent(nominals[i]))
                        : 1);
    }

    /** Puts the FMU at a point, and returns false if it discards the states. */
    boolean moveTo(double time, double[] states) {
        instance.setTime(time);
        return size == 0 || instance.attempt("SetContinuousStates", states, (long) size);
    }

    /**
     * Solves from one time to another.
     *
     * @param visit is run while the FMU is at each point that the solver tries
     */
    End solve(Solver solver, double from, double[] states, double to, Runnable visit) {
        if (size == 0) {
            return new End(states, 1, false, Optional.empty());
        }
        tape.reset();
        metUndefined = false;
        double[] scaled = new double[size];
        Arrays.setAll(scaled, i -> states[i] / scales[i]);
        Problem problem = Problem.of(
                // The FMU must never see a time before the last event, not even by rounding.
                (time, state, inputs) -> field(Math.max(from, Math.min(time[0], to)), state, visit),
                tape.constant(scaled),
                Times.of(from, to));
        Solution solution = tape.withoutGradient(() -> solver.solve(problem));
        Statistics work = solution.statistics(0);
        return new End(
                unscaled(solution.last().toArray()),
                work.acceptedSteps() + work.rejectedSteps(),
                metUndefined,
                solution.failures().stream().findFirst());
    }

    /** A stiff solver gets its Jacobian through the gradient rule, which takes differences when first asked. */
    private Tensor field(double time, Tensor state, Runnable visit) {
        List<double[]> columns = new ArrayList<>();
        CustomGradient rule = (results, gradients) -> {
            while (columns.size() < size) {
                columns.add(column(time, state.toArray(), results.get(0).toArray(), columns.size()));
            }
            double[] seed = gradients.get(0).orElseThrow().toArray();
            double[] pulled = new double[size];
            for (int i = 0; i < size; i++) {
                for (int j = 0; seed[i] != 0 && j < size; j++) {
                    pulled[j] += seed[i] * columns.get(j)[i];
                }
            }
            tape.propagate(() -> List.of(state.times(1)), List.of(Optional.of(tape.constant(pulled))));
        };
        // Reading the state inside keeps it alive for the rule.
        return tape.withGradient(() -> List.of(tape.constant(slope(time, state.toArray(), visit))), rule)
                .get(0);
    }

    private double[] column(double time, double[] at, double[] slope, int j) {
        double[] nudged = at.clone();
        nudged[j] += RELATIVE_NUDGE * Math.max(Math.abs(at[j]), 1e-3);
        double[] column = slope(time, nudged, () -> {});
        Arrays.setAll(column, i -> (column[i] - slope[i]) / (nudged[j] - at[j]));
        return column;
    }

    /** Returns NaN where the FMU discards the point, upon which an adaptive solver tries a shorter step. */
    private double[] slope(double time, double[] scaled, Runnable visit) {
        double[] slope = new double[size];
        if (Arrays.stream(scaled).allMatch(Double::isFinite)
                && moveTo(time, unscaled(scaled))
                && instance.attempt(derivatives, slope, (long) size)) {
            visit.run();
            Arrays.setAll(slope, i -> slope[i] / scales[i]);
        } else {
            Arrays.fill(slope, Double.NaN);
        }
        metUndefined |= !Arrays.stream(slope).allMatch(Double::isFinite);
        return slope;
    }

    private double[] unscaled(double[] scaled) {
        double[] states = new double[size];
        Arrays.setAll(states, i -> scaled[i] * scales[i]);
        return states;
    }
}
