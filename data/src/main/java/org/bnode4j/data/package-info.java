/**
 * Trajectories of named variables, and the HDF5 files that hold them. {@link org.bnode4j.data.Dataset} reads a file and
 * {@link org.bnode4j.data.DatasetWriter} writes one.
 */
@NullMarked
package org.bnode4j.data;

import org.jspecify.annotations.NullMarked;
