/**
 * Writes a trained model as ONNX graphs ({@link org.bnode4j.export.internal.Exporter}) and predicts for a file
 * ({@link org.bnode4j.export.internal.Prediction}). The graphs come from running the model's own code on a tracing
 * backend, so no model is written a second time here.
 */
@NullMarked
package org.bnode4j.export.internal;

import org.jspecify.annotations.NullMarked;
