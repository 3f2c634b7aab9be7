package org.bnode4j.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.bnode4j.testing.Outside;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SimulateTest {
    @TempDir
    Path folder;

    private Outcome run(String command) {
        return Outcome.of(folder, List.of(command.split(" ")));
    }

    private static List<String> blocks(String language) throws IOException {
        return Pattern.compile("(?s)```" + language + "\n(.*?)```")
                .matcher(Files.readString(Outside.projectRoot().resolve("docs/systems.md")))
                .results()
                .map(block -> block.group(1))
                .toList();
    }

    @Test
    void theCommandsInTheManualRun() throws IOException {
        Files.writeString(folder.resolve("tank.yaml"), blocks("yaml").get(0));
        Files.writeString(folder.resolve("inflow.csv"), blocks("csv").get(0));
        assertThat(blocks("sh").stream().flatMap(String::lines))
                .hasSizeGreaterThan(2)
                .allSatisfy(line -> run(line.substring("bnode ".length())).succeeded());
        List<String> lines = Files.readAllLines(folder.resolve("tank.csv"));
        assertThat(lines).hasSize(102).startsWith("time,level,outflow,inflow", "0.0,1.0,0.5,0.0");
        assertThat(lines.get(21)).startsWith("2.0,");
        assertThat(Double.parseDouble(lines.get(21).split(",", -1)[1])).isCloseTo(0.25, within(1e-6));
    }

    @Test
    void aBuiltInSystemRunsByNameAndNothingIsOverwrittenUnasked() {
        String command = "simulate koopman --stop 2 --step 0.5 --set x1=4 -o k.csv";
        assertThat(run(command).succeeded().number("\nx1")).isCloseTo(4 / Math.E, within(1e-4));
        run(command).wasRefused("k.csv exists", "--force");
        run(command + " --force").succeeded();
    }

    @Test
    void wrongInputIsRefusedAndLeavesNoFile() throws IOException {
        Files.writeString(folder.resolve("bad.yaml"), "states: {level: 1}\nequations:\n  der(level): -levle\n");
        String rest = " --stop 1 --step 1 -o out.csv";
        run("simulate bad.yaml" + rest).wasRefused("bad.yaml, line 3", "'level'");
        run("simulate heatflow" + rest).wasRefused("There is no file", "heat_flow");
        run("simulate koopman --set x3=1" + rest).wasRefused("'x3'", "'x1'");
        run("simulate koopman --set x1=0,5" + rest).wasRefused("as in k=0.5");
        run("simulate koopman --solver lsoda" + rest).wasRefused("kvaerno5");
        run("simulate heat_flow --controls none.csv" + rest).wasRefused("none.csv");
        run("simulate heat_flow --set T=300" + rest).wasRefused("no parameter, state or control 'T'", "'T[1]'");
        run("simulate koopman --stop 1 --step 1 -o out.xlsx").wasRefused("ending .csv");
        run("inspect koopman --pmodel").wasRefused("RawData.systemPath");
        assertThat(folder.resolve("out.csv")).doesNotExist();
    }

    @Test
    void aSolutionThatBlowsUpIsAFailureWithItsTime() throws IOException {
        Files.writeString(folder.resolve("boom.yaml"), "states: {x: 1}\nequations: {der(x): x^2}\n");
        Outcome outcome = run("simulate boom.yaml --stop 2 --step 2 -o out.csv");
        assertThat(outcome.code()).isEqualTo(1);
        assertThat(outcome.err()).containsPattern("at t = (0\\.9999|1\\.0000)");
    }

    @Test
    void inspectListsTheVariables() throws IOException {
        JsonNode facts = new ObjectMapper()
                .readTree(run("inspect heat_flow --json").succeeded().out());
        assertThat(facts.get("type").asText()).isEqualTo("system");
        assertThat(facts.get("outputs")).hasSize(48);
        assertThat(facts.at("/controls/1/max").asDouble()).isEqualTo(473.15);
    }
}
