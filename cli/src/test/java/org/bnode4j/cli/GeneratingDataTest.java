package org.bnode4j.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bnode4j.testing.Outside;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GeneratingDataTest {
    @TempDir
    Path folder;

    @Test
    void theManualWorksAsWritten() throws IOException {
        String manual = Files.readString(Outside.projectRoot().resolve("docs/generating-data.md"));
        Matcher file = Pattern.compile("(?s)```yaml\n# (\\S+)\n(.*?)```").matcher(manual);
        while (file.find()) {
            Files.createDirectories(folder.resolve(file.group(1)).getParent());
            Files.writeString(folder.resolve(file.group(1)), file.group(2));
        }
        List<String> commands =
                manual.lines().filter(line -> line.startsWith("bnode ")).toList();
        assertThat(commands).hasSizeGreaterThan(3);
        for (String command : commands) {
            Outcome.of(folder, List.of(command.substring("bnode ".length()).split(" ")))
                    .succeeded();
        }
        assertThat(Pattern.compile("data/\\S+\\.hdf5")
                        .matcher(manual)
                        .results()
                        .map(MatchResult::group)
                        .filter(path -> !path.contains("<")))
                .isNotEmpty()
                .allSatisfy(path -> assertThat(folder.resolve(path)).exists());
    }

    @Test
    void eachCommandNamesTheNextAndReplacesNothingUnasked() {
        List<String> settings = List.of("pModel=koopman", "pModel.RawData.n_samples=25");
        Outcome.of(folder, "prepare", settings).wasRefused("Run bnode generate");
        assertThat(Outcome.of(folder, "data_generation", settings).succeeded().out())
                .contains("25 completed, 0 failed, 0 timed out", "Next: bnode prepare " + String.join(" ", settings));
        assertThat(Outcome.of(folder, "data_preperation", settings).succeeded().out())
                .contains("19 train, 3 validation, 3 test", "Next: bnode train dataset_path=");
        for (String command : List.of("generate", "prepare")) {
            Outcome.of(folder, command, settings).wasRefused("exists", "--force");
            Outcome.of(folder, command, settings, "--force").succeeded();
        }
        Outcome.of(folder, "generate", settings, "pModel.dataset_prep.test_fraction=2")
                .wasRefused("test_fraction");
    }

    @Test
    void ifEverySampleFailsSoDoesTheCommand() throws IOException {
        Files.writeString(folder.resolve("bad.yaml"), "states: {x: -1}\nequations:\n  der(x): sqrt(x)\n");
        Outcome outcome =
                Outcome.of(folder, "generate", "pModel.RawData={modelName: bad, systemPath: bad.yaml, n_samples: 2}");
        assertThat(outcome.code()).as(outcome.err()).isEqualTo(1);
        assertThat(outcome.err()).contains("Error: No sample completed", "Sample 0 failed");
    }
}
