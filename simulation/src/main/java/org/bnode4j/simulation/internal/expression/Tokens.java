package org.bnode4j.simulation.internal.expression;

import java.util.List;
import java.util.Locale;
import org.bnode4j.simulation.SimulationException;

/** Cuts a text into numbers, names and signs, one at a time. */
final class Tokens {
    private static final List<String> PAIRS = List.of("**", "<=", ">=", "==", "!=", "&&", "||", "..", "->");
    private static final int SHOWN = 40;

    private final String text;
    private int start;
    private int end;

    Tokens(String text) {
        this.text = text;
        next();
    }

    /** Returns the current token, which is empty at the end. */
    String peek() {
        return text.substring(start, end);
    }

    boolean atNumber() {
        return isDigit(start) || (is(start, ".") && isDigit(start + 1));
    }

    boolean atName() {
        return startsName(start);
    }

    /** Returns where the current token starts. */
    int position() {
        return start;
    }

    /** Returns the current token and moves on. */
    String next() {
        String token = peek();
        start = end;
        while (start < text.length()
                && (Character.isWhitespace(text.charAt(start)) || Character.isSpaceChar(text.charAt(start)))) {
            start++;
        }
        end = tokenEnd();
        return token;
    }

    /** Moves on if the current token is one of these. */
    boolean accept(String... candidates) {
        for (String candidate : candidates) {
            if (end - start == candidate.length() && text.startsWith(candidate, start)) {
                next();
                return true;
            }
        }
        return false;
    }

    void expect(String token) {
        if (!accept(token)) {
            throw expected("'" + token + "'", "");
        }
    }

    SimulationException expected(String what, String advice) {
        if (start == text.length()) {
            return error("Expected " + what + ", but the text ends", start, advice);
        }
        int first = text.codePointAt(start);
        String code = atName() || (first > ' ' && first < 0x7F) ? "" : String.format(Locale.ROOT, " (U+%04X)", first);
        String found = text.substring(start, Math.min(end, start + SHOWN));
        return error("Expected " + what + ", but found '" + found + "'" + code, start, advice);
    }

    /** Returns an error that quotes the text around a position. */
    SimulationException error(String problem, int position, String advice) {
        int from = Math.max(0, position - SHOWN);
        int to = Math.min(text.length(), position + SHOWN);
        String excerpt = (from > 0 ? "..." : "") + text.substring(from, to).strip() + (to < text.length() ? "..." : "");
        return new SimulationException(problem + " at character " + (position + 1) + " of '" + excerpt + "'."
                + (advice.isEmpty() ? "" : " " + advice));
    }

    private int tokenEnd() {
        if (start == text.length()) {
            return start;
        }
        if (atNumber()) {
            int at = afterDigits(start);
            if (is(at, ".") && !is(at + 1, ".")) {
                at = afterDigits(at + 1);
            }
            int exponent = at + (is(at + 1, "+-") ? 2 : 1);
            return is(at, "eE") && isDigit(exponent) ? afterDigits(exponent) : at;
        }
        if (atName()) {
            int at = start;
            while (continuesName(at) || (is(at, ".") && startsName(at + 1))) {
                at = text.offsetByCodePoints(at, 1);
            }
            return at;
        }
        boolean pair = PAIRS.stream().anyMatch(candidate -> text.startsWith(candidate, start));
        return pair ? start + 2 : text.offsetByCodePoints(start, 1);
    }

    private int afterDigits(int from) {
        int at = from;
        while (isDigit(at)) {
            at++;
        }
        return at;
    }

    private boolean startsName(int at) {
        return at < text.length() && (Character.isLetter(text.codePointAt(at)) || is(at, "_"));
    }

    private boolean continuesName(int at) {
        return startsName(at)
                || isDigit(at)
                || is(at, "₀₁₂₃₄₅₆₇₈₉")
                || (at < text.length() && Character.getType(text.codePointAt(at)) == Character.NON_SPACING_MARK);
    }

    private boolean isDigit(int at) {
        return is(at, "0123456789");
    }

    private boolean is(int at, String characters) {
        return at < text.length() && characters.indexOf(text.charAt(at)) >= 0;
    }
}
