package org.bnode4j.settings.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A working folder whose {@code config} has a primary file {@code main} and two options of the group {@code machine}. */
abstract class InFolder {
    static final Resolvers RESOLVERS =
            new Resolvers(LocalDateTime.of(2031, 2, 3, 16, 5, 6, 7000), Map.of("HOST", "rig", "COUNT", "8"));

    @TempDir
    Path folder;

    @BeforeEach
    void writeFiles() throws IOException {
        write("config/main.yaml", "defaults: [base_workshop, machine: small, _self_]");
        write("config/machine/small.yaml", """
                defaults: [lathe_base]
                spindle:
                  speed: 200
                passes:
                  - feed: 0.9
                  - tool: fine
                """);
        write("config/machine/large.yml", "defaults: [small]\nspindle: {coolant: true}");
    }

    Path write(String name, String text) throws IOException {
        Path file = folder.resolve(name);
        Files.createDirectories(file.getParent());
        return Files.writeString(file, text);
    }

    Composed compose(String... overrides) {
        return new Composition("main", folder, List.of(overrides)).compose(RESOLVERS);
    }

    Map<String, String> flat(String... overrides) {
        return compose(overrides).flatten();
    }

    void assertRefused(String override, String... parts) {
        Yaml.assertRefused(() -> compose(override), parts);
    }

    void assertFileRefused(String name, String text, String... parts) throws IOException {
        write("config/" + name, text);
        Yaml.assertRefused(this::compose, parts);
    }
}
