package org.bnode4j.data.internal.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TableTest {
    @TempDir
    Path folder;

    private Path file(String text) throws IOException {
        return Files.writeString(folder.resolve("in.csv"), text);
    }

    private static void assertUsual(Path file, String name) {
        ControlTable table = ControlTable.overTime(file, List.of(name));
        assertThat(table.times()).containsExactly(0, 0.5);
        assertThat(table.values(name)).containsExactly(-2, 1200.25);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "time,u\n0,-2\n0.5,1200.25",
                "time,u,\r\n0,-2,\r\n,,\r\n  \r\n0.5,1200.25,\r\n,,\r\n",
                "time;u\r0;-2\r0,5;1.200,25\r",
                "sep=;\n\"Time (s)\"; \"U [kW]\"\n0;\u22122\n0,5;1\u00a0200,25\n",
                "t\tu(t)\n0\t-2e0\n.5\t1,200.25\n",
                "time,u\n0,-2\n\"0,5\",\"1200,25\"\n",
                "# time u [W]\n  0   -2\n# a note\n 0.5 1200.25\n",
                "Rig \"A\", second try\nTime,noon\nRate,2\n\n,inputs\ntime,u\ns,1\n0,-2\n0.5,1200.25\n",
                ",u,note,T,time\n0,-2,\"two\nlines\",5,0\n1,1200.25,ok,6,0.5\n",
                "```csv\ntime|u\n0|-2\n0.5|1200.25\n```\n"
            })
    void readsTheSameHoweverItWasSaved(String text) throws IOException {
        assertUsual(file(text), "u");
    }

    @ParameterizedTest
    @CsvSource({"UTF-8,true", "UTF-16LE,true", "UTF-16BE,true", "UTF-16LE,false", "UTF-32LE,true", "windows-1252,false"
    })
    void decodesNames(String charset, boolean marked) throws IOException {
        String text = (marked ? "\ufeff" : "") + "\"time\",Wärme [°C]\n0,-2\n0.5,1200.25\n";
        assertUsual(Files.write(folder.resolve("in.csv"), text.getBytes(Charset.forName(charset))), "wärme");
    }

    @Test
    void tellsUnitsFromSubscriptsAndPrefersExactNames() throws IOException {
        Path file = file("t,T,T[1],T[2] (W/(m K)),rod\u208aq(t),der(x)\ns,[K],K,,W,\n0,1,2,3,4,5\n");
        try (Table table = Table.open(file, List.of())) {
            assertThat(table.requireTime()).isEqualTo(new Column(0, "t", "t", "s"));
            assertThat(table.require("T")).isEqualTo(new Column(1, "T", "T", "K"));
            assertThat(table.require("t[1]").index()).isEqualTo(2);
            assertThat(table.require("T[2]").unit()).isEqualTo("W/(m K)");
            assertThat(table.require("rod.q").index()).isEqualTo(4);
            assertThat(table.require("der(x)").index()).isEqualTo(5);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "time,u/0,1/1,5d| row 3, column 2 (\"u\"): \"5d\" is not a number",
                "time,u/about 0,1/1,2| row 2, column 1 (\"time\"): \"about 0\" is not a number",
                "time,u/0,1/1,10²| is not a number",
                "time,u/0,1//0,2| row 4, column 1 (\"time\"): the time 0.0 follows 0.0",
                "time,u/0,NA/1,2| row 2, column 2 (\"u\"): the value is missing",
                "time,u/0,1e999| too large",
                "time;u/0;1,234/1;2| decimal mark or a thousands separator",
                "time;u/0,5;1,5/1;2.5| another decimal mark",
                "time,u/0,1,5| row 2: it has 3 cells, but the header has 2. If numbers have commas",
                "time,v,u/0,1,2/1,2| row 3: it has 2 cells",
                "time,u/0,1/1,\"2/2,3| row 3: a quotation mark",
                "time,u [W],u [kW]/0,1,2| both match \"u\"",
                "time,v/0,1| no column \"u\". The columns are \"time\", \"v\".",
                "time,u| no rows of values",
                "/| it is empty"
            })
    void namesTheCauseAndThePlace(String text, String message) throws IOException {
        Path file = file(text.replace('/', '\n'));
        assertThatThrownBy(() -> ControlTable.overTime(file, List.of("u")))
                .isInstanceOf(TableException.class)
                .hasMessageStartingWith(file.toString())
                .hasMessageContaining(message);
    }

    @Test
    void aLateNumberSettlesTheDecimalMark() throws IOException {
        StringBuilder text = new StringBuilder("u;v\n");
        text.append("1,234;1\n".repeat(500)).append("0,5;1\n");
        assertThat(ControlTable.cases(file(text.toString()), List.of("u"), "").values("u"))
                .startsWith(1.234);
    }

    @Test
    void theLastValueHoldsAndNoColumnServesTwice() throws IOException {
        ControlTable table = ControlTable.someOverTime(file("t,p\n0,1\n1,#N/A\n2,\n3,4\n"), List.of("T", "P", "p"));
        assertThat(table.names()).containsExactly("p");
        assertThat(table.values("p")).containsExactly(1, 1, 1, 4);
    }

    @Test
    void refusesAnEndlessRow() throws IOException {
        Path file = file("time,u\n0,\"" + "1,2\n".repeat(300_000));
        assertThatThrownBy(() -> ControlTable.overTime(file, List.of("u"))).hasMessageContaining("row 2: the row is");
    }

    @Test
    void readsThePreferredSheetOrTheFirst() throws IOException {
        Path file = workbook(
                "<row r='2'>" + words("B2", "Time") + words("C2", "u [W]") + "</row><row r='3'><c r='B3'><v>0</v></c>"
                        + "<c r='C3'><f>1-3</f><v>-2</v></c></row><row r='5'><c r='B5'><v>0.5</v></c>"
                        + words("C5", "1200,25") + "</row>",
                "<row r='1'>" + words("A1", "u") + words("B1", "v") + "</row><row r='2'><c r='A2'><v>1.234</v></c>"
                        + "<c r='B2' s='1'><v>0.25</v></c></row>");
        assertUsual(file, "u");
        assertThat(ControlTable.cases(file, List.of("u"), "Second").values("u")).containsExactly(1.234);
        assertThatThrownBy(() -> ControlTable.cases(file, List.of("v"), "Second"))
                .hasMessageContaining("sheet \"Second\", row 2, column 2 (\"v\"): \"a date or time of day\" is not");
        Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 300));
        assertThatThrownBy(() -> assertUsual(file, "u")).hasMessageContaining("damaged");
    }

    @Test
    void readsAWorkbookWithoutStyles() throws IOException {
        Path file = workbook("<row r='1'>" + words("A1", "u") + "</row><row r='2'><c r='A2'><v>7</v></c></row>", "");
        try (FileSystem zip = FileSystems.newFileSystem(file)) {
            Files.delete(zip.getPath("xl/styles.xml"));
            Path types = zip.getPath("[Content_Types].xml");
            Files.writeString(types, Files.readString(types).replaceAll("<Override PartName='/xl/styles[^>]*>", ""));
        }
        assertThat(ControlTable.cases(file, List.of("u"), "").values("u")).containsExactly(7);
    }

    private static String words(String address, String text) {
        return "<c r='" + address + "' t='inlineStr'><is><t>" + text + "</t></is></c>";
    }

    private Path workbook(String first, String second) throws IOException {
        String office = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        String type = "application/vnd.openxmlformats-officedocument.spreadsheetml.";
        Map<String, String> parts = Map.of(
                "[Content_Types].xml",
                "<Types><Override PartName='/xl/workbook.xml' ContentType='" + type + "sheet.main+xml'/>"
                        + "<Override PartName='/xl/styles.xml' ContentType='" + type + "styles+xml'/></Types>",
                "xl/workbook.xml",
                "<workbook xmlns:r='" + office + "'><sheets><sheet name='First' sheetId='1' r:id='a'/>"
                        + "<sheet name='Second' sheetId='2' r:id='b'/></sheets></workbook>",
                "xl/_rels/workbook.xml.rels",
                "<Relationships><Relationship Id='a' Target='worksheets/a.xml'/>"
                        + "<Relationship Id='b' Target='worksheets/b.xml'/></Relationships>",
                "xl/styles.xml",
                "<styleSheet><cellXfs><xf numFmtId='0'/><xf numFmtId='21'/></cellXfs></styleSheet>",
                "xl/worksheets/a.xml",
                "<worksheet><sheetData>" + first + "</sheetData></worksheet>",
                "xl/worksheets/b.xml",
                "<worksheet><sheetData>" + second + "</sheetData></worksheet>");
        Path file = folder.resolve("in.xlsx");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().getBytes(UTF_8));
            }
        }
        return file;
    }

    @Property(seed = "1", tries = 300)
    void numbersComeBackExactly(@ForAll double value) {
        String text = Double.toString(value);
        assertThat(DecimalMark.POINT.parse(text)).isEqualTo(value);
        assertThat(DecimalMark.COMMA.parse(text.replace('.', ','))).isEqualTo(value);
    }

    @Property(seed = "2", tries = 300)
    void anyTextIsReadOrRefusedPlainly(
            @ForAll @Size(max = 40)
                    List<@Chars({'t', 'u', '1', '0', ',', ';', '.', '"', '\n', ' ', '[', ']', '#', '-'}) Character>
                            text)
            throws IOException {
        Path file = Files.createTempFile("table", ".csv");
        try {
            Files.writeString(file, text.stream().map(String::valueOf).reduce("", String::concat));
            Throwable thrown = catchThrowable(() -> ControlTable.overTime(file, List.of("u")));
            assertThat(thrown == null || thrown instanceof TableException)
                    .as("%s", thrown)
                    .isTrue();
        } finally {
            Files.delete(file);
        }
    }
}
