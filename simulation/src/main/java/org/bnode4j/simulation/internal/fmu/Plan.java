package org.bnode4j.simulation.internal.fmu;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.bnode4j.simulation.SimulationException;
import org.bnode4j.simulation.internal.Integration;
import org.bnode4j.simulation.internal.Kind;
import org.bnode4j.simulation.internal.Outcome;
import org.bnode4j.simulation.internal.Recording;
import org.bnode4j.simulation.internal.Request;
import org.bnode4j.simulation.internal.Sample;

/** A request with its names looked up. It turns samples into jobs, and recorded rows into outcomes. */
final class Plan {
    private final Fmu fmu;
    private final Request request;
    private final Binary binary;
    private final String library;
    private final double[] times;
    private final List<Slot> recorded = new ArrayList<>();
    private final List<String> recordedNames = new ArrayList<>();
    private final Map<Slot, Double> arrayDefaults = new HashMap<>();

    Plan(Fmu fmu, Request request, double[] times, Binary binary, String library) {
        this.fmu = fmu;
        this.request = request;
        this.binary = binary;
        this.library = library;
        this.times = times;
        Recording recording = request.recording();
        recording.states().forEach(name -> record(name, fmu.variable(name).slot()));
        if (recording.derivatives()) {
            recording.states().forEach(name -> record("der(" + name + ")", derivative(name)));
        }
        recording.outputs().forEach(name -> record(name, fmu.variable(name).slot()));
        recording.controls().forEach(name -> record(name, fmu.variable(name).slot()));
        for (FmuVariable variable : fmu.description().variables().values()) {
            if (variable.slot().size() > 1 && variable.settable()) {
                arrayDefaults.put(variable.slot(), variable.about().defaultValue());
            }
        }
    }

    private void record(String name, Slot slot) {
        recordedNames.add(name);
        recorded.add(slot);
    }

    private Slot derivative(String state) {
        return fmu.variable(state)
                .derivative()
                .or(() -> Optional.ofNullable(fmu.description().variables().get("der(" + state + ")"))
                        .map(FmuVariable::slot))
                .orElseThrow(() -> new SimulationException(fmu.label() + " has no derivative of '" + state
                        + "'. Record it as an output, or set states_der_include to false."));
    }

    Job job(Sample sample) {
        Map<Slot, double[]> starts = new LinkedHashMap<>();
        Map<Slot, double[]> controls = new LinkedHashMap<>();
        new TreeMap<>(sample.parameters())
                .forEach((name, value) -> put(starts, fmu.variable(name, Kind.PARAMETER), value));
        new TreeMap<>(sample.initialStates()).forEach((name, value) -> put(starts, initialState(name), value));
        new TreeMap<>(sample.controls()).forEach((name, values) -> {
            if (values.length != times.length) {
                throw new SimulationException("The control '" + name + "' has " + values.length
                        + " values, but there are " + times.length + " times.");
            }
            put(controls, fmu.variable(name, Kind.CONTROL), values);
        });
        Integration integration = request.integration();
        return new Job(
                binary,
                library,
                times,
                integration.isAuto() ? Integration.AUTO : integration.method(),
                integration.rtol(),
                integration.atol(),
                settings(starts),
                settings(controls),
                recorded);
    }

    /** An alias of a state, or a discrete state, can be given a start value too. */
    private FmuVariable initialState(String name) {
        FmuVariable variable = fmu.description().variables().get(name);
        if (variable == null || !variable.settable() || variable.about().kind() != Kind.OUTPUT) {
            variable = fmu.variable(name, Kind.STATE);
        }
        if (!variable.settable()) {
            throw new SimulationException(fmu.label() + " calculates the initial value of '" + name
                    + "' itself, so it cannot be set. Set the parameter that it comes from, or export the model with a"
                    + " fixed start value.");
        }
        return variable;
    }

    private void put(Map<Slot, double[]> into, FmuVariable variable, double... values) {
        ValueType type = variable.slot().type();
        for (double value : values) {
            if (!type.holds(value)) {
                throw new SimulationException(fmu.label() + ": '" + variable.name() + "' is of the type " + type.tag
                        + ", which cannot hold " + value + ".");
            }
        }
        double[] earlier = into.put(variable.slot(), values);
        if (earlier != null && !Arrays.equals(earlier, values)) {
            throw new SimulationException(fmu.label() + ": '" + variable.name()
                    + "' is an alias of another variable that is given a different value. Set only one of them.");
        }
    }

    /** An array is set as a whole, so the elements that were not named get their start values. */
    private List<Job.Setting> settings(Map<Slot, double[]> given) {
        List<Job.Setting> settings = new ArrayList<>();
        given.keySet().stream().map(slot -> slot.withElement(0)).distinct().forEach(first -> {
            for (int element = 0; element < first.size(); element++) {
                Slot slot = first.withElement(element);
                double[] otherwise = {arrayDefaults.getOrDefault(slot, Double.NaN)};
                settings.add(new Job.Setting(slot, given.getOrDefault(slot, otherwise)));
            }
        });
        return settings;
    }

    Outcome outcome(double[][] rows) {
        for (int k = 0; k < times.length; k++) {
            for (int i = 0; i < rows.length; i++) {
                if (!Double.isFinite(rows[i][k])) {
                    return new Outcome.Failed("The FMU gave " + rows[i][k] + " for '" + recordedNames.get(i)
                            + "' at t = " + times[k] + ".");
                }
            }
        }
        Recording recording = request.recording();
        int states = recording.states().size();
        int outputs = recording.derivatives() ? 2 * states : states;
        int controls = outputs + recording.outputs().size();
        return new Outcome.Completed(
                Arrays.stream(rows, 0, states).mapToDouble(row -> row[0]).toArray(),
                Arrays.copyOfRange(rows, 0, states),
                Arrays.copyOfRange(rows, states, outputs),
                Arrays.copyOfRange(rows, outputs, controls),
                Arrays.copyOfRange(rows, controls, rows.length));
    }
}
