package org.bnode4j.data.internal.table;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;

/**
 * A file whose kind, encoding, separator and header are settled.
 *
 * @param place the file, with the sheet of a workbook
 * @param separator {@link #CELLS} for a workbook
 * @param legacy whether it is text in a code page, so that letters beyond ASCII are a guess
 */
record Source(String place, Supplier<Rows> rows, char separator, boolean legacy, Header header) {
    static final char CELLS = 0;
    // The comma comes late, so that a single column may have decimal commas.
    private static final List<Character> SEPARATORS = List.of('\t', ';', ',', '|', TextRows.SPACES);

    static Source of(Path file, Collection<String> expected, String sheet) {
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            String kind = Files.isDirectory(file) ? "a folder" : "a pipe or device";
            throw new TableException(file.toString(), "this is " + kind + ". Give the path of a CSV or xlsx file.");
        }
        try {
            String start = TextEncoding.start(file);
            if (start.startsWith("\u00d0\u00cf\u0011\u00e0")) {
                throw new TableException(
                        file.toString(), "this is an xls workbook, or one with a password. Save it as xlsx or CSV.");
            }
            return start.startsWith("PK\3\4")
                    ? workbook(file, expected, sheet)
                    : text(file, expected, TextEncoding.of(file, start));
        } catch (IOException e) {
            throw Table.unreadable(file, e);
        }
    }

    private static Source workbook(Path file, Collection<String> expected, String sheet) {
        try (SheetRows rows = new SheetRows(file, sheet)) {
            String place = file + ", sheet " + TableException.quote(rows.sheetName());
            List<Row> top = rows.top();
            Header header = Header.find(top, expected).orElseThrow(() -> noHeader(place, top.isEmpty()));
            return new Source(place, () -> new SheetRows(file, sheet), CELLS, false, header);
        }
    }

    private static Source text(Path file, Collection<String> expected, Charset charset) {
        List<Source> readings = new ArrayList<>();
        List<TableException> faults = new ArrayList<>();
        boolean empty = false;
        for (char separator : SEPARATORS) {
            Supplier<Rows> pass = () -> new TextRows(file, charset, separator);
            try (Rows rows = pass.get()) {
                List<Row> top = rows.top();
                empty |= top.isEmpty();
                Header.find(top, expected)
                        .ifPresent(header -> readings.add(new Source(
                                file.toString(), pass, separator, charset.equals(TextEncoding.LEGACY), header)));
            } catch (TableException e) {
                faults.add(e);
            }
        }
        if (readings.isEmpty() || empty) {
            throw faults.isEmpty() ? noHeader(file.toString(), empty) : faults.get(0);
        }
        return readings.stream()
                .max(Comparator.comparingLong((Source reading) -> reading.header.known())
                        .thenComparing(reading -> reading.separator != TextRows.SPACES)
                        .thenComparingLong(reading -> reading.header.titles()))
                .orElseThrow();
    }

    private static TableException noHeader(String place, boolean empty) {
        return new TableException(
                place,
                empty
                        ? "it is empty. Save or export it again."
                        : "none of the first " + Header.ROWS_SEARCHED
                                + " rows names the columns. Put a row of names above the values.");
    }
}
