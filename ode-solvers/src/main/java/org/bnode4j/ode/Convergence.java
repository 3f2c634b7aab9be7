package org.bnode4j.ode;

/**
 * Decides when Newton's iteration ends. An adaptive method wants a small share of its tolerance and gives up early, since
 * a shorter step is cheaper. A fixed step has no such way out, so it renews the Jacobian and goes on to rounding.
 */
final class Convergence {
    /** What a row does after an iteration. */
    enum Next {
        ITERATE,
        /** Iterate with a new Jacobian. */
        RENEW,
        FINISH,
        GIVE_UP
    }

    private static final double SHARE_OF_TOLERANCE = 0.01;

    private final boolean adaptive;
    private final Tolerance tolerance;
    private final double epsilon;

    Convergence(Solver solver, double epsilon) {
        this.adaptive = solver.method().isAdaptive();
        this.tolerance = solver.tolerance.reachableWith(epsilon);
        this.epsilon = epsilon;
    }

    /**
     * Judges one row's iteration, counted from 1.
     *
     * @param residual by how much the state before it missed the stage's equation
     * @param previous the change of the iteration before
     */
    Next judge(int iteration, double[] base, double[] state, double[] residual, double[] change, double[] previous) {
        if (!Rows.isFinite(state)) {
            return Next.GIVE_UP;
        }
        boolean onlyRounding = true;
        double size = 0;
        double sizeBefore = 0;
        for (int i = 0; i < state.length; i++) {
            double rounding =
                    Math.max(Double.MIN_NORMAL, 2 * epsilon * Math.max(Math.abs(base[i]), Math.abs(state[i])));
            double allowed = Math.max(rounding, adaptive ? SHARE_OF_TOLERANCE * tolerance.allowed(state[i], 0) : 0);
            onlyRounding &= Math.abs(change[i]) <= rounding;
            size = Math.max(size, Math.abs(change[i]) / allowed);
            sizeBefore = Math.max(sizeBefore, iteration == 1 ? 0 : Math.abs(previous[i]) / allowed);
        }
        if (onlyRounding) {
            return Next.FINISH;
        }
        if (iteration == 1) {
            return Next.ITERATE;
        }
        // The changes still to come sum to about size * rate / (1 - rate).
        double rate = size / sizeBefore;
        if (size * rate <= 1 - rate || (!(rate < 0.9) && isNoise(state, residual, change))) {
            return Next.FINISH;
        }
        if (adaptive) {
            return iteration < 10 && rate < 2 ? Next.ITERATE : Next.GIVE_UP;
        }
        return iteration == 50 ? Next.GIVE_UP : rate < 0.1 ? Next.ITERATE : Next.RENEW;
    }

    /** Tells whether an iteration that has stalled is as close as the rounding inside the field lets it come. */
    private boolean isNoise(double[] state, double[] residual, double[] change) {
        double scale = Rows.largest(state);
        return tolerance.measure(residual, state, state) <= (adaptive ? 0.1 : 1)
                || (!adaptive
                        && (Rows.largest(residual) <= Math.sqrt(epsilon) * scale
                                || Rows.largest(change) <= 4 * epsilon * scale));
    }
}
