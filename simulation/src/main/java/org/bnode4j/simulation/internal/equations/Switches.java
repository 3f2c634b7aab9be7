package org.bnode4j.simulation.internal.equations;

import java.util.List;
import java.util.Objects;
import org.bnode4j.simulation.internal.equations.Term.Level;
import org.bnode4j.simulation.internal.expression.Operator;

/** Finds the times at which comparisons such as {@code t - t0 < 1} change, so that no step jumps over a short pulse. */
final class Switches {
    private final List<Term> comparisons;
    private final List<Term> linear;

    Switches(List<Term> terms) {
        comparisons = terms.stream()
                .filter(term -> term.operator != null && term.operator.isComparison() && !term.isStatic())
                .filter(term -> term.arguments.stream().allMatch(side -> side.isStatic() || side.level == Level.TIME))
                .toList();
        linear = terms.stream().filter(term -> term.level == Level.TIME).toList();
    }

    boolean isEmpty() {
        return comparisons.isEmpty();
    }

    /** Returns the times, given the values of the static terms by id. */
    double[] times(double[] statics) {
        if (isEmpty()) {
            return new double[0];
        }
        double[] atZero = statics.clone();
        double[] slopes = new double[statics.length];
        for (Term term : linear) {
            slopes[term.id] = term.operator == null ? 1 : 0;
            double a = term.argument(0, atZero);
            double b = term.argument(1, atZero);
            for (int i = 0; i < term.arguments.size(); i++) {
                Operator operator = Objects.requireNonNull(term.operator);
                atZero[term.id] = operator.apply(a, b, 0);
                slopes[term.id] += operator.slope(i, a, b, 0) * term.argument(i, slopes);
            }
        }
        return comparisons.stream()
                .mapToDouble(term -> (term.argument(1, atZero) - term.argument(0, atZero))
                        / (term.argument(0, slopes) - term.argument(1, slopes)))
                .filter(Double::isFinite)
                .toArray();
    }
}
