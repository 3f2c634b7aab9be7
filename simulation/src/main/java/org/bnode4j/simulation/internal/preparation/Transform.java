package org.bnode4j.simulation.internal.preparation;

import java.util.Arrays;
import org.bnode4j.simulation.internal.expression.Formula;

/** A change of one variable. That of a state also changes its derivative, so that the two still belong together. */
public sealed interface Transform {
    /** Reads the value of an entry of {@code transforms}. */
    static Transform parse(String text) {
        String prefix = "evaluate_python_";
        if (text.startsWith(prefix)) {
            return new Pointwise(Formula.parse(text.substring(prefix.length())));
        }
        return switch (text) {
            case "temperature_k_to_degC" -> new Conversion(273.15, 1, "degC");
            case "power_w_to_kw" -> new Conversion(0, 1000, "kW");
            case "differentiate" -> new Differentiation();
            default ->
                throw new IllegalArgumentException("'" + text + "' is none of temperature_k_to_degC, power_w_to_kw,"
                        + " differentiate and " + prefix + "<expression>");
        };
    }

    /** Returns the new values. */
    double[] apply(double[] times, double[] values);

    /** Returns the time derivatives of the new values, from the old values and their derivatives. */
    double[] derivatives(double[] times, double[] values, double[] derivatives);

    /** Returns the new unit, which is empty where it is unknown. */
    default String unit() {
        return "";
    }

    /** A change of unit. */
    record Conversion(double zero, double size, String unit) implements Transform {
        @Override
        public double[] apply(double[] times, double[] values) {
            return Arrays.stream(values).map(value -> (value - zero) / size).toArray();
        }

        @Override
        public double[] derivatives(double[] times, double[] values, double[] derivatives) {
            return Arrays.stream(derivatives).map(value -> value / size).toArray();
        }
    }

    /** The derivative of the modified Akima spline through the values. */
    record Differentiation() implements Transform {
        @Override
        public double[] apply(double[] times, double[] values) {
            return ModifiedAkima.firstDerivatives(times, values);
        }

        @Override
        public double[] derivatives(double[] times, double[] values, double[] derivatives) {
            return ModifiedAkima.secondDerivatives(times, values);
        }
    }

    /** A formula. Derivatives follow the chain rule, with the formula's slope from a central difference. */
    record Pointwise(Formula formula) implements Transform {
        private static final double RELATIVE_STEP = 1e-6;

        @Override
        public double[] apply(double[] times, double[] values) {
            return Arrays.stream(values).map(formula).toArray();
        }

        @Override
        public double[] derivatives(double[] times, double[] values, double[] derivatives) {
            double scale = Arrays.stream(values).map(Math::abs).max().orElse(0);
            double[] changed = new double[values.length];
            Arrays.setAll(changed, k -> derivatives[k] == 0 ? 0 : derivatives[k] * slope(values[k], scale));
            return changed;
        }

        /**
         * A step in proportion to the value keeps clear of a pole at 0, as that of log. Where the difference would drown
         * in rounding, as for 1 + x at a tiny x, the step follows the whole trajectory's size instead.
         */
        private double slope(double value, double scale) {
            double step = RELATIVE_STEP * Math.abs(value);
            double rise = rise(value, step);
            if (!(Math.abs(rise) > 1e6 * Math.ulp(formula.applyAsDouble(value)))) {
                double wide = RELATIVE_STEP * (scale == 0 ? 1 : scale);
                if (step == 0 || Double.isFinite(rise(value, wide))) {
                    return rise(value, wide) / (2 * wide);
                }
            }
            return rise / (2 * step);
        }

        private double rise(double value, double step) {
            return formula.applyAsDouble(value + step) - formula.applyAsDouble(value - step);
        }
    }
}
