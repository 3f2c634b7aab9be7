package org.bnode4j.simulation.internal.expression;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.bnode4j.simulation.SimulationException;
import org.bnode4j.simulation.internal.expression.Expression.Between;
import org.bnode4j.simulation.internal.expression.Expression.Call;
import org.bnode4j.simulation.internal.expression.Expression.Chain;
import org.bnode4j.simulation.internal.expression.Expression.Literal;
import org.bnode4j.simulation.internal.expression.Expression.Reference;

/**
 * An expression in one variable, written {@code #}, such as {@code np.log(# + 1)} or {@code # < 0 or # > 2**8}. It works
 * on one value at a time, and any number of threads may share it.
 */
public final class Formula implements DoubleUnaryOperator {
    private final DoubleUnaryOperator function;

    private Formula(DoubleUnaryOperator function) {
        this.function = function;
    }

    /**
     * Reads a formula.
     *
     * @throws SimulationException saying what is wrong and where in the text; the caller adds the file and key
     */
    public static Formula parse(String text) {
        return new Formula(compile(Parser.parse(text)));
    }

    /** Returns the formula's value, which for a condition is 1 or 0. */
    @Override
    public double applyAsDouble(double value) {
        return function.applyAsDouble(value);
    }

    /** Whether the formula, taken as a condition, is true. */
    public boolean holds(double value) {
        return applyAsDouble(value) != 0;
    }

    private static DoubleUnaryOperator compile(Expression expression) {
        if (expression instanceof Literal literal) {
            return x -> literal.value();
        }
        if (expression instanceof Reference reference && reference.indices().isEmpty()) {
            return switch (reference.name()) {
                case "#" -> x -> x;
                case "pi" -> x -> Math.PI;
                case "e" -> x -> Math.E;
                case "inf" -> x -> Double.POSITIVE_INFINITY;
                case "nan" -> x -> Double.NaN;
                default ->
                    throw new SimulationException(
                            "The name '" + reference.name() + "' is unknown. Write # for the variable.");
            };
        }
        if (expression instanceof Call call) {
            DoubleUnaryOperator[] f = compile(call.arguments());
            return x -> call.operator()
                    .apply(
                            f[0].applyAsDouble(x),
                            f.length > 1 ? f[1].applyAsDouble(x) : 0,
                            f.length > 2 ? f[2].applyAsDouble(x) : 0);
        }
        if (expression instanceof Between between) {
            DoubleUnaryOperator[] f = compile(List.of(between.left(), between.middle(), between.right()));
            return x -> {
                double middle = f[1].applyAsDouble(x);
                return between.first().apply(f[0].applyAsDouble(x), middle, 0)
                        * between.second().apply(middle, f[2].applyAsDouble(x), 0);
            };
        }
        if (expression instanceof Chain chain) {
            DoubleUnaryOperator[] f = compile(chain.operands());
            return x -> {
                double value = f[0].applyAsDouble(x);
                for (int i = 1; i < f.length; i++) {
                    value = chain.operators().get(i - 1).apply(value, f[i].applyAsDouble(x), 0);
                }
                return value;
            };
        }
        throw new SimulationException("Indices and ranges have no meaning here: # is one value at a time.");
    }

    private static DoubleUnaryOperator[] compile(List<Expression> expressions) {
        return expressions.stream().map(Formula::compile).toArray(DoubleUnaryOperator[]::new);
    }
}
