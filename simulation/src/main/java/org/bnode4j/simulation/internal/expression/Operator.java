package org.bnode4j.simulation.internal.expression;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hipparchus.special.Erf;
import org.hipparchus.util.FastMath;

/** The operators and functions, each with its value and its slopes. True is 1, false is 0, and all but 0 counts as true. */
public enum Operator {
    ADD(2),
    SUBTRACT(2),
    MULTIPLY(2),
    DIVIDE(2),
    NEGATE(1),
    LESS(2),
    AT_MOST(2),
    GREATER(2),
    AT_LEAST(2),
    EQUAL(2),
    UNEQUAL(2),
    AND(2),
    OR(2),
    NOT(1),
    /** Takes a value just below 0 as 0, so that a solver can reach the point where a root's argument runs out. */
    FLUSH(1),
    IFELSE(3, "ifelse", "where"),
    POWER(2, "pow", "power"),
    MOD(2, "mod"),
    MIN(2, "min", "minimum"),
    MAX(2, "max", "maximum"),
    CLIP(3, "clip", "clamp"),
    ABS(1, "abs", "absolute"),
    SIGN(1, "sign"),
    FLOOR(1, "floor"),
    CEIL(1, "ceil"),
    ROUND(1, "round"),
    SQUARE(1, "square"),
    SQRT(1, "sqrt"),
    CBRT(1, "cbrt"),
    HYPOT(2, "hypot"),
    EXP(1, "exp"),
    EXPM1(1, "expm1"),
    LOG(1, "log", "ln"),
    LOG1P(1, "log1p"),
    LOG2(1, "log2"),
    LOG10(1, "log10"),
    SIN(1, "sin"),
    COS(1, "cos"),
    TAN(1, "tan"),
    ASIN(1, "asin", "arcsin"),
    ACOS(1, "acos", "arccos"),
    ATAN(1, "atan", "arctan"),
    ATAN2(2, "atan2", "arctan2"),
    SINH(1, "sinh"),
    COSH(1, "cosh"),
    TANH(1, "tanh"),
    ASINH(1, "asinh", "arcsinh"),
    ACOSH(1, "acosh", "arccosh"),
    ATANH(1, "atanh", "arctanh"),
    ERF(1, "erf"),
    DEG2RAD(1, "deg2rad", "radians"),
    RAD2DEG(1, "rad2deg", "degrees"),
    ISNAN(1, "isnan"),
    ISINF(1, "isinf"),
    ISFINITE(1, "isfinite");

    private final int arity;

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    private final List<String> names;

    Operator(int arity, String... names) {
        this.arity = arity;
        this.names = List.of(names);
    }

    /** Returns the operators that are written as functions, under each of their names. */
    static Map<String, Operator> functions() {
        Map<String, Operator> functions = new LinkedHashMap<>();
        for (Operator operator : values()) {
            operator.names.forEach(name -> functions.put(name, operator));
        }
        return Collections.unmodifiableMap(functions);
    }

    public int arity() {
        return arity;
    }

    public boolean isComparison() {
        return compareTo(LESS) >= 0 && compareTo(UNEQUAL) <= 0;
    }

    /** Returns the value. Arguments beyond the arity are ignored. */
    public double apply(double a, double b, double c) {
        // StrictMath, since Math may give other bits after JIT compilation than before it.
        return switch (this) {
            case ADD -> a + b;
            case SUBTRACT -> a - b;
            case MULTIPLY -> a * b;
            case DIVIDE -> a / b;
            case NEGATE -> -a;
            case LESS -> truth(a < b);
            case AT_MOST -> truth(a <= b);
            case GREATER -> truth(a > b);
            case AT_LEAST -> truth(a >= b);
            case EQUAL -> truth(a == b);
            case UNEQUAL -> truth(a != b);
            case AND -> truth(a != 0 && b != 0);
            case OR -> truth(a != 0 || b != 0);
            case NOT -> truth(a == 0);
            case FLUSH -> a < 0 && a > -1e-12 ? 0 : a;
            case IFELSE -> a != 0 ? b : c;
            case POWER -> StrictMath.pow(a, b);
            case MOD -> modulo(a, b);
            case MIN -> Math.min(a, b);
            case MAX -> Math.max(a, b);
            case CLIP -> Math.min(Math.max(a, b), c);
            case ABS -> Math.abs(a);
            case SIGN -> Math.signum(a);
            case FLOOR -> Math.floor(a);
            case CEIL -> Math.ceil(a);
            case ROUND -> Math.rint(a);
            case SQUARE -> a * a;
            case SQRT -> Math.sqrt(a);
            case CBRT -> StrictMath.cbrt(a);
            case HYPOT -> StrictMath.hypot(a, b);
            case EXP -> StrictMath.exp(a);
            case EXPM1 -> StrictMath.expm1(a);
            case LOG -> StrictMath.log(a);
            case LOG1P -> StrictMath.log1p(a);
            case LOG2 -> StrictMath.log(a) / StrictMath.log(2);
            case LOG10 -> StrictMath.log10(a);
            case SIN -> StrictMath.sin(a);
            case COS -> StrictMath.cos(a);
            case TAN -> StrictMath.tan(a);
            case ASIN -> StrictMath.asin(a);
            case ACOS -> StrictMath.acos(a);
            case ATAN -> StrictMath.atan(a);
            case ATAN2 -> StrictMath.atan2(a, b);
            case SINH -> StrictMath.sinh(a);
            case COSH -> StrictMath.cosh(a);
            case TANH -> StrictMath.tanh(a);
            case ASINH -> FastMath.asinh(a);
            case ACOSH -> FastMath.acosh(a);
            case ATANH -> FastMath.atanh(a);
            case ERF -> Double.isNaN(a) ? a : Erf.erf(a);
            case DEG2RAD -> Math.toRadians(a);
            case RAD2DEG -> Math.toDegrees(a);
            case ISNAN -> truth(Double.isNaN(a));
            case ISINF -> truth(Double.isInfinite(a));
            case ISFINITE -> truth(Double.isFinite(a));
        };
    }

