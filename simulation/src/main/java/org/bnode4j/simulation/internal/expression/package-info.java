/**
 * Reads arithmetic expressions into trees. {@link org.bnode4j.simulation.internal.expression.Formula} evaluates one on
 * plain doubles. No text is ever run as code.
 */
@NullMarked
package org.bnode4j.simulation.internal.expression;

import org.jspecify.annotations.NullMarked;
