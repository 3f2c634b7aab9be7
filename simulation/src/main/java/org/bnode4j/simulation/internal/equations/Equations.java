package org.bnode4j.simulation.internal.equations;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.bnode4j.simulation.internal.Variables;

/**
 * A system after reading. Its inputs are the controls, and then the rate of each infusion.
 *
 * @param terms all terms, by id
 * @param named the term of each variable but the observables
 * @param defaults the static term that gives each state's initial value and each control's default
 * @param structural the parameters that sizes or indices depend on
 */
record Equations(
        String name,
        String description,
        Variables variables,
        List<Term> terms,
        Map<String, Term> named,
        Map<String, Term> defaults,
        Set<String> structural,
        List<String> states,
        List<String> controls,
        List<Term> derivatives,
        List<Dose> doses,
        Map<String, Observable> observables) {

    int inputs() {
        return controls.size()
                + (int) doses.stream()
                        .filter(dose -> dose.input() != Dose.BOLUS)
                        .count();
    }

    Term term(String variable) {
        return Objects.requireNonNull(named.get(variable), variable);
    }

    Term defaultOf(String variable) {
        return Objects.requireNonNull(defaults.get(variable), variable);
    }

    /** Returns the values of the static terms by id, when some parameters are set. */
    double[] statics(Map<String, Double> parameters) {
        double[] values = new double[terms.size()];
        boolean[] set = new boolean[terms.size()];
        parameters.forEach((parameter, value) -> {
            if (!structural.contains(parameter)) {
                set[term(parameter).id] = true;
                values[term(parameter).id] = value;
            }
        });
        for (Term term : terms) {
            if (term.level == Term.Level.CONSTANT) {
                values[term.id] = term.value;
            } else if (term.level == Term.Level.PARAMETER && !set[term.id]) {
                double first = term.argument(0, values);
                values[term.id] = term.operator == null
                        ? first
                        : term.operator.apply(first, term.argument(1, values), term.argument(2, values));
            }
        }
        return values;
    }
}
