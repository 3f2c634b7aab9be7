package org.bnode4j.settings.internal;

import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.bnode4j.settings.internal.Node.Scalar;

/** The two resolvers that an interpolation may call, with the time and the environment that they read. */
record Resolvers(LocalDateTime now, Map<String, String> environment) {
    private static final Pattern DIRECTIVE = Pattern.compile("%(.?)");
    private static final Map<String, String> PATTERNS = Map.ofEntries(
            Map.entry("Y", "uuuu"),
            Map.entry("y", "uu"),
            Map.entry("m", "MM"),
            Map.entry("d", "dd"),
            Map.entry("j", "DDD"),
            Map.entry("H", "HH"),
            Map.entry("I", "hh"),
            Map.entry("p", "a"),
            Map.entry("M", "mm"),
            Map.entry("S", "ss"),
            Map.entry("f", "SSSSSS"),
            Map.entry("b", "MMM"),
            Map.entry("B", "MMMM"),
            Map.entry("a", "EEE"),
            Map.entry("A", "EEEE"),
            Map.entry("F", "uuuu-MM-dd"),
            Map.entry("T", "HH:mm:ss"),
            Map.entry("%", "'%'"));

    static Resolvers system() {
        return new Resolvers(LocalDateTime.now(ZoneId.systemDefault()), System.getenv());
    }

    /** Calls a resolver. An argument's own interpolations are expanded only if it is needed. */
    Node call(String name, String arguments, Function<String, Node> expand, Setting caller) {
        return switch (name) {
            case "now" -> time(argument(arguments, expand, caller).text(), caller);
            case "oc.env" -> variable(arguments, expand, caller);
            default ->
                throw caller.error("the resolver " + Origin.quote(name) + " is not supported; only now and oc.env are");
        };
    }

    private Node time(String format, Setting caller) {
        String text = DIRECTIVE.matcher(format).replaceAll(directive -> {
            String pattern = PATTERNS.get(directive.group(1));
            if (pattern == null) {
                throw caller.error("the time format " + directive.group() + " is not supported; use one of %"
                        + String.join(" %", new TreeSet<>(PATTERNS.keySet())));
            }
            return DateTimeFormatter.ofPattern(pattern, Locale.US).format(now);
        });
        return Scalar.quoted(text, caller.node().origin());
    }

    private Node variable(String arguments, Function<String, Node> expand, Setting caller) {
        List<String> parts = TypedValue.split(arguments);
        if (parts.isEmpty() || parts.size() > 2) {
            throw caller.error(
                    "oc.env takes a name and at most one default; put a default with commas or brackets in quotes");
        }
        String name = argument(parts.get(0), expand, caller).text();
        String value = environment.get(name);
        if (value != null) {
            return Scalar.quoted(value, caller.node().origin());
        }
        if (parts.size() == 1) {
            throw caller.error("the environment variable " + name + " is not set; set it, or write ${oc.env:" + name
                    + ",DEFAULT}");
        }
        return parts.get(1).equals("null")
                ? Scalar.unquoted("null", caller.node().origin())
                : argument(parts.get(1), expand, caller).node();
    }

    private static Setting argument(String written, Function<String, Node> expand, Setting caller) {
        String text = written.strip();
        return new Setting(expand.apply(Objects.requireNonNullElse(TypedValue.unquote(text), text)), caller.path());
    }
}
