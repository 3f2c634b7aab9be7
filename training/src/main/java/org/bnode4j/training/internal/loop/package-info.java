/**
 * The optimisation: phases, epochs and batches. It writes no file and tells listeners instead. Every random number is
 * addressed by seed, phase, epoch and batch, so a {@link org.bnode4j.training.internal.loop.TrainerState} is all that is
 * needed to go on to the same bits.
 */
@NullMarked
package org.bnode4j.training.internal.loop;

import org.jspecify.annotations.NullMarked;
