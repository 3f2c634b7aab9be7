package org.bnode4j.simulation.internal.generation;

import java.util.ArrayList;
import java.util.List;
import org.bnode4j.data.Variable;

/** The arrays of a raw file, and where each lies in the one row of numbers that a sample yields. */
final class RowLayout {
    static final String INITIAL_STATES = "initial_states";

    /**
     * One array.
     *
     * @param times the number of values of each variable, which is 1 for an array without a time axis
     */
    record Part(String name, List<Variable> variables, int times, long offset) {
        long size() {
            return (long) variables.size() * times;
        }
    }

    private final List<Part> parts = new ArrayList<>();
    private long size;

    /** Adds an array, which may have no variables, and returns it. */
    Part add(String name, List<Variable> variables, int times) {
        Part part = new Part(name, variables, times, size);
        parts.add(part);
        size += part.size();
        return part;
    }

    /** Returns the arrays that have variables. */
    List<Part> parts() {
        return parts.stream().filter(part -> part.size() > 0).toList();
    }

    long size() {
        return size;
    }
}
