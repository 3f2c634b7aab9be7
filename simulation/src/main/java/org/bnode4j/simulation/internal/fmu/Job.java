package org.bnode4j.simulation.internal.fmu;

import java.io.Serializable;
import java.util.List;

/**
 * One sample, as a worker gets it.
 *
 * @param library the path of the shared library within the FMU
 * @param method the solver of a model exchange, or {@link Integration#AUTO}
 * @param starts initial states and parameters, with one value each
 * @param controls inputs, with one value throughout or one for each time
 */
@SuppressWarnings("ArrayRecordComponent") // Bulk data, which is handed on and never compared.
record Job(
        Binary binary,
        String library,
        double[] times,
        String method,
        double rtol,
        double atol,
        List<Setting> starts,
        List<Setting> controls,
        List<Slot> recorded)
        implements Serializable {

    /** Values for a slot. Where an element of an array is set, all the others are too. */
    record Setting(Slot slot, double[] values) implements Serializable {
        double at(int sample) {
            return values[values.length == 1 ? 0 : sample];
        }
    }

    boolean controlsChangeAt(int sample) {
        return sample > 0 && controls.stream().anyMatch(control -> control.at(sample) != control.at(sample - 1));
    }
}
