package org.bnode4j.simulation.internal.equations;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.bnode4j.settings.internal.Setting;
import org.bnode4j.settings.internal.Suggestion;
import org.bnode4j.simulation.SimulationException;
import org.bnode4j.simulation.internal.expression.Expression;
import org.bnode4j.simulation.internal.expression.Parser;
import org.jspecify.annotations.Nullable;

/** A place in a system file. Its errors name the file and the line, and its text is parsed once for all indices. */
final class Source {
    private final Setting setting;
    private final Map<String, Source> children = new HashMap<>();
    private @Nullable List<Source> items;
    private @Nullable Expression expression;

    Source(Setting setting) {
        this.setting = setting;
    }

    String origin() {
        return setting.origin();
    }

    boolean isMapping() {
        return setting.isMapping();
    }

    List<String> keys() {
        return setting.isNull() ? List.of() : setting.keys();
    }

    List<Source> items() {
        if (items == null) {
            items = setting.items().stream().map(Source::new).toList();
        }
        return items;
    }

    /** Returns the value under one of {@link #keys()}. */
    Source get(String key) {
        return children.computeIfAbsent(key, unused -> new Source(setting.get(key)));
    }

    /** Returns the value under a key, unless it is absent or null. */
    Optional<Source> find(String key) {
        return isMapping() && setting.has(key) && !get(key).setting.isNull() ? Optional.of(get(key)) : Optional.empty();
    }

    Source require(String key) {
        return find(key).orElseThrow(() -> error("'" + key + "' is missing here."));
    }

    /** Refuses all but a mapping with some of these keys. */
    void allow(String... known) {
        List<String> allowed = List.of(known);
        for (String key : keys()) {
            if (!allowed.contains(key)) {
                boolean cutOff = !key.isEmpty() && get(key).setting.isNull();
                throw (key.isEmpty() ? this : get(key))
                        .error("The key '" + key + "' is unknown. "
                                + (cutOff ? "Inside { }, put a value with a comma in quotes. " : "")
                                + "The nearest known one is '" + Suggestion.nearest(key, new LinkedHashSet<>(allowed))
                                + "', of " + String.join(", ", allowed) + ".");
            }
        }
    }

    String text() {
        if (setting.isNull()) {
            throw error("A value is missing after the colon.");
        }
        return setting.text();
    }

    /** Returns the text under a key, which is empty if there is none. */
    String text(String key) {
        return find(key).map(Source::text).orElse("").strip();
    }

    Expression expression() {
        if (expression == null) {
            expression = parsed(text(), Parser::parse);
        }
        return expression;
    }

    <T> T parsed(String text, Function<String, T> parser) {
        return blaming(() -> parser.apply(text));
    }

    /** Runs a step, and gives this place to an error that has none yet. */
    <T> T blaming(Supplier<T> step) {
        try {
            return step.get();
        } catch (SimulationException e) {
            throw e.getCause() instanceof Placed ? e : error(String.valueOf(e.getMessage()));
        }
    }

    SimulationException error(String problem) {
        return new SimulationException(origin() + ": " + problem, new Placed(problem));
    }

    /** The cause of an error that already names its place. */
    private static final class Placed extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Placed(String problem) {
            super(problem, null, false, false);
        }
    }
}
