package org.bnode4j.ode;

/** How gradients pass through a solve. Each way reaches the initial state, the inputs and all that the field uses. */
public enum GradientMethod {
    /**
     * Records the accepted steps, with their sizes held constant. Once the tape has passed its budget, the rest of the
     * solve uses {@link #CHECKPOINTS}.
     */
    BACKPROPAGATION,
    /** Gives the same gradient from a few kept states, by solving again in the backward pass. */
    CHECKPOINTS,
    /** Solves the continuous adjoint equation backwards, starting again from the state at each of the problem's times. */
    ADJOINT
}
