/**
 * The backend that computes through ND4J, on the CPU or with CUDA, and the bridge between our networks and
 * Deeplearning4j's. Nothing native is loaded before one of them is used.
 */
@NullMarked
package org.bnode4j.nd4j;

import org.jspecify.annotations.NullMarked;
