package org.bnode4j.simulation.internal.fmu;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.bnode4j.simulation.SimulationException;

/** The zip file of an FMU. Its names and sizes are checked on opening, and its entries are held to their stated sizes. */
final class Archive implements AutoCloseable {
    static final int MAX_ENTRIES = 100_000;
    static final long MAX_BYTES = 4L << 30;
    static final int MAX_DESCRIPTION_BYTES = 128 << 20;
    private static final int MAX_DEPTH = 64;
    private static final String DESCRIPTION = "modelDescription.xml";

    private final Path file;
    private final ZipFile zip;
    private final Map<String, ZipEntry> files = new TreeMap<>();

    private Archive(Path file, ZipFile zip) {
        this.file = file;
        this.zip = zip;
    }

    static Archive open(Path file) {
        if (!Files.isRegularFile(file)) {
            throw new SimulationException(
                    Files.isDirectory(file)
                            ? file + " is a folder, but an FMU is a zip file. Name the file that was exported."
                            : "There is no file " + file + ".");
        }
        Archive archive = new Archive(file, openZip(file));
        try {
            archive.index();
        } catch (RuntimeException e) {
            archive.close();
            throw e;
        }
        return archive;
    }

    private static ZipFile openZip(Path file) {
        try {
            try {
                return new ZipFile(file.toFile());
            } catch (ZipException e) {
                // Windows writes names in its code page, which need not be valid UTF-8.
                return new ZipFile(file.toFile(), Charset.forName("IBM437"));
            }
        } catch (IOException e) {
            throw new SimulationException(
                    file + " cannot be read as a zip file, which every FMU is (" + e.getMessage()
                            + "). Copy or export it again.",
                    e);
        }
    }

    private void index() {
        if (zip.size() > MAX_ENTRIES) {
            throw new SimulationException(file + " has more than the limit of " + MAX_ENTRIES + " entries.");
        }
        long bytes = 0;
        for (ZipEntry entry : zip.stream().toList()) {
            String name = entry.getName().replace('\\', '/');
            List<String> parts = Arrays.stream(name.split("/", -1))
                    .filter(part -> !part.isEmpty() && !part.equals("."))
                    .toList();
            if (name.startsWith("/") || name.matches("(?s)[A-Za-z]:.*") || parts.contains("..")) {
                throw leaves(name);
            }
            if (parts.size() > MAX_DEPTH) {
                throw new SimulationException(file + " has folders deeper than the limit of " + MAX_DEPTH + ".");
            }
            if (entry.getSize() < 0 || entry.getSize() > MAX_BYTES - bytes) {
                throw new SimulationException(file + " unpacks to more than the limit of 4 GiB.");
            }
            bytes += entry.getSize();
            if (!name.endsWith("/") && !parts.isEmpty()) {
                files.put(String.join("/", parts), entry);
            }
        }
    }

    private SimulationException leaves(String name) {
        return new SimulationException(
                file + " has the entry '" + name + "', which would be unpacked outside its folder. It is not opened.");
    }

    /** Returns the paths of all files, with forward slashes and in order. */
    Set<String> names() {
        return files.keySet();
    }

    byte[] description() {
        ZipEntry entry = files.get(DESCRIPTION);
        if (entry == null) {
            throw new SimulationException(file + " has no " + DESCRIPTION + " at its top, so it is not an FMU."
                    + names().stream()
                            .filter(name -> name.endsWith("/" + DESCRIPTION))
                            .findFirst()
                            .map(name -> " There is " + name + ": zip the folder's contents, not the folder.")
                            .orElse(""));
        }
        if (entry.getSize() > MAX_DESCRIPTION_BYTES) {
            throw new SimulationException(file + ": " + DESCRIPTION
                    + " is larger than the limit of 128 MiB. Export the model without its internal variables.");
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream((int) entry.getSize());
        try {
            copy(entry, bytes);
        } catch (IOException e) {
            throw new SimulationException(file + ": " + DESCRIPTION + " cannot be read: " + e.getMessage(), e);
        }
        return bytes.toByteArray();
    }

    /** Writes all that the FMU can need at run time into a new folder. No entry becomes a link. */
    void unpackInto(Path folder) {
        files.forEach((name, entry) -> {
            if (name.startsWith("sources/") || name.startsWith("documentation/")) {
                return;
            }
            try {
                Path target = folder.resolve(name).normalize();
                if (!target.startsWith(folder.normalize())) {
                    throw leaves(name);
                }
                Files.createDirectories(target.getParent());
                try (OutputStream out = Files.newOutputStream(target)) {
                    copy(entry, out);
                }
                // Some FMUs start programs that they bring, and ZipFile does not tell which files those are.
                target.toFile().setExecutable(true);
            } catch (IOException | InvalidPathException e) {
                throw new SimulationException(
                        file + ": " + name + " cannot be unpacked into " + folder + ": " + e.getMessage(), e);
            }
        });
    }

    private void copy(ZipEntry entry, OutputStream out) throws IOException {
        try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
            byte[] buffer = new byte[8192];
            long left = entry.getSize();
            int count;
            while ((count = in.read(buffer)) > 0 && count <= left) {
                out.write(buffer, 0, count);
                left -= count;
            }
            if (count > 0 || left != 0 || in.getChecksum().getValue() != entry.getCrc()) {
                throw new ZipException("the entry is damaged, or the file changed while it was in use.");
            }
        }
    }

    @Override
    public void close() {
        try {
            zip.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
