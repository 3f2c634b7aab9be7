/**
 * Trains a model on a dataset into a run folder. {@link org.bnode4j.training.internal.TrainingJob} is the way in. It joins
 * the settings ({@code plan}), the data ({@code batches}), the optimisation ({@code loop}) and the files ({@code run}).
 */
@NullMarked
package org.bnode4j.training.internal;

import org.jspecify.annotations.NullMarked;
