package org.bnode4j.data;

import java.util.List;

/** Where a file keeps its arrays, and in which order their axes stand. */
enum Layout {
    /** A group for each split, with an array for each role. */
    BNODE("bnode", "time", 1, 2, "(trajectories, variables, samples)"),
    /** The CODES benchmark's: an array of states for each split, and its parameters beside it. */
    CODES("CODES", "timesteps", 2, 1, "(trajectories, samples, variables)");

    static final String VERSION_ATTRIBUTE = "format_version";
    static final int VERSION = 1;
    static final String TRAIN = "train";
    static final List<String> SPLITS = List.of(TRAIN, "validation", "test", "common_validation", "common_test");

    final String label;
    final String time;
    final int variableAxis;
    final int sampleAxis;
    final String axes;

    Layout(String label, String time, int variableAxis, int sampleAxis, String axes) {
        this.label = label;
        this.time = time;
        this.variableAxis = variableAxis;
        this.sampleAxis = sampleAxis;
        this.axes = axes;
    }

    static String namesOf(Role role) {
        return role.key() + "_names";
    }

    static String unitsOf(Role role) {
        return role.key() + "_units";
    }

    /** Returns the path of a member of a split's group. The split "" is the root. */
    static String member(String split, String name) {
        return split.isEmpty() ? name : split + "/" + name;
    }

    /** Returns the number of variables of an array with samples, or of one with the axes (trajectories, variables). */
    int variables(StoredArray array) {
        return array.extent(array.rank() == 2 ? 1 : variableAxis);
    }

    int samples(StoredArray array) {
        return array.rank() == 2 ? 1 : array.extent(sampleAxis);
    }
}
