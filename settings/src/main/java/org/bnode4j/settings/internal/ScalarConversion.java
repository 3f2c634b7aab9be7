package org.bnode4j.settings.internal;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.bnode4j.settings.internal.Node.Scalar;
import org.jspecify.annotations.Nullable;

/** Reads a single value as the type that a record asks for, in every spelling that OmegaConf takes for it. */
final class ScalarConversion {
    private static final Set<String> TRUE = Set.of("true", "yes", "y", "on", "1");
    private static final Set<String> FALSE = Set.of("false", "no", "n", "off", "0");
    private static final Pattern INFINITY = Pattern.compile("[-+]?\\.?inf(inity)?");
    private static final int LONGEST_NUMBER = 400;

    private ScalarConversion() {}

    static Object convert(Setting setting, Class<?> type) {
        if (type == String.class) {
            return setting.text();
        }
        if (type == boolean.class || type == Boolean.class) {
            return bool(setting);
        }
        if (type == int.class || type == Integer.class) {
            return (int) whole(setting, Integer.MIN_VALUE, Integer.MAX_VALUE);
        }
        if (type == long.class || type == Long.class) {
            return whole(setting, Long.MIN_VALUE, Long.MAX_VALUE);
        }
        if (type == double.class || type == Double.class) {
            return real(setting);
        }
        if (type.isEnum()) {
            return constant(setting, type);
        }
        throw new IllegalStateException("cannot bind " + setting.path() + " to " + type.getName());
    }

    private static boolean bool(Setting setting) {
        String word = word(setting);
        if (!TRUE.contains(word) && !FALSE.contains(word)) {
            throw setting.mustBe("true or false");
        }
        return TRUE.contains(word);
    }

    private static long whole(Setting setting, long least, long most) {
        BigDecimal number = number(word(setting));
        if (number == null || number.stripTrailingZeros().scale() > 0) {
            throw setting.mustBe("a whole number");
        }
        if (number.compareTo(BigDecimal.valueOf(least)) < 0 || number.compareTo(BigDecimal.valueOf(most)) > 0) {
            throw setting.mustBe("between " + least + " and " + most);
        }
        return number.longValueExact();
    }

    private static double real(Setting setting) {
        String word = word(setting);
        if (INFINITY.matcher(word).matches()) {
            return word.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        }
        BigDecimal number = number(word);
        if (number == null) {
            throw setting.mustBe("a number, such as 0.5 or 1e-3");
        }
        double value = Double.parseDouble(number.toString());
        if (Double.isInfinite(value)) {
            throw setting.mustBe("a number of at most 1.7e308 in size");
        }
        return value;
    }

    /** Returns the finite number that a text spells, or null. */
    static @Nullable BigDecimal number(String text) {
        ScalarKind kind = ScalarKind.of(text);
        if ((kind != ScalarKind.INTEGER && kind != ScalarKind.FLOAT)
                || text.length() > LONGEST_NUMBER
                || text.matches("(?i).*(inf|nan)|[^x]*e[-+]?[0-9]{5,}")) {
            return null;
        }
        if (text.startsWith("0x") || text.startsWith("0o")) {
            return new BigDecimal(new BigInteger(text.substring(2), text.startsWith("0x") ? 16 : 8));
        }
        return new BigDecimal(text.replace("_", ""));
    }

    private static Object constant(Setting setting, Class<?> type) {
        Map<String, Object> choices = new LinkedHashMap<>();
        for (Object constant : type.getEnumConstants()) {
            choices.put(((Enum<?>) constant).name().toLowerCase(Locale.ROOT), constant);
        }
        Object chosen = choices.get(word(setting));
        if (chosen == null) {
            throw setting.mustBe("one of " + String.join(", ", choices.keySet()));
        }
        return chosen;
    }

    /** Returns the value in lower case, or nothing for null, a list or a mapping. */
    private static String word(Setting setting) {
        return setting.node() instanceof Scalar scalar && !scalar.isNull()
                ? scalar.text().strip().toLowerCase(Locale.ROOT)
                : "";
    }
}
