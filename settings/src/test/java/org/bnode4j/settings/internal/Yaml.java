package org.bnode4j.settings.internal;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

/** Settings straight from text. */
final class Yaml {
    private Yaml() {}

    static Setting of(String text) {
        return new Setting(YamlReader.read(new SourceText("t.yaml", text, false)), "");
    }

    static Setting resolved(String text) {
        return new Setting(new Interpolation(of(text).node(), InFolder.RESOLVERS).resolve(""), "");
    }

    static void assertRefused(Runnable action, String... parts) {
        assertThatThrownBy(action::run).isInstanceOf(SettingsException.class).hasMessageContainingAll(parts);
    }
}
