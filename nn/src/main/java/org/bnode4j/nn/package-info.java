/**
 * Tensors with reverse-mode differentiation, dense layers and Adam. Start with {@link org.bnode4j.nn.Backend#newTape()}:
 * a tape makes tensors and records what is computed from them. A tensor has one row per trajectory.
 */
@NullMarked
package org.bnode4j.nn;

import org.jspecify.annotations.NullMarked;
