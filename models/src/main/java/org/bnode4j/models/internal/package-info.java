/**
 * What NODE and BNODE share: the {@link org.bnode4j.models.internal.Model} seam, normalisation, the tile of a batch that a
 * thread works on, and the bookkeeping of losses. Tensors here are in normalised units, and arrays in physical ones.
 */
@NullMarked
package org.bnode4j.models.internal;

import org.jspecify.annotations.NullMarked;
