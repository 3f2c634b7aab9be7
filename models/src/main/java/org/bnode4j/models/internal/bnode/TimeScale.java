package org.bnode4j.models.internal.bnode;

import org.bnode4j.models.internal.Require;
import org.jspecify.annotations.Nullable;

/** The factor on the field's value: a number, or null for {@code auto}. */
public record TimeScale(@Nullable Double factor) {
    /** A fresh field has rates near 1. With {@code auto} it moves the state by about this much from sample to sample. */
    private static final double AUTO_STEP = 0.1;

    public static TimeScale parse(String text) {
        return new TimeScale(Require.autoOrPositive("time_scale", text));
    }

    double forSpacing(double sampleSpacing) {
        return factor == null ? AUTO_STEP / sampleSpacing : factor;
    }
}
