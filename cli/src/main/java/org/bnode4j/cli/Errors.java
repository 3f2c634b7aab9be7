package org.bnode4j.cli;

import java.util.List;
import java.util.function.BooleanSupplier;
import org.bnode4j.api.InputException;
import org.bnode4j.api.JobException;
import picocli.CommandLine;

/** Prints what went wrong as one message, and chooses the exit code. */
record Errors(Console console, BooleanSupplier debug) {
    static final int FAILED = 1;
    static final int WRONG_INPUT = 2;

    int usage(CommandLine.ParameterException problem) {
        String command = problem.getCommandLine().getCommandSpec().qualifiedName();
        List<String> near = problem instanceof CommandLine.UnmatchedArgumentException unknown
                ? unknown.getSuggestions()
                : List.of();
        console.explain("Error: " + problem.getMessage() + "."
                + (near.isEmpty() ? "" : " Did you mean " + near.get(0) + "?") + " See " + command + " --help.");
        return WRONG_INPUT;
    }

    int failure(Throwable thrown) {
        Throwable problem = thrown instanceof CommandLine.ExecutionException && thrown.getCause() != null
                ? thrown.getCause()
                : thrown;
        if (problem instanceof OutOfMemoryError) {
            console.explain(
                    "Error: Java ran out of its " + (Runtime.getRuntime().maxMemory() >> 20) + " MiB of memory. Give it"
                            + " more, as in BNODE_JAVA_OPTS=-Xmx8g, or use fewer trajectories, shorter windows or fewer threads.");
        } else if (problem instanceof InputException || problem instanceof JobException) {
            console.explain((console.shouldStop() ? "" : "Error: ") + problem.getMessage());
        } else {
            console.explain("Error: " + problem
                    + (debug.getAsBoolean() ? "" : " This should not happen; --debug shows where it did."));
        }
        if (problem instanceof JobException ended) {
            ended.resumable()
                    .ifPresent(folder -> console.explain("Continue with: bnode train --resume " + Shell.quote(folder)));
        }
        if (debug.getAsBoolean()) {
            problem.printStackTrace(console.err);
        }
        return problem instanceof InputException ? WRONG_INPUT : FAILED;
    }
}
