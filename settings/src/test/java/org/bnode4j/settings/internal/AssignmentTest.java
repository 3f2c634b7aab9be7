package org.bnode4j.settings.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AssignmentTest extends InFolder {
    record Named(String name) {}

    record Seeded(int seed) {}

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "machine.spindle.speed=8 | machine.spindle.speed | 8",
                "machine.passes.1.tool=x | machine.passes.1.tool | x",
                "machine.passes[1].tool=x | machine.passes.1.tool | x",
                "machine.passes.-1.tool=x | machine.passes.1.tool | x",
                "+machine.passes.0.tool=x | machine.passes.0.tool | x",
                "+machine.passes.2.tool=x | machine.passes.2.feed | 0.5",
                "machine.passes=[{tool: x}] | machine.passes.0.feed | 0.5",
                "machine.passes.0={tool:x} | machine.passes.0.feed | 0.9",
                "machine={spindle: {coolant: true}} | machine.spindle.speed | 200",
                "++seed=4 | seed | 4",
                "+labels.a.b=[1, [2,3]] | labels.a.b.1.1 | 3",
                "~machine.spindle.speed | machine.spindle.speed | 100",
                "~machine.spindle.speed=2e2 | machine.spindle.speed | 100",
                "~machine.passes.0.feed | machine.passes.0.feed | 0.5",
                "~machine.passes.0 | machine.passes.0.tool | fine",
                "~machine | machine | ???",
                "name=${machine.passes[1].feed} | name | 0.5"
            })
    void changesTheTree(String override, String key, String value) {
        assertThat(flat(override)).containsEntry(key, value);
    }

    @Test
    void appliesInOrderAndReachesKeysWithDots() {
        assertThat(flat("+labels.a=1", "labels.a=2", "+labels.b=1", "~labels.b"))
                .containsEntry("labels.a", "2")
                .doesNotContainKey("labels.b");
        assertThat(compose("labels={'wall[1].T': 1}", "labels.wall[1].T=2")
                        .get("labels")
                        .get("wall[1].T")
                        .text())
                .isEqualTo("2");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "007",
                "1e3",
                "1.10",
                "no",
                "",
                "~",
                "C:\\new data\\a.h5",
                "\\\\server\\share",
                "a=b #1: c",
                "[old]",
                "[old] x/[1]",
                "{a: 1}",
                "{id}",
                "a,b",
                "it's",
                " x ",
                "http://h:5000/?a=1",
                "*.h5",
                "[1,2"
            })
    void textArrivesAsTyped(String text) {
        assertThat(compose("name=" + text).bind(Named.class).name()).isEqualTo(text);
    }

    @Test
    void quotesAreTakenOff() {
        assertThat(compose("name='null'").bind(Named.class).name()).isEqualTo("null");
        assertThat(compose("name='C:\\data\\'").bind(Named.class).name()).isEqualTo("C:\\data\\");
        assertThat(compose("name=\"a \\\"b\\\"\"").bind(Named.class).name()).isEqualTo("a \"b\"");
        assertThat(compose("name=null").get("name").isNull()).isTrue();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "sede=1 | Did you mean seed?",
                "+sede=1 | Did you mean seed?",
                "speed=1 | Did you mean machine.spindle.speed?",
                "override=1 | Did you mean machine.feed_override?",
                "coolent=1 | Did you mean machine.spindle.coolant?",
                "machine.feed=1 | Did you mean machine.passes.0.feed or machine.feed_override?",
                "passes.1.tool=x | Did you mean machine.passes.1.tool?",
                "machine.spindle.cool=1 | Did you mean machine.spindle.coolant?",
                "machine.spindle.top_speed=1 | nearest known key is machine.spindle.speed",
                "machine=huge | Available: large, lathe_base, small",
                "machine=small,large | add -m",
                "machine.passes.2.tool=x | write +machine.passes.2.tool=",
                "machine.passes.tool=x | as in machine.passes.0.tool",
                "labels.a=1 | write +labels.a=",
                "~labels.a | does not exist",
                "~seed=2 | not the value named",
                "seed.x=1 | has no key x",
                "machine.spindle=null | must be a mapping",
                "labels={a:1,a:2} | appears twice",
                "seed | key=value",
                "=1 | key=value",
                "a..b=1 | key=value"
            })
    void refusesWithAdvice(String override, String advice) {
        assertRefused(override, advice, "override '" + override + "'");
    }

    @Test
    void aCommaListForANumberPointsToSweeps() {
        Yaml.assertRefused(() -> compose("seed=1,2").bind(Seeded.class), "seed must be a whole number", "add -m");
    }

    @Test
    void refusesDeepNesting() {
        assertRefused("labels=" + "[".repeat(20_000) + "]".repeat(20_000), "limit of 50 levels");
        assertRefused("+labels" + ".a".repeat(400) + "=1", "limit of 50 levels");
    }
}
