package org.bnode4j.simulation.internal.expression;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.bnode4j.simulation.internal.expression.Expression.Loop;
import org.bnode4j.simulation.internal.expression.Expression.Reference;

/**
 * What stands before a colon in a system file: {@code x}, {@code T[1..n]}, {@code der(T[i]) for i in 2..n}, or {@code for
 * i in 1..n} alone, which heads a block.
 *
 * @param target nothing for a block
 * @param derivative whether the target stands in {@code der(...)}
 */
public record Heading(Optional<Reference> target, boolean derivative, List<Loop> loops) {
    /** Reads a heading, and fails as {@link Parser} does. */
    public static Heading parse(String text) {
        Parser parser = new Parser(text);
        Tokens tokens = parser.tokens;
        List<Loop> loops = new ArrayList<>();
        Optional<Reference> target = Optional.empty();
        boolean derivative = false;
        if (!tokens.peek().equals("for")) {
            String first = parser.name();
            derivative = first.equals("der") && tokens.accept("(");
            String name = derivative ? parser.name() : first;
            target = Optional.of(parser.withRanges(loops, () -> parser.reference(name)));
            if (derivative) {
                tokens.expect(")");
            }
        }
        if (tokens.accept("for")) {
            loops.addAll(0, parser.loops());
        }
        parser.end("'for'");
        return new Heading(target, derivative, List.copyOf(loops));
    }
}