    /** Returns the partial derivative by an argument, counted from 0. At a kink it is that of one side. */
    public double slope(int argument, double a, double b, double c) {
        boolean first = argument == 0;
        return switch (this) {
            case ADD, FLUSH -> 1;
            case SUBTRACT -> first ? 1 : -1;
            case MULTIPLY -> first ? b : a;
            case DIVIDE -> first ? 1 / b : -a / b / b;
            case NEGATE -> -1;
            case LESS, AT_MOST, GREATER, AT_LEAST, EQUAL, UNEQUAL, AND, OR, NOT -> 0;
            case SIGN, FLOOR, CEIL, ROUND, ISNAN, ISINF, ISFINITE -> 0;
            case IFELSE -> truth(argument == (a != 0 ? 1 : 2));
            case POWER -> first ? b * StrictMath.pow(a, b - 1) : StrictMath.pow(a, b) * StrictMath.log(a);
            case MOD -> first ? 1 : -Math.floor(a / b);
            case MIN -> truth(first == (a <= b));
            case MAX -> truth(first == (a >= b));
            case CLIP -> truth(argument == (Math.max(a, b) > c ? 2 : a < b ? 1 : 0));
            case ABS -> Math.signum(a);
            case SQUARE -> 2 * a;
            case SQRT -> 0.5 / Math.sqrt(a);
            case CBRT -> StrictMath.cbrt(a) / (3 * a);
            case HYPOT -> (first ? a : b) / StrictMath.hypot(a, b);
            case EXP, EXPM1 -> StrictMath.exp(a);
            case LOG -> 1 / a;
            case LOG1P -> 1 / (1 + a);
            case LOG2 -> 1 / (a * StrictMath.log(2));
            case LOG10 -> 1 / (a * StrictMath.log(10));
            case SIN -> StrictMath.cos(a);
            case COS -> -StrictMath.sin(a);
            case TAN -> StrictMath.pow(StrictMath.cos(a), -2);
            case ASIN -> 1 / Math.sqrt(1 - a * a);
            case ACOS -> -1 / Math.sqrt(1 - a * a);
            case ATAN -> 1 / (1 + a * a);
            case ATAN2 -> (first ? b : -a) / (a * a + b * b);
            case SINH -> StrictMath.cosh(a);
            case COSH -> StrictMath.sinh(a);
            case TANH -> StrictMath.pow(StrictMath.cosh(a), -2);
            case ASINH -> 1 / Math.sqrt(a * a + 1);
            case ACOSH -> 1 / Math.sqrt(a * a - 1);
            case ATANH -> 1 / (1 - a * a);
            case ERF -> 2 / Math.sqrt(Math.PI) * StrictMath.exp(-a * a);
            case DEG2RAD -> Math.PI / 180;
            case RAD2DEG -> 180 / Math.PI;
        };
    }

    private static double truth(boolean condition) {
        return condition ? 1 : 0;
    }

    /** The remainder with the sign of the divisor, as in NumPy and Modelica. */
    private static double modulo(double a, double b) {
        double remainder = a % b;
        return remainder != 0 && (remainder < 0) != (b < 0) ? remainder + b : remainder;
    }
}
