package org.bnode4j.simulation.internal.generation;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.stream.Stream;
import org.bnode4j.data.Dataset;
import org.bnode4j.data.Role;
import org.bnode4j.data.Trajectory;
import org.bnode4j.settings.internal.Composition;
import org.bnode4j.simulation.internal.preparation.Preparation;

/** A working folder, with a user who listens and answers. */
public final class Workbench implements Watcher {
    public final List<String> notices = new ArrayList<>();
    String stopAt = "no task";
    boolean saysYes;

    private final Path folder;
    private String task = "";

    public Workbench(Path folder) {
        this.folder = folder;
    }

    /** Composes settings, in which {@code R.} is short for RawData and {@code P.} for dataset_prep. */
    public DataSettings settings(String... overrides) {
        List<String> full = Stream.of(overrides)
                .map(each -> each.replaceFirst("^(\\+?)R\\.", "$1pModel.RawData.")
                        .replaceFirst("^(\\+?)P\\.", "$1pModel.dataset_prep."))
                .toList();
        return new DataSettings(new Composition(DataSettings.PRIMARY, folder, full).compose(), folder);
    }

    public Tally generate(String... overrides) {
        return Generation.run(settings(overrides), false, this);
    }

    public List<Path> prepare(String... overrides) {
        return new Preparation(settings(overrides), this)
                .run(false).stream().map(Preparation.Written::file).toList();
    }

    public Path write(String name, String text) {
        try {
            Files.createDirectories(folder.resolve(name).getParent());
            return Files.writeString(folder.resolve(name), text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static List<Trajectory> read(DataSettings settings) {
        try (Dataset raw = Dataset.openInput(settings.rawFile())) {
            return raw.read("", EnumSet.allOf(Role.class));
        }
    }

    @Override
    public void notice(String message) {
        notices.add(message);
    }

    @Override
    public void advanced(String current, long done, long total, String status) {
        task = current;
    }

    @Override
    public boolean shouldStop() {
        return task.equals(stopAt);
    }

    @Override
    public boolean confirms(String question) {
        return saysYes;
    }
}
