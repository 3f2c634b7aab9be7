package org.bnode4j.simulation.internal.equations;

import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.bnode4j.simulation.internal.expression.Operator;

/**
 * An amount that is added to a state, at once or evenly over a duration. All terms are static.
 *
 * @param input the input that carries an infusion's rate, or {@link #BOLUS}
 * @param every infinite for a single dose
 */
record Dose(String origin, int state, int input, Term amount, Term at, Term duration, Term every, Term count) {
    static final int BOLUS = -1;

    /** Reads a dose, which takes the input {@code freeInput} if it is an infusion. */
    static Dose read(Source source, int state, int freeInput, Lowering lowering, Terms terms) {
        Function<String, Optional<Term>> field =
                key -> source.find(key).map(value -> lowering.staticTerm(value, Map.of()));
        Optional<Term> amount = field.apply("amount");
        Optional<Term> rate = field.apply("rate");
        Optional<Term> duration = field.apply("duration");
        if (amount.isPresent() == rate.isPresent() || (rate.isPresent() && duration.isEmpty())) {
            throw source.error("A dose takes an amount, an amount and a duration, or a rate and a duration.");
        }
        if (source.find("count").isPresent() && source.find("every").isEmpty()) {
            throw source.error("A dose with a count needs 'every' too.");
        }
        Term endless = terms.constant(Double.POSITIVE_INFINITY);
        Dose dose = new Dose(
                source.origin(),
                state,
                duration.isPresent() ? freeInput : BOLUS,
                amount.orElseGet(() -> terms.apply(Operator.MULTIPLY, rate.orElseThrow(), duration.orElseThrow())),
                lowering.staticTerm(source.require("at"), Map.of()),
                duration.orElse(terms.constant(0)),
                field.apply("every").orElse(endless),
                field.apply("count").orElse(endless));
        Optional<String> problem = dose.problem(term -> term.value);
        if (problem.isPresent()) {
            throw source.error(problem.get());
        }
        return dose;
    }

    /** Says what is wrong with the dose under some values of its terms. */
    Optional<String> problem(ToDoubleFunction<Term> values) {
        double length = values.applyAsDouble(duration);
        double times = values.applyAsDouble(count);
        if (!(length >= 0 && Double.isFinite(length))) {
            return Optional.of("A dose's duration must be finite and not negative, but is " + length + ".");
        }
        if (!Double.isFinite(values.applyAsDouble(amount)) || !Double.isFinite(values.applyAsDouble(at))) {
            return Optional.of("A dose's amount, rate and time must be finite.");
        }
        if (!(values.applyAsDouble(every) > 0)) {
            return Optional.of("A dose's 'every' must be above 0, but is " + values.applyAsDouble(every) + ".");
        }
        if (times < 0 || times != Math.rint(times)) {
            return Optional.of("A dose's count must be a whole number, but is " + times + ".");
        }
        return Optional.empty();
    }
}
