package org.bnode4j.settings.internal;

import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Reads the YAML files that are packed with the program, as they stand. */
public final class BuiltInFiles {
    private static final Presets PRESETS = new Presets(Objects.requireNonNull(BuiltInFiles.class.getClassLoader()));

    private BuiltInFiles() {}

    /** Returns the names of the files in a folder of {@code configs/}, sorted and without their ending. */
    public static List<String> names(String group) {
        return PRESETS.list(group).stream()
                .filter(name -> name.endsWith(".yaml"))
                .map(name -> name.substring(0, name.lastIndexOf('.')))
                .distinct()
                .sorted()
                .toList();
    }

    /** Returns the file under one of the {@link #names} of a folder, or nothing. */
    public static Optional<Setting> read(String group, String name) {
        return Optional.ofNullable(name.matches("\\w+") ? PRESETS.find(group + "/" + name) : null)
                .map(source -> new Setting(YamlReader.read(source), ""));
    }
}
