package org.bnode4j.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a command printed and returned. */
record Outcome(int code, String out, String err) {
    /** Settings that make a training take a moment. */
    static final List<String> QUICK = List.of(
            "nn_model.training.max_epochs_override=2",
            "nn_model.training.batches_per_epoch_override=5",
            "nn_model.training.seq_len_increase_in_batches_override=5",
            "nn_model.network.linear_hidden_dim=16");

    /** Runs a command in this JVM, in a working folder. */
    static Outcome of(Path folder, Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        Console console = new Console(new PrintWriter(out), new PrintWriter(err), 0);
        int code = Main.run(folder, console, words(arguments));
        console.finished();
        return new Outcome(code, out.toString(), err.toString());
    }

    /** Turns each argument into a word, and a list into several. */
    static String[] words(Object... arguments) {
        return Stream.of(arguments)
                .flatMap(argument -> argument instanceof List<?> list ? list.stream() : Stream.of(argument))
                .map(String::valueOf)
                .toArray(String[]::new);
    }

    /** Returns the lines on standard error, without those that only report progress. */
    List<String> notices() {
        return err.lines()
                .filter(line -> !line.matches("[\\w -]+(\\.\\.\\.|: \\d+ of \\d+, .*)"))
                .toList();
    }

    Outcome succeeded() {
        assertThat(code).as(err).isZero();
        return this;
    }

    /** Asserts exit code 2, no result, and one message that holds the given parts. */
    void wasRefused(String... parts) {
        assertThat(code).as(err).isEqualTo(2);
        assertThat(out).isEmpty();
        assertThat(err)
                .startsWith("Error: ")
                .containsOnlyOnce("Error: ")
                .doesNotContain("Exception", "\tat ")
                .contains(parts);
    }

    /** Returns the number that follows a label in the result. */
    double number(String label) {
        Matcher found = Pattern.compile(Pattern.quote(label) + "\\s*(\\S+)").matcher(out);
        assertThat(found.find()).as(out).isTrue();
        return Double.parseDouble(found.group(1));
    }

    static JsonNode json(Path file) {
        try {
            return new ObjectMapper().readTree(file.toFile());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
