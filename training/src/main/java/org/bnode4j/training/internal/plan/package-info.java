/** The settings of a training as records, each checked where it is built, so that a bad value is refused before any work. */
@NullMarked
package org.bnode4j.training.internal.plan;

import org.jspecify.annotations.NullMarked;
