/** The files of a run folder: who writes each during a training, and how a stored run is opened again. */
@NullMarked
package org.bnode4j.training.internal.run;

import org.jspecify.annotations.NullMarked;
