/** Simulates a system of equations or an FMU, with everything reached by name. */
@NullMarked
package org.bnode4j.simulation;

import org.jspecify.annotations.NullMarked;
