/**
 * Solves ordinary differential equations on tensors, one trajectory a row, so that the solution can be differentiated.
 * Describe a {@link org.bnode4j.ode.Problem} and hand it to a {@link org.bnode4j.ode.Solver}.
 */
@NullMarked
package org.bnode4j.ode;

import org.jspecify.annotations.NullMarked;
