package org.bnode4j.simulation.internal.equations;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import org.bnode4j.simulation.internal.expression.Operator;
import org.jspecify.annotations.Nullable;

/** One scalar of a system: a leaf, or an operator on terms with lower ids. Equal terms are one object. */
final class Term {
    /** What a term can change with. Each level includes those before it. */
    enum Level {
        CONSTANT,
        PARAMETER,
        /** A linear function of time. */
        TIME,
        /** A control or the rate of an infusion. */
        INPUT,
        STATE,
        /** Stands in for a term that has not been lowered yet. */
        PENDING
    }

    final int id;
    final Level level;

    /** Null for a leaf. */
    final @Nullable Operator operator;

    /** The operator's arguments, or a parameter's default. */
    final List<Term> arguments;

    /** A leaf's place among the parameters, inputs or states. */
    final int column;

    /** For a static term, its value when all parameters keep their defaults. */
    final double value;

    Term(int id, Level level, @Nullable Operator operator, List<Term> arguments, int column, double value) {
        this.id = id;
        this.level = level;
        this.operator = operator;
        this.arguments = arguments;
        this.column = column;
        this.value = value;
    }

    /** Whether the term stays the same along a trajectory. */
    boolean isStatic() {
        return level == Level.CONSTANT || level == Level.PARAMETER;
    }

    /** Returns an argument's entry in an array by id, or 0 beyond the arity. */
    double argument(int index, double[] byId) {
        return index < arguments.size() ? byId[arguments.get(index).id] : 0;
    }

    /** Returns the roots and what they need, arguments first. The walk enters only the terms that pass a test. */
    static List<Term> neededBy(Collection<Term> roots, Predicate<Term> entered) {
        List<Term> needed = new ArrayList<>();
        BitSet seen = new BitSet();
        Deque<Term> open = new ArrayDeque<>(roots);
        while (!open.isEmpty()) {
            Term term = open.pop();
            if (!seen.get(term.id)) {
                seen.set(term.id);
                needed.add(term);
                if (entered.test(term)) {
                    open.addAll(term.arguments);
                }
            }
        }
        needed.sort(Comparator.comparingInt(term -> term.id));
        return needed;
    }
}
