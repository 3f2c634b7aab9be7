package org.bnode4j.data;

import java.util.Objects;

/**
 * A named quantity.
 *
 * @param name not blank
 * @param unit free text, empty when unknown
 */
public record Variable(String name, String unit) {
    /** Refuses a blank name. */
    public Variable {
        Objects.requireNonNull(unit, "unit");
        if (name.isBlank()) {
            throw new IllegalArgumentException("A variable's name must not be blank.");
        }
    }
}
