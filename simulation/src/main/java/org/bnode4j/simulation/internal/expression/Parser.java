package org.bnode4j.simulation.internal.expression;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.bnode4j.settings.internal.Suggestion;
import org.bnode4j.simulation.SimulationException;
import org.bnode4j.simulation.internal.expression.Expression.Call;
import org.bnode4j.simulation.internal.expression.Expression.Chain;
import org.bnode4j.simulation.internal.expression.Expression.Literal;
import org.bnode4j.simulation.internal.expression.Expression.Loop;
import org.bnode4j.simulation.internal.expression.Expression.Reduction;
import org.bnode4j.simulation.internal.expression.Expression.Reference;
import org.jspecify.annotations.Nullable;

/**
 * Reads expressions by recursive descent. From loose to tight: {@code or}, {@code and}, {@code not}, comparisons,
 * {@code + -}, {@code * / %}, a sign, {@code ^}. Wrong text throws a {@link SimulationException} that says where in the
 * text, and leaves it to the caller to say where the text stands.
 */
public final class Parser {
    public static final int MAX_DEPTH = 64;
    public static final int MAX_LENGTH = 100_000;

    private static final Set<String> KEYWORDS = Set.of("and", "or", "not", "for", "in");
    private static final Map<String, Operator> FUNCTIONS = Operator.functions();
    private static final Map<String, Operator> REDUCTIONS =
            Map.of("sum", Operator.ADD, "prod", Operator.MULTIPLY, "min", Operator.MIN, "max", Operator.MAX);
    private static final Map<String, Operator> DISJUNCTIONS =
            Map.of("or", Operator.OR, "|", Operator.OR, "||", Operator.OR);
    private static final Map<String, Operator> CONJUNCTIONS =
            Map.of("and", Operator.AND, "&", Operator.AND, "&&", Operator.AND);
    private static final Map<String, Operator> COMPARISONS = Map.of(
            "<", Operator.LESS,
            "<=", Operator.AT_MOST,
            ">", Operator.GREATER,
            ">=", Operator.AT_LEAST,
            "==", Operator.EQUAL,
            "!=", Operator.UNEQUAL);
    private static final Map<String, Operator> SUMS = Map.of("+", Operator.ADD, "-", Operator.SUBTRACT);
    private static final Map<String, Operator> PRODUCTS =
            Map.of("*", Operator.MULTIPLY, "/", Operator.DIVIDE, "%", Operator.MOD);

    final Tokens tokens;
    private int depth;

    /** The loops that the ranges among indices stand for, or null where no range may stand. */
    private @Nullable List<Loop> ranges;

    Parser(String text) {
        if (text.length() > MAX_LENGTH) {
            throw new SimulationException(
                    "The expression is longer than the limit of " + MAX_LENGTH + " characters. Split it into parts.");
        }
        tokens = new Tokens(Normalizer.normalize(text, Normalizer.Form.NFC));
    }

    /** Reads a text that is one expression. */
    public static Expression parse(String text) {
        Parser parser = new Parser(text);
        Expression expression = parser.expression();
        parser.end("an operator");
        return expression;
    }

    void end(String alternative) {
        String found = tokens.peek();
        if (!found.isEmpty()) {
            throw tokens.expected(
                    alternative + " or the end",
                    switch (found) {
                        case "=" -> "To compare, write ==.";
                        case "," -> "Write decimals with a point.";
                        case "if" -> "For a choice, write ifelse(condition, a, b).";
                        default -> "";
                    });
        }
    }

    Expression expression() {
        return nested(() -> chain(DISJUNCTIONS, () -> chain(CONJUNCTIONS, this::negation)));
    }

    /** Reads {@code i in 1..n, j in 1..m}, which follows a {@code for}. */
    List<Loop> loops() {
        List<Loop> loops = new ArrayList<>();
        do {
            String index = name();
            tokens.expect("in");
            Expression from = expression();
            tokens.expect("..");
            add(loops, new Loop(index, from, expression()));
        } while (tokens.accept(",", "for"));
        return loops;
    }

    /** Reads a part in which an index may be a range, and adds a loop for each range to {@code loops}. */
    <T> T withRanges(List<Loop> loops, Supplier<T> part) {
        List<Loop> outer = ranges;
        ranges = loops;
        T result = part.get();
        ranges = outer;
        return result;
    }

    String name() {
        if (!tokens.atName() || KEYWORDS.contains(tokens.peek())) {
            throw tokens.expected("a name", "");
        }
        return tokens.next();
    }

    /** Reads the indices, if any, that follow a name. */
    Reference reference(String name) {
        List<Expression> indices = new ArrayList<>();
        if (tokens.accept("[")) {
            do {
                indices.add(index());
            } while (tokens.accept(","));
            tokens.expect("]");
        }
        return new Reference(name, List.copyOf(indices));
    }

    Literal number() {
        int position = tokens.position();
        double value = Double.parseDouble(tokens.next());
        if (Double.isInfinite(value)) {
            throw tokens.error("The number is too large for a double", position, "");
        }
        return new Literal(value);
    }

