package org.bnode4j.training.internal.tracking;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.bnode4j.training.internal.loop.Epoch;
import org.bnode4j.training.internal.loop.TrainingListener;
import org.bnode4j.training.internal.plan.TrainingPlan;
import org.bnode4j.training.internal.run.RunFolder;
import org.jspecify.annotations.Nullable;

/**
 * Logs a training to the server that its settings name, if any. All requests are made on a thread of its own, which keeps
 * what it could not send and tries again. Only {@link #close} waits for it.
 */
public final class MlflowTracker implements TrainingListener, AutoCloseable {
    /** The longest that the end of a training waits for the server. */
    private static final Duration PATIENCE = Duration.ofSeconds(15);

    private static final Duration BETWEEN_REQUESTS = Duration.ofSeconds(2);

    private final TrainingPlan plan;
    private final RunFolder folder;
    private final Consumer<String> user;
    private final BooleanSupplier stop;
    private final Duration patience;
    private final Queue<Epoch> arrived = new ConcurrentLinkedQueue<>();
    private final Queue<String> notices = new ConcurrentLinkedQueue<>();
    private final CountDownLatch ended = new CountDownLatch(1);
    private @Nullable Thread sender;

    // The sender reads these two only after the latch.
    private Map<String, Map<String, Double>> finalTest = Map.of();
    private String status = "";

    private MlflowTracker(
            TrainingPlan plan, RunFolder folder, Consumer<String> user, BooleanSupplier stop, Duration patience) {
        this.stop = stop;
        this.plan = plan;
        this.folder = folder;
        this.user = user;
        this.patience = patience;
    }

    /**
     * Starts to log. A resumed training continues its run on the server.
     *
     * @param user hears of the run's id and of trouble, on the training's thread
     * @param stop tells whether an early end is the user's wish or a failure
     */
    public static MlflowTracker start(
            TrainingPlan plan, RunFolder folder, Consumer<String> user, BooleanSupplier stop) {
        return start(plan, folder, user, stop, System.getenv(), PATIENCE);
    }

    static MlflowTracker start(
            TrainingPlan plan,
            RunFolder folder,
            Consumer<String> user,
            BooleanSupplier stop,
            Map<String, String> environment,
            Duration patience) {
        MlflowTracker tracker = new MlflowTracker(plan, folder, user, stop, patience);
        String uri = plan.options().mlflowTrackingUri();
        if (uri != null && !uri.isBlank()) {
            Thread sender = new Thread(() -> tracker.send(uri, environment), "mlflow");
            sender.setDaemon(true);
            sender.start();
            tracker.sender = sender;
        }
        return tracker;
    }

    @Override
    public void epochEnded(Epoch epoch) {
        if (sender != null) {
            arrived.add(epoch);
            passOnNotices();
        }
    }

    @Override
    public void finished(Map<String, Map<String, Double>> metrics) {
        finalTest = metrics;
        status = "FINISHED";
    }

    /** Sends the rest, the files and how the training ended. */
    @Override
    public void close() {
        if (sender == null) {
            return;
        }
        if (status.isEmpty()) {
            status = stop.getAsBoolean() ? "KILLED" : "FAILED";
        }
        ended.countDown();
        try {
            sender.join(patience.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        boolean late = sender.isAlive();
        passOnNotices();
        if (late) {
            sender.interrupt();
            user.accept(incomplete("it is too slow"));
        }
    }

    private void passOnNotices() {
        for (String notice = notices.poll(); notice != null; notice = notices.poll()) {
            user.accept(notice);
        }
    }

    private void send(String uri, Map<String, String> environment) {
        try {
            sendUntilTheEnd(new MlflowServer(uri, environment, patience));
        } catch (IOException e) {
            notices.add("Warning: nothing is logged to MLflow: " + e.getMessage() + ".");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void sendUntilTheEnd(MlflowServer server) throws InterruptedException {
        MlflowRun run = null;
        List<Epoch> unsent = new ArrayList<>();
        boolean warned = false;
        for (boolean last = false; ; last = ended.await(BETWEEN_REQUESTS.toMillis(), TimeUnit.MILLISECONDS)) {
            try {
                if (run == null) {
                    run = MlflowRun.open(server, plan.options().mlflowExperimentName(), folder);
                    notices.add("Logging to the MLflow run " + run.id() + " at " + server.address() + ".");
                }
                run.logSettings(plan);
                for (Epoch epoch = arrived.poll(); epoch != null; epoch = arrived.poll()) {
                    unsent.add(epoch);
                }
                run.logEpochs(unsent);
                unsent.clear();
                if (last) {
                    conclude(run);
                }
            } catch (IOException | UncheckedIOException e) {
                if (last) {
                    notices.add(incomplete(e.getMessage()));
                } else if (!warned && ended.getCount() > 0) {
                    warned = true;
                    notices.add("Warning: cannot log to the MLflow server at " + server.address() + ": "
                            + e.getMessage() + ". The training goes on, and tries again.");
                }
            }
            if (last) {
                return;
            }
        }
    }

    private void conclude(MlflowRun run) throws IOException {
        try {
            run.logFinalTest(finalTest);
            run.upload(folder);
        } finally {
            run.end(status);
        }
    }

    private String incomplete(@Nullable String reason) {
        return "Warning: the MLflow server did not get all of this run: " + reason + ". Everything is in "
                + folder.path() + ".";
    }
}
