package org.bnode4j.training.internal.plan;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.bnode4j.models.internal.Initialization;
import org.bnode4j.settings.internal.Composition;
import org.bnode4j.settings.internal.Setting;
import org.bnode4j.settings.internal.SettingsException;
import org.bnode4j.testing.Outside;
import org.junit.jupiter.api.Test;

class KeysTest {
    @Test
    void everyKeyIsBoundOrDocumentedAsWithoutEffect() throws IOException {
        String page = Files.readString(Outside.projectRoot().resolve("docs/from-bnode-core.md"));
        Set<String> documented = Pattern.compile("`([^`]+)`")
                .matcher(page.substring(page.indexOf("## Keys without effect")))
                .results()
                .map(found -> found.group(1))
                .collect(Collectors.toSet());
        Setting node = Composition.builtIn(
                TrainingPlan.PRIMARY, "nn_model=neural_ode_base", "nn_model.training.pre_train=true");
        Setting bnode = Composition.builtIn(TrainingPlan.PRIMARY, "nn_model=latent_ode_base");

        Set<String> unbound = List.of(node, bnode).stream()
                .flatMap(settings -> settings.flatten().keySet().stream()
                        .filter(key -> settings.equals(node) || !key.contains(".pre_training."))
                        .filter(key -> !isBound(settings, key)))
                .map(key -> key.replace("nn_model.training.", "").replace(".0.", ".*."))
                .collect(Collectors.toSet());

        assertThat(unbound).containsExactlyInAnyOrderElementsOf(documented);
    }

    /** No record takes a list for a single value, so a key is bound exactly if the plan refuses one there. */
    private static boolean isBound(Setting settings, String key) {
        try {
            TrainingPlan.of(settings.with(key, List.of("no such value")));
            return false;
        } catch (SettingsException e) {
            String name = key.substring(key.lastIndexOf('.') + 1);
            assertThat(e).hasMessageContaining(name.replace("_override", ""));
            return true;
        }
    }

    @Test
    void aNodeTakesItsInitialisationFromPreTrainingUnlessItHasItsOwn() {
        Setting settings = Composition.builtIn(
                TrainingPlan.PRIMARY,
                "nn_model=neural_ode_base",
                "nn_model.training.pre_training.initialization_type=xavier");
        assertThat(TrainingPlan.of(settings).initialization().general()).isEqualTo(Initialization.XAVIER);
        assertThat(TrainingPlan.of(settings.with("nn_model.training.initialization_type", "identity"))
                        .initialization()
                        .general())
                .isEqualTo(Initialization.IDENTITY);
    }
}
