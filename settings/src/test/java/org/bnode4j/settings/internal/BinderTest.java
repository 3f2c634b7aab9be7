package org.bnode4j.settings.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BinderTest {
    enum Mode {
        ABS,
        MPC_MODE
    }

    enum Activation {
        ELU;

        public static Activation parse(String text) {
            if (!text.equals("torch.nn.ELU")) {
                throw new IllegalArgumentException("unknown activation " + text);
            }
            return ELU;
        }
    }

    record Scale(double factor) {
        public static Scale parse(String text) {
            return new Scale(text.equals("auto") ? -1 : Double.parseDouble(text));
        }
    }

    record Phase(int batchSize, double beta1Adam, @Nullable Mode mode) {
        Phase {
            if (batchSize < 1) {
                throw new IllegalArgumentException("batch_size must be at least 1, but is " + batchSize);
            }
            if (beta1Adam > batchSize) {
                throw new IllegalArgumentException("these do not fit together");
            }
        }
    }

    record Plan(List<Phase> phases, Map<String, @Nullable List<@Nullable Long>> limits, Setting rest) {}

    record Values(
            @Nullable Integer count,
            @Nullable Double rate,
            @Nullable Boolean lossState0,
            @Nullable Activation activation,
            @Nullable Scale scale,
            @Nullable Mode mode) {}

    @Test
    void bindsNestedRecordsAndLeavesOtherKeys() {
        Plan plan = Yaml.of("""
                phases:
                - {batch_size: 2, beta1_adam: 1, mode: Mpc_Mode, other: 1}
                - {batch_size: 3, beta1_adam: .5, mode: ~}
                limits: {a.b: [5000000000, null], c: }
                rest: {x: 1}
                """).bind(Plan.class);
        assertThat(plan.phases()).containsExactly(new Phase(2, 1, Mode.MPC_MODE), new Phase(3, 0.5, null));
        assertThat(plan.limits()).containsExactly(entry("a.b", Arrays.asList(5_000_000_000L, null)), entry("c", null));
        assertThat(plan.rest().get("x").path()).isEqualTo("rest.x");
    }

    @ParameterizedTest
    @ValueSource(strings = {"1000", "1_000", "1e3", "1.0E+3", "+1000.", "0x3E8", "0o1750", "'1000'", "01000"})
    void readsEverySpellingOfANumber(String text) {
        Values values = Yaml.of("count: " + text + "\nrate: " + text).bind(Values.class);
        assertThat(values.count()).isEqualTo(1000);
        assertThat(values.rate()).isEqualTo(1000.0);
    }

    @ParameterizedTest
    @CsvSource({"True, true", "yes, true", "ON, true", "1, true", "False, false", "No, false", "off, false"})
    void readsEverySpellingOfABoolean(String text, boolean expected) {
        assertThat(Yaml.of("loss_state0: " + text).bind(Values.class).lossState0())
                .isEqualTo(expected);
    }

    @Test
    void prefersParse() {
        assertThat(Yaml.of("{activation: torch.nn.ELU, scale: auto, rate: -.inf}")
                        .bind(Values.class))
                .isEqualTo(new Values(null, Double.NEGATIVE_INFINITY, null, Activation.ELU, new Scale(-1), null));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "count: 1.5 | count must be a whole number, but is '1.5'",
                "count: 3e9 | count must be between",
                "count: 1e999999999 | count must be a whole number",
                "count: None | write null",
                "count: [1] | but is a list",
                "count: ??? | count needs a value",
                "rate: 0,5 | rate must be a number",
                "rate: 1f | rate must be a number",
                "rate: .nan | rate must be a number",
                "rate: 1e999 | at most 1.7e308",
                "loss_state0: maybe | true or false",
                "mode: rel | mode must be one of abs, mpc_mode",
                "activation: elu | activation: unknown activation elu",
                "scale: big | scale: 'big' is not a valid value"
            })
    void refusesAWrongValueWithItsLine(String line, String message) {
        Yaml.assertRefused(() -> Yaml.of("a: 1\n" + line).bind(Values.class), message, "(t.yaml, line 2)");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "batch_size: 0 | p.0.batch_size must be at least 1, but is 0 (t.yaml, line 3)",
                "batch_size: 1 | p.0: these do not fit together (t.yaml, line 2)",
                "batch_size: null | p.0.batch_size must be a whole number, but is null (t.yaml, line 3)",
                "mode: abs | p.0.batch_size is missing"
            })
    void blamesTheRightKey(String line, String message) {
        Yaml.assertRefused(
                () -> Yaml.of("p:\n- beta1_adam: 2\n  " + line).get("p[0]").bind(Phase.class), message);
    }
}
