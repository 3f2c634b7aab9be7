package org.bnode4j.runtime;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Reading {@code model.json}. The export module's tests run this library on real graphs. */
class ManifestTest {
    private static final String TEXT = """
            {"format": "bnode4j export", "format_version": 1, "kind": "node", "added_later": [1],
             "variables": {
               "states": [{"name": "θ", "unit": "°C", "min": null, "max": null, "mean": 2, "deviation": 0.5}],
               "controls": [{"name": "u", "unit": "", "min": 0, "max": 10, "mean": 5, "deviation": 3}],
               "parameters": [], "outputs": []},
             "results": ["states"], "sample_spacing": null,
             "solver": {"method": "rk4", "step_size": 0.5, "held_inputs": true, "trained_with": "dopri5", "probe_error": 1e-4},
             "active_channels": {"states": [0, 2]}, "test_metrics": {"rmse_states": 0.1}, "provenance": {"seed": "1"},
             "graphs": {"rollout": {"sha256": "00"}}}
            """;

    private static Manifest read(byte[] bytes) {
        return Manifest.read(new Source(name -> name, name -> new ByteArrayInputStream(bytes)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void readsWhatAnEditorSaved(String encoding) throws IOException {
        Manifest manifest = read(("\ufeff" + TEXT.replace("\n", "\r\n")).getBytes(encoding));
        assertThat(manifest.states())
                .containsExactly(new Variable("θ", "°C", Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, 2, 0.5));
        assertThat(manifest.sampleSpacing()).isEmpty();
        assertThat(manifest.solver()).hasToString("rk4 in steps of at most 0.5, in place of dopri5");
        assertThat(manifest.activeChannels()).isEqualTo(Map.of("states", List.of(0, 2)));
    }

    @Test
    void aRangeCoversOnePercentMoreAndAnUnknownOneEverything() {
        Manifest manifest = read(TEXT.getBytes(UTF_8));
        assertThat(DoubleStream.of(-0.11, -0.09, 10.09, 10.11, Double.NaN)
                        .mapToObj(manifest.controls().get(0)::covers))
                .containsExactly(false, true, true, false, false);
        assertThat(manifest.states().get(0).covers(-1e30)).isTrue();
    }

    @Test
    void aFaultIsNamedByItsPlace() {
        Map.of(
                        TEXT.replace("\"mean\": 5", "\"mean\": \"5\""),
                        "variables.controls[0].mean must be a number",
                        TEXT.replace("\"step_size\": 0.5", "\"step_size\": 0"),
                        "solver.step_size must be null or above 0",
                        TEXT.replace("\"rollout\"", "\"../rollout\""),
                        "graphs must be keyed by plain names",
                        TEXT.replace("\"parameters\":", "parameters:"),
                        "not valid JSON at line 5",
                        "{\"format_version\": 2, \"format\": \"bnode4j export\"}",
                        "format version 2",
                        "[".repeat(100_000),
                        "not valid JSON",
                        "",
                        "not the manifest of an export")
                .forEach((text, words) -> assertThatThrownBy(() -> read(text.getBytes(UTF_8)))
                        .isInstanceOf(SurrogateException.class)
                        .hasMessageContaining(words));
    }

    @Property(seed = "6", tries = 2000)
    void damageIsReadOrRefusedInOurOwnWords(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        byte[] bytes = TEXT.getBytes(UTF_8);
        bytes[random.nextInt(bytes.length)] =
                random.nextBoolean() ? bytes[random.nextInt(bytes.length)] : (byte) random.nextInt();
        try {
            assertThat(read(bytes).states()).hasSize(1);
        } catch (SurrogateException refusal) {
            assertThat(refusal).hasMessageStartingWith("model.json ");
        }
    }
}
