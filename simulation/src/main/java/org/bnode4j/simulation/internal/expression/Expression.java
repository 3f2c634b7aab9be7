package org.bnode4j.simulation.internal.expression;

import java.util.List;

/** An expression as it was written. Its depth is within a small multiple of {@link Parser#MAX_DEPTH}. */
public sealed interface Expression {
    /** A number. */
    record Literal(double value) implements Expression {}

    /** A name, with indices if it is an element of an array. */
    record Reference(String name, List<Expression> indices) implements Expression {}

    /** An operator or function with as many arguments as it takes. */
    record Call(Operator operator, List<Expression> arguments) implements Expression {}

    /** Operands joined from left to right, as in {@code a - b + c}. It is flat, so that length costs no stack. */
    record Chain(List<Expression> operands, List<Operator> operators) implements Expression {}

    /** Two comparisons that must both hold, as in {@code a < b <= c}. */
    record Between(Expression left, Operator first, Expression middle, Operator second, Expression right)
            implements Expression {}

    /** A term joined over all values of its loops, as in {@code sum(x[i] for i in 1..n)}. */
    record Reduction(Operator operator, Expression term, List<Loop> loops) implements Expression {}

    /** An index that runs from one whole number up to and including another. */
    record Loop(String index, Expression from, Expression to) {}
}
