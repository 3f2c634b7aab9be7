package org.bnode4j.simulation.internal;

import org.bnode4j.simulation.SimulationException;

/**
 * How to integrate. A system that brings its own solver takes {@code rtol} as its tolerance.
 *
 * @param method the name of one of {@link org.bnode4j.ode.Method}, or {@link #AUTO} to leave the choice to the system
 * @param timeoutSeconds the wall time that one sample may take, or positive infinity
 */
public record Integration(String method, double rtol, double atol, double timeoutSeconds) {
    public static final String AUTO = "auto";
    public static final Integration DEFAULT = new Integration(AUTO, 1e-6, 1e-8, Double.POSITIVE_INFINITY);

    /** Refuses tolerances and timeouts that cannot be met. */
    public Integration {
        if (!(rtol >= 0 && atol >= 0 && rtol + atol > 0 && Double.isFinite(rtol + atol))) {
            throw new SimulationException("The tolerances must be finite, not negative and not both 0, but rtol is "
                    + rtol + " and atol is " + atol + ".");
        }
        if (!(timeoutSeconds > 0)) {
            throw new SimulationException("The timeout must be above 0 seconds, but is " + timeoutSeconds + ".");
        }
    }

    public boolean isAuto() {
        return method.strip().equalsIgnoreCase(AUTO);
    }
}
