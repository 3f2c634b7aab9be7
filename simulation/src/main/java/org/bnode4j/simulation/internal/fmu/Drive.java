package org.bnode4j.simulation.internal.fmu;

import java.nio.file.Path;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Moves an initialised instance through time, in the way of one of the standard's interfaces. */
abstract sealed class Drive permits CoSimulation, ModelExchange {
    final Instance instance;
    double time;

    /** Whether the FMU has asked to end the simulation. It can then still be read. */
    boolean stopped;

    Drive(Instance instance, double start) {
        this.instance = instance;
        this.time = start;
    }

    /** Lets the inputs jump at the present time. */
    abstract void changeInputs(Runnable change);

    /** Goes on to a later time, or until the FMU asks to stop, and handles the events up to and at that time. */
    abstract void advance(double target);

    /** Returns how far apart two times may be and still mean the same, as 3 * 0.1 and 0.3 do. */
    static double slack(double time) {
        return 16 * Math.ulp(time);
    }

    boolean hasReached(double target) {
        return time >= target - slack(target);
    }

    /** Runs a job on a new instance, and returns the values as {@code [slot][time]}. */
    static double[][] run(Job job, Instance instance, Path resources, Runnable initialised) {
        double[] times = job.times();
        boolean eventMode =
                job.binary().hasEventMode() && IntStream.range(1, times.length).anyMatch(job::controlsChangeAt);
        instance.instantiate(resources, eventMode);
        writer(instance, job.starts()).accept(0);
        instance.enterInitialisation(times[0], job.rtol());
        IntConsumer controls = writer(instance, job.controls());
        controls.accept(0);
        instance.exitInitialisation(times[0]);
        initialised.run();

        Drive drive = job.binary().coSimulation()
                ? new CoSimulation(instance, times[0], eventMode)
                : new ModelExchange(instance, job);
        Ports recorded = new Ports(instance, job.recorded());
        double[][] rows = new double[job.recorded().size()][times.length];
        for (int k = 0; k < times.length; k++) {
            int sample = k;
            if (k > 0) {
                drive.advance(times[k]);
            }
            if (!drive.hasReached(times[k])) {
                throw new FmiException("it asked to end the simulation at t = " + drive.time + ", before the stop time "
                        + times[times.length - 1]);
            }
            if (job.controlsChangeAt(k) && !drive.stopped) {
                drive.changeInputs(() -> controls.accept(sample));
            }
            double[] values = recorded.read();
            for (int i = 0; i < values.length; i++) {
                rows[i][k] = values[i];
            }
        }
        return rows;
    }

    /** Returns what writes the settings' values of a sample. */
    private static IntConsumer writer(Instance instance, List<Job.Setting> settings) {
        Ports ports =
                new Ports(instance, settings.stream().map(Job.Setting::slot).toList());
        return sample -> ports.write(
                settings.stream().mapToDouble(setting -> setting.at(sample)).toArray());
    }
}
