package org.bnode4j.simulation.internal.fmu;

import java.io.Serializable;
import java.util.List;
import java.util.Locale;

/**
 * One interface of an FMU: all that a worker must know to drive it.
 *
 * @param version 2 or 3
 * @param token the GUID of FMI 2, or the instantiation token of FMI 3
 * @param fixedStep whether a co-simulation needs all its steps to be of one length
 * @param hasEventMode whether a co-simulation can hand its events to the importer, and stop at them
 * @param states the number of continuous states
 * @param indicators the number of event indicators
 * @param troubleCategories the FMU's log categories for errors and warnings
 */
record Binary(
        int version,
        boolean coSimulation,
        String identifier,
        String token,
        boolean oncePerProcess,
        boolean fixedStep,
        boolean hasEventMode,
        boolean needsCompletedSteps,
        int states,
        int indicators,
        List<String> troubleCategories)
        implements Serializable {

    /** Returns where an FMU may keep this library for the present machine, the standard's place first. */
    List<String> places() {
        String os = System.getProperty("os.name").toLowerCase(Locale.ROOT);
        String system = os.startsWith("windows") ? "windows" : os.startsWith("mac") ? "darwin" : os;
        String processor = System.getProperty("os.arch").replace("amd64", "x86_64");
        String library = identifier + (system.equals("windows") ? ".dll" : system.equals("darwin") ? ".dylib" : ".so");
        String tuple = "binaries/" + processor + "-" + system + "/" + library;
        String classic = "binaries/" + system.replace("windows", "win") + "64/" + library;
        return version == 3
                ? List.of(tuple)
                : processor.equals("x86_64") ? List.of(classic, tuple) : List.of(tuple, classic);
    }
}
