package org.bnode4j.simulation.internal.equations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.nio.file.Files;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.bnode4j.simulation.SimulationException;
import org.bnode4j.simulation.internal.Kind;
import org.bnode4j.simulation.internal.SystemVariable;
import org.bnode4j.testing.Outside;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SystemReaderTest {
    private static final String STILL = """
            states: {x: 1}
            equations: {der(x): 0}
            """;

    @Test
    void readsMetadataAndDefaultsThatFollowParameters() {
        Runs runs = Runs.of("""
                parameters:
                  b: 2 * a
                  a: {default: 0.5, bounds: [a / 5, .inf], unit: 1/s, description: 'a rate, of sorts'}
                states:
                  x: {default: b + 1}
                equations: {der(x): 0}
                """, 0, 1);
        assertThat(runs.system().name()).isEqualTo("system");
        assertThat(runs.system().variables().get("a"))
                .isEqualTo(new SystemVariable(
                        "a", Kind.PARAMETER, 0.5, 0.1, Double.POSITIVE_INFINITY, "1/s", "a rate, of sorts"));
        assertThat(runs.values("x")).containsExactly(2);
        assertThat(runs.values("x", Runs.parameters(Map.of("a", 2.0)))).containsExactly(5);
        assertThat(runs.values("x", Runs.parameters(Map.of("a", 2.0, "b", 0.0))))
                .containsExactly(1);
    }

    @Test
    void expandsArraysRangesAndSums() {
        Runs runs = Runs.of("""
                parameters:
                  w[i] for i in 1..m: i^2
                  m: n + 1
                  n: 2
                states:
                  u[i, j] for i in 1..n, j in 0..1: 10 * i + j
                equations:
                  der(u[1..n, 0..1]): 0
                outputs:
                  total: sum(u[1..n, 0..1]) + sum(w[k] for k in 2..1)
                  weighted: sum(w[i] * u[i, 1] for i in 1..n)
                  largest: max(w[1..m]) * prod(w[1..2])
                """, 0, 1);
        assertThat(runs.names(Kind.STATE)).containsExactly("u[1,0]", "u[1,1]", "u[2,0]", "u[2,1]");
        assertThat(runs.values("total")).containsExactly(62);
        assertThat(runs.values("weighted")).containsExactly(11 + 4 * 21);
        assertThat(runs.values("largest")).containsExactly(36);
        assertThat(runs.system().isStructural("n")).isTrue();
        assertThat(runs.system().resized("n", 3).variables().names(Kind.PARAMETER))
                .contains("w[4]");
    }

    @Test
    void aLongChainOfOutputsInReverseOrderCostsNoStack() {
        Runs runs = Runs.of(STILL + """
                outputs:
                  y[i] for i in 1..10000: ifelse(i == 10000, x, y[i+1] + x)
                """, 0, 1);
        assertThat(runs.values("y[1]")).containsExactly(10_000);
    }

    /** Each text follows two good lines, and a slash with spaces round it starts a line. */
    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '"', textBlock = """
            outputs: /   flow: 1 /   y: flwo; 5; no variable 'flwo'. The nearest known name is 'flow'
            outputs: /   a: b + 1 /   b: c /   c: x * a; 4; cycle: a -> b -> c -> a
            parameters: {a: a}; 3; cycle: a -> a
            outputs: /   y[1..3]: 1 /   z: y[4]; 5; runs from y[1] to y[3]
            outputs: /   y[1..3]: 1 /   z: y; 5; runs from y[1] to y[3]
            outputs: /   y[1..2.5]: 1; 4; whole number
            outputs: /   y[1..x]: 1; 4; An index may depend on parameters
            outputs: /   y[x] for x in 1..2: 1; 4; has the name of a variable
            outputs: /   y: 2 * (x; 4; Expected ')'
            outputs: /   y:; 4; A value is missing
            outputs: /   y: {value: max(x, 1)}; 4; put a value with a comma in quotes
            outputs: /   x: 1; 4; already declared among the states
            outputs: /   der(x): 1; 4; belongs under 'equations'
            outputs: {y: time}; 3; The time is called t
            output: {}; 3; nearest known one is 'outputs'
            parameters: /   k: {defualt: 1}; 4; nearest known one is 'default'
            parameters: /   k: {default: 0,5}; 4; comma
            parameters: /   k: {default: 1, bounds: [2, 1]}; 4; must be [low, high]
            parameters: /   k: x; 4; may depend on parameters only
            parameters: /   k: 1/0; 4; must be finite
            parameters: /   t: 1; 4; reserved
            reactions: / - {reaction: x <-> 0, rate: 1}; 4; each direction
            reactions: / - {reaction: x -> y, rate: 1}; 4; no variable 'y'
            reactions: / - {reaction: x -> 0}; 4; 'rate' is missing
            doses: / - {state: x, rate: 1, at: 0}; 4; a rate and a duration
            doses: / - {state: x, amount: 1, at: 0, every: 0}; 4; above 0
            observables: /   m: {of: x, reduce: median}; 4; mean, integral, min or max
            observables: {m: {of: x, reduce: max}} / outputs: {y: m}; 4; is an observable
            format_version: 2; 3; reads format_version 1
            outputs: /   y[1..1e9]: 1; 4; limit of 50000 variables
            outputs: /   y: sum(1 for i in 1..1e9); 4; limit of 5000000
            outputs: /   y: sum(x for i in 1..1e9, j in 1..0); 4; limit of 5000000
            outputs: /   y: sum(x for i in 1..600000); 4; limit of 500000 operations
            """)
    void anErrorNamesTheFileTheLineAndTheCause(String text, int line, String cause) {
        assertThatThrownBy(() -> Runs.read(STILL + text.replace(" / ", "\n")))
                .isInstanceOf(SimulationException.class)
                .hasMessageContaining("system.yaml, line " + line + ": ")
                .hasMessageContaining(cause);
    }

    @Test
    void eachStateNeedsExactlyOneEquation() {
        assertThatThrownBy(() -> Runs.read("states:\n  T[1..3]: 0\nequations:\n  der(T[1..2]): 1"))
                .hasMessageContaining("line 2: The state 'T[3]' has no equation");
        assertThatThrownBy(() -> Runs.read("states:\n  T[1..3]: 0\nequations:\n  der(T[1..3]): 1\n  der(T[3]): 1"))
                .hasMessageContaining("line 5: der(T[3]) already has an equation");
        assertThatThrownBy(() -> Runs.read("")).hasMessageContaining("needs 1 to 10000 states");
    }

    @Property(seed = "3", tries = 400)
    void aSlipOfTheKeysGivesASystemOrAMessageWithTheFile(@ForAll long seed) throws Exception {
        Random random = new Random(seed);
        String name = EquationSystem.builtInNames().get(random.nextInt(4));
        StringBuilder text =
                new StringBuilder(Files.readString(Outside.projectRoot().resolve("configs/systems/" + name + ".yaml")));
        int at = random.nextInt(text.length());
        String keys = " \n:,.-[]{}()'x1?~";
        text.replace(at, at + random.nextInt(4), String.valueOf(keys.charAt(random.nextInt(keys.length()))));
        Throwable thrown = catchThrowable(() -> Runs.read(text.toString()));
        if (thrown != null) {
            assertThat(thrown).isInstanceOf(SimulationException.class).hasMessageContaining("system.yaml");
        }
    }
}
