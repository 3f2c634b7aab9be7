/**
 * Turns a raw file into datasets: it filters, transforms, selects, crops and splits the samples, a few at a time. The
 * raw file may come from generation, from bnode-core or from another source.
 */
@NullMarked
package org.bnode4j.simulation.internal.preparation;

import org.jspecify.annotations.NullMarked;
