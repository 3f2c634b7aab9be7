/**
 * Runs an exported surrogate on ONNX Runtime. Start with {@link org.bnode4j.runtime.Surrogate#load}. All values are in
 * the units of the training data, and the graphs compute in float32.
 */
@NullMarked
package org.bnode4j.runtime;

import org.jspecify.annotations.NullMarked;
