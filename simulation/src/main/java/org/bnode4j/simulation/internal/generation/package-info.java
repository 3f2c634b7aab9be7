/**
 * Samples the inputs of a system and simulates them into a raw file. An experiment turns the index of a sample into its
 * result and keeps nothing; workers store results in a journal, from which the raw file is written.
 */
@NullMarked
package org.bnode4j.simulation.internal.generation;

import org.jspecify.annotations.NullMarked;
