package org.bnode4j.simulation.internal.fmu;

import java.util.Optional;
import org.bnode4j.simulation.internal.Kind;
import org.bnode4j.simulation.internal.SystemVariable;

/**
 * A scalar variable, or an element of an array.
 *
 * @param causality as in the model description
 * @param settable whether the standard lets it be given a start value, or be set as an input
 * @param derivative where its time derivative is, if it is a state or an alias of one
 */
record FmuVariable(SystemVariable about, Slot slot, String causality, boolean settable, Optional<Slot> derivative) {
    String name() {
        return about.name();
    }

    boolean isDeclaredOutput() {
        return causality.equals("output") && about.kind() == Kind.OUTPUT;
    }
}
