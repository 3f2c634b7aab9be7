package org.bnode4j.simulation.internal.fmu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.bnode4j.simulation.internal.fmu.TestFmus.bytes;
import static org.bnode4j.simulation.internal.fmu.TestFmus.description;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.bnode4j.simulation.SimulationException;
import org.bnode4j.simulation.internal.Kind;
import org.bnode4j.simulation.internal.SystemVariable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DescriptionTest {
    private static final double NONE = Double.POSITIVE_INFINITY;

    private static ModelDescription read(String xml) {
        return ModelDescription.read("m.xml", bytes(xml));
    }

    private static SystemVariable about(ModelDescription model, String name) {
        return Objects.requireNonNull(model.variables().get(name), name).about();
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void readsKindsTypesAndAliases(int version) {
        ModelDescription model = read(description(version));

        assertThat(about(model, "x")).isEqualTo(new SystemVariable("x", Kind.STATE, 1, 0, 3, "m", "the level"));
        assertThat(about(model, "on")).isEqualTo(new SystemVariable("on", Kind.CONTROL, 0, 0, 1, "", ""));
        assertThat(about(model, "gain")).isEqualTo(new SystemVariable("gain", Kind.PARAMETER, 1, -NONE, NONE, "", ""));
        assertThat(about(model, "level").kind()).isEqualTo(Kind.OUTPUT);
        assertThat(about(model, "level").defaultValue()).isEqualTo(1);
        assertThat(about(model, "y").defaultValue()).isNaN();
        assertThat(model.leftOut()).containsEntry("label", "is of the type String");
        assertThat(model.modelExchange().orElseThrow())
                .extracting(Binary::states, Binary::indicators, Binary::needsCompletedSteps, Binary::troubleCategories)
                .containsExactly(3, 2, true, List.of("logStatusError"));
    }

    @Test
    void elementsOfAnArrayAreCountedFromOneRowByRow() {
        assertThat(read(description(3)).variables().values())
                .filteredOn(variable -> variable.name().startsWith("A"))
                .extracting(variable -> variable.name() + "=" + variable.about().defaultValue())
                .containsExactly("A[1,1]=1.0", "A[1,2]=2.0", "A[2,1]=3.0", "A[2,2]=4.0");
        assertThat(about(read(description(3).replace("1 2 3 4", " 7 ")), "A[2,2]")
                        .defaultValue())
                .isEqualTo(7);
    }

    @Test
    void namesTellTheStatesWhereNoneIsDeclared() {
        assertThat(about(read(description(2).replaceAll(" derivative=\".\"", "")), "h")
                        .kind())
                .isEqualTo(Kind.STATE);
    }

    @Test
    void largestNumberOfATypeIsNoBound() {
        String xml = description(2).replace("max=\"3\"", "min=\"-INF\" max=\"1.7976931348623157E+308\"");

        assertThat(about(read(xml), "x"))
                .extracting(SystemVariable::low, SystemVariable::high)
                .containsExactly(-NONE, NONE);
    }

    @ParameterizedTest
    @CsvSource({"UTF-8, true", "UTF-16, false", "ISO-8859-1, false"})
    void readsTheDeclaredEncoding(String encoding, boolean mark) {
        String xml = (mark ? "\uFEFF" : "")
                + description(2).replace("UTF-8", encoding).replace("\"m\"", "\"°C\"");

        ModelDescription model = ModelDescription.read("m.xml", xml.getBytes(Charset.forName(encoding)));

        assertThat(about(model, "x").unit()).isEqualTo("°C");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            fmiVersion="3.0" | fmiVersion="1.0" | line 2: this FMU follows FMI 1.0, but only FMI 2 and 3 are supported
            max="3"          | max="3,5"        | line 14: max must be a number, true or false, but is '3,5'
            derivative="0"   | derivative="99"  | line 17: derivative="99" refers to no variable
            name="h"         | name="x"         | line 15: there is already a variable named 'x'
            name="h"         | title="h"        | line 15: <Float64> lacks the attribute name
            1 2 3 4          | 1 2 3            | start has 3 values, but there are 4 elements
            start="2"        | start="4000000"  | passes the limit of 500000 scalar variables
            "model"          | "../model"       | modelIdentifier must be a plain name
            </LogCategories> | </Log>           | line 11: this is not well-formed XML
            """)
    void wrongDescriptionNamesLineAndCause(String right, String wrong, String message) {
        assertThatThrownBy(() -> read(description(3).replace(right, wrong)))
                .isInstanceOf(SimulationException.class)
                .hasMessageContainingAll("m.xml, ", message);
    }

    @Test
    void refusesEntitiesAndDeepNesting(@TempDir Path folder) throws IOException {
        Path other = Files.writeString(folder.resolve("other.txt"), "text");

        assertThatThrownBy(() -> read("<!DOCTYPE a [<!ENTITY e SYSTEM '" + other.toUri() + "'>]><a>&e;</a>"))
                .hasMessageContaining("a DOCTYPE is not allowed");
        assertThatThrownBy(() -> read("<a>".repeat(100_000))).hasMessageContaining("limit of 64 levels");
    }

    @Property(seed = "7", tries = 400)
    void damagedDescriptionIsReadOrRefusedInWords(
            @ForAll @IntRange(min = 2, max = 3) int version,
            @ForAll @IntRange(max = 100_000) int place,
            @ForAll @IntRange(max = 8) int replacement) {
        String xml = description(version);
        int[] starts = Pattern.compile("=\"")
                .matcher(xml)
                .results()
                .mapToInt(match -> match.end())
                .toArray();
        int start = starts[place % starts.length];
        String value =
                List.of("", "-1", "0", "50", "1e99", "NaN", "der(", "1 2", "\"").get(replacement);
        try {
            ModelDescription model = read(xml.substring(0, start) + value + xml.substring(xml.indexOf('"', start)));
            assertThat(StartingModel.of(Path.of("m.fmu"), model))
                    .contains("RawData:")
                    .doesNotContain("NaN]");
        } catch (SimulationException e) {
            assertThat(e).hasMessageStartingWith("m.xml");
        }
    }

    @Property(seed = "7", tries = 100)
    void everyTypeGivesBackWhatItHolds(@ForAll ValueType type, @ForAll short number) {
        ByteBuffer buffer = ByteBuffer.allocate(2 * type.bytes);
        type.put(buffer, 1, number);

        assertThat(type.get(buffer, 1) == number).isEqualTo(type.holds(number));
        assertThat(type.get(buffer, 0)).isZero();
    }
}
