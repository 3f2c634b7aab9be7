package org.bnode4j.export.internal;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bnode4j.data.Dataset;
import org.bnode4j.data.Role;
import org.bnode4j.data.Samples;
import org.bnode4j.data.Trajectory;
import org.bnode4j.models.internal.Signal;
import org.bnode4j.models.internal.Windows;
import org.bnode4j.runtime.Variable;
import org.jspecify.annotations.Nullable;

/** Where a file has each of a model's variables: by name where both sides have names, and else by position. */
final class Matching {
    private static final int SHOWN = 8;

    private final Signature signature;
    private final Dataset dataset;
    private final Map<Signal, int[]> places = new EnumMap<>(Signal.class);
    private final List<String> notes = new ArrayList<>();

    Matching(Signature signature, Dataset dataset) {
        this.signature = signature;
        this.dataset = dataset;
        List<String> byPosition = new ArrayList<>();
        for (Signal signal : Signature.SIGNALS) {
            if (signature.variables(signal).isEmpty()
                    || (signal == Signal.OUTPUTS && theirs(signal).isEmpty())) {
                continue;
            }
            boolean named = theirs(signal).isEmpty()
                    || (signature.named() && dataset.hasNames(role(signal)) && !isMadeUp(signal));
            String fault = named ? matchNames(signal) : matchPositions(signal);
            if (fault != null && signal != Signal.OUTPUTS) {
                throw new ExportException(fault);
            }
            if (fault != null) {
                notes.add(fault + " The outputs' error is left out.");
            } else if (!named) {
                byPosition.add(signal.key());
            }
        }
        if (!byPosition.isEmpty()) {
            notes.add("The " + String.join(", ", byPosition) + " are matched by position, as the model or "
                    + dataset.path() + " has no names for them.");
        }
    }

    static Role role(Signal signal) {
        return Role.valueOf(signal.name());
    }

    /** Training data may name some roles and not others, which then have names such as {@code parameter_0}. */
    private boolean isMadeUp(Signal signal) {
        List<String> names = signature.names(signal);
        String stem = signal.key().substring(0, signal.key().length() - 1) + "_";
        return IntStream.range(0, names.size()).allMatch(v -> names.get(v).equals(stem + v))
                && !theirs(signal).containsAll(names);
    }

    private List<String> theirs(Signal signal) {
        return dataset.variables(role(signal)).stream()
                .map(variable -> variable.name().strip())
                .toList();
    }

    private @Nullable String matchNames(Signal signal) {
        List<String> theirs = theirs(signal);
        Map<String, Integer> positions = new HashMap<>();
        theirs.forEach(name -> positions.put(name, positions.size()));
        List<String> ours = signature.names(signal).stream().map(String::strip).toList();
        List<String> missing =
                ours.stream().filter(name -> !positions.containsKey(name)).toList();
        if (!missing.isEmpty()) {
            return dataset.path() + " lacks " + signal.key() + " of the model: " + few(missing, ", ") + ". It has "
                    + (theirs.isEmpty() ? "no " + signal.key() : few(theirs, ", ")) + ".";
        }
        accept(
                signal,
                ours.stream()
                        .mapToInt(name -> Objects.requireNonNull(positions.get(name)))
                        .toArray());
        return null;
    }

    private @Nullable String matchPositions(Signal signal) {
        int count = signature.variables(signal).size();
        if (theirs(signal).size() != count) {
            return dataset.path() + " has " + theirs(signal).size() + " " + signal.key() + ", but the model has "
                    + count + ", and without names on both sides they are matched by position.";
        }
        accept(signal, IntStream.range(0, count).toArray());
        return null;
    }

    private void accept(Signal signal, int[] found) {
        places.put(signal, found);
        List<String> clashes = new ArrayList<>();
        for (int v = 0; v < found.length; v++) {
            Variable ours = signature.variables(signal).get(v);
            String unit = dataset.variables(role(signal)).get(found[v]).unit().strip();
            if (!unit.isEmpty()
                    && !ours.unit().isBlank()
                    && !unit.equals(ours.unit().strip())) {
                clashes.add(ours.name() + " is in " + unit + ", but was trained in " + ours.unit());
            }
        }
        if (!clashes.isEmpty()) {
            notes.add("Units differ and are not converted: " + few(clashes, "; ") + ".");
        }
    }

    /** Joins the first few of some texts, and counts the rest. */
    static String few(List<String> texts, String separator) {
        return String.join(separator, texts.subList(0, Math.min(SHOWN, texts.size())))
                + (texts.size() > SHOWN ? separator + "and " + (texts.size() - SHOWN) + " more" : "");
    }

    Set<Role> roles() {
        return places.keySet().stream().map(Matching::role).collect(Collectors.toSet());
    }

    List<String> notes() {
        return notes;
    }

    Batch batch(List<Trajectory> trajectories) {
        return new Batch(trajectories, places);
    }

    /** Trajectories of one length, with their variables in the model's order. */
    record Batch(List<Trajectory> trajectories, Map<Signal, int[]> places) implements Windows {
        @Override
        public int count() {
            return trajectories.size();
        }

        @Override
        public int length() {
            return trajectories.get(0).length();
        }

        @Override
        public double time(int window, int sample) {
            return trajectories.get(window).time(sample);
        }

        /** Tells whether the file has a signal at all times. */
        boolean hasTruth(Signal signal) {
            return places.containsKey(signal)
                    && trajectories.get(0).values(role(signal)).count() == length();
        }

        @Override
        public void copy(Signal signal, int window, int sample, double[] into, int offset) {
            Samples values = trajectories.get(window).values(role(signal));
            int[] found = Objects.requireNonNull(places.get(signal));
            for (int v = 0; v < found.length; v++) {
                into[offset + v] = values.get(sample, found[v]);
            }
        }
    }
}
