package org.bnode4j.simulation.internal.equations;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.bnode4j.simulation.SimulationException;
import org.bnode4j.simulation.internal.Kind;
import org.bnode4j.simulation.internal.equations.Term.Level;
import org.bnode4j.simulation.internal.expression.Expression;
import org.bnode4j.simulation.internal.expression.Expression.Between;
import org.bnode4j.simulation.internal.expression.Expression.Call;
import org.bnode4j.simulation.internal.expression.Expression.Chain;
import org.bnode4j.simulation.internal.expression.Expression.Literal;
import org.bnode4j.simulation.internal.expression.Expression.Loop;
import org.bnode4j.simulation.internal.expression.Expression.Reduction;
import org.bnode4j.simulation.internal.expression.Expression.Reference;
import org.bnode4j.simulation.internal.expression.Operator;

/**
 * Turns expressions into terms. A name whose definition has not been lowered yet is noted as missing, and the expression
 * is tried again after it. So definitions may come in any order, and a long chain of them costs no stack.
 */
final class Lowering {
    static final int MAX_WORK = 5_000_000;
    private static final int NAMES_SHOWN = 8;

    private final Terms terms;
    private final Symbols symbols;
    private final Map<String, Double> sizes;
    private final Set<Symbol> missing = new LinkedHashSet<>();
    private final BitSet frozen = new BitSet();
    private int work;

    /** Takes {@code sizes} in place of the defaults of the parameters that they name. */
    Lowering(Terms terms, Symbols symbols, Map<String, Double> sizes) {
        this.terms = terms;
        this.symbols = symbols;
        this.sizes = sizes;
    }

    Term term(Source source, Map<String, Integer> indices) {
        return settled(source, () -> lower(source.expression(), indices));
    }

    /** Returns a term that must not change along a trajectory. */
    Term staticTerm(Source source, Map<String, Integer> indices) {
        return requireStatic(term(source, indices), source);
    }

    /** Returns what a symbol stands for. */
    Term term(Symbol symbol) {
        return settled(symbol.source, () -> use(symbol));
    }

    /** Returns the name of a scalar, such as {@code T[3]}. */
    String name(Reference reference, Source source, Map<String, Integer> indices) {
        return settled(source, () -> name(reference, indices)).orElseThrow();
    }

    /** Runs an action for each combination of indices, the last of which changes fastest. */
    void forEach(List<Loop> loops, Source source, Map<String, Integer> indices, Consumer<Map<String, Integer>> action) {
        if (loops.isEmpty()) {
            action.accept(indices);
            return;
        }
        Loop loop = loops.get(0);
        int from = settled(source, () -> whole(loop.from(), indices)).orElseThrow();
        int to = settled(source, () -> whole(loop.to(), indices)).orElseThrow();
        for (int i = from; i <= to; i++) {
            int value = i;
            forEach(loops.subList(1, loops.size()), source, source.blaming(() -> with(indices, loop, value)), action);
        }
    }

    private <T> T settled(Source source, Supplier<T> attempt) {
        while (true) {
            T result = source.blaming(attempt);
            if (missing.isEmpty()) {
                return result;
            }
            defineMissing();
        }
    }

    /** A depth-first walk. The path holds the symbols that wait for those above them. */
    private void defineMissing() {
        Deque<Symbol> open = new ArrayDeque<>(missing);
        Set<Symbol> path = new LinkedHashSet<>();
        missing.clear();
        while (!open.isEmpty()) {
            Symbol symbol = open.getFirst();
            if (symbol.term == null) {
                path.add(symbol);
                symbol.source.blaming(() -> define(symbol));
            }
            if (missing.isEmpty()) {
                path.remove(open.removeFirst());
            }
            for (Symbol needed : missing) {
                if (path.contains(needed)) {
                    throw cycle(List.copyOf(path), needed);
                }
                open.addFirst(needed);
            }
            missing.clear();
        }
    }

    private Term define(Symbol symbol) {
        Source source = symbol.definition();
        Double size = sizes.get(symbol.name);
        Term value =
                size != null ? terms.constant(size) : source.blaming(() -> lower(source.expression(), symbol.indices));
        if (missing.isEmpty()) {
            symbol.term =
                    symbol.kind == Kind.OUTPUT ? value : terms.parameter(symbol.column, requireStatic(value, source));
        }
        return value;
    }

    private static SimulationException cycle(List<Symbol> path, Symbol again) {
        List<String> names = new ArrayList<>(path.subList(path.indexOf(again), path.size()).stream()
                .map(symbol -> symbol.name)
                .toList());
        if (names.size() > NAMES_SHOWN) {
            names.subList(NAMES_SHOWN - 2, names.size() - 1).clear();
            names.add(NAMES_SHOWN - 2, "...");
        }
        return again.source.error("The definitions form a cycle: " + String.join(" -> ", names) + " -> " + again.name
                + ". Solve it for one of them, or make one a state.");
    }

    private static Term requireStatic(Term term, Source source) {
        if (!term.isStatic()) {
            throw source.error("This value may depend on parameters only, not on the time, a state or a control.");
        }
        return term;
    }

