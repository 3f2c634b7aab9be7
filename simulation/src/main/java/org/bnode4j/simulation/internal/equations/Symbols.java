package org.bnode4j.simulation.internal.equations;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.bnode4j.settings.internal.Suggestion;
import org.bnode4j.simulation.SimulationException;
import org.bnode4j.simulation.internal.Kind;

/** The names that a file declares. */
final class Symbols {
    static final int MAX_VARIABLES = 50_000;
    static final Set<String> RESERVED = Set.of("t", "time", "pi");

    private final Map<String, Symbol> byName = new LinkedHashMap<>();
    private final Map<Kind, List<Symbol>> byKind = new EnumMap<>(Kind.class);
    private final Map<String, List<Symbol>> byStem = new HashMap<>();

    Symbol declare(String name, Kind kind, Source source, Map<String, Integer> indices, boolean observable) {
        if (RESERVED.contains(name)) {
            throw source.error("The name '" + name + "' is reserved. Choose another.");
        }
        if (byName.size() == MAX_VARIABLES) {
            throw source.error("The system has more than the limit of " + MAX_VARIABLES + " variables.");
        }
        Symbol symbol = new Symbol(name, kind, of(kind).size(), source, indices, observable);
        Symbol earlier = byName.putIfAbsent(name, symbol);
        if (earlier != null) {
            throw source.error("'" + name + "' is already declared among the " + earlier.kind + "s ("
                    + earlier.source.origin() + ").");
        }
        of(kind).add(symbol);
        byStem.computeIfAbsent(stem(name), unused -> new ArrayList<>()).add(symbol);
        return symbol;
    }

    List<Symbol> of(Kind kind) {
        return byKind.computeIfAbsent(kind, unused -> new ArrayList<>());
    }

    boolean has(String name) {
        return byName.containsKey(name);
    }

    Symbol get(String name) {
        Symbol symbol = byName.get(name);
        if (symbol != null) {
            return symbol;
        }
        List<Symbol> kin = byStem.getOrDefault(stem(name), List.of());
        String advice;
        if (kin.isEmpty()) {
            Set<String> known = new LinkedHashSet<>();
            byName.keySet().forEach(other -> known.add(stem(other)));
            known.addAll(List.of("t", "pi"));
            advice = name.equals("time")
                    ? "The time is called t."
                    : "The nearest known name is '" + Suggestion.nearest(stem(name), known) + "'.";
        } else if (kin.size() == 1) {
            advice = "The nearest known name is '" + kin.get(0).name + "'.";
        } else {
            advice = "The array runs from " + kin.get(0).name + " to " + kin.get(kin.size() - 1).name + ".";
        }
        throw new SimulationException("There is no variable '" + name + "'. " + advice);
    }

    private static String stem(String name) {
        int bracket = name.indexOf('[');
        return bracket < 0 ? name : name.substring(0, bracket);
    }
}
