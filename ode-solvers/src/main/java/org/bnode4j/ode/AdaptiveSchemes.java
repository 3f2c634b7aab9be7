package org.bnode4j.ode;

/**
 * The explicit embedded pairs. Each ends on its last stage. The two of second order get that stage added: the interpolant
 * needs it, and the next step starts from it.
 */
final class AdaptiveSchemes {
    private AdaptiveSchemes() {}

    /** Heun (1900), with Euler's method embedded. */
    static Scheme heun() {
        Tableau tableau = Tableau.endingOnLastStage(2, 0, new double[] {0, 1, 1}, new double[][] {{}, {1}, {0.5, 0.5}});
        return Scheme.pair(tableau, Interpolant.hermite(tableau), 1, 0, 0);
    }

    /** Fehlberg (1969), the pair of orders 1 and 2. */
    static Scheme fehlberg2() {
        double[][] a = {{}, {0.5}, {1.0 / 256, 255.0 / 256}, {1.0 / 512, 255.0 / 256, 1.0 / 512}};
        Tableau tableau = Tableau.endingOnLastStage(2, 0, new double[] {0, 0.5, 1, 1}, a);
        return Scheme.pair(tableau, Interpolant.hermite(tableau), 1.0 / 256, 255.0 / 256, 0, 0);
    }

    /** Bogacki and Shampine (1989). */
    static Scheme bosh3() {
        double[][] a = {{}, {0.5}, {0, 0.75}, {2.0 / 9, 1.0 / 3, 4.0 / 9}};
        Tableau tableau = Tableau.endingOnLastStage(3, 0, new double[] {0, 0.5, 0.75, 1}, a);
        return Scheme.pair(tableau, Interpolant.hermite(tableau), 7.0 / 24, 0.25, 1.0 / 3, 0.125);
    }

    /** Dormand and Prince (1980), with the embedded step and the middle value of Shampine (1986). */
    static Scheme dopri5() {
        double[][] a = {
            {},
            {0.2},
            {3.0 / 40, 9.0 / 40},
            {44.0 / 45, -56.0 / 15, 32.0 / 9},
            {19372.0 / 6561, -25360.0 / 2187, 64448.0 / 6561, -212.0 / 729},
            {9017.0 / 3168, -355.0 / 33, 46732.0 / 5247, 49.0 / 176, -5103.0 / 18656},
            {35.0 / 384, 0, 500.0 / 1113, 125.0 / 192, -2187.0 / 6784, 11.0 / 84}
        };
        double[] embedded = {1951.0 / 21600, 0, 22642.0 / 50085, 451.0 / 720, -12231.0 / 42400, 649.0 / 6300, 1.0 / 60};
        double[] halfStep = {
            6025192743.0 / 30085553152.0,
            0,
            51252292925.0 / 65400821598.0,
            -2691868925.0 / 45128329728.0,
            187940372067.0 / 1594534317056.0,
            -1776094331.0 / 19743644256.0,
            11237099.0 / 235043384.0
        };
        Tableau tableau = Tableau.endingOnLastStage(5, 0, new double[] {0, 0.2, 0.3, 0.8, 8.0 / 9, 1, 1}, a);
        return Scheme.pair(tableau, Interpolant.throughMiddle(tableau, halfStep), embedded);
    }

    /** Tsitouras (2011), Runge-Kutta pairs of order 5(4) satisfying only the first column simplifying assumption. */
    static Scheme tsit5() {
        double[][] a = {
            {},
            {0.161},
            {-0.008480655492356989, 0.335480655492357},
            {2.8971530571054935, -6.359448489975075, 4.3622954328695815},
            {5.325864828439257, -11.748883564062828, 7.4955393428898365, -0.09249506636175525},
            {5.86145544294642, -12.92096931784711, 8.159367898576159, -0.071584973281401, -0.028269050394068383},
            {0.09646076681806523, 0.01, 0.4798896504144996, 1.379008574103742, -3.290069515436081, 2.324710524099774}
        };
        double[] embedded = {
            0.09468075576583945,
            0.009183565540343254,
            0.4877705284247616,
            1.234297566930479,
            -2.7077123499835256,
            1.866628418170587,
            1.0 / 66
        };
        Interpolant interpolant = s -> new double[] {
            -1.0530884977290216 * s * (s - 1.329989018975141) * (s * s - 1.4364028541716352 * s + 0.7139816917074209),
            0.1017 * s * s * (s * s - 2.1966568338249752 * s + 1.294985250737463),
            2.490627285651253 * s * s * (s * s - 2.3853564547206165 * s + 1.5780346820809248),
            -16.548102889244902 * s * s * (s - 1.2171292729553325) * (s - 0.6162040603780009),
            47.37952196281928 * s * s * (s - 1.2030712083723627) * (s - 0.6580472926535473),
            -34.87065786149661 * s * s * (s - 1.2) * (s - 2.0 / 3),
            2.5 * s * s * (s - 1) * (s - 0.6)
        };
        double[] c = {0, 0.161, 0.327, 0.9, 0.9800255409045097, 1, 1};
        return Scheme.pair(Tableau.endingOnLastStage(5, 0, c, a), interpolant, embedded);
    }
}
