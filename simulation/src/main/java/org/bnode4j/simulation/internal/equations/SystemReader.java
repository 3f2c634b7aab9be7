package org.bnode4j.simulation.internal.equations;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.bnode4j.simulation.internal.Kind;
import org.bnode4j.simulation.internal.SystemVariable;
import org.bnode4j.simulation.internal.Variables;
import org.bnode4j.simulation.internal.equations.Term.Level;
import org.bnode4j.simulation.internal.expression.Expression.Reference;
import org.bnode4j.simulation.internal.expression.Heading;
import org.bnode4j.simulation.internal.expression.Operator;
import org.bnode4j.simulation.internal.expression.Reaction;

/** Reads the sections of a system file: first all names, so that any expression can use any of them, then the rest. */
final class SystemReader {
    static final int FORMAT_VERSION = 1;
    static final int MAX_STATES = 10_000;

    /** Receives each scalar that a section's keys expand to. */
    private interface Entry {
        void accept(String name, boolean derivative, Source source, Map<String, Integer> indices);
    }

    private final Source root;
    private final Terms terms = new Terms();
    private final Symbols symbols = new Symbols();
    private final Lowering lowering;
    private final Map<Source, Heading> headings = new HashMap<>();
    private final Map<Symbol, Term> derivatives = new HashMap<>();
    private final Map<String, Term> named = new HashMap<>();
    private final Map<String, Term> defaults = new HashMap<>();
    private final Map<String, Observable> observables = new LinkedHashMap<>();
    private final List<Dose> doses = new ArrayList<>();

    /** Takes {@code sizes} in place of the defaults of the parameters that they name. */
    SystemReader(Source root, Map<String, Double> sizes) {
        this.root = root;
        this.lowering = new Lowering(terms, symbols, sizes);
    }

    Equations read(String fallbackName) {
        String version = root.text("format_version");
        if (!version.isEmpty() && !version.equals(Integer.toString(FORMAT_VERSION))) {
            throw root.get("format_version")
                    .error("This program reads format_version " + FORMAT_VERSION + ", not " + version + ". Update it.");
        }
        root.allow(
                "name",
                "description",
                "format_version",
                "parameters",
                "controls",
                "states",
                "equations",
                "outputs",
                "reactions",
                "doses",
                "observables");
        declareAll();
        readEquations();
        root.find("reactions").ifPresent(list -> list.items().forEach(this::readReaction));
        root.find("doses").ifPresent(list -> list.items().forEach(this::readDose));
        List<SystemVariable> variables = new ArrayList<>();
        for (Kind kind : Kind.values()) {
            symbols.of(kind).forEach(symbol -> variables.add(describe(symbol)));
        }
        String name = root.text("name").isEmpty() ? fallbackName : root.text("name");
        Set<String> structural = symbols.of(Kind.PARAMETER).stream()
                .filter(symbol -> symbol.structural)
                .map(symbol -> symbol.name)
                .collect(Collectors.toUnmodifiableSet());
        return new Equations(
                name,
                root.text("description"),
                new Variables(name, variables),
                terms.all(),
                named,
                defaults,
                structural,
                names(Kind.STATE),
                names(Kind.CONTROL),
                symbols.of(Kind.STATE).stream().map(this::derivativeOf).toList(),
                doses,
                observables);
    }

    private void declareAll() {
        // Single parameters come first, since the sizes of arrays are among them.
        Predicate<Heading> single = heading -> heading.loops().isEmpty()
                && heading.target().orElseThrow().indices().isEmpty();
        declare("parameters", Kind.PARAMETER, single);
        declare("parameters", Kind.PARAMETER, single.negate());
        declare("controls", Kind.CONTROL, heading -> true);
        declare("states", Kind.STATE, heading -> true);
        declare("outputs", Kind.OUTPUT, heading -> true);
        declare("observables", Kind.OUTPUT, heading -> true);
        int states = symbols.of(Kind.STATE).size();
        if (states == 0 || states > MAX_STATES) {
            throw root.find("states")
                    .orElse(root)
                    .error("A system needs 1 to " + MAX_STATES + " states, but this one has " + states
                            + ". They stand under 'states:', as in 'level: 1'.");
        }
    }

    private void declare(String section, Kind kind, Predicate<Heading> wanted) {
        boolean observable = section.equals("observables");
        Entry entry = (name, derivative, source, indices) -> {
            if (derivative) {
                throw source.error("der(" + name + ") belongs under 'equations'.");
            }
            if (observable) {
                source.allow("of", "reduce", "unit", "description");
            } else if (source.isMapping()) {
                source.allow(kind == Kind.OUTPUT ? "value" : "default", "bounds", "unit", "description");
            }
            Symbol symbol = symbols.declare(name, kind, source, indices, observable);
            if (kind == Kind.STATE || kind == Kind.CONTROL) {
                symbol.term = terms.leaf(kind == Kind.STATE ? Level.STATE : Level.INPUT, symbol.column);
            }
        };
        root.find(section).ifPresent(block -> expand(block, Map.of(), wanted, entry));
    }

    private void expand(Source block, Map<String, Integer> outer, Predicate<Heading> wanted, Entry entry) {
        for (String key : block.keys()) {
            Source source = key.isEmpty() ? block : block.get(key);
            Heading heading = key.isEmpty()
                    ? block.parsed(key, Heading::parse)
                    : headings.computeIfAbsent(source, unused -> source.parsed(key, Heading::parse));
            if (wanted.test(heading)) {
                lowering.forEach(heading.loops(), source, outer, indices -> {
                    Optional<Reference> target = heading.target();
                    if (target.isPresent()) {
                        entry.accept(
                                lowering.name(target.get(), source, indices), heading.derivative(), source, indices);
                    } else {
                        expand(source, indices, inner -> true, entry);
                    }
                });
            }
        }
    }

