/** A dataset as a model needs it: its splits, the statistics that normalise it, and windows cut from its trajectories. */
@NullMarked
package org.bnode4j.training.internal.batches;

import org.jspecify.annotations.NullMarked;
