/**
 * Simulates FMUs of FMI 2 and 3. {@link org.bnode4j.simulation.internal.fmu.Fmu} reads the archive and turns samples into
 * jobs. An FMU's code is only ever loaded by a worker process, which may be lost at any moment.
 */
@NullMarked
package org.bnode4j.simulation.internal.fmu;

import org.jspecify.annotations.NullMarked;
