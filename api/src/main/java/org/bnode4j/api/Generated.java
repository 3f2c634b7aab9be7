package org.bnode4j.api;

import java.nio.file.Path;
import java.util.stream.Collectors;
import org.bnode4j.simulation.internal.generation.Tally;

/** A finished generation, in which at least one sample completed. */
public final class Generated {
    private final Path file;
    private final Tally tally;

    Generated(Path file, Tally tally) {
        this.file = file;
        this.tally = tally;
    }

    /** Returns the raw file. */
    public Path file() {
        return file;
    }

    public int completed() {
        return tally.completed();
    }

    public int failed() {
        return tally.failed();
    }

    public int timedOut() {
        return tally.timedOut();
    }

    /** Returns the counts, and the causes of the first samples that did not complete. */
    @Override
    public String toString() {
        return "Samples: " + tally
                + tally.firstCauses().stream().map(cause -> "\n" + cause).collect(Collectors.joining());
    }
}
