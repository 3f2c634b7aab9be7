package org.bnode4j.simulation.internal.generation;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.bnode4j.settings.internal.BuiltInFiles;
import org.bnode4j.settings.internal.Setting;
import org.bnode4j.simulation.SimulationException;

/**
 * All that decides the values of a generation, by which a journal is told from another's.
 *
 * @param text a line for each setting or file, with its name and a hash
 */
record Identity(String text) {
    // Files count by their content. The timeout decides only which samples are tried again.
    private static final Set<String> IGNORED = Set.of(
            "fmuPath", "systemPath", "controls_file_path", "creation_date", "sequence_length", "timeout", "Solver");

    static Identity of(DataSettings settings) {
        Map<String, String> hashes = new LinkedHashMap<>();
        Path system = Experiment.systemPath(settings);
        hashes.put(
                "the system",
                BuiltInFiles.read("systems", system.toString())
                        .map(builtIn -> hash(builtIn.toYaml()))
                        .orElseGet(() -> hash(system)));
        hashes.put("the use of its bounds", hash(String.valueOf(settings.raw().systemPath() != null)));
        if (settings.raw().controlsInclude()
                && settings.raw().controlsSamplingStrategy().needsTable()) {
            hashes.put("the table of controls", hash(settings.path("controls_file_path")));
        }
        hashes.put("seed", hash(Long.toString(settings.seed())));
        for (Setting group : List.of(settings.rawData(), settings.rawData().get("Solver"))) {
            group.keys().stream()
                    .filter(key -> !IGNORED.contains(key))
                    .forEach(
                            key -> hashes.put(key, hash(group.get(key).flatten().toString())));
        }
        return new Identity(hashes.entrySet().stream()
                .map(entry -> entry.getKey() + "=" + entry.getValue())
                .collect(joining("\n")));
    }

    /** Names what differs in another. */
    String changesFrom(Identity other) {
        Set<String> same = other.text.lines().collect(Collectors.toSet());
        String changed = text.lines()
                .filter(line -> !same.contains(line))
                .map(line -> line.substring(0, line.indexOf('=')))
                .limit(5)
                .collect(joining(", "));
        return changed.isEmpty() ? "the version of bnode4j" : changed;
    }

    String fingerprint() {
        return hash(text);
    }

    private static String hash(String text) {
        return HexFormat.of().formatHex(sha256().digest(text.getBytes(UTF_8)));
    }

    private static String hash(Path file) {
        MessageDigest digest = sha256();
        try (InputStream stream = new DigestInputStream(Files.newInputStream(file), digest)) {
            stream.transferTo(OutputStream.nullOutputStream());
            return HexFormat.of().formatHex(digest.digest());
        } catch (IOException e) {
            throw new SimulationException("Cannot read " + file + ": " + e.getMessage() + ".", e);
        }
    }

    private static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java platform has SHA-256.", e);
        }
    }
}
