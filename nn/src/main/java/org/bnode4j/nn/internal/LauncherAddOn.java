package org.bnode4j.nn.internal;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.concurrent.ConcurrentHashMap;
import org.bnode4j.nn.Backend;

/**
 * An add-on that the launcher of a checkout builds when it is first needed. It gets a class loader of its own, so the
 * program need not start again, and ND4J's two builds never share a class path.
 */
record LauncherAddOn(String name, Path checkout) implements BackendProvider {
    /** Native libraries belong to one class loader for the life of the process. */
    private static final Map<LauncherAddOn, ClassLoader> LOADERS = new ConcurrentHashMap<>();

    /** Returns the add-on if the launcher started this process. */
    static Optional<LauncherAddOn> named(String name) {
        return Optional.ofNullable(System.getProperty("bnode.checkout"))
                .map(root -> new LauncherAddOn(name, Path.of(root)));
    }

    boolean isInstalled() {
        return Files.exists(folder().resolve("stamp"));
    }

    @Override
    public Backend start() {
        ClassLoader loader = LOADERS.computeIfAbsent(this, LauncherAddOn::load);
        Thread thread = Thread.currentThread();
        ClassLoader before = thread.getContextClassLoader();
        // ND4J looks for its parts through the context class loader of the thread that starts it.
        thread.setContextClassLoader(loader);
        try {
            return BackendChoice.find(name, ServiceLoader.load(BackendProvider.class, loader))
                    .orElseThrow(this::damaged)
                    .start();
        } finally {
            thread.setContextClassLoader(before);
        }
    }

    private Path folder() {
        return checkout.resolve("nn-nd4j/target/launcher").resolve(name);
    }

    private ClassLoader load() {
        build();
        List<URL> jars = new ArrayList<>();
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder().resolve("lib"), "*.jar")) {
            for (Path file : files) {
                jars.add(file.toUri().toURL());
            }
        } catch (IOException e) {
            throw damaged();
        }
        return new URLClassLoader(name, jars.toArray(new URL[0]), LauncherAddOn.class.getClassLoader());
    }

    /** The launcher does nothing if the add-on is fresh, and itself tells the user how a build goes. */
    private void build() {
        String failure = "backend=" + name + " needs the " + name + " add-on, which could not be built.";
        try {
            Process launcher = new ProcessBuilder(
                            "bash", checkout.resolve("bin/bnode").toString(), "--build-add-on", name)
                    .inheritIO()
                    .start();
            if (launcher.waitFor() != 0) {
                throw new BackendUnavailableException(failure + " Mend the above, or use backend=simd.", null);
            }
        } catch (IOException e) {
            throw new BackendUnavailableException(failure + " " + e.getMessage(), e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new BackendUnavailableException(failure + " The build was interrupted.", e);
        }
    }

    private BackendUnavailableException damaged() {
        return new BackendUnavailableException(
                "The " + name + " add-on in " + folder() + " is damaged. Delete that folder, and it is built again.",
                null);
    }
}
