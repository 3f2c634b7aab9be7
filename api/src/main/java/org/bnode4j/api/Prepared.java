package org.bnode4j.api;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.List;
import org.bnode4j.simulation.internal.preparation.Preparation.Written;

/** A finished preparation. */
public final class Prepared {
    private final List<Written> written;

    Prepared(List<Written> written) {
        this.written = written;
    }

    /** Returns the dataset files, at least one, in the order of {@code dataset_prep.n_samples}. */
    public List<Path> datasets() {
        return written.stream().map(Written::file).toList();
    }

    /** Returns a line for each dataset, with the sizes of its splits. */
    @Override
    public String toString() {
        return written.stream()
                .map(dataset -> dataset.file().getFileName() + ": "
                        + dataset.sizes().entrySet().stream()
                                .map(split -> split.getValue() + " " + split.getKey())
                                .collect(joining(", "))
                        + " trajectories of " + dataset.times() + " times")
                .collect(joining("\n"));
    }
}
