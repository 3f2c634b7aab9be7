/**
 * Systems of equations in YAML. A file is expanded and lowered once into shared scalar terms. These run as tensor
 * operations with one row per sample, which is also what gives the stiff solvers their Jacobians.
 */
@NullMarked
package org.bnode4j.simulation.internal.equations;

import org.jspecify.annotations.NullMarked;
