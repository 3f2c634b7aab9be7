package org.bnode4j.data;

import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the layout and the splits of a file, and checks that the shapes of their arrays agree. */
final class SplitFinder {
    private static final String INITIAL_STATES = "initial_states";

    private final Hdf5Input file;
    private final boolean forPrediction;
    private final Layout layout;
    private final @Nullable StoredArray rootTime;

    SplitFinder(Hdf5Input file, boolean forPrediction) {
        this.file = file;
        this.forPrediction = forPrediction;
        this.layout = Layout.SPLITS.stream()
                .map(this::storedName)
                .filter(file::has)
                .findFirst()
                .map(name -> file.isGroup(name) ? Layout.BNODE : Layout.CODES)
                .orElse(Layout.BNODE);
        this.rootTime = file.array(layout.time).orElse(null);
    }

    Layout layout() {
        return layout;
    }

    /** Returns the splits that have trajectories, at least one. */
    Map<String, Split> splits() {
        if (!forPrediction && !file.has(Layout.TRAIN)) {
            throw lacking("there is no train split. A dataset needs time and train/states");
        }
        Map<String, Split> splits = new LinkedHashMap<>();
        List<String> present = Layout.SPLITS.stream()
                .filter(name -> file.has(storedName(name)))
                .toList();
        for (String name : present.isEmpty() ? List.of("") : present) {
            find(name).ifPresent(split -> splits.put(name, split));
        }
        if (splits.isEmpty()) {
            throw lacking("there are no trajectories. An input needs time, and states or initial_states, at its root"
                    + " or in a split such as test");
        }
        Map.Entry<String, Split> first = splits.entrySet().iterator().next();
        splits.forEach((name, split) -> compare(first.getKey(), first.getValue(), name, split));
        return Collections.unmodifiableMap(splits);
    }

    private DatasetException lacking(String what) {
        List<String> names = file.rootNames();
        return file.refuse(
                what + ", but the file holds " + (names.isEmpty() ? "nothing" : String.join(", ", names)) + ".");
    }

    private String storedName(String split) {
        return split.equals("validation") && !file.has(split) && file.has("val") ? "val" : split;
    }

    private String pathOf(String split, Role role) {
        String stored = storedName(split);
        if (layout == Layout.BNODE) {
            return Layout.member(stored, role.key());
        }
        return role == Role.STATES ? stored : stored + "_params";
    }

    private Optional<Split> find(String name) {
        if (layout == Layout.BNODE && !name.isEmpty() && !file.isGroup(storedName(name))) {
            throw file.refuse(storedName(name) + " must be a group, as the other splits are.");
        }
        Map<Role, StoredArray> arrays = arrays(name);
        boolean needed = !forPrediction && name.equals(Layout.TRAIN);
        StoredArray states = arrays.get(Role.STATES);
        if (states == null) {
            if (arrays.isEmpty() && !needed) {
                return Optional.empty();
            }
            throw file.refuse(pathOf(name, Role.STATES) + " is missing. Every split needs states"
                    + (forPrediction ? " or " + INITIAL_STATES + "." : "."));
        }
        if (states.rank() > 0 && states.extent(0) == 0) {
            if (!needed) {
                return Optional.empty();
            }
            throw states.refuse("holds no trajectories: its shape is " + states.shapeText() + ".");
        }
        arrays.forEach((role, array) -> checkAxes(role, array, states));
        Split split = withTime(name, states, arrays);
        arrays.forEach((role, array) -> checkSamples(role, array, split));
        arrays.values().forEach(StoredArray::checkNumbers);
        return Optional.of(split);
    }

    private Map<Role, StoredArray> arrays(String split) {
        Map<Role, StoredArray> arrays = new EnumMap<>(Role.class);
        Stream<Role> roles =
                layout == Layout.CODES ? Stream.of(Role.STATES, Role.PARAMETERS) : Arrays.stream(Role.values());
        roles.forEach(role -> file.array(pathOf(split, role))
                .filter(array -> role == Role.STATES || !standsForNone(array))
                .ifPresent(array -> arrays.put(role, array)));
        if (forPrediction && !arrays.containsKey(Role.STATES)) {
            file.array(Layout.member(storedName(split), INITIAL_STATES))
                    .ifPresent(array -> arrays.put(Role.STATES, array));
        }
        return arrays;
    }

    private static boolean standsForNone(StoredArray array) {
        return array.rank() > 0 && array.extent(Math.min(1, array.rank() - 1)) == 0;
    }

