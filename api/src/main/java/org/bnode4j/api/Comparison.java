package org.bnode4j.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.bnode4j.data.internal.AtomicFile;
import org.jspecify.annotations.Nullable;

/** The outcome of a sweep: a row for each combination, in the order of the values. */
public final class Comparison {
    private static final String TABLE = "comparison.csv";
    private static final String FIRST_COLUMNS = "run,status,";
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
    private static final Pattern FORMULA = Pattern.compile("[\\s\"']*[-+=@]|[\\t\\r]");

    /** {@code failure} is empty for a finished run. */
    record Row(Path folder, Map<String, String> values, Map<String, Map<String, Double>> metrics, String failure) {
        String name() {
            return folder.getFileName().toString();
        }

        String status() {
            return failure.isEmpty() ? "finished" : "failed";
        }
    }

    private record Column(String metric, String split) {
        String name() {
            return metric + "_" + split;
        }

        /** A model that lacks states or outputs reports an error of 0 for them. */
        @Nullable
        Double of(Row row) {
            Double value = row.metrics.getOrDefault(split, Map.of()).get(metric);
            return value == null || !Double.isFinite(value) || (value == 0 && metric.startsWith("rmse")) ? null : value;
        }
    }

    private final Path folder;
    private final List<Row> rows;

    Comparison(Path folder, List<Row> rows) {
        this.folder = folder;
        this.rows = List.copyOf(rows);
    }

    public Path folder() {
        return folder;
    }

    /** Returns the CSV file with the whole table. */
    public Path table() {
        return folder.resolve(TABLE);
    }

    /** Returns the runs that finished. */
    public List<Run> runs() {
        return rows.stream()
                .filter(row -> row.failure.isEmpty())
                .map(row -> new Run(row.folder, row.metrics))
                .toList();
    }

    /** Throws a {@link JobException} if a run failed. */
    public void requireAllFinished() {
        int failed = rows.size() - runs().size();
        if (failed > 0) {
            throw new JobException(
                    failed + " of " + rows.size() + " runs failed, and " + table()
                            + " says why. To try only those again, repeat the command with -o " + folder,
                    null,
                    null);
        }
    }

    /** Returns the table with short headings, and with the validation split alone, since that is the one to choose by. */
    @Override
    public String toString() {
        ArrayNode table = Description.JSON.arrayNode();
        List<Column> columns = columns("validation");
        for (Row row : rows) {
            ObjectNode line = table.addObject().put("run", row.name()).put("status", row.status());
            row.values.forEach((key, value) -> line.put(shortened(key, row.values.keySet()), value));
            columns.forEach(column -> line.put(column.name(), column.of(row)));
        }
        return Description.table(table);
    }

    /** Refuses a folder in which someone else's file has the table's name. */
    static void requireReplaceable(Path folder) {
        Path file = folder.resolve(TABLE);
        if (Files.exists(file)) {
            try (InputStream in = Files.newInputStream(file)) {
                if (!new String(in.readNBytes(FIRST_COLUMNS.length()), UTF_8).equals(FIRST_COLUMNS)) {
                    throw new InputException(
                            file + " is not a sweep's table, and would be overwritten. Move it, or choose"
                                    + " another folder.");
                }
            } catch (IOException e) {
                throw new UncheckedIOException("Cannot read " + file + ": " + e, e);
            }
        }
    }

    void write() {
        List<Column> columns = columns("validation", "test");
        List<String> header = new ArrayList<>(List.of(FIRST_COLUMNS.split(",")));
        header.addAll(rows.get(0).values.keySet());
        columns.forEach(column -> header.add(column.name()));
        header.add("error");
        StringBuilder csv = new StringBuilder(line(header));
        for (Row row : rows) {
            List<String> cells = new ArrayList<>(List.of(row.name(), row.status()));
            cells.addAll(row.values.values());
            columns.forEach(column -> cells.add(column.of(row) == null ? "" : String.valueOf(column.of(row))));
            cells.add(row.failure);
            csv.append(line(cells));
        }
        try {
            Files.createDirectories(folder);
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot make the folder " + folder + ": " + e, e);
        }
        AtomicFile.write(table(), csv.toString().getBytes(UTF_8));
    }

    private List<Column> columns(String... splits) {
        return Stream.of(splits)
                .map(split -> rows.stream().anyMatch(row -> row.metrics.containsKey(split)) ? split : "common_" + split)
                .flatMap(split -> Stream.of("rmse_states", "rmse_outputs", "lat_dim_states_populated")
                        .map(metric -> new Column(metric, split)))
                .filter(column -> rows.stream().anyMatch(row -> column.of(row) != null))
                .toList();
    }

    /** A leading apostrophe keeps a spreadsheet from taking text for a formula. */
    private static String line(List<String> cells) {
        return CSVFormat.RFC4180.format(cells.stream()
                        .map(cell -> FORMULA.matcher(cell).lookingAt()
                                        && !NUMBER.matcher(cell).matches()
                                ? "'" + cell
                                : cell)
                        .toArray())
                + "\n";
    }

    private static String shortened(String key, Set<String> keys) {
        String last = key.substring(key.lastIndexOf('.') + 1);
        return keys.stream().anyMatch(other -> !other.equals(key) && other.endsWith(last)) ? key : last;
    }
}
