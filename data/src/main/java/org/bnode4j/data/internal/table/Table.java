package org.bnode4j.data.internal.table;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static org.bnode4j.data.internal.table.TableException.quote;

import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bnode4j.data.internal.table.Column.Match;
import org.jspecify.annotations.Nullable;

/**
 * A table, read one row at a time. Its kind, encoding, separator, decimal mark and header row are found from its
 * content. The header must be among the first 200 rows, and a row of text has at most a million characters. Every
 * failure is a {@link TableException}.
 *
 * <pre>{@code
 * try (Table table = Table.open(file, List.of("u"))) {
 *     Column u = table.require("u");
 *     while (table.next()) {
 *         use(table.number(u));
 *     }
 * }
 * }</pre>
 */
public final class Table implements AutoCloseable {
    private static final int NAMES_SHOWN = 20;

    private final Source source;
    private final List<DecimalMark> marks;
    private final Map<Match, Map<String, List<Column>>> byKey = new EnumMap<>(Match.class);
    private final Rows rows;
    private Row row = new Row(0, List.of());

    private Table(Source source) {
        this.source = source;
        this.marks = possibleMarks(source);
        this.rows = source.rows().get();
    }

    /** Opens a table. The expected names, and those of time, help to tell its header from titles and notes. */
    public static Table open(Path file, Collection<String> expected) {
        return open(file, expected, "");
    }

    /** Opens a table. Of a workbook it reads the preferred sheet or, where that is absent, the first. */
    public static Table open(Path file, Collection<String> expected, String preferredSheet) {
        return new Table(Source.of(file, expected, preferredSheet));
    }

    /** Lets the first numbers that only one mark can read decide. Where none does, {@code 1,234} stays in doubt. */
    private static List<DecimalMark> possibleMarks(Source source) {
        long lead = 0;
        long seen = 0;
        try (Rows rows = source.rows().get()) {
            for (Row row = nextData(rows, source); row != null; row = nextData(rows, source)) {
                for (Row.Cell cell : row.cells()) {
                    String text = cell.text();
                    if (!cell.stored() && (text.contains(".") || text.contains(","))) {
                        lead += Boolean.compare(DecimalMark.POINT.reads(text), DecimalMark.COMMA.reads(text));
                    }
                }
                if (++seen >= Header.ROWS_SEARCHED && lead != 0) {
                    break;
                }
            }
        }
        return lead == 0 ? List.of(DecimalMark.values()) : List.of(lead > 0 ? DecimalMark.POINT : DecimalMark.COMMA);
    }

    private static @Nullable Row nextData(Rows rows, Source source) {
        Row row = rows.next();
        while (row != null && (row.number() <= source.header().lastRow() || row.holdsNoData())) {
            row = rows.next();
        }
        return row;
    }

    /** Returns the columns, up to the last that has a title. */
    public List<Column> columns() {
        return source.header().columns();
    }

    /**
     * Finds a column whatever its letter case, spaces, unit in brackets or trailing {@code (t)}. An exact match wins,
     * and two equally good ones are refused.
     */
    public Optional<Column> find(String name) {
        for (Match match : Match.values()) {
            List<Column> found = byKey.computeIfAbsent(
                            match, absent -> columns().stream().collect(groupingBy(column -> column.key(match))))
                    .getOrDefault(Column.key(match, name), List.of());
            if (found.size() > 1) {
                throw refuse(describe(found.get(0)) + " and " + describe(found.get(1)) + " both match " + quote(name)
                        + ". Rename or remove one.");
            }
            if (found.size() == 1) {
                return Optional.of(found.get(0));
            }
        }
        return Optional.empty();
    }

    /** Returns the column that {@link #find} finds, and else refuses the table with a list of its columns. */
    public Column require(String name) {
        return find(name).orElseThrow(() -> lacks(quote(name)));
    }

