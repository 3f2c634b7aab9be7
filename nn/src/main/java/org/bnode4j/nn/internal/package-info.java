/**
 * The seam between differentiation, which is written once, and the backends, which bring storage and kernels. It is
 * public for this project's other modules and may change in any release.
 */
@NullMarked
package org.bnode4j.nn.internal;

import org.jspecify.annotations.NullMarked;
