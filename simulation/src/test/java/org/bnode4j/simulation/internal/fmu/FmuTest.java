package org.bnode4j.simulation.internal.fmu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.bnode4j.simulation.internal.fmu.TestFmus.bytes;
import static org.bnode4j.simulation.internal.fmu.TestFmus.describedOnly;
import static org.bnode4j.simulation.internal.fmu.TestFmus.description;
import static org.bnode4j.simulation.internal.fmu.TestFmus.request;
import static org.bnode4j.simulation.internal.fmu.TestFmus.zip;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.bnode4j.simulation.SimulationException;
import org.bnode4j.simulation.internal.Kind;
import org.bnode4j.simulation.internal.Recording;
import org.bnode4j.simulation.internal.Request;
import org.bnode4j.simulation.internal.Sample;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What is said about a file or a request before any of the FMU's code runs. */
class FmuTest {
    @TempDir
    Path folder;

    private Path withEntry(int version, String name) {
        return zip(
                folder.resolve("model.fmu"),
                Map.of("modelDescription.xml", bytes(description(version)), name, bytes("x")));
    }

    private static void assertRefused(Path file, Request request, Sample sample, String... words) {
        assertThatThrownBy(() -> TestFmus.simulate(file, request, sample))
                .isInstanceOf(SimulationException.class)
                .hasMessageContainingAll(words);
    }

    private static void assertRefused(Path file, String... words) {
        assertRefused(file, request("auto", 1, "x"), Sample.DEFAULTS, words);
    }

    @Test
    void windowsOnlyFmuCanBeInspectedButNotRun() {
        Path file = withEntry(2, "binaries\\win64\\model.dll");

        try (Fmu fmu = Fmu.open(file)) {
            assertThat(fmu.variables().names(Kind.STATE)).containsExactly("x", "h", "v");
            assertThat(fmu.facts()).containsEntry("interfaces", "co-simulation, model exchange");
        }
        assertRefused(file, "model.fmu has no binary for this machine", "It has binaries for win64 (Windows)");
    }

    @Test
    void fileThatIsNoFmuIsToldApart() throws IOException {
        Path file = folder.resolve("model.fmu");
        assertRefused(file, "There is no file");
        assertRefused(Files.writeString(file, "version https://git-lfs"), "cannot be read as a zip file");
        assertRefused(zip(file, Map.of("m/modelDescription.xml", bytes(""))), "zip the folder's contents");
        assertRefused(describedOnly(folder, "<fmiModelDescription fmiVersion='1.0'/>"), "model.fmu", "follows FMI 1.0");
        assertRefused(
                describedOnly(folder, "<fmiModelDescription fmiVersion='3.0' modelName='m'/>"),
                "neither co-simulation nor model exchange");
    }

    @ParameterizedTest
    @ValueSource(strings = {"../out", "resources/../../out", "..\\out", "/out", "C:/out"})
    void entryThatWouldLeaveTheFolderIsRefused(String name) {
        assertThatThrownBy(() -> Archive.open(withEntry(3, name))).hasMessageContaining("outside its folder");
    }

    @Test
    void entryIsHeldToItsStatedSize() throws IOException {
        Path file =
                zip(folder.resolve("model.fmu"), Map.of("a", new byte[1 << 20], "modelDescription.xml", new byte[1]));

        try (Archive archive = Archive.open(withStatedSizes(file, 10))) {
            assertThatThrownBy(() -> archive.unpackInto(folder.resolve("out"))).hasMessageContaining("damaged");
            assertThat(folder.resolve("out/a").toFile().length()).isLessThanOrEqualTo(10);
        }
        assertRefused(withStatedSizes(file, 200 << 20), "limit of 128 MiB");
        assertRefused(withStatedSizes(file, 3 << 30), "limit of 4 GiB");
    }

    private static Path withStatedSizes(Path file, int size) throws IOException {
        ByteBuffer zip = ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.LITTLE_ENDIAN);
        for (int at = 0; at < zip.limit() - 28; at++) {
            if (zip.getInt(at) == 0x02014b50) {
                zip.putInt(at + 24, size);
            }
        }
        return Files.write(file.resolveSibling(Integer.toUnsignedString(size) + ".fmu"), zip.array());
    }

    @Test
    void wrongNameOrValueIsExplained() {
        Path file = withEntry(3, TestFmus.libraryPath(3));
        Request request = request("auto", 1, "x");

        assertRefused(file, request("auto", 1, "tiks"), Sample.DEFAULTS, "no variable 'tiks'", "'ticks'");
        assertRefused(file, request("auto", 1, "label"), Sample.DEFAULTS, "'label' is of the type String");
        assertRefused(file, request("dopri", 1, "x"), Sample.DEFAULTS, "solver must be one of", "'dopri'");
        assertRefused(
                file, request, new Sample(Map.of(), Map.of("gian", 1.0), Map.of()), "no parameter 'gian'", "'gain'");
        assertRefused(file, request, new Sample(Map.of(), Map.of("gain", 1e10), Map.of()), "Int32", "cannot hold");
        assertRefused(file, request, new Sample(Map.of("x", 1.0, "level", 2.0), Map.of(), Map.of()), "alias");
        assertRefused(file, request, new Sample(Map.of(), Map.of(), Map.of("u", new double[3])), "3 values", "2 times");
        assertRefused(
                file,
                new Request(
                        new Recording(List.of("y"), true, List.of(), List.of()), request.grid(), request.integration()),
                Sample.DEFAULTS,
                "no derivative of 'y'");
    }

    @Test
    void whatTheExportDoesNotOfferIsExplained() {
        String xml = description(2).replaceAll("<ModelExchange.*", "").replace("\"exact\"", "\"calculated\"");
        Path file = zip(
                folder.resolve("model.fmu"),
                Map.of("modelDescription.xml", bytes(xml), TestFmus.libraryPath(2), bytes("")));

        assertRefused(file, request("rk4", 1, "x"), Sample.DEFAULTS, "only co-simulation", "rk4");
        assertRefused(
                file,
                request("auto", 1, "x"),
                new Sample(Map.of("x", 1.0), Map.of(), Map.of()),
                "calculates the initial value of 'x'");
    }

    @Test
    void startingModelTakesBoundsAndMarksGuesses() {
        String xml = description(3).replace("name=\"h\"", "name=\"a.b['#: &quot;']\"");
        try (Fmu fmu = Fmu.open(describedOnly(folder, xml))) {
            assertThat(fmu.startingModel().lines())
                    .containsSubsequence(
                            "defaults: [base_pModel, _self_]",
                            "  modelName: Test_model",
                            "    x: [0, 3]  # m; the level",
                            "    \"a.b['#: \\\"']\": [0.9, 1.1]  # a guess",
                            "    \"on\": [0, 1]",
                            "  #   \"A[2,2]\": [3.6, 4.4, 4]  # a guess",
                            "    - y",
                            "    simulationEndTime: 2",
                            "    timestep: 0.25");
        }
    }
}
