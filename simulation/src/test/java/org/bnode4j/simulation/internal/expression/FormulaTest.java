package org.bnode4j.simulation.internal.expression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.bnode4j.simulation.SimulationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormulaTest {
    /** A text, how tightly its outermost operator binds, and its value as Java works it out. */
    private record Written(String text, int binding, double value) {
        String atLeast(int needed) {
            return binding < needed ? "(" + text + ")" : text;
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '"', textBlock = """
            -#^2; -9
            2**#**2; 512
            2^-1 * #; 1.5
            10 - # - 2; 5
            36 / # / 2; 6
            -7 % #; 2
            .5e1 + 1. + #; 9
            np.log(np.e) + numpy.cos(np.pi); 0
            np.where(# > 2, 1, sqrt(-1)); 1
            max(1, #, 2) + np.minimum(#, 1); 4
            np.clip(#, 0, 2); 2
            2 < # <= 3; 1
            1 < # < 2; 0
            "# > 1 or # > 5 and # < 0"; 1
            not # > 5; 1
            (# > 1) & ~(# == 3); 0
            log10(1000) + log2(8) + cbrt(27) + hypot(#, 4); 14
            atan2(1, -1) / pi + rad2deg(asin(0.5)); 30.75
            round(2.5) + floor(-0.5) + ceil(0.5) + sign(-#); 1
            """)
    void followsTheRulesOfMathematicsAndNumpy(String text, double expected) {
        assertThat(Formula.parse(text).applyAsDouble(3)).isCloseTo(expected, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '"', textBlock = """
            2 * (# + 1; Expected ')', but the text ends
            sqr(#); The nearest known name is 'sqrt'
            2 x; To multiply, write *
            2(# + 1); To multiply, write *
            0,5 * #; Write decimals with a point
            1 = #; To compare, write ==
            1 − #; (U+2212) at character 3
            x + 1; Write # for the variable
            np.max(#); takes several arguments or a range
            ifelse(#, 1); takes 3 arguments, but is given 2
            1e999; too large
            __import__(os); There is no function
            """)
    void saysWhatIsWrong(String text, String expected) {
        assertThatThrownBy(() -> Formula.parse(text))
                .isInstanceOf(SimulationException.class)
                .hasMessageContaining(expected);
    }

    @Test
    void limitsNestingAndLengthButNotTheNumberOfTerms() {
        for (String opening : List.of("(", "-", "not ", "2^", "abs(", "x[", "sum(")) {
            assertThatThrownBy(() -> Parser.parse(opening.repeat(10_000) + "1")).hasMessageContaining("limit of 64");
        }
        assertThatThrownBy(() -> Parser.parse("1".repeat(100_001))).hasMessageContaining("limit of 100000");
        assertThat(Formula.parse("(".repeat(63) + "#" + ")".repeat(63) + "+#".repeat(40_000))
                        .applyAsDouble(1))
                .isEqualTo(40_001);
    }

    @Property(seed = "7", tries = 500)
    void readsATreeWrittenWithTheFewestBrackets(@ForAll long seed) {
        Written written = write(new Random(seed), 5);
        assertThat(Double.valueOf(Formula.parse(written.text()).applyAsDouble(0.75)))
                .as(written.text())
                .isEqualTo(Double.valueOf(written.value()));
    }

    private static Written write(Random random, int depth) {
        if (depth == 0 || random.nextInt(6) == 0) {
            double number = Math.abs(random.nextGaussian()) * (random.nextInt(5) == 0 ? 1e-5 : 3);
            return random.nextBoolean() ? new Written("#", 9, 0.75) : new Written(Double.toString(number), 9, number);
        }
        Written a = write(random, depth - 1);
        Written b = write(random, depth - 1);
        double x = a.value();
        double y = b.value();
        String gap = " ".repeat(random.nextInt(2));
        return switch (random.nextInt(11)) {
            case 0 -> new Written(a.atLeast(1) + " or " + b.atLeast(2), 1, x != 0 || y != 0 ? 1 : 0);
            case 1 -> new Written(a.atLeast(2) + " and " + b.atLeast(3), 2, x != 0 && y != 0 ? 1 : 0);
            case 2 -> new Written("not " + a.atLeast(3), 3, x == 0 ? 1 : 0);
            case 3 -> new Written(a.atLeast(5) + gap + "<=" + b.atLeast(5), 4, x <= y ? 1 : 0);
            case 4 -> new Written(a.atLeast(5) + gap + "+" + b.atLeast(6), 5, x + y);
            case 5 -> new Written(a.atLeast(5) + "-" + gap + b.atLeast(6), 5, x - y);
            case 6 -> new Written(a.atLeast(6) + gap + "*" + gap + b.atLeast(7), 6, x * y);
            case 7 -> new Written(a.atLeast(6) + "/" + b.atLeast(7), 6, x / y);
            case 8 -> new Written("-" + a.atLeast(7), 7, -x);
            case 9 -> new Written(a.atLeast(9) + (gap.isEmpty() ? "^" : "**") + b.atLeast(7), 8, StrictMath.pow(x, y));
            default -> new Written("np.maximum(" + a.text() + "," + gap + b.text() + ")", 9, Math.max(x, y));
        };
    }

    @Property(seed = "11", tries = 3000)
    void anyTextIsReadOrRefusedWithAMessage(@ForAll("soup") String text) {
        for (Consumer<String> reader : List.<Consumer<String>>of(Formula::parse, Heading::parse, Reaction::parse)) {
            Throwable thrown = catchThrowable(() -> reader.accept(text));
            assertThat(thrown == null || thrown instanceof SimulationException)
                    .as("%s gave %s", text, thrown)
                    .isTrue();
        }
    }

    @Provide
    Arbitrary<String> soup() {
        String pieces = "#|x|1|.|..|e|1e|(|)|[|]|,|+|-|*|^|<|=|!|->| | for | in | and |sum(|max(|der(|np.|é|\uD83D|😀";
        return Arbitraries.of(pieces.split("\\|")).list().ofMaxSize(9).map(list -> String.join("", list));
    }
}
