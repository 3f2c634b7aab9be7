package org.bnode4j.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.bnode4j.cli.Outcome.QUICK;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.bnode4j.testing.Outside;
import org.bnode4j.training.internal.Runs;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** ND4J is not on this module's class path, so whatever loads it got it from {@code bin/bnode}. */
class AddOnTest {
    @TempDir
    Path folder;

    @BeforeEach
    void writeData() {
        Outside.requireTool(Files.isExecutable(Path.of("/bin/bash")), "there is no bash");
        Runs.lag(folder);
    }

    /** Trains, with the JVM listing the classes that it loads in {@code classes.log}. */
    private Outcome train(String javaOptions, String... arguments) throws IOException, InterruptedException {
        ProcessBuilder builder = new ProcessBuilder(Outcome.words(
                        Outside.projectRoot().resolve("bin/bnode"),
                        "train",
                        "dataset_path=lag.hdf5",
                        QUICK,
                        List.of(arguments)))
                .directory(folder.toFile())
                .redirectOutput(folder.resolve("out.txt").toFile())
                .redirectError(folder.resolve("err.txt").toFile());
        builder.environment().put("BNODE_JAVA_OPTS", "-Xlog:class+load:file=classes.log::filecount=0 " + javaOptions);
        Process process = builder.start();
        try {
            assertThat(process.waitFor(10, TimeUnit.MINUTES)).isTrue();
        } finally {
            process.destroyForcibly();
        }
        return new Outcome(process.exitValue(), read("out.txt"), read("err.txt"));
    }

    private String read(String file) throws IOException {
        return Files.readString(folder.resolve(file));
    }

    @Test
    void nd4jIsLoadedWhenAConfigurationFileAsksForItAndOnlyThen() throws Exception {
        Files.writeString(folder.resolve("wide.yaml"), "defaults: [train_test_ode, _self_]\nbackend: nd4j\n");
        Outcome asked = train("", "--config-dir", ".", "--config-name", "wide", "-o", "asked")
                .succeeded();
        assertThat(read("classes.log").contains("org.bnode4j.nd4j.internal.Nd4jKernels"))
                .isTrue();

        Outcome usual = train("", "-o", "usual").succeeded();
        assertThat(read("classes.log").contains("org.nd4j.")).isFalse();
        assertThat(asked.out().lines()).hasSameSizeAs(usual.out().lines().toList());
    }

    @Test
    void anAddOnThatCannotBeBuiltIsRefusedBeforeAnythingIsWritten() throws Exception {
        Files.writeString(Files.createDirectory(folder.resolve("bin")).resolve("bnode"), "exit 1\n");
        Outcome refused = train("-Dbnode.checkout=.", "backend=cuda", "-o", "run");
        assertThat(refused.code()).isEqualTo(2);
        assertThat(refused.err())
                .contains("the cuda add-on, which could not be built")
                .doesNotContain("\tat ");
        assertThat(folder.resolve("run")).doesNotExist();
    }
}
