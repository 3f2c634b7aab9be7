package org.bnode4j.simulation.internal.generation;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.bnode4j.data.internal.table.ControlTable;
import org.bnode4j.simulation.internal.Sample;
import org.bnode4j.simulation.internal.generation.Selection.Input;

/** Gives each sample its inputs, which depend on the settings and its index alone. Threads may share it. */
final class Sampler {
    private static final String GERMAN_FIRST_SHEET = "Tabelle1";

    final List<Input> states;
    final List<Input> parameters;
    final List<Input> controls;
    final int samples;

    private final RawSettings raw;
    private final long seed;
    private final RandomSignals signals;
    private final IntFunction<double[]> stateShares;
    private final IntFunction<double[]> parameterShares;
    // For each control: its value at each time (file) or in each sample (constantInput).
    private final Map<String, double[]> tabled = new LinkedHashMap<>();

    Sampler(Selection selection, Consumer<String> notices) {
        DataSettings settings = selection.settings();
        raw = settings.raw();
        seed = settings.seed();
        states = selection.states();
        parameters = selection.parameters();
        controls = selection.controls();
        signals = new RandomSignals(
                raw.solver().grid().size(),
                Objects.requireNonNullElse(raw.controlsFrequencyMinInTimesteps(), 1),
                Objects.requireNonNullElse(raw.controlsFrequencyMaxInTimesteps(), 1));
        samples = controls.isEmpty() ? raw.nSamples() : readTable(settings, notices);
        List<String> sampledStates = raw.initialStatesInclude() ? names(states) : List.of();
        stateShares = raw.initialStatesSamplingStrategy().shares(sampledStates, seed, samples, 0);
        int usedAxes = raw.initialStatesSamplingStrategy() == PointStrategy.SOBOL ? sampledStates.size() : 0;
        parameterShares = raw.parametersSamplingStrategy()
                .shares(raw.parametersInclude() ? names(parameters) : List.of(), seed, samples, usedAxes);
        boolean controlsVary = !controls.isEmpty() && raw.controlsSamplingStrategy() != ControlStrategy.FILE;
        if (samples > 1 && !controlsVary && !raw.initialStatesInclude() && !raw.parametersInclude()) {
            notices.accept("All " + samples + " samples will be the same, as nothing is drawn at random. See"
                    + " initial_states_include, parameters_include and controls_include.");
        }
    }

    static List<String> names(List<Input> inputs) {
        return inputs.stream().map(Input::name).toList();
    }

    /** Reads the table of a strategy that has one, and returns the number of samples. */
    private int readTable(DataSettings settings, Consumer<String> notices) {
        if (raw.controlsSamplingStrategy() == ControlStrategy.CONSTANT) {
            ControlTable table =
                    ControlTable.cases(settings.path("controls_file_path"), names(controls), GERMAN_FIRST_SHEET);
            table.names().forEach(name -> tabled.put(name, table.values(name)));
            if (table.rows() != raw.nSamples()) {
                notices.accept("There are " + table.rows() + " samples, one for each row of " + raw.controlsFilePath()
                        + ", whatever n_samples says.");
            }
            return table.rows();
        }
        if (raw.controlsSamplingStrategy() == ControlStrategy.FILE) {
            ControlTable table = ControlTable.overTime(settings.path("controls_file_path"), names(controls));
            double[] known = table.times();
            double[] times = raw.solver().grid().times();
            table.names().forEach(name -> tabled.put(name, interpolate(known, table.values(name), times)));
            if (known[0] > times[0] || known[known.length - 1] < times[times.length - 1]) {
                notices.accept(raw.controlsFilePath() + " covers only the times from " + known[0] + " to "
                        + known[known.length - 1] + ". Outside them its first and last values hold.");
            }
        }
        return raw.nSamples();
    }

    private static double[] interpolate(double[] known, double[] values, double[] times) {
        return Arrays.stream(times)
                .map(time -> {
                    int found = Arrays.binarySearch(known, time);
                    int next = -found - 1;
                    if (found >= 0 || next == 0 || next == known.length) {
                        return values[found >= 0 ? found : Math.max(0, next - 1)];
                    }
                    double share = (time - known[next - 1]) / (known[next] - known[next - 1]);
                    return values[next - 1] + share * (values[next] - values[next - 1]);
                })
                .toArray();
    }

    /** Returns the inputs of a sample, each map in the order of its list of variables. */
    Sample sample(int index) {
        Map<String, Double> values = new LinkedHashMap<>();
        parameters.forEach(parameter -> values.put(parameter.name(), parameter.fixed()));
        values.putAll(place(parameters, parameterShares.apply(index), raw.parametersSamplingStrategy()));
        Map<String, double[]> series = new LinkedHashMap<>();
        controls.forEach(control -> series.put(
                control.name(),
                Arrays.stream(signal(control, index)).map(control.clip()::clip).toArray()));
        return new Sample(place(states, stateShares.apply(index), raw.initialStatesSamplingStrategy()), values, series);
    }

    private static Map<String, Double> place(List<Input> inputs, double[] shares, PointStrategy strategy) {
        Map<String, Double> values = new LinkedHashMap<>();
        for (int v = 0; v < shares.length; v++) {
            values.put(
                    inputs.get(v).name(),
                    strategy.place(shares[v], inputs.get(v).range()));
        }
        return values;
    }

    private double[] signal(Input control, int index) {
        ControlStrategy strategy = raw.controlsSamplingStrategy();
        double[] column = tabled.get(control.name());
        if (column == null) {
            return Arrays.stream(signals.draw(strategy, new Draws(seed, control.name(), index)))
                    .map(control.range()::at)
                    .toArray();
        }
        if (strategy == ControlStrategy.FILE) {
            return column;
        }
        double[] constant = new double[signals.length()];
        Arrays.fill(constant, column[index]);
        return constant;
    }
}
