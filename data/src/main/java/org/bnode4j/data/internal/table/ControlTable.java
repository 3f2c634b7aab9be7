package org.bnode4j.data.internal.table;

import static org.bnode4j.data.internal.table.TableException.quote;

import java.lang.System.Logger.Level;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** The values of controls, read from a table into memory: at most 20 million of them, and all finite. */
public final class ControlTable {
    private static final System.Logger LOG = System.getLogger(ControlTable.class.getName());
    private static final long MOST_VALUES = 20_000_000;

    private final double[] times;
    private final Map<String, double[]> values = new LinkedHashMap<>();
    private final int rows;

    private ControlTable(Path file, Table table, @Nullable Column time, Map<String, Column> found) {
        List<Column> columns = List.copyOf(found.values());
        List<DoubleStream.Builder> series = new ArrayList<>();
        columns.forEach(column -> series.add(DoubleStream.builder()));
        DoubleStream.Builder allTimes = DoubleStream.builder();
        double[] last = new double[columns.size()];
        double lastTime = Double.NEGATIVE_INFINITY;
        int count = 0;
        long gaps = 0;
        long firstGap = 0;
        for (; table.next(); count++) {
            if ((count + 1L) * (columns.size() + 1) > MOST_VALUES) {
                throw table.refuse("it has more than the limit of " + MOST_VALUES + " values. Thin out its rows.");
            }
            if (time != null) {
                lastTime = nextTime(table, time, lastTime);
                allTimes.add(lastTime);
            }
            for (int c = 0; c < last.length; c++) {
                double value = table.number(columns.get(c));
                if (!Double.isNaN(value)) {
                    last[c] = value;
                } else if (count == 0 || time == null) {
                    throw table.refuse(columns.get(c), "the value is missing. Fill it in or remove the row.");
                } else if (gaps++ == 0) {
                    firstGap = table.row();
                }
                series.get(c).add(last[c]);
            }
        }
        if (count == 0) {
            throw table.refuse("there are no rows of values below the header.");
        }
        if (gaps > 0) {
            LOG.log(
                    Level.WARNING,
                    file + ": the last value holds where one is missing (" + gaps + " in all, the first in row "
                            + firstGap + ").");
        }
        rows = count;
        times = allTimes.build().toArray();
        found.keySet()
                .forEach(name ->
                        values.put(name, series.get(values.size()).build().toArray()));
    }

    /**
     * Reads a column of rising times, and a column for each control. Where a value is missing the last one holds,
     * with a warning.
     */
    public static ControlTable overTime(Path file, List<String> controls) {
        return overTime(file, controls, true);
    }

    private static ControlTable overTime(Path file, List<String> controls, boolean all) {
        try (Table table = Table.open(file, controls)) {
            Column time = table.requireTime();
            return new ControlTable(file, table, time, columns(table, time, controls, all));
        }
    }

    /** As {@link #overTime}, but one of the controls is enough. {@link #names} tells which were found. */
    public static ControlTable someOverTime(Path file, List<String> controls) {
        return overTime(file, controls, false);
    }

    /** Reads rows that have nothing to do with each other: they need no time, and no value may be missing. */
    public static ControlTable cases(Path file, List<String> controls, String preferredSheet) {
        try (Table table = Table.open(file, controls, preferredSheet)) {
            return new ControlTable(file, table, null, columns(table, null, controls, true));
        }
    }

    /** Gives no column to two names, as {@code p} and {@code P} or {@code T} and time would otherwise share one. */
    private static Map<String, Column> columns(Table table, @Nullable Column time, List<String> names, boolean all) {
        Map<Column, String> owners = new HashMap<>();
        for (String name : names) {
            table.find(name)
                    .ifPresent(column -> owners.merge(column, name, (earlier, later) -> {
                        if (!earlier.equals(column.name()) && !later.equals(column.name())) {
                            throw table.refuse("the column " + quote(column.title()) + " matches both " + quote(earlier)
                                    + " and " + quote(later) + ". Spell it as one of them.");
                        }
                        return earlier.equals(column.name()) ? earlier : later;
                    }));
        }
        if (time != null && time.name().equals(owners.remove(time))) {
            throw table.lacks("\"time\"");
        }
        Map<String, Column> found = new LinkedHashMap<>();
        for (String name : names) {
            table.find(name)
                    .filter(column -> name.equals(owners.get(column)))
                    .ifPresent(column -> found.put(name, column));
            if (all && !found.containsKey(name)) {
                throw table.lacks(quote(name));
            }
        }
        if (found.isEmpty() && !names.isEmpty()) {
            throw table.lacks("for any control, such as " + quote(names.get(0)));
        }
        return found;
    }

    private static double nextTime(Table table, Column column, double previous) {
        double time = table.number(column);
        if (Double.isNaN(time)) {
            throw table.refuse(column, "the time is missing. Fill it in or remove the row.");
        }
        if (time <= previous) {
            throw table.refuse(column, "the time " + time + " follows " + previous + ". Times must rise.");
        }
        return time;
    }

    /** Returns the number of rows. */
    public int rows() {
        return rows;
    }

    /** Returns a copy of the times, which is empty for {@link #cases}. */
    public double[] times() {
        return times.clone();
    }

    /** Returns the controls that have a column, in the order in which they were asked for. */
    public List<String> names() {
        return List.copyOf(values.keySet());
    }

    /** Returns a copy of the values of one of the {@link #names}. */
    public double[] values(String name) {
        return Objects.requireNonNull(values.get(name), name).clone();
    }
}
