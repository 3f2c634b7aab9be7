package org.bnode4j.simulation.internal.equations;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.bnode4j.simulation.SimulationException;
import org.bnode4j.simulation.internal.equations.Term.Level;
import org.bnode4j.simulation.internal.expression.Operator;
import org.jspecify.annotations.Nullable;

/** Makes the terms of one system. It folds constants, and makes equal terms only once. */
final class Terms {
    static final int MAX_TERMS = 500_000;
    static final Term PENDING = new Term(Integer.MAX_VALUE, Level.PENDING, null, List.of(), 0, Double.NaN);

    private record Key(Operator operator, List<Term> arguments) {}

    private final List<Term> all = new ArrayList<>();
    private final Map<Double, Term> constants = new HashMap<>();
    private final Map<Key, Term> operations = new HashMap<>();
    final Term time = leaf(Level.TIME, 0);

    /** Returns the terms by id. */
    List<Term> all() {
        return List.copyOf(all);
    }

    Term constant(double value) {
        return constants.computeIfAbsent(value, unused -> add(Level.CONSTANT, null, List.of(), 0, value));
    }

    Term leaf(Level level, int column) {
        return add(level, null, List.of(), column, Double.NaN);
    }

    Term parameter(int column, Term byDefault) {
        return add(Level.PARAMETER, null, List.of(byDefault), column, byDefault.value);
    }

    Term apply(Operator operator, Term... arguments) {
        if (List.of(arguments).contains(PENDING)) {
            return PENDING;
        }
        Term base = arguments[0];
        if (operator == Operator.SQRT && !base.isStatic()) {
            return operation(operator, operation(Operator.FLUSH, base));
        }
        if (operator == Operator.POWER && !base.isStatic()) {
            double exponent = arguments[1].level == Level.CONSTANT ? arguments[1].value : Double.NaN;
            if (exponent == 1) {
                return base;
            }
            if (exponent == 2 || exponent == 3 || exponent == 4) {
                return operation(Operator.MULTIPLY, apply(operator, base, constant(exponent - 1)), base);
            }
            if (exponent != Math.rint(exponent)) {
                return operation(operator, operation(Operator.FLUSH, base), arguments[1]);
            }
        }
        return operation(operator, arguments);
    }

    private Term operation(Operator operator, Term... arguments) {
        double[] values = new double[3];
        for (int i = 0; i < arguments.length; i++) {
            values[i] = arguments[i].value;
        }
        double value = operator.apply(values[0], values[1], values[2]);
        Key key = new Key(operator, List.of(arguments));
        Level level = level(key);
        return level == Level.CONSTANT
                ? constant(value)
                : operations.computeIfAbsent(key, unused -> add(level, operator, key.arguments, 0, value));
    }

    private static Level level(Key key) {
        Level highest = Collections.max(
                key.arguments.stream().map(argument -> argument.level).toList());
        boolean linear =
                switch (key.operator) {
                    case ADD, SUBTRACT, NEGATE -> true;
                    case MULTIPLY -> key.arguments.stream().anyMatch(Term::isStatic);
                    case DIVIDE -> key.arguments.get(1).isStatic();
                    default -> false;
                };
        return highest == Level.TIME && !linear ? Level.INPUT : highest;
    }

    private Term add(Level level, @Nullable Operator operator, List<Term> arguments, int column, double value) {
        if (all.size() == MAX_TERMS) {
            throw new SimulationException("The system expands to more than the limit of " + MAX_TERMS + " operations.");
        }
        Term term = new Term(all.size(), level, operator, arguments, column, value);
        all.add(term);
        return term;
    }
}
