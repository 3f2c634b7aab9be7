package org.bnode4j.ode;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** The methods, under the names that torchdiffeq gives them. */
public enum Method {
    EULER,
    MIDPOINT,
    HEUN2,
    HEUN3,
    RK4;

    /**
     * Returns the method of a name such as {@code rk4}, in any case.
     *
     * @throws IllegalArgumentException for another name, listing the known ones
     */
    public static Method parse(String name) {
        for (Method method : values()) {
            if (method.toString().equalsIgnoreCase(name.strip())) {
                return method;
            }
        }
        throw new IllegalArgumentException(
                "solver must be one of " + Arrays.toString(values()) + ", but is '" + name + "'");
    }

    /** Returns the coefficients if this is an explicit method with a fixed step. */
    public Optional<Tableau> fixedStepTableau() {
        return Optional.of(
                switch (this) {
                    case EULER -> Tableau.EULER;
                    case MIDPOINT -> Tableau.MIDPOINT;
                    case HEUN2 -> Tableau.HEUN2;
                    case HEUN3 -> Tableau.HEUN3;
                    case RK4 -> Tableau.RK4;
                });
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
