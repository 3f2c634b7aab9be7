/**
 * The float32 backend, and the only package that imports the Vector API. Lanes run along a row's variables, and no
 * kernel sums across lanes, so results are the same bits at every vector width. No method takes or returns a vector:
 * where the JIT does not inline such a call, it boxes the vector on the heap.
 */
@NullMarked
package org.bnode4j.nn.internal.simd;

import org.jspecify.annotations.NullMarked;