    private void readEquations() {
        Map<Symbol, Source> written = new HashMap<>();
        List<Runnable> rightSides = new ArrayList<>();
        Entry entry = (name, derivative, source, indices) -> {
            if (!derivative) {
                throw source.error(
                        "An equation reads 'der(" + name + "): ...'. Other definitions belong under 'outputs'.");
            }
            Symbol state = state(name, source);
            Source earlier = written.put(state, source);
            if (earlier != null) {
                throw source.error("der(" + name + ") already has an equation (" + earlier.origin() + ").");
            }
            rightSides.add(() -> addTo(state, lowering.term(source, indices)));
        };
        root.find("equations").ifPresent(block -> expand(block, Map.of(), heading -> true, entry));
        rightSides.forEach(Runnable::run);
    }

    /** Mass action: the reaction runs at its rate times each reactant to the power of its coefficient. */
    private void readReaction(Source source) {
        source.allow("reaction", "rate");
        Source text = source.require("reaction");
        Reaction reaction = text.parsed(text.text(), Reaction::parse);
        lowering.forEach(reaction.loops(), text, Map.of(), indices -> {
            Term flux = lowering.term(source.require("rate"), indices);
            Map<Symbol, Double> changes = new LinkedHashMap<>();
            for (Reaction.Share share : reaction.reactants()) {
                Symbol species = state(lowering.name(share.species(), text, indices), text);
                Term power = terms.apply(Operator.POWER, lowering.term(species), terms.constant(share.count()));
                flux = terms.apply(Operator.MULTIPLY, flux, power);
                changes.merge(species, -share.count(), Double::sum);
            }
            for (Reaction.Share share : reaction.products()) {
                changes.merge(state(lowering.name(share.species(), text, indices), text), share.count(), Double::sum);
            }
            lowering.spend(reaction.reactants().size() + reaction.products().size());
            for (Map.Entry<Symbol, Double> change : changes.entrySet()) {
                double count = change.getValue();
                Term factor = terms.constant(count);
                addTo(change.getKey(), count == 0 ? factor : terms.apply(Operator.MULTIPLY, factor, flux));
            }
        });
    }

    private void readDose(Source source) {
        source.allow("state", "amount", "rate", "at", "duration", "every", "count");
        Source target = source.require("state");
        if (!(target.expression() instanceof Reference reference)) {
            throw target.error("A dose's state must be the name of one.");
        }
        Symbol state = state(lowering.name(reference, target, Map.of()), target);
        int freeInput = symbols.of(Kind.CONTROL).size()
                + (int) doses.stream()
                        .filter(dose -> dose.input() != Dose.BOLUS)
                        .count();
        Dose dose = Dose.read(source, state.column, freeInput, lowering, terms);
        doses.add(dose);
        addTo(state, dose.input() == Dose.BOLUS ? terms.constant(0) : terms.leaf(Level.INPUT, freeInput));
    }

    private Symbol state(String name, Source source) {
        Symbol symbol = source.blaming(() -> symbols.get(name));
        if (symbol.kind != Kind.STATE) {
            throw source.error("'" + name + "' must be a state here, but is one of the " + symbol.kind + "s.");
        }
        return symbol;
    }

    private void addTo(Symbol state, Term term) {
        boolean zero = term.level == Level.CONSTANT && term.value == 0;
        derivatives.merge(state, term, (sum, more) -> zero ? sum : terms.apply(Operator.ADD, sum, more));
    }

    private Term derivativeOf(Symbol state) {
        Term derivative = derivatives.get(state);
        if (derivative == null) {
            throw state.source.error("The state '" + state.name + "' has no equation, reaction or dose. Add 'der("
                    + state.name + "): ...' under 'equations'.");
        }
        return derivative;
    }

    private SystemVariable describe(Symbol symbol) {
        Source source = symbol.source;
        String unit = source.text("unit");
        double value = Double.NaN;
        if (symbol.observable) {
            Observable observable = new Observable(
                    lowering.term(source.require("of"), symbol.indices),
                    Observable.Reduce.read(source.require("reduce")));
            observables.put(symbol.name, observable);
            String of = source.text("of");
            if (unit.isEmpty() && symbols.has(of) && observable.reduce() != Observable.Reduce.INTEGRAL) {
                unit = symbols.get(of).source.text("unit");
            }
        } else {
            Term term = lowering.term(symbol);
            named.put(symbol.name, term);
            if (symbol.kind != Kind.OUTPUT) {
                Term byDefault = term.isStatic() ? term : lowering.staticTerm(symbol.definition(), symbol.indices);
                defaults.put(symbol.name, byDefault);
                value = byDefault.value;
                if (!Double.isFinite(value)) {
                    throw source.error("The default of '" + symbol.name + "' must be finite, but is " + value + ".");
                }
            }
        }
        double[] bounds = source.find("bounds")
                .map(list -> bounds(list, symbol))
                .orElse(new double[] {Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY});
        return new SystemVariable(
                symbol.name, symbol.kind, value, bounds[0], bounds[1], unit, source.text("description"));
    }

    private double[] bounds(Source list, Symbol symbol) {
        double[] bounds = list.items().stream()
                .mapToDouble(item -> item.text().matches("(?i)[-+]?\\.?inf")
                        ? (item.text().startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY)
                        : lowering.staticTerm(item, symbol.indices).value)
                .toArray();
        if (bounds.length != 2 || !(bounds[0] <= bounds[1])) {
            throw list.error("The bounds of '" + symbol.name + "' must be [low, high], but are "
                    + Arrays.toString(bounds) + ".");
        }
        return bounds;
    }

    private List<String> names(Kind kind) {
        return symbols.of(kind).stream().map(symbol -> symbol.name).toList();
    }
}