    private Expression index() {
        Expression from = expression();
        int position = tokens.position();
        if (!tokens.accept("..")) {
            return from;
        }
        List<Loop> loops = ranges;
        if (loops == null) {
            throw tokens.error(
                    "A range stands where one element is needed",
                    position,
                    "Put it in sum, prod, min or max, or write 'x[i] for i in 1..n' before the colon.");
        }
        // No user's name can be this one.
        String index = "@" + position;
        add(loops, new Loop(index, from, expression()));
        return new Reference(index, List.of());
    }

    private void add(List<Loop> loops, Loop loop) {
        loops.add(loop);
        if (loops.size() > 4) {
            throw tokens.error("There are more than the limit of 4 ranges", tokens.position(), "");
        }
    }

    private Expression nested(Supplier<Expression> part) {
        if (++depth > MAX_DEPTH) {
            throw tokens.error(
                    "The expression is nested deeper than the limit of " + MAX_DEPTH + " levels",
                    tokens.position(),
                    "Split it into parts.");
        }
        Expression result = part.get();
        depth--;
        return result;
    }

    private Expression chain(Map<String, Operator> signs, Supplier<Expression> operand) {
        List<Expression> operands = new ArrayList<>(List.of(operand.get()));
        List<Operator> operators = new ArrayList<>();
        for (Operator operator; (operator = signs.get(tokens.peek())) != null; ) {
            tokens.next();
            operators.add(operator);
            operands.add(operand.get());
        }
        return operators.isEmpty() ? operands.get(0) : new Chain(List.copyOf(operands), List.copyOf(operators));
    }

    private Expression negation() {
        return tokens.accept("not", "!", "~") ? call(Operator.NOT, nested(this::negation)) : comparison();
    }

    /** As in mathematics, {@code a < b < c} means {@code a < b and b < c}. */
    private Expression comparison() {
        Expression left = sum();
        Operator first = COMPARISONS.get(tokens.peek());
        if (first == null) {
            return left;
        }
        tokens.next();
        Expression middle = sum();
        Operator second = COMPARISONS.get(tokens.peek());
        if (second == null) {
            return call(first, left, middle);
        }
        tokens.next();
        return new Expression.Between(left, first, middle, second, sum());
    }

    private Expression sum() {
        return chain(SUMS, () -> chain(PRODUCTS, this::signed));
    }

    private Expression signed() {
        if (tokens.accept("-")) {
            return call(Operator.NEGATE, nested(this::signed));
        }
        if (tokens.accept("+")) {
            return nested(this::signed);
        }
        Expression base = primary();
        if (tokens.atNumber() || tokens.peek().equals("(") || (tokens.atName() && base instanceof Literal)) {
            if (!KEYWORDS.contains(tokens.peek()) && !tokens.peek().equals("if")) {
                throw tokens.expected("an operator", "To multiply, write *. A number takes no unit.");
            }
        }
        return tokens.accept("^", "**") ? call(Operator.POWER, base, nested(this::signed)) : base;
    }

    private Expression primary() {
        if (tokens.atNumber()) {
            return number();
        }
        if (tokens.accept("#")) {
            return new Reference("#", List.of());
        }
        if (tokens.accept("(")) {
            Expression inner = expression();
            tokens.expect(")");
            return inner;
        }
        if (!tokens.atName()) {
            throw tokens.expected("a number, a name or '('", "");
        }
        int position = tokens.position();
        String name = name().replaceFirst("^(np|numpy|math)\\.", "");
        return tokens.accept("(") ? function(name, position) : reference(name);
    }

    private Expression function(String name, int position) {
        Operator joiner = REDUCTIONS.get(name);
        Operator operator = FUNCTIONS.getOrDefault(name, joiner);
        if (operator == null) {
            throw tokens.error(
                    "There is no function '" + name + "'",
                    position,
                    name.equals("der")
                            ? "To use a derivative, make its right side an output."
                            : "The nearest known name is '" + Suggestion.nearest(name, FUNCTIONS.keySet()) + "'.");
        }
        List<Expression> arguments = new ArrayList<>();
        do {
            arguments.add(joiner == null ? expression() : term(joiner));
        } while (tokens.accept(","));
        tokens.expect(")");
        if (joiner != null && arguments.size() == 1 && arguments.get(0) instanceof Reduction) {
            return arguments.get(0);
        }
        if (joiner != null && arguments.size() > 1) {
            return new Chain(List.copyOf(arguments), Collections.nCopies(arguments.size() - 1, joiner));
        }
        if (arguments.size() != operator.arity()) {
            String takes = joiner != null
                    ? "several arguments or a range"
                    : operator.arity() + (operator.arity() == 1 ? " argument" : " arguments");
            throw tokens.error(name + " takes " + takes + ", but is given " + arguments.size(), position, "");
        }
        return new Call(operator, List.copyOf(arguments));
    }

    /** Reads an argument of a function that joins any number of terms. */
    private Expression term(Operator joiner) {
        int position = tokens.position();
        List<Loop> loops = new ArrayList<>();
        Expression term = withRanges(loops, this::expression);
        if (!loops.isEmpty() && !(term instanceof Reference)) {
            throw tokens.error(
                    "A range cannot be part of a longer term", position, "Write it as in sum(2 * x[i] for i in 1..n).");
        }
        if (tokens.accept("for")) {
            loops.addAll(0, loops());
        }
        return loops.isEmpty() ? term : new Reduction(joiner, term, List.copyOf(loops));
    }

    private static Call call(Operator operator, Expression... arguments) {
        return new Call(operator, List.of(arguments));
    }
}
