package org.bnode4j.simulation.internal.fmu;

/**
 * Drives an FMU that has its own solver. Only in the event mode of FMI 3 does the standard let outputs be read right
 * after inputs were set, so that is used where the FMU has it.
 */
final class CoSimulation extends Drive {
    private static final int MAX_IDLE_STEPS = 10_000;

    private final boolean eventMode;
    private double size = Double.NaN;

    CoSimulation(Instance instance, double start, boolean eventMode) {
        super(instance, start);
        this.eventMode = eventMode;
        if (eventMode) {
            finishEvent();
        }
    }

    @Override
    void changeInputs(Runnable change) {
        if (eventMode) {
            instance.call("EnterEventMode");
            change.run();
            finishEvent();
        } else {
            change.run();
        }
    }

    @Override
    void advance(double target) {
        int idle = 0;
        while (!stopped && !hasReached(target)) {
            if (Double.isNaN(size) || !instance.binary.fixedStep()) {
                size = target - time;
            }
            Instance.Step step = instance.doStep(time, size, target);
            idle = step.time() > time ? 0 : idle + 1;
            if (idle == MAX_IDLE_STEPS) {
                throw new FmiException("its steps do not get past t = " + time);
            }
            time = step.time();
            stopped = step.stop();
            instance.noteTime(time);
            if (eventMode && step.event() && !stopped) {
                instance.call("EnterEventMode");
                finishEvent();
            }
        }
    }

    private void finishEvent() {
        stopped = instance.settle().stop();
        if (!stopped) {
            instance.call("EnterStepMode");
        }
    }
}
