package org.bnode4j.models.internal;

import org.jspecify.annotations.Nullable;

/** Range checks for settings records. Each message starts with the key, from which the binder finds file and line. */
public final class Require {
    private Require() {}

    public static void atLeast(String key, @Nullable Number value, int least) {
        that(
                value == null || (value.doubleValue() >= least && Double.isFinite(value.doubleValue())),
                key,
                "at least " + least,
                value);
    }

    public static void positive(String key, @Nullable Number value) {
        that(value == null || value.doubleValue() > 0, key, "above 0", value);
    }

    public static void between(String key, @Nullable Number value, int least, int most) {
        that(
                value == null || (value.doubleValue() >= least && value.doubleValue() <= most),
                key,
                "from " + least + " to " + most,
                value);
    }

    /** Reads a finite number above 0, or {@code auto}, which gives null. */
    public static @Nullable Double autoOrPositive(String key, String text) {
        if (text.strip().equalsIgnoreCase("auto")) {
            return null;
        }
        boolean number = text.strip().matches("\\+?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
        double value = number ? Double.parseDouble(text) : 0;
        that(value > 0 && Double.isFinite(value), key, "auto or a number above 0", text);
        return value;
    }

    public static void that(boolean holds, String key, String expected, @Nullable Object value) {
        if (!holds) {
            throw new IllegalArgumentException(key + " must be " + expected + ", but is " + value);
        }
    }
}
