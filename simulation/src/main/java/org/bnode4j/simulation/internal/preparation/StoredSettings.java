package org.bnode4j.simulation.internal.preparation;

import static java.util.stream.Collectors.joining;

import java.nio.file.Files;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.bnode4j.data.internal.RawLog;
import org.bnode4j.settings.internal.Setting;
import org.bnode4j.simulation.internal.generation.DataSettings;

/** The settings from which a raw file was generated, which may no longer be those of the command. */
final class StoredSettings {
    private static final Set<String> IGNORED = Set.of("creation_date", "Solver.sequence_length", "Solver.timeout");

    private StoredSettings() {}

    /** Returns the stored {@code RawData} or, without one, the command's, and warns where they differ. */
    static Setting of(DataSettings settings, Consumer<String> notices) {
        if (settings.isExternal() || !Files.exists(settings.rawConfig())) {
            return settings.rawData();
        }
        Setting stored = Setting.read(settings.rawConfig());
        Map<String, String> then = stored.flatten();
        Map<String, String> now = settings.rawData().flatten();
        String seed = RawLog.attribute(settings.rawFile(), "seed");
        // bnode-core, which stores no seed, fills in ranges and lacks our keys, so only the keys of both can be
        // compared.
        Stream<String> keys = seed.isEmpty()
                ? now.keySet().stream().filter(then::containsKey)
                : Stream.concat(now.keySet().stream(), then.keySet().stream()).distinct();
        String changed = Stream.concat(
                        Stream.of("seed")
                                .filter(any -> !seed.isEmpty() && !seed.equals(Long.toString(settings.seed()))),
                        keys.filter(key -> differs(key, now, then)))
                .limit(5)
                .collect(joining(", "));
        if (!changed.isEmpty()) {
            notices.accept("The raw file was generated with other settings (" + changed
                    + "), and is prepared as it is. To apply the present ones, run bnode generate again.");
        }
        return stored;
    }

    private static boolean differs(String key, Map<String, String> now, Map<String, String> then) {
        String present = now.getOrDefault(key, "");
        String earlier = then.getOrDefault(key, "");
        // bnode-core stores a lone default as [low, high, default].
        String last = key.replaceAll("^(parameters\\..*)\\.0$", "$1.2");
        if (!now.containsKey(last)) {
            earlier = then.getOrDefault(last, earlier);
        }
        if (earlier.equalsIgnoreCase(present) || IGNORED.contains(key)) {
            return false;
        }
        try {
            return Double.parseDouble(earlier) != Double.parseDouble(present);
        } catch (NumberFormatException e) {
            return true;
        }
    }
}
