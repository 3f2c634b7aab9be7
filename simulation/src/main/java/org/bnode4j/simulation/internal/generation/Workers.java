package org.bnode4j.simulation.internal.generation;

import java.util.BitSet;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.bnode4j.simulation.internal.Simulator;
import org.jspecify.annotations.Nullable;

/** Threads that simulate the missing samples of an experiment, each with a simulator of its own. */
final class Workers implements AutoCloseable {
    // A sample in flight is held by the solver, as an outcome and as a row. All of them may fill half the heap.
    private static final long HEAP_BYTES_PER_VALUE = 2 * 4 * Double.BYTES;
    private static final long BATCH_NANOS = TimeUnit.SECONDS.toNanos(2);
    private static final long PATIENCE_SECONDS = 10;

    private record Batch(int from, int to) {}

    private final Experiment experiment;
    private final Consumer<Result> results;
    private final ExecutorService pool;
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    private final BitSet done;
    private final int largestBatch;
    private int next;
    private volatile boolean stopped;

    /** Starts the work on all samples that are not done. Results arrive on the workers' threads, in any order. */
    Workers(Experiment experiment, BitSet done, int wanted, Consumer<Result> results) {
        this.experiment = experiment;
        this.done = done;
        this.results = results;
        int missing = experiment.sampler.samples - done.cardinality();
        long fitting = Runtime.getRuntime().maxMemory() / (experiment.layout.size() * HEAP_BYTES_PER_VALUE);
        int inFlight = (int) Math.max(1, Math.min(missing, fitting));
        int threads = Math.min(wanted, inFlight);
        largestBatch = inFlight / threads;
        pool = Executors.newFixedThreadPool(threads, task -> {
            Thread thread = new Thread(task, "bnode-generate");
            thread.setDaemon(true);
            return thread;
        });
        for (int i = 0; i < threads; i++) {
            pool.execute(this::work);
        }
        pool.shutdown();
    }

    private void work() {
        try (Simulator simulator = experiment.open()) {
            // Batches grow while they are quick, so that little is lost with a process however slow the system is.
            int size = 1;
            for (Batch batch = take(size); batch != null; batch = take(size)) {
                long start = System.nanoTime();
                experiment.simulate(simulator, batch.from(), batch.to()).forEach(results);
                boolean quick = System.nanoTime() - start < BATCH_NANOS;
                int most = Math.min(largestBatch, simulator.preferredBatchSize());
                size = Math.max(1, quick ? Math.min(most, 2 * size) : size / 2);
            }
        } catch (RuntimeException | Error e) {
            failure.compareAndSet(null, e);
            stopped = true;
        }
    }

    private synchronized @Nullable Batch take(int size) {
        int from = done.nextClearBit(next);
        if (stopped || from >= experiment.sampler.samples) {
            return null;
        }
        next = from + 1;
        while (next < from + size && next < experiment.sampler.samples && !done.get(next)) {
            next++;
        }
        return new Batch(from, next);
    }

    /** Waits a moment and tells whether all work is done. It throws what a worker threw. */
    boolean awaitEnd() throws InterruptedException {
        boolean ended = pool.awaitTermination(100, TimeUnit.MILLISECONDS);
        Throwable thrown = failure.get();
        if (thrown instanceof RuntimeException exception) {
            throw exception;
        }
        if (thrown instanceof Error error) {
            throw error;
        }
        return ended;
    }

    /** Hands out no more work, and gives the batches under way a moment to end. */
    @Override
    public void close() {
        stopped = true;
        pool.shutdownNow();
        try {
            pool.awaitTermination(PATIENCE_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
