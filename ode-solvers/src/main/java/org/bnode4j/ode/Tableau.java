package org.bnode4j.ode;

import java.util.Arrays;

/** The coefficients of an explicit Runge-Kutta method. Row {@code i} of {@code a} has {@code i} entries. */
public final class Tableau {
    static final Tableau EULER = new Tableau(1, new double[] {0}, new double[][] {{}}, new double[] {1});

    static final Tableau MIDPOINT =
            new Tableau(2, new double[] {0, 0.5}, new double[][] {{}, {0.5}}, new double[] {0, 1});

    /** Heun (1900), the explicit trapezoidal rule. */
    static final Tableau HEUN2 = new Tableau(2, new double[] {0, 1}, new double[][] {{}, {1}}, new double[] {0.5, 0.5});

    /** Heun (1900), third order. */
    static final Tableau HEUN3 = new Tableau(
            3, new double[] {0, 1.0 / 3, 2.0 / 3}, new double[][] {{}, {1.0 / 3}, {0, 2.0 / 3}}, new double[] {
                0.25, 0, 0.75
            });

    /** Kutta (1901), the 3/8 rule. */
    static final Tableau RK4 = new Tableau(
            4,
            new double[] {0, 1.0 / 3, 2.0 / 3, 1},
            new double[][] {{}, {1.0 / 3}, {-1.0 / 3, 1}, {1, -1, 1}},
            new double[] {0.125, 0.375, 0.375, 0.125});

    private final int order;
    private final double[] c;
    private final double[][] a;
    private final double[] b;

    Tableau(int order, double[] c, double[][] a, double[] b) {
        for (int i = 0; i < c.length; i++) {
            if (Math.abs(Arrays.stream(a[i]).sum() - c[i]) > 1e-14) {
                throw new IllegalArgumentException("Row " + i + " of the tableau does not sum to its node.");
            }
        }
        this.order = order;
        this.c = c;
        this.a = a;
        this.b = b;
    }

    public int order() {
        return order;
    }

    public int stages() {
        return c.length;
    }

    /** Returns the share of the step at which a stage stands. */
    public double c(int stage) {
        return c[stage];
    }

    /** Returns the weights of the earlier stages in a stage's state. */
    public double[] a(int stage) {
        return a[stage].clone();
    }

    /** Returns the weights of the stages in the step. */
    public double[] b() {
        return b.clone();
    }
}
