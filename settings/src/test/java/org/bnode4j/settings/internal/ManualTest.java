package org.bnode4j.settings.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bnode4j.testing.Outside;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ManualTest {
    @TempDir
    Path folder;

    private String manual;

    @BeforeEach
    void readManual() throws IOException {
        manual = Files.readString(Outside.projectRoot().resolve("docs/settings.md"));
        Matcher files = Pattern.compile("(?s)```yaml\n# (\\S+)\n(.*?)```").matcher(manual);
        while (files.find()) {
            Path file = folder.resolve(files.group(1));
            Files.createDirectories(file.getParent());
            Files.writeString(file, files.group(2));
        }
    }

    private Map<String, String> compose(String... overrides) {
        return new Composition("train_test_ode", folder, List.of(overrides))
                .compose()
                .flatten();
    }

    @Test
    void theExampleFilesCompose() {
        assertThat(compose())
                .containsEntry("nn_model.network.lat_controls_dim", "8")
                .containsEntry("nn_model.training.main_training.1.batch_size", "64");
    }

    @Test
    void eachOverrideInTheTableChangesSomething() {
        List<String> overrides = Pattern.compile("(?m)^\\| `([+~]?(nn_model|dataset_)[^`]*)` \\|")
                .matcher(manual)
                .results()
                .map(row -> row.group(1))
                .toList();
        assertThat(overrides)
                .hasSizeGreaterThan(5)
                .allSatisfy(override -> assertThat(compose(override)).isNotEqualTo(compose()));
    }

    @Test
    void theErrorReadsAsShown() {
        assertThatThrownBy(() -> compose("lat_states_dim=8"))
                .satisfies(e -> assertThat(manual).contains(e.getMessage()));
    }
}
