/** The neural ODE: one network gives the states' derivative and another the outputs. Its state is the data's, normalised. */
@NullMarked
package org.bnode4j.models.internal.node;

import org.jspecify.annotations.NullMarked;
