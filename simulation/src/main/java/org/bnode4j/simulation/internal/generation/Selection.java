package org.bnode4j.simulation.internal.generation;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.bnode4j.settings.internal.Setting;
import org.bnode4j.simulation.SimulationException;
import org.bnode4j.simulation.internal.Kind;
import org.bnode4j.simulation.internal.SystemVariable;
import org.bnode4j.simulation.internal.Variables;
import org.jspecify.annotations.Nullable;

/** The variables that the settings choose from a system, with their ranges. A wrong name is blamed on its setting. */
record Selection(DataSettings settings, Variables variables) {
    /**
     * A variable that can be sampled.
     *
     * @param fixed the value of a parameter that is not sampled
     */
    record Input(String name, Range range, Range clip, double fixed) {}

    private RawSettings raw() {
        return settings.raw();
    }

    List<Input> states() {
        Range fallback = new Range(raw().statesDefaultLowerValue(), raw().statesDefaultUpperValue());
        List<Input> states = inputs(listedOrAll(raw().states(), Kind.STATE, any -> true), fallback);
        requireSome(states, "states", "the system shows no states, so list the variables to record as such");
        if (raw().initialStatesInclude()) {
            check("initial_states_sampling_strategy", raw().initialStatesSamplingStrategy(), states);
        }
        return states;
    }

    List<Input> controls() {
        if (!raw().controlsInclude()) {
            return List.of();
        }
        Range fallback = new Range(raw().controlsDefaultLowerValue(), raw().controlsDefaultUpperValue());
        List<Input> controls = inputs(listedOrAll(raw().controls(), Kind.CONTROL, any -> true), fallback);
        requireSome(controls, "controls_include", "the system has no controls to sample");
        return controls;
    }

    List<Input> parameters() {
        boolean sampled = raw().parametersInclude();
        List<Input> parameters =
                listedOrAll(raw().parameters(), Kind.PARAMETER, each -> sampled && each.isBounded()).entrySet().stream()
                        .map(entry -> parameter(entry.getKey(), entry.getValue()))
                        .toList();
        if (sampled) {
            requireSome(parameters, "parameters", "none has bounds in the system, so list those to sample");
            check("parameters_sampling_strategy", raw().parametersSamplingStrategy(), parameters);
        }
        return parameters;
    }

    List<String> outputs() {
        List<String> listed = raw().outputs();
        if (listed == null) {
            return raw().systemPath() == null ? List.of() : variables.names(Kind.OUTPUT);
        }
        return known("outputs", listed);
    }

    List<String> controlsFromModel() {
        return raw().controlsOnlyForSamplingExtractActualFromModel()
                ? known("controls_from_model", Objects.requireNonNull(raw().controlsFromModel()))
                : List.of();
    }

    private List<String> known(String key, List<String> names) {
        List<Setting> entries = settings.rawData().get(key).items();
        IntStream.range(0, names.size()).forEach(i -> find(entries.get(i), names.get(i)));
        return names;
    }

    private Map<String, @Nullable List<Double>> listedOrAll(
            @Nullable Map<String, @Nullable List<Double>> listed, Kind kind, Predicate<SystemVariable> wanted) {
        if (listed != null && !listed.isEmpty()) {
            // Many FMUs do not tell which of their variables are states, so any may be recorded as one.
            Kind[] kinds = kind == Kind.STATE ? new Kind[0] : new Kind[] {kind};
            listed.keySet()
                    .forEach(name -> find(settings.rawData().get(kind + "s").get(name), name, kinds));
            return listed;
        }
        Map<String, @Nullable List<Double>> all = new LinkedHashMap<>();
        variables.of(kind).stream().filter(wanted).forEach(variable -> all.put(variable.name(), null));
        return all;
    }

    private List<Input> inputs(Map<String, @Nullable List<Double>> chosen, Range fallback) {
        return chosen.entrySet().stream()
                .map(entry -> {
                    List<Double> given = entry.getValue();
                    String name = entry.getKey();
                    return new Input(
                            name,
                            given == null ? boundsOr(name, fallback) : new Range(given.get(0), given.get(1)),
                            given == null || given.size() < 4 ? Range.ALL : new Range(given.get(2), given.get(3)),
                            Double.NaN);
                })
                .toList();
    }

    private Input parameter(String name, @Nullable List<Double> given) {
        if (given != null && given.size() == 3) {
            return new Input(name, new Range(given.get(0), given.get(1)), Range.ALL, given.get(2));
        }
        double value = given == null ? variables.get(name).defaultValue() : given.get(0);
        if (Double.isNaN(value)) {
            throw settings.rawData()
                    .get("parameters")
                    .error("the system has no default for '" + name + "', so give it [low, high, default]");
        }
        double first = value * raw().parametersDefaultLowerFactor();
        double second = value * raw().parametersDefaultUpperFactor();
        Range scaled = new Range(Math.min(first, second), Math.max(first, second));
        return new Input(name, given == null ? boundsOr(name, scaled) : scaled, Range.ALL, value);
    }

    private Range boundsOr(String name, Range fallback) {
        SystemVariable variable = variables.get(name);
        return raw().systemPath() != null && Double.isFinite(variable.high() - variable.low())
                ? new Range(variable.low(), variable.high())
                : fallback;
    }

    private void find(Setting where, String name, Kind... kinds) {
        try {
            variables.get(name, kinds);
        } catch (SimulationException e) {
            throw where.error(String.valueOf(e.getMessage()).replaceAll("\\.$", ""));
        }
    }

    private void check(String key, PointStrategy strategy, List<Input> inputs) {
        for (Input input : inputs) {
            Range range = input.range();
            if (strategy == PointStrategy.LOG_UNIFORM && range.low() <= 0 && range.high() >= 0) {
                throw settings.rawData()
                        .get(key)
                        .error("log needs ranges without 0, but that of '" + input.name() + "' is [" + range.low()
                                + ", " + range.high() + "]");
            }
        }
        // States and parameters share the sequence.
        if (strategy == PointStrategy.SOBOL && inputs.size() > PointStrategy.MOST_SOBOL_VARIABLES / 2) {
            throw settings.rawData()
                    .get(key)
                    .error("sobol takes at most " + PointStrategy.MOST_SOBOL_VARIABLES / 2 + " variables; use lhs");
        }
    }

    private void requireSome(List<Input> inputs, String key, String otherwise) {
        if (inputs.isEmpty()) {
            throw settings.rawData().get(key).error(otherwise);
        }
    }
}
