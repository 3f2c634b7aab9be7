package org.bnode4j.simulation;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.bnode4j.data.internal.AtomicFile;
import org.bnode4j.settings.internal.Suggestion;

/** One simulated trajectory, indexed by variable. It is immutable. */
public final class SimulationResult {
    private static final CSVFormat CSV =
            CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get();

    private final double[] times;
    private final Map<String, double[]> values;

    SimulationResult(double[] times, Map<String, double[]> values) {
        this.times = times;
        this.values = values;
    }

    /** Returns a copy of the sample times. */
    public double[] times() {
        return times.clone();
    }

    /** Returns the names of the states, outputs and controls, in this order. */
    public List<String> names() {
        return List.copyOf(values.keySet());
    }

    /**
     * Returns a copy of a variable's value at each time.
     *
     * @throws SimulationException for a name that is not among {@link #names()}
     */
    public double[] get(String name) {
        double[] found = values.get(name);
        if (found == null) {
            throw new SimulationException("The result has no variable '" + name + "'."
                    + (values.isEmpty()
                            ? ""
                            : " The nearest known name is '" + Suggestion.nearest(name, values.keySet()) + "'."));
        }
        return found.clone();
    }

    /**
     * Writes a CSV file in UTF-8, whole or not at all, with {@code time} and then each variable. Every number reads back
     * as the same double. A name that a spreadsheet would run as a formula gets an apostrophe in front.
     *
     * @throws java.io.UncheckedIOException if the file cannot be written
     */
    public void writeCsv(Path file) {
        List<String> header = Stream.concat(Stream.of("time"), values.keySet().stream())
                .map(name -> name.matches("(?s)\\s*[-=+@].*|[\\t\\r].*") ? "'" + name : name)
                .toList();
        AtomicFile.write(file, stream -> {
            Writer out = new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8));
            if (!StandardCharsets.US_ASCII.newEncoder().canEncode(String.join("", header))) {
                out.write(0xFEFF); // Without the mark, Excel reads such names in a legacy code page.
            }
            CSV.printRecord(out, header.toArray());
            writeRows(out);
            out.flush();
        });
    }

    private void writeRows(Writer out) throws IOException {
        for (int k = 0; k < times.length; k++) {
            out.write(Double.toString(times[k]));
            for (double[] column : values.values()) {
                out.write(',');
                out.write(Double.toString(column[k]));
            }
            out.write('\n');
        }
    }
}