    private void checkAxes(Role role, StoredArray array, StoredArray states) {
        boolean oneSample = role == Role.PARAMETERS || array.name().endsWith(INITIAL_STATES);
        String shape = "has the shape " + array.shapeText();
        if (array.rank() != (oneSample ? 2 : 3)) {
            throw array.refuse(
                    shape + ", but needs the axes " + (oneSample ? "(trajectories, variables)" : layout.axes) + ".");
        }
        if (array.extent(0) != states.extent(0)) {
            throw array.refuse("has " + array.extent(0) + " trajectories, but " + states.name() + " has "
                    + states.extent(0) + ".");
        }
        int variables = layout.variables(array);
        int samples = layout.samples(array);
        if (variables == 0) {
            throw array.refuse(shape + ", with no variables.");
        }
        if (variables > Limits.VARIABLES
                || samples > Limits.SAMPLES
                || (long) variables * samples > Limits.VALUES_PER_TRAJECTORY) {
            throw array.refuse(shape + ", but a trajectory's limits are " + Limits.VARIABLES + " variables, "
                    + Limits.SAMPLES + " samples and " + Limits.VALUES_PER_TRAJECTORY + " values.");
        }
    }

    private Split withTime(String name, StoredArray states, Map<Role, StoredArray> arrays) {
        int size = states.extent(0);
        String ownPath = Layout.member(storedName(name), layout.time);
        StoredArray time = file.array(ownPath).orElse(rootTime);
        if (time == null && layout == Layout.BNODE) {
            throw file.refuse("time is missing. Add the times of the samples as an array at the root.");
        }
        boolean ownTimes = time != null && time.name().equals(ownPath) && time.rank() == 2 && time.extent(1) > 1;
        int samples = time == null ? layout.samples(states) : ownTimes ? time.extent(1) : time.listLength();
        if (samples < 2 || samples > Limits.SAMPLES) {
            throw (time == null ? states : time)
                    .refuse("has " + samples + (samples == 1 ? " sample" : " samples")
                            + ", but a trajectory needs at least 2, and the limit is " + Limits.SAMPLES + ".");
        }
        if (time != null) {
            if (ownTimes && time.extent(0) != size && time.extent(0) != 1) {
                throw time.refuse("has the shape " + time.shapeText() + ", but " + states.name() + " has " + size
                        + " trajectories. It needs the axes (trajectories, samples).");
            }
            ownTimes &= time.extent(0) == size;
            time.checkNumbers();
        }
        return new Split(size, samples, arrays, time, ownTimes);
    }

    private void checkSamples(Role role, StoredArray array, Split split) {
        int samples = layout.samples(array);
        boolean onlyTheStart = forPrediction && role == Role.STATES && samples == 1;
        if (role == Role.PARAMETERS || onlyTheStart || samples == split.samples()) {
            return;
        }
        String shape = "has the shape " + array.shapeText() + ", but "
                + (split.time() == null ? layout.time : split.time().name()) + " has " + split.samples() + " samples";
        if (layout.variables(array) == split.samples()) {
            throw array.refuse(shape + ", so its last two axes seem to be swapped. They must be " + layout.axes
                    + ": use transpose(0, 2, 1).");
        }
        throw array.refuse(shape + ", not " + samples + ". The axes are " + layout.axes + ".");
    }

    private void compare(String firstName, Split first, String name, Split split) {
        for (Role role : Role.values()) {
            StoredArray model = first.arrays().get(role);
            StoredArray array = split.arrays().get(role);
            if (model != null && array != null) {
                checkSameVariables(array, model, "Every split needs the same variables.");
            } else if (model != null || array != null) {
                throw file.refuse(pathOf(model == null ? firstName : name, role) + " is missing, but there is "
                        + pathOf(model == null ? name : firstName, role) + ". Every split needs the same arrays.");
            }
        }
        StoredArray states = split.arrays().get(Role.STATES);
        StoredArray derivatives = split.arrays().get(Role.STATES_DER);
        if (states != null && derivatives != null) {
            checkSameVariables(derivatives, states, "It needs one derivative for each state.");
        }
    }

    private void checkSameVariables(StoredArray array, StoredArray model, String rule) {
        if (layout.variables(array) != layout.variables(model)) {
            throw array.refuse("has " + layout.variables(array) + " variables, but " + model.name() + " has "
                    + layout.variables(model) + ". " + rule);
        }
    }
}
