package org.bnode4j.simulation.internal.generation;

/** How controls are sampled. */
public enum ControlStrategy {
    NOISE("R"),
    OFFSET_NOISE("RO"),
    SPLINE("ROCS"),
    RESCALED_SPLINE("RROCS"),
    STEP("RS"),
    SWEEP("RF"),
    NEURAL("neural"),
    SIREN("siren"),
    FILE("file"),
    CONSTANT("constantInput");

    private final String label;

    ControlStrategy(String label) {
        this.label = label;
    }

    /** Returns the strategy of a name, in any letter case. */
    public static ControlStrategy parse(String text) {
        return RawSettings.choose(text, values());
    }

    boolean needsGaps() {
        return this == SPLINE || this == RESCALED_SPLINE || this == SWEEP;
    }

    boolean needsTable() {
        return this == FILE || this == CONSTANT;
    }

    @Override
    public String toString() {
        return label;
    }
}
