package org.bnode4j.settings.internal;

import java.io.IOException;
import java.io.InputStream;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.jspecify.annotations.Nullable;

/** The files of {@code configs/}, which are packed among the classes. */
final class Presets {
    private static final String FOLDER = "org/bnode4j/configs/";

    private final ClassLoader loader;

    Presets(ClassLoader loader) {
        this.loader = loader;
    }

    /** Whether a name is that of a built-in base file, which lists all keys that may stand in its place. */
    boolean isBase(String name) {
        String last = name.substring(name.lastIndexOf('/') + 1);
        return (last.startsWith("base_") || last.endsWith("_base"))
                && loader.getResource(FOLDER + name + ".yaml") != null;
    }

    @Nullable
    SourceText find(String name) {
        try (InputStream input = loader.getResourceAsStream(FOLDER + name + ".yaml")) {
            return input == null ? null : SourceText.read(input, "built-in " + name + ".yaml");
        } catch (IOException e) {
            throw new SettingsException("Cannot read the built-in " + name + ".yaml: " + e.getMessage(), e);
        }
    }

    /** Returns the names of the files in a group, or at the top for an empty one. */
    List<String> list(String group) {
        String folder = FOLDER + (group.isEmpty() ? "" : group + "/");
        List<String> names = new ArrayList<>();
        try {
            for (URL url : Collections.list(loader.getResources(folder))) {
                if (url.openConnection() instanceof JarURLConnection connection) {
                    connection.setUseCaches(false);
                    try (JarFile jar = connection.getJarFile()) {
                        jar.stream()
                                .map(JarEntry::getName)
                                .filter(name -> name.startsWith(folder) && name.indexOf('/', folder.length()) < 0)
                                .forEach(name -> names.add(name.substring(folder.length())));
                    }
                } else {
                    names.addAll(SearchPath.fileNames(Path.of(url.toURI())));
                }
            }
        } catch (IOException | URISyntaxException e) {
            throw new SettingsException("Cannot list the built-in settings files: " + e.getMessage(), e);
        }
        return names;
    }
}
