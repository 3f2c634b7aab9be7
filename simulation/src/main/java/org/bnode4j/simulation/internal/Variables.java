package org.bnode4j.simulation.internal;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.bnode4j.settings.internal.Suggestion;
import org.bnode4j.simulation.SimulationException;

/** The variables of a system, in its own order and by name. */
public final class Variables {
    private final String system;
    private final Map<String, SystemVariable> byName = new LinkedHashMap<>();

    /**
     * Indexes variables, whose names must differ.
     *
     * @param system what messages call the system
     */
    public Variables(String system, List<SystemVariable> variables) {
        this.system = system;
        for (SystemVariable variable : variables) {
            if (byName.put(variable.name(), variable) != null) {
                throw new SimulationException(system + " has two variables named '" + variable.name() + "'.");
            }
        }
    }

    public List<SystemVariable> all() {
        return List.copyOf(byName.values());
    }

    public List<SystemVariable> of(Kind kind) {
        return byName.values().stream().filter(v -> v.kind() == kind).toList();
    }

    public List<String> names(Kind kind) {
        return of(kind).stream().map(SystemVariable::name).toList();
    }

    public Optional<SystemVariable> find(String name) {
        return Optional.ofNullable(byName.get(name));
    }

    /**
     * Returns a variable of one of the given kinds, or of any kind if none is given.
     *
     * @throws SimulationException naming the nearest known name, or the kind that the variable has instead
     */
    public SystemVariable get(String name, Kind... kinds) {
        List<Kind> wanted = Arrays.asList(kinds);
        SystemVariable found = byName.get(name);
        if (found != null && (wanted.isEmpty() || wanted.contains(found.kind()))) {
            return found;
        }
        String what = wanted.isEmpty()
                ? "variable"
                : wanted.stream()
                        .map(Kind::toString)
                        .collect(Collectors.joining(", "))
                        .replaceFirst(", (\\w+)$", " or $1");
        String missing = system + " has no " + what + " '" + name + "'";
        if (found != null) {
            throw new SimulationException(missing + ": it is one of the " + found.kind() + "s.");
        }
        Set<String> known = byName.values().stream()
                .filter(v -> wanted.isEmpty() || wanted.contains(v.kind()))
                .map(SystemVariable::name)
                .collect(Collectors.toCollection(LinkedHashSet::new));
        String nearest = known.stream()
                .filter(other -> other.startsWith(name + "["))
                .findFirst()
                .orElseGet(() -> Suggestion.nearest(name, known));
        throw new SimulationException(
                missing + (known.isEmpty() ? ", nor any other." : ". The nearest known name is '" + nearest + "'."));
    }
}
