/**
 * The seam between kinds of systems and what runs them. {@link org.bnode4j.simulation.internal.Systems} opens a system,
 * which opens a simulator for a request, which turns samples into outcomes.
 */
@NullMarked
package org.bnode4j.simulation.internal;

import org.jspecify.annotations.NullMarked;
