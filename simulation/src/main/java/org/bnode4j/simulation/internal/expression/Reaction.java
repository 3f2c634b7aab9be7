package org.bnode4j.simulation.internal.expression;

import java.util.ArrayList;
import java.util.List;
import org.bnode4j.simulation.internal.expression.Expression.Loop;
import org.bnode4j.simulation.internal.expression.Expression.Reference;

/** A reaction as it was written, such as {@code 2 A + B -> C} or {@code X[i] -> X[i+1] for i in 1..n-1}. */
public record Reaction(List<Share> reactants, List<Share> products, List<Loop> loops) {
    /** A species and its stoichiometric coefficient. */
    public record Share(double count, Reference species) {}

    /** Reads a reaction, and fails as {@link Parser} does. A side without species is empty, {@code 0} or {@code ∅}. */
    public static Reaction parse(String text) {
        Parser parser = new Parser(text);
        Tokens tokens = parser.tokens;
        List<Share> reactants = side(parser);
        if (!tokens.accept("->", "→")) {
            boolean reversible = List.of("<", "<=", "=", "⇌", "↔").contains(tokens.peek());
            throw tokens.expected("'+' or '->'", reversible ? "Write each direction as a reaction of its own." : "");
        }
        List<Share> products = side(parser);
        List<Loop> loops = tokens.accept("for") ? parser.loops() : List.of();
        parser.end("'+'");
        return new Reaction(reactants, products, loops);
    }

    private static List<Share> side(Parser parser) {
        Tokens tokens = parser.tokens;
        List<Share> shares = new ArrayList<>();
        if (!tokens.accept("0", "∅") && !List.of("->", "→", "for", "").contains(tokens.peek())) {
            do {
                double count = 1;
                if (tokens.atNumber()) {
                    count = parser.number().value();
                    tokens.accept("*");
                }
                shares.add(new Share(count, parser.reference(parser.name())));
            } while (tokens.accept("+"));
        }
        return List.copyOf(shares);
    }
}