    /** Returns the column {@code time}, else {@code timestamp}, else {@code t}. */
    public Column requireTime() {
        return Header.TIME_NAMES.stream()
                .flatMap(name -> find(name).stream())
                .findFirst()
                .orElseThrow(() -> lacks("\"time\""));
    }

    TableException lacks(String what) {
        return refuse("there is no column " + what + ". The columns are "
                + columns().stream()
                        .limit(NAMES_SHOWN)
                        .map(column -> quote(column.title()))
                        .collect(joining(", "))
                + (columns().size() > NAMES_SHOWN ? " and more." : ".")
                + (source.separator() == Source.CELLS ? " If the table is on a later sheet, make that the first." : "")
                + (source.legacy() ? " If their letters look wrong, save the file as UTF-8." : ""));
    }

    /** Moves to the next row of data, past empty rows and comments, and tells whether there is one. */
    public boolean next() {
        Row next = nextData(rows, source);
        if (next == null) {
            return false;
        }
        row = next;
        int width = columns().size();
        if (source.separator() != Source.CELLS
                && (row.width() > width || row.cells().size() < width)) {
            boolean more = row.width() > width;
            throw new TableException(
                    source.place() + ", row " + row.number(),
                    "it has " + (more ? row.width() : row.cells().size()) + " cells, but the header has " + width + ". "
                            + (more && source.separator() == ','
                                    ? "If numbers have commas in them, separate the cells by semicolons."
                                    : "Give it one cell for each column, or start it with \"# \" if it is a note."));
        }
        return true;
    }

    /** Returns the number of the current row, counted from 1 as a spreadsheet shows it. */
    public long row() {
        return row.number();
    }

    /** Returns a finite number of the current row, or NaN for a cell that is empty, NaN, NA or #N/A. */
    public double number(Column column) {
        Row.Cell cell = row.cell(column.index());
        String text = cell.text();
        if (DecimalMark.isMissing(text)) {
            return Double.NaN;
        }
        double value = cell.stored() ? Double.parseDouble(text) : parse(column, text);
        if (Double.isInfinite(value)) {
            throw refuse(column, quote(text) + " is too large for a number.");
        }
        return value;
    }

    private double parse(Column column, String text) {
        double value = marks.get(0).parse(text);
        if (marks.size() > 1) {
            double other = marks.get(1).parse(text);
            // Only the countries that write 1.234 for a thousand separate their cells by semicolons.
            boolean usual = text.contains(".") && source.separator() != ';';
            if (Double.isNaN(value)) {
                value = other;
            } else if (!Double.isNaN(other) && other != value && !usual) {
                throw refuse(
                        column,
                        quote(text) + " may have a decimal mark or a thousands separator, and no other number"
                                + " settles which. Write it without the separator, or with one more decimal.");
            }
        }
        if (Double.isNaN(value)) {
            throw refuse(
                    column,
                    row.cell(column.index()).isNumber()
                            ? quote(text) + " has another decimal mark than the other numbers. Use one throughout."
                            : quote(text) + " is not a number. Write one such as -12.5 or 1e-3.");
        }
        return value;
    }

    /** Returns an error about a cell of the current row. */
    public TableException refuse(Column column, String reason) {
        return new TableException(source.place() + ", row " + row.number() + ", " + describe(column), reason);
    }

    /** Returns an error about the whole table. */
    public TableException refuse(String reason) {
        return new TableException(source.place(), reason);
    }

    private static String describe(Column column) {
        return "column " + (column.index() + 1) + " (" + quote(column.title()) + ")";
    }

    static TableException unreadable(Path file, Exception cause) {
        String reason = "it cannot be read (" + cause.getMessage() + ").";
        if (cause instanceof NoSuchFileException) {
            reason = "there is no such file. Check the path.";
        } else if (cause instanceof AccessDeniedException) {
            reason = "you have no permission to read this file.";
        }
        return new TableException(file.toString(), reason);
    }

    @Override
    public void close() {
        rows.close();
    }
}
