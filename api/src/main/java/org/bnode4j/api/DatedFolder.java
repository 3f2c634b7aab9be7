package org.bnode4j.api;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** A new {@code <date>/<time>} folder that no other job gets. Closing removes what was made for it if nothing was written. */
final class DatedFolder implements AutoCloseable {
    private final Path path;

    /** The folders that were made, innermost first. */
    private final List<Path> made = new ArrayList<>();

    DatedFolder(Path parent) {
        LocalDateTime now = LocalDateTime.now(ZoneId.systemDefault());
        Path day = parent.resolve(DateTimeFormatter.ISO_LOCAL_DATE.format(now));
        Stream.of(day, parent).filter(Files::notExists).forEach(made::add);
        try {
            Files.createDirectories(day);
            path = claim(
                    day, DateTimeFormatter.ofPattern("HH-mm-ss", Locale.ROOT).format(now));
        } catch (IOException e) {
            throw new InputException("Cannot make a folder in " + parent.toAbsolutePath() + ": " + e
                    + ". Work in a folder that you may write to.");
        }
        made.add(0, path);
    }

    private static Path claim(Path day, String time) throws IOException {
        int attempt = 1;
        while (true) {
            try {
                return Files.createDirectory(day.resolve(attempt == 1 ? time : time + "-" + attempt));
            } catch (FileAlreadyExistsException taken) {
                attempt++;
            }
        }
    }

    Path path() {
        return path;
    }

    @Override
    public void close() {
        for (Path folder : made) {
            // This fails, as it should, for a folder with something in it.
            if (!folder.toFile().delete()) {
                return;
            }
        }
    }
}