    private Term lower(Expression expression, Map<String, Integer> indices) {
        spend(1);
        if (expression instanceof Literal literal) {
            return terms.constant(literal.value());
        }
        if (expression instanceof Reference reference) {
            return reference(reference, indices);
        }
        if (expression instanceof Call call) {
            return call(call, indices);
        }
        if (expression instanceof Between between) {
            Term middle = lower(between.middle(), indices);
            return terms.apply(
                    Operator.AND,
                    terms.apply(between.first(), lower(between.left(), indices), middle),
                    terms.apply(between.second(), middle, lower(between.right(), indices)));
        }
        if (expression instanceof Chain chain) {
            Term result = lower(chain.operands().get(0), indices);
            for (int i = 0; i < chain.operators().size(); i++) {
                result = terms.apply(
                        chain.operators().get(i), result, lower(chain.operands().get(i + 1), indices));
            }
            return result;
        }
        Reduction reduction = (Reduction) expression;
        List<Term> parts = new ArrayList<>();
        collect(reduction, 0, indices, parts);
        Operator joiner = reduction.operator();
        if (parts.isEmpty() && (joiner == Operator.MIN || joiner == Operator.MAX)) {
            throw new SimulationException("An empty range has no min or max.");
        }
        return parts.stream()
                .reduce((a, b) -> terms.apply(joiner, a, b))
                .orElseGet(() -> terms.constant(joiner == Operator.ADD ? 0 : 1));
    }

    private Term reference(Reference reference, Map<String, Integer> indices) {
        if (reference.indices().isEmpty()) {
            Integer index = indices.get(reference.name());
            if (index != null) {
                return terms.constant(index);
            }
            if (reference.name().equals("t")) {
                return terms.time;
            }
            if (reference.name().equals("pi")) {
                return terms.constant(Math.PI);
            }
        }
        return name(reference, indices).map(name -> use(symbols.get(name))).orElse(Terms.PENDING);
    }

    private Term use(Symbol symbol) {
        if (symbol.observable) {
            throw new SimulationException("'" + symbol.name
                    + "' is an observable. It is only known at samples, so no expression can use it.");
        }
        Term term = symbol.term;
        if (term == null) {
            missing.add(symbol);
            return Terms.PENDING;
        }
        return symbol.structural ? terms.constant(term.value) : term;
    }

    /** A constant condition leaves the other branch unread, so that it may name an element that does not exist. */
    private Term call(Call call, Map<String, Integer> indices) {
        Term[] arguments = new Term[call.arguments().size()];
        arguments[0] = lower(call.arguments().get(0), indices);
        if (call.operator() == Operator.IFELSE && arguments[0].level == Level.PENDING) {
            return Terms.PENDING;
        }
        if (call.operator() == Operator.IFELSE && arguments[0].level == Level.CONSTANT) {
            return lower(call.arguments().get(arguments[0].value != 0 ? 1 : 2), indices);
        }
        for (int i = 1; i < arguments.length; i++) {
            arguments[i] = lower(call.arguments().get(i), indices);
        }
        return terms.apply(call.operator(), arguments);
    }

    private void collect(Reduction reduction, int depth, Map<String, Integer> indices, List<Term> parts) {
        if (depth == reduction.loops().size()) {
            parts.add(lower(reduction.term(), indices));
            return;
        }
        Loop loop = reduction.loops().get(depth);
        Optional<Integer> from = whole(loop.from(), indices);
        Optional<Integer> to = whole(loop.to(), indices);
        if (from.isEmpty() || to.isEmpty()) {
            parts.add(Terms.PENDING);
            return;
        }
        for (int i = from.get(); i <= to.get(); i++) {
            collect(reduction, depth + 1, with(indices, loop, i), parts);
        }
    }

    private Map<String, Integer> with(Map<String, Integer> indices, Loop loop, int value) {
        spend(1 + indices.size());
        if (symbols.has(loop.index()) || Symbols.RESERVED.contains(loop.index())) {
            throw new SimulationException(
                    "The index '" + loop.index() + "' has the name of a variable. Choose another.");
        }
        Map<String, Integer> more = new HashMap<>(indices);
        more.put(loop.index(), value);
        return more;
    }

    /** Returns nothing while an index is pending. */
    private Optional<String> name(Reference reference, Map<String, Integer> indices) {
        StringJoiner name = new StringJoiner(",", reference.name() + "[", "]").setEmptyValue(reference.name());
        for (Expression index : reference.indices()) {
            Optional<Integer> value = whole(index, indices);
            if (value.isEmpty()) {
                return Optional.empty();
            }
            name.add(value.get().toString());
        }
        return Optional.of(name.toString());
    }

    /** Evaluates an index, which makes the parameters in it structural. Returns nothing while it is pending. */
    private Optional<Integer> whole(Expression expression, Map<String, Integer> indices) {
        Term term = lower(expression, indices);
        if (term.level == Level.PENDING) {
            return Optional.empty();
        }
        if (!term.isStatic()) {
            throw new SimulationException("An index may depend on parameters and other indices only.");
        }
        if (term.value != Math.rint(term.value) || Math.abs(term.value) > 1e9) {
            throw new SimulationException("An index must be a whole number up to 1e9, but is " + term.value + ".");
        }
        if (term.level == Level.PARAMETER) {
            for (Term part : Term.neededBy(List.of(term), each -> !frozen.get(each.id))) {
                frozen.set(part.id);
                if (part.level == Level.PARAMETER && part.operator == null) {
                    symbols.of(Kind.PARAMETER).get(part.column).structural = true;
                }
            }
        }
        return Optional.of((int) term.value);
    }

    /** Counts work, so that no range can keep the reader busy for long. */
    void spend(int amount) {
        work += amount;
        if (work > MAX_WORK) {
            throw new SimulationException(
                    "The ranges expand to more than the limit of " + MAX_WORK + " numbers, names and operators.");
        }
    }
}
