package org.bnode4j.models.internal.bnode;

import java.util.Locale;

/** The latent quantities whose KL is reported, and whose channels are counted. */
public enum Latent {
    STATES(Part.FIELD),
    STATE_0(Part.STATE_ENCODER),
    CONTROLS(Part.CONTROL_ENCODER),
    PARAMETERS(Part.PARAMETER_ENCODER);

    /** The part whose mask tells the active channels in deterministic mode. */
    final Part part;

    private final String key = name().toLowerCase(Locale.ROOT);

    Latent(Part part) {
        this.part = part;
    }

    /** Returns the name in metrics, such as {@code state_0}. */
    public String key() {
        return key;
    }

    /** Returns the part whose mask tells the active channels in deterministic mode. */
    public Part part() {
        return part;
    }

    String divergenceName() {
        return "kl_lat_" + key;
    }
}
