package org.bnode4j.settings.internal;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Expands the overrides of a sweep ({@code -m}) into those of its runs. */
public final class Sweep {
    /** The most runs that one sweep may have. */
    public static final int MAX_RUNS = 1000;

    private static final Pattern CALL = Pattern.compile("(?s)(range|choice|glob|interval|sort|shuffle|tag)\\((.*)\\)");

    private Sweep() {}

    /**
     * Returns the overrides of each run: every combination of the values of {@code key=a,b}, {@code key=choice(a,b)} and
     * {@code key=range(start,stop,step)}, with the last override changing fastest. A range leaves out its stop. Commas in
     * brackets, braces or quotes do not count, and neither do those of {@code ~key} and {@code hydra.*}.
     *
     * @throws SettingsException for a malformed override or more than {@link #MAX_RUNS} runs
     */
    public static List<List<String>> expand(List<String> overrides) {
        List<List<String>> axes = new ArrayList<>();
        int count = 1;
        for (String override : overrides) {
            List<String> axis = alternatives(override);
            if ((long) count * axis.size() > MAX_RUNS) {
                throw tooMany(Origin.override(override));
            }
            count *= axis.size();
            axes.add(axis);
        }
        List<List<String>> runs = new ArrayList<>();
        for (int run = 0; run < count; run++) {
            List<String> chosen = new ArrayList<>();
            int period = count;
            for (List<String> axis : axes) {
                period /= axis.size();
                chosen.add(axis.get(run / period % axis.size()));
            }
            runs.add(List.copyOf(chosen));
        }
        return List.copyOf(runs);
    }

    static boolean looksLikeOne(String value) {
        return TypedValue.split(value).size() > 1 || CALL.matcher(value).matches();
    }

    private static List<String> alternatives(String override) {
        Assignment assignment = Assignment.parse(override);
        int start = override.indexOf('=') + 1;
        String value = override.substring(start);
        if (assignment.action() == Assignment.Action.REMOVE || assignment.isForHydra() || !looksLikeOne(value)) {
            return List.of(override);
        }
        return values(value, assignment.origin()).stream()
                .map(chosen -> override.substring(0, start) + chosen)
                .toList();
    }

    private static List<String> values(String value, Origin origin) {
        List<String> values = TypedValue.split(value);
        Matcher call = CALL.matcher(value);
        if (values.size() <= 1 && call.matches()) {
            List<String> arguments = TypedValue.split(call.group(2));
            values = switch (call.group(1)) {
                case "choice" -> arguments;
                case "range" -> range(arguments, origin);
                default ->
                    throw origin.error(
                            "The sweep " + call.group(1) + "(...) is not supported",
                            "Use a comma list, choice(...) or range(...).");
            };
        } else if (values.stream().anyMatch(part -> CALL.matcher(part).matches())) {
            throw origin.error("A comma list cannot hold a sweep such as range(...)", "List the values.");
        }
        if (values.isEmpty() || values.contains("")) {
            throw origin.error("The sweep has an empty value or an open bracket", "For empty text, write ''.");
        }
        return values;
    }

    private static List<String> range(List<String> arguments, Origin origin) {
        List<BigDecimal> numbers = new ArrayList<>();
        for (String argument : arguments) {
            BigDecimal number = ScalarConversion.number(argument);
            if (number == null) {
                throw origin.error("range takes numbers, but is given " + Origin.quote(argument));
            }
            numbers.add(number);
        }
        if (numbers.isEmpty() || numbers.size() > 3) {
            throw origin.error("A range is range(stop), range(start,stop) or range(start,stop,step)");
        }
        BigDecimal next = numbers.size() == 1 ? BigDecimal.ZERO : numbers.get(0);
        BigDecimal stop = numbers.get(numbers.size() == 1 ? 0 : 1);
        BigDecimal step = numbers.size() == 3 ? numbers.get(2) : BigDecimal.ONE;
        List<String> values = new ArrayList<>();
        for (; stop.subtract(next).signum() * step.signum() > 0; next = next.add(step)) {
            if (values.size() == MAX_RUNS) {
                throw tooMany(origin);
            }
            values.add(next.toPlainString());
        }
        if (values.isEmpty()) {
            throw origin.error("The range holds no value", "Its step must lead from the start to the stop.");
        }
        return values;
    }

    private static SettingsException tooMany(Origin origin) {
        return origin.error(
                "The sweep has more than the limit of " + MAX_RUNS + " runs", "Split it, or try fewer values.");
    }
}
