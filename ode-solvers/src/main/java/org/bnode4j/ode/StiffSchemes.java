package org.bnode4j.ode;

import java.util.Arrays;

/** The diagonally implicit methods. Each has an explicit first stage and ends on its last. */
final class StiffSchemes {
    static final Scheme IMPLICIT_EULER =
            Scheme.fixed(Tableau.endingOnLastStage(1, 1, new double[] {0, 1}, new double[][] {{}, {0}}));

    static final Scheme TRAPEZOID =
            Scheme.fixed(Tableau.endingOnLastStage(2, 0.5, new double[] {0, 1}, new double[][] {{}, {0.5}}));

    private StiffSchemes() {}

    /** Hosea and Shampine (1996), Analysis and implementation of TR-BDF2. The embedded step is of third order. */
    static Scheme trbdf2() {
        double d = 1 - Math.sqrt(0.5);
        double w = Math.sqrt(2) / 4;
        Tableau tableau = Tableau.endingOnLastStage(2, d, new double[] {0, 2 * d, 1}, new double[][] {{}, {d}, {w, w}});
        return new Scheme(tableau, new Scheme.Estimate(3, tableau, (1 - w) / 3, (3 * w + 1) / 3, d / 3), null);
    }

    /**
     * Kvaerno (2004), Singly diagonally implicit Runge-Kutta methods with an explicit first stage. The embedded step is
     * the last stage but one.
     */
    static Scheme kvaerno5() {
        double diagonal = 0.26;
        double[] c = {0, 0.52, 1.230333209967908, 0.8957659843500759, 0.43639360985864756, 1, 1};
        double[][] a = {
            {},
            {diagonal},
            {0.13, 0.8403332099679081},
            {0.22371961478320504, 0.476755323197997, -0.06470895363112615},
            {0.16648564323248322, 0.1045001884159172, 0.03631482272098715, -0.13090704451073998},
            {0.13855640231268224, 0, -0.04245337201752043, 0.02446657898003141, 0.6194303907248068},
            {0.13659751177640292, 0, -0.05496908796538376, -0.04118626728321046, 0.629933048990164, 0.06962479448202728}
        };
        double[] embedded = Arrays.copyOf(a[5], 7);
        embedded[5] = diagonal;
        Tableau tableau = Tableau.endingOnLastStage(5, diagonal, c, a);
        return new Scheme(tableau, new Scheme.Estimate(5, tableau, embedded), null);
    }
}
