package org.bnode4j.simulation.internal.fmu;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.bnode4j.simulation.internal.Outcome;
import org.bnode4j.simulation.internal.Sample;
import org.bnode4j.simulation.internal.Simulator;
import org.jspecify.annotations.Nullable;

/**
 * Runs samples one after the other in a worker process, which it replaces when needed. A sample counts as failed only
 * if it fails in a new process, so that it never pays for what an earlier one left behind.
 */
final class FmuSimulator implements Simulator {
    private static final System.Logger LOG = System.getLogger(FmuSimulator.class.getName());

    private final Archive archive;
    private final Plan plan;
    private final double timeoutSeconds;
    private @Nullable Worker worker;

    /** How often in a row a sample failed as the second of its process, but not as the first of the next. */
    private int spoiledSeconds;

    private int jobsOfWorker;

    FmuSimulator(Archive archive, Plan plan, double timeoutSeconds) {
        this.archive = archive;
        this.plan = plan;
        this.timeoutSeconds = timeoutSeconds;
    }

    @Override
    public int preferredBatchSize() {
        return 1;
    }

    @Override
    public List<Outcome> simulate(List<Sample> samples) {
        List<Job> jobs = samples.stream().map(plan::job).toList();
        List<Outcome> outcomes = new ArrayList<>();
        try {
            for (Job job : jobs) {
                outcomes.add(outcome(runFairly(job)));
            }
        } catch (InterruptedException e) {
            close();
            Thread.currentThread().interrupt();
            throw new CancellationException("The simulation was interrupted.");
        }
        return outcomes;
    }

    private Worker.Result runFairly(Job job) throws InterruptedException {
        int earlierJobs = jobsOfWorker;
        Worker.Result result = run(job);
        // A sample that was well under way at its timeout is slow by itself, and is not waited for twice.
        boolean suspect = result instanceof Worker.Result.Failed || result.equals(new Worker.Result.Late(false));
        if (earlierJobs > 0 && suspect) {
            close();
            result = run(job);
        }
        if (earlierJobs == 1 && result instanceof Worker.Result.Done) {
            spoiledSeconds = suspect ? spoiledSeconds + 1 : 0;
            if (isSingleUse(job)) {
                LOG.log(System.Logger.Level.DEBUG, "The FMU works only once per process, so each sample gets its own.");
            }
        }
        if (isSingleUse(job)) {
            close();
        }
        return result;
    }

    private boolean isSingleUse(Job job) {
        return job.binary().oncePerProcess() || spoiledSeconds >= 2;
    }

    private Worker.Result run(Job job) throws InterruptedException {
        Worker current = worker == null ? Worker.start(archive) : worker;
        worker = current;
        jobsOfWorker++;
        Worker.Result result = current.run(job, timeoutSeconds);
        if (!current.isReady()) {
            close();
        }
        return result;
    }

    private Outcome outcome(Worker.Result result) {
        if (result instanceof Worker.Result.Done done) {
            return plan.outcome(done.values().rows());
        }
        if (result instanceof Worker.Result.Failed failed) {
            return new Outcome.Failed("The FMU failed: " + failed.cause() + "."
                    + (failed.log().isEmpty() ? "" : " Its last lines were:\n  " + String.join("\n  ", failed.log())));
        }
        return new Outcome.TimedOut();
    }

    @Override
    public void close() {
        if (worker != null) {
            worker.close();
        }
        worker = null;
        jobsOfWorker = 0;
    }
}
