package org.bnode4j.data.internal.table;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** The rows of one sheet of an xlsx workbook. */
final class SheetRows implements Rows {
    // Sheets are streamed, but a workbook's shared texts and styles are held in memory.
    private static final long LARGEST_HELD_PART = 100_000_000;
    private static final long LARGEST_SHEET = 4_000_000_000L;
    private static final Pattern LITERAL = Pattern.compile("\"[^\"]*+\"|[\\\\_*].|\\[(?![hms]++])[^\\]]*+]");
    private static final Pattern DATE_PART = Pattern.compile("[ydhmsYDHMS]");

    private final Path file;
    private final ReadableWorkbook workbook;
    private final String sheetName;
    private final Iterator<org.dhatim.fastexcel.reader.Row> rows;

    /** Opens the preferred sheet or, where there is none of that name, the first that is not hidden. */
    SheetRows(Path file, String preferred) {
        this.file = file;
        // fastexcel fails when it is asked for the formats of a workbook without styles.
        boolean styled = checkedParts().stream().anyMatch(part -> part.endsWith("styles.xml"));
        try {
            workbook = new ReadableWorkbook(file.toFile(), new ReadingOptions(styled, true));
        } catch (IOException | RuntimeException e) {
            throw damaged(e);
        }
        try {
            Sheet sheet = workbook.findSheet(preferred)
                    .or(() -> workbook.getSheets()
                            .filter(each -> each.getVisibility() == SheetVisibility.VISIBLE)
                            .findFirst())
                    .orElseGet(workbook::getFirstSheet);
            sheetName = sheet.getName();
            rows = sheet.openStream().iterator();
        } catch (IOException | RuntimeException e) {
            close();
            throw damaged(e);
        }
    }

    private List<String> checkedParts() {
        try (ZipFile zip = new ZipFile(file.toFile())) {
            for (ZipEntry part : zip.stream().toList()) {
                long limit = part.getName().contains("sheets/") ? LARGEST_SHEET : LARGEST_HELD_PART;
                if (part.getName().endsWith(".xml") && part.getSize() > limit) {
                    throw new TableException(
                            file.toString(),
                            "its part " + TableException.quote(part.getName()) + " unpacks to " + part.getSize()
                                    + " bytes, but the limit is " + limit + ". Save the sheet as CSV.");
                }
            }
            return zip.stream().map(ZipEntry::getName).toList();
        } catch (IOException | IllegalArgumentException e) {
            throw damaged(e);
        }
    }

    String sheetName() {
        return sheetName;
    }

    @Override
    public @Nullable Row next() {
        try {
            if (!rows.hasNext()) {
                return null;
            }
            org.dhatim.fastexcel.reader.Row row = rows.next();
            List<Row.Cell> cells = new ArrayList<>();
            row.forEach(cell -> cells.add(convert(cell)));
            return new Row(row.getRowNum(), cells);
        } catch (RuntimeException e) {
            throw damaged(e);
        }
    }

    private static Row.Cell convert(@Nullable Cell cell) {
        if (cell == null) {
            return Row.Cell.EMPTY;
        }
        if (cell.getValue() instanceof BigDecimal number) {
            // A date or a time of day is stored in days, which must not pass for a plain number.
            return isDate(cell) ? Row.Cell.typed("a date or time of day") : new Row.Cell(number.toString(), true);
        }
        if (cell.getValue() instanceof Boolean on) {
            return new Row.Cell(on ? "1" : "0", true);
        }
        if (cell.getValue() == null && cell.getType() == CellType.FORMULA) {
            return Row.Cell.typed("=" + cell.getFormula());
        }
        return Row.Cell.typed(Objects.toString(cell.getValue(), Objects.toString(cell.getRawValue(), "")));
    }

    private static boolean isDate(Cell cell) {
        int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
        String format = cell.getDataFormatString();
        return (id >= 14 && id <= 22)
                || (id >= 45 && id <= 47)
                || (format != null
                        && DATE_PART
                                .matcher(LITERAL.matcher(format).replaceAll(""))
                                .find());
    }

    private TableException damaged(Exception cause) {
        TableException failure = new TableException(
                file.toString(), "this is not an xlsx workbook, or it is damaged. Save it again as xlsx or CSV.");
        failure.initCause(cause);
        return failure;
    }

    @Override
    public void close() {
        try {
            workbook.close();
        } catch (IOException e) {
            throw Table.unreadable(file, e);
        }
    }
}
