package org.bnode4j.nn;

import java.util.concurrent.atomic.AtomicBoolean;

/** How much a tape may record before {@link Tape#segment} trades time for memory. Tapes that share one log once. */
final class TapeBudget {
    private final long bytes;
    private final AtomicBoolean announced = new AtomicBoolean();

    TapeBudget(long bytes) {
        this.bytes = bytes;
    }

    /** Divides a third of the heap among the tapes, which leaves room for the data and for recomputation. */
    static TapeBudget shareOfHeap(int tapes) {
        return new TapeBudget(Runtime.getRuntime().maxMemory() / 3 / tapes);
    }

    boolean isExceededBy(long used) {
        if (used < bytes) {
            return false;
        }
        if (!announced.getAndSet(true)) {
            System.getLogger(Tape.class.getName())
                    .log(
                            System.Logger.Level.INFO,
                            "The record for back-propagation passed " + (bytes >> 20) + " MiB a thread, so the rest is"
                                    + " recomputed from checkpoints. The gradient is the same.");
        }
        return true;
    }
}
