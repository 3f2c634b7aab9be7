package org.bnode4j.simulation.internal.fmu;

import java.io.Serializable;

/**
 * Where an FMU keeps a number. Aliases have equal slots.
 *
 * @param size how many numbers the value reference stands for, which is 1 unless it is an array
 * @param element which of them this is, counted from 0 and row by row
 */
record Slot(ValueType type, int reference, int size, int element) implements Serializable {
    Slot withElement(int other) {
        return new Slot(type, reference, size, other);
    }
}
