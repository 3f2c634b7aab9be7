package org.bnode4j.simulation.internal;

import java.util.List;

/**
 * What to record at each time, by name. At each time the controls are set, then values are recorded, then the system
 * advances.
 *
 * @param derivatives whether to record the time derivatives of {@code states} too
 * @param outputs variables of any kind
 * @param controls variables of any kind that are read back from the system and recorded as controls
 */
public record Recording(List<String> states, boolean derivatives, List<String> outputs, List<String> controls) {
    /** Copies the lists. */
    public Recording {
        states = List.copyOf(states);
        outputs = List.copyOf(outputs);
        controls = List.copyOf(controls);
    }
}
