package org.bnode4j.models.internal.bnode;

import java.util.EnumSet;
import java.util.Set;

/** Named choices of linear parts. In each the state encoder is an MLP and the field is linear. */
public enum LinearMode {
    MPC_MODE(EnumSet.complementOf(EnumSet.of(Part.STATE_ENCODER))),
    MPC_MODE_FOR_CONTROLS(EnumSet.of(Part.CONTROL_ENCODER, Part.FIELD, Part.DECODER)),
    DEEP_KOOPMAN(EnumSet.of(Part.FIELD));

    @SuppressWarnings("ImmutableEnumChecker") // Set.copyOf is immutable.
    private final Set<Part> linear;

    LinearMode(Set<Part> linear) {
        this.linear = Set.copyOf(linear);
    }

    boolean makesLinear(Part part) {
        return linear.contains(part);
    }
}
