/**
 * Checkpoints: a model's tensors and a card that tells what data it was trained on, in one safetensors file. The file
 * carries a format version and a checksum.
 */
@NullMarked
package org.bnode4j.models.internal.store;

import org.jspecify.annotations.NullMarked;
