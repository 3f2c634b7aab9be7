package org.bnode4j.simulation.internal.generation;

import java.util.List;
import java.util.TreeMap;

/** Counts how samples ended, and keeps the causes of the first few that did not complete. Threads may share it. */
public final class Tally {
    private static final int CAUSES_KEPT = 3;

    private final TreeMap<Integer, String> causes = new TreeMap<>();
    private int completed;
    private int failed;
    private int timedOut;

    Tally(int completedEarlier) {
        completed = completedEarlier;
    }

    synchronized void add(Result result) {
        switch (result.status()) {
            case COMPLETED -> completed++;
            case FAILED -> {
                failed++;
                causes.put(result.index(), "failed: " + result.cause());
            }
            case TIMED_OUT -> {
                timedOut++;
                causes.put(result.index(), "took longer than pModel.RawData.Solver.timeout.");
            }
        }
        if (causes.size() > CAUSES_KEPT) {
            causes.pollLastEntry();
        }
    }

    public synchronized int completed() {
        return completed;
    }

    public synchronized int failed() {
        return failed;
    }

    public synchronized int timedOut() {
        return timedOut;
    }

    synchronized int ended() {
        return completed + failed + timedOut;
    }

    /** Returns a sentence for each of the first samples that did not complete. */
    public synchronized List<String> firstCauses() {
        return causes.entrySet().stream()
                .map(entry -> "Sample " + entry.getKey() + " " + entry.getValue())
                .toList();
    }

    @Override
    public synchronized String toString() {
        return completed + " completed, " + failed + " failed, " + timedOut + " timed out";
    }
}
