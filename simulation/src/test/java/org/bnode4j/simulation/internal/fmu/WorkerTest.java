package org.bnode4j.simulation.internal.fmu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.bnode4j.simulation.internal.fmu.TestFmus.build;
import static org.bnode4j.simulation.internal.fmu.TestFmus.bytes;
import static org.bnode4j.simulation.internal.fmu.TestFmus.cause;
import static org.bnode4j.simulation.internal.fmu.TestFmus.completed;
import static org.bnode4j.simulation.internal.fmu.TestFmus.description;
import static org.bnode4j.simulation.internal.fmu.TestFmus.request;
import static org.bnode4j.simulation.internal.fmu.TestFmus.simulate;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.bnode4j.simulation.internal.Integration;
import org.bnode4j.simulation.internal.Outcome;
import org.bnode4j.simulation.internal.Request;
import org.bnode4j.simulation.internal.Sample;
import org.bnode4j.simulation.internal.fmu.TestFmus.Fault;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever an FMU does costs at most its own sample, and leaves nothing behind. */
@Timeout(300)
class WorkerTest {
    private static final Request REQUEST = request("auto", 0.25, "y", "history", "pid");
    private static final String TEMPORARY = System.getProperty("java.io.tmpdir");

    @TempDir
    Path folder;

    private Path temporary;

    @BeforeEach
    void moveTheTemporaryFolder() throws IOException {
        temporary = Files.createDirectory(folder.resolve("with space 100%"));
        System.setProperty("java.io.tmpdir", temporary.toString());
    }

    @AfterEach
    void nothingIsLeft() {
        System.setProperty("java.io.tmpdir", TEMPORARY);
        assertThat(temporary).isEmptyDirectory();
        assertThat(ProcessHandle.current().descendants()).isEmpty();
        assertThat(new File(".").list()).noneMatch(name -> name.matches("hs_err.*|crash.log|core(\\..*)?|litter"));
    }

    private static long processOf(Outcome outcome) {
        assertThat(completed(outcome).outputs()[0][4]).isCloseTo(Math.exp(-1), within(1e-14));
        return (long) completed(outcome).outputs()[2][0];
    }

    private List<Outcome> run(int version, Fault... faults) {
        return simulate(
                build(folder, version),
                REQUEST,
                Arrays.stream(faults).map(Fault::sample).toList());
    }

    @Test
    void crashCostsOnlyItsSampleAndKeepsItsLastWords() {
        List<Outcome> outcomes = run(2, Fault.SEGFAULT, Fault.ABORT, Fault.EXIT, Fault.DIE, Fault.NONE);

        assertThat(cause(outcomes.get(0)))
                .contains("crashed (SIGSEGV in misbehave)")
                .endsWith("were:\n  about to fall");
        assertThat(cause(outcomes.get(1))).contains("crashed (SIGABRT)").endsWith("were:\n  assertion failed");
        assertThat(cause(outcomes.get(2))).endsWith("crashed (exit code 3).");
        assertThat(cause(outcomes.get(3))).contains("fmi2DoStep returned Fatal at t = 0.25");
        assertThat(processOf(outcomes.get(4)))
                .isNotEqualTo(ProcessHandle.current().pid());
    }

    @Test
    void printingAndReadingDoNotDisturbTheWorker() {
        List<Outcome> outcomes = run(3, Fault.NOISE, Fault.NOT_A_NUMBER, Fault.CRASH_ON_FREE, Fault.NONE);

        assertThat(cause(outcomes.get(1))).isEqualTo("The FMU gave NaN for 'y' at t = 0.5.");
        assertThat(processOf(outcomes.get(2))).isEqualTo(processOf(outcomes.get(0)));
        assertThat(processOf(outcomes.get(3))).isNotEqualTo(processOf(outcomes.get(0)));
    }

