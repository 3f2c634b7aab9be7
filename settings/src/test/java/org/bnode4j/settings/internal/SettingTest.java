package org.bnode4j.settings.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import java.util.List;
import org.bnode4j.testing.Python;
import org.junit.jupiter.api.Test;

class SettingTest {
    private final Setting tree = Yaml.of("a:\n  b: [1, {c: x}]\n  d: null");

    @Test
    void findsValuesByPath() {
        assertThat(tree.get("a").keys()).containsExactly("b", "d");
        assertThat(tree.get("a.b").items()).extracting(Setting::path).containsExactly("a.b.0", "a.b.1");
        assertThat(List.of("a.d", "a.b[1].c", "a.b.2", "a.d.e"))
                .filteredOn(tree::has)
                .containsExactly("a.d", "a.b[1].c");
        assertThat(tree.get("a.d").error("too early")).hasMessage("a.d: too early (t.yaml, line 3)");
    }

    @Test
    void withChangesACopy() {
        Setting changed =
                tree.with("a.b.1.c", 1e-7).with("a.d.e", List.of("007", true)).with("f", tree.get("a.d"));
        assertThat(changed.toYaml())
                .isEqualTo("a:\n  b:\n  - 1\n  - c: 1.0e-7\n  d:\n    e:\n    - '007'\n    - true\nf: null\n");
        assertThat(changed.get("f").origin()).isEqualTo("t.yaml, line 3");
        assertThat(tree.flatten()).containsExactly(entry("a.b.0", "1"), entry("a.b.1.c", "x"), entry("a.d", "null"));
    }

    @Test
    void overlayFillsNewerKeysAndRefusesUnknownOnes() {
        Setting base = Yaml.of("{old: 1, new: 2, list: [{old: 1, new: 2}]}");
        assertThat(base.overlay(Yaml.of("{old: 5, list: [{old: 6}, {old: 7}]}")).toYaml())
                .isEqualTo("old: 5\nnew: 2\nlist:\n- old: 6\n  new: 2\n- old: 7\n  new: 2\n");
        Yaml.assertRefused(() -> base.overlay(Yaml.of("newest: 1")), "newest is not a known key");
    }

    @Test
    void pyYamlReadsTheSameTypes() {
        String yaml = Yaml.of(
                        "v: [1e-3, 1E5, -.5, 2., .inf, 1_000, 007, 'yes', '1:30', 2020-01-01, '', '1e3', ~, True, \"\\N\"]")
                .toYaml();
        assertThat(Python.with("yaml").run("import sys, yaml\nprint(yaml.safe_load(sys.argv[1])['v'])", yaml))
                .isEqualTo(
                        "[0.001, 100000.0, -0.5, 2.0, inf, 1000, '007', 'yes', '1:30', '2020-01-01', '', '1e3', None, True, '\\x85']");
    }
}
