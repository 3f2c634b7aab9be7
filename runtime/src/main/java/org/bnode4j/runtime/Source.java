package org.bnode4j.runtime;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Where an export's files are: in a folder or on the class path. */
record Source(UnaryOperator<String> places, Opener opener) {
    private static final int MANIFEST_BYTES = 64 << 20;
    private static final int GRAPH_BYTES = Integer.MAX_VALUE - 16;

    /** Opens a file by its name, or gives null where there is none. */
    interface Opener {
        @Nullable
        InputStream open(String name) throws IOException;
    }

    static Source folder(Path folder) {
        if (!Files.isDirectory(folder)) {
            throw new SurrogateException(folder + (Files.exists(folder) ? " is a file" : " does not exist")
                    + ". Expected the folder that `bnode export` wrote, with " + Manifest.FILE + " in it.");
        }
        return new Source(
                name -> folder.resolve(name).toString(),
                name -> Files.isRegularFile(folder.resolve(name)) ? Files.newInputStream(folder.resolve(name)) : null);
    }

    static Source classPath(ClassLoader loader, String folder) {
        String prefix = (folder + "/").replaceAll("/+", "/").replaceFirst("^/", "");
        return new Source(
                name -> prefix + name + " on the class path", name -> loader.getResourceAsStream(prefix + name));
    }

    String place(String name) {
        return places.apply(name);
    }

    byte[] manifest() {
        return read(Manifest.FILE, MANIFEST_BYTES, "Expected the folder that `bnode export` wrote.");
    }

    /** Returns a graph's bytes. Only those that the export checked reach native code. */
    byte[] graph(String name, String checksum) {
        String file = name + ".onnx";
        byte[] bytes = read(file, GRAPH_BYTES, Manifest.FILE + " lists this graph, so copy the whole export.");
        try {
            if (!HexFormat.of()
                    .formatHex(MessageDigest.getInstance("SHA-256").digest(bytes))
                    .equals(checksum)) {
                throw new SurrogateException(place(file) + " is damaged or from another export: its SHA-256 is not the"
                        + " one in " + Manifest.FILE
                        + ". Copy the export again, unchanged (in Maven, without resource filtering).");
            }
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java has SHA-256.", e);
        }
        return bytes;
    }

    private byte[] read(String name, int limit, String advice) {
        try (InputStream stream = opener.open(name)) {
            if (stream == null) {
                throw new SurrogateException(place(name) + " is missing. " + advice);
            }
            byte[] bytes = stream.readNBytes(limit);
            if (stream.read() >= 0) {
                throw new SurrogateException(place(name) + " is larger than " + (limit >> 20) + " MiB. " + advice);
            }
            return bytes;
        } catch (IOException e) {
            throw new SurrogateException("Cannot read " + place(name) + ": " + e + ".", e);
        }
    }
}
