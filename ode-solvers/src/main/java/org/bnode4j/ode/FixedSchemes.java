package org.bnode4j.ode;

/** The explicit methods without an estimate of their error. */
final class FixedSchemes {
    static final Scheme EULER = Scheme.fixed(new Tableau(1, new double[] {0}, new double[][] {{}}, new double[] {1}));

    static final Scheme MIDPOINT =
            Scheme.fixed(new Tableau(2, new double[] {0, 0.5}, new double[][] {{}, {0.5}}, new double[] {0, 1}));

    /** Heun (1900), the explicit trapezoidal rule. */
    static final Scheme HEUN2 =
            Scheme.fixed(new Tableau(2, new double[] {0, 1}, new double[][] {{}, {1}}, new double[] {0.5, 0.5}));

    /** Heun (1900), third order. */
    static final Scheme HEUN3 = Scheme.fixed(new Tableau(
            3, new double[] {0, 1.0 / 3, 2.0 / 3}, new double[][] {{}, {1.0 / 3}, {0, 2.0 / 3}}, new double[] {
                0.25, 0, 0.75
            }));

    /** Kutta (1901), the 3/8 rule. */
    static final Scheme RK4 = Scheme.fixed(new Tableau(
            4,
            new double[] {0, 1.0 / 3, 2.0 / 3, 1},
            new double[][] {{}, {1.0 / 3}, {-1.0 / 3, 1}, {1, -1, 1}},
            new double[] {0.125, 0.375, 0.375, 0.125}));

    private FixedSchemes() {}
}
