package org.bnode4j.models.internal.bnode;

/** The networks of a BNODE. */
public enum Part {
    STATE_ENCODER("state_encoder"),
    CONTROL_ENCODER("controls_encoder"),
    PARAMETER_ENCODER("parameter_encoder"),
    FIELD("latent_ode_func"),
    DECODER("decoder");

    /** What the names of the part's stored tensors start with. */
    final String prefix;

    Part(String prefix) {
        this.prefix = prefix;
    }
}
