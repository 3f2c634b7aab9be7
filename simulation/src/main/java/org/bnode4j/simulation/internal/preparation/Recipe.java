package org.bnode4j.simulation.internal.preparation;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.bnode4j.data.Role;
import org.bnode4j.data.Samples;
import org.bnode4j.data.Trajectory;
import org.bnode4j.data.Variable;
import org.bnode4j.settings.internal.Setting;
import org.bnode4j.simulation.SimulationException;
import org.bnode4j.simulation.internal.preparation.RawFile.Place;
import org.jspecify.annotations.Nullable;

/** Transforms, selects and crops one raw sample at a time. */
final class Recipe {
    /** A time that misses the start or the end by less than this share of the smallest step is rounding. */
    private static final double SLACK = 1e-3;

    final double[] times;

    private final RawFile raw;
    private final boolean rounded;
    private final Map<Place, Transform> transforms = new HashMap<>();
    private final Map<Role, List<Place>> selected = new EnumMap<>(Role.class);
    private final int first;

    /** {@code rounded} stores states, their derivatives and outputs as float32. */
    Recipe(PreparationSettings settings, Setting where, RawFile raw, boolean rounded) {
        this.raw = raw;
        this.rounded = rounded;
        if (settings.transforms() != null) {
            settings.transforms().forEach((name, transform) -> {
                Setting entry = where.get("transforms").get(name);
                for (Place place : raw.find(name, entry, Role.values())) {
                    if (place.role() == Role.PARAMETERS && transform instanceof Transform.Differentiation) {
                        throw entry.error("a parameter is constant, so there is nothing to differentiate");
                    }
                    transforms.put(place, transform);
                }
            });
        }
        List<Place> states = select(Role.STATES, settings.states(), where);
        if (!raw.variables(Role.STATES_DER).isEmpty()) {
            selected.put(
                    Role.STATES_DER,
                    states.stream()
                            .map(state -> new Place(Role.STATES_DER, state.index()))
                            .toList());
        }
        select(Role.CONTROLS, settings.controls(), where);
        select(Role.OUTPUTS, settings.outputs(), where);
        select(Role.PARAMETERS, settings.parametersRemove() ? null : settings.parameters(), where);
        double[] all = raw.times;
        double slack = SLACK
                * IntStream.range(1, all.length)
                        .mapToDouble(k -> all[k] - all[k - 1])
                        .min()
                        .orElseThrow();
        times = Arrays.stream(all)
                .filter(time -> time >= settings.startTime() - slack && time <= settings.endTime() + slack)
                .toArray();
        if (times.length < 2) {
            throw where.get("start_time")
                    .error("fewer than two of the raw times, which run from " + all[0] + " to " + all[all.length - 1]
                            + ", lie between it and end_time");
        }
        first = Arrays.binarySearch(all, times[0]);
    }

    private List<Place> select(Role role, @Nullable List<String> names, Setting where) {
        if (names == null) {
            return List.of();
        }
        List<Place> places = names.equals(List.of("all"))
                ? IntStream.range(0, raw.variables(role).size())
                        .mapToObj(v -> new Place(role, v))
                        .toList()
                : names.stream()
                        .map(name -> raw.find(name, where.get(role.key()), role).get(0))
                        .toList();
        if (!places.isEmpty()) {
            selected.put(role, places);
        }
        return places;
    }

    /** Returns the variables of each role that has any. */
    Map<Role, List<Variable>> variables() {
        Map<Role, List<Variable>> variables = new EnumMap<>(Role.class);
        selected.forEach((role, places) ->
                variables.put(role, places.stream().map(this::variable).toList()));
        return variables;
    }

    private Variable variable(Place place) {
        Variable variable = raw.variables(place.role()).get(place.index());
        Transform own = transforms.get(place);
        if (own != null) {
            return new Variable(variable.name(), own.unit());
        }
        return ofItsState(place) == null ? variable : new Variable(variable.name(), "");
    }

    private @Nullable Transform ofItsState(Place place) {
        return place.role() == Role.STATES_DER ? transforms.get(new Place(Role.STATES, place.index())) : null;
    }

    Trajectory apply(Trajectory sample, int index) {
        Map<Role, Samples> values = new EnumMap<>(Role.class);
        selected.forEach((role, places) -> {
            boolean constant = role == Role.PARAMETERS;
            boolean round = rounded && !constant && role != Role.CONTROLS;
            int count = constant ? 1 : times.length;
            int width = places.size();
            double[] table = new double[count * width];
            for (int v = 0; v < width; v++) {
                double[] line = transformed(places.get(v), sample);
                for (int k = 0; k < count; k++) {
                    double value = line[constant ? 0 : first + k];
                    if (!(Math.abs(value) <= Float.MAX_VALUE)) {
                        throw new SimulationException("pModel.dataset_prep.transforms turns "
                                + variable(places.get(v)).name() + " into " + value + " in sample " + index
                                + " at the time " + times[k] + ". Change the transform, or filter such samples out.");
                    }
                    table[k * width + v] = round ? (float) value : value;
                }
            }
            values.put(role, Samples.of(width, table));
        });
        return Trajectory.of(times, values);
    }

    private double[] transformed(Place place, Trajectory sample) {
        double[] values = place.read(sample);
        Transform own = transforms.get(place);
        if (own != null) {
            return own.apply(raw.times, values);
        }
        Transform inherited = ofItsState(place);
        return inherited == null
                ? values
                : inherited.derivatives(raw.times, new Place(Role.STATES, place.index()).read(sample), values);
    }
}