    @Test
    void hangingSampleTimesOutAndTheNextRuns() {
        Request request = new Request(REQUEST.recording(), REQUEST.grid(), new Integration("auto", 1e-6, 1e-8, 4));

        List<Outcome> outcomes = simulate(build(folder, 3), request, List.of(Fault.HANG.sample(), Sample.DEFAULTS));

        assertThat(outcomes.get(0)).isEqualTo(new Outcome.TimedOut());
        assertThat(processOf(outcomes.get(1))).isPositive();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void oncePerProcessGetsAProcessForEachSampleDeclaredOrNot(boolean declared) {
        String description = description(2)
                .replace("\"plain\"", "\"once\"")
                .replace("<CoSimulation", "<CoSimulation canBeInstantiatedOnlyOncePerProcess=\"" + declared + "\"");

        List<Outcome> outcomes =
                simulate(build(folder, 2, description), REQUEST, Collections.nCopies(4, Sample.DEFAULTS));

        assertThat(outcomes.stream().map(WorkerTest::processOf)).hasSize(4).doesNotHaveDuplicates();
    }

    @Test
    void sampleDoesNotPayForTheOneBefore() {
        assertThat(run(3, Fault.SPOIL, Fault.NONE).stream().map(WorkerTest::processOf))
                .doesNotHaveDuplicates();
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void leakingWorkerIsReplaced() {
        List<Outcome> outcomes = run(2, Fault.LEAK, Fault.LEAK, Fault.LEAK, Fault.LEAK);

        assertThat(processOf(outcomes.get(1))).isEqualTo(processOf(outcomes.get(0)));
        assertThat(processOf(outcomes.get(3))).isNotEqualTo(processOf(outcomes.get(0)));
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void twoThousandSamplesAreAlikeAndLeaveNoHandle() throws IOException, InterruptedException {
        Path file = build(folder, 3);
        Set<String> before = handles();

        List<Outcome> outcomes = simulate(file, REQUEST, Collections.nCopies(2000, Sample.DEFAULTS));

        assertThat(outcomes.stream().map(WorkerTest::processOf).distinct()).hasSize(2);
        assertThat(outcomes.stream()
                        .map(outcome -> completed(outcome).outputs()[1][0])
                        .distinct())
                .as("what globals, rand() and files of earlier samples give")
                .hasSize(1);
        for (int wait = 0; wait < 100 && !before.containsAll(handles()); wait++) {
            Thread.sleep(50);
        }
        assertThat(handles()).isSubsetOf(before);
    }

    /** Leaves out jars and the JDK's own files, which class loading opens. */
    private static Set<String> handles() throws IOException {
        Set<String> targets = new TreeSet<>();
        for (File link : Objects.requireNonNull(new File("/proc/self/fd").listFiles())) {
            String target = link.getCanonicalPath();
            if (link.exists() && !target.matches(".*\\.jar|/dev/u?random|/proc/\\d+/fd")) {
                targets.add(
                        target.startsWith("/proc")
                                ? Files.readSymbolicLink(link.toPath()).toString()
                                : target);
            }
        }
        return targets;
    }

    @Test
    void libraryThatCannotBeLoadedIsNamed() {
        Path file = TestFmus.zip(
                folder.resolve("model.fmu"),
                Map.of("modelDescription.xml", bytes(description(2)), TestFmus.libraryPath(2), bytes("MZ".repeat(99))));

        assertThat(cause(simulate(file, REQUEST, Sample.DEFAULTS))).contains("its library cannot be loaded", "model.");
    }

    @Test
    void workerEndsAndTidiesUpWhenItsParentIsKilled() throws IOException, InterruptedException {
        Process parent = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:-UsePerfData",
                        "-Djava.io.tmpdir=" + temporary,
                        "-cp",
                        System.getProperty("java.class.path"),
                        Parent.class.getName(),
                        build(folder, 2).toString())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        List<ProcessHandle> workers;
        try {
            while (parent.isAlive() && !isHanging()) {
                Thread.sleep(20);
            }
            workers = parent.children().toList();
        } finally {
            parent.destroyForcibly().waitFor();
        }

        assertThat(workers).hasSize(1);
        // An orphan that has ended may stay a zombie, which has no command.
        for (int wait = 0; wait < 1000 && workers.get(0).info().command().isPresent(); wait++) {
            Thread.sleep(20);
        }
        assertThat(workers.get(0).info().command()).isEmpty();
    }

    private boolean isHanging() {
        return Arrays.stream(Objects.requireNonNull(temporary.toFile().listFiles()))
                .anyMatch(worker -> new File(worker, "work/hanging").exists());
    }

    /** Runs a sample that hangs. */
    static final class Parent {
        private Parent() {}

        public static void main(String[] arguments) {
            simulate(Path.of(arguments[0]), request("auto", 0.25, "y"), Fault.HANG.sample());
        }
    }
}
