package org.bnode4j.simulation.internal.fmu;

import java.io.Serializable;

/** What a worker tells its parent. For each job these are {@code INITIALISED} if it gets so far, an end, and a signal. */
sealed interface Reply extends Serializable {
    /** How far a worker has come. */
    enum Signal implements Reply {
        /** It can take a job. */
        READY,
        /** The FMU has left its initialisation. */
        INITIALISED,
        /** It should get no further job. */
        WORN,
        /** Stands for the end of its replies. */
        GONE
    }

    /** The recorded values, as {@code [slot][time]}. */
    @SuppressWarnings("ArrayRecordComponent") // Bulk data, which is handed on and never compared.
    record Values(double[][] rows) implements Reply {}

    /** The FMU or the solver gave up. */
    record Refusal(String cause) implements Reply {}
}
