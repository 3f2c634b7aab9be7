/**
 * Storage and kernels on ND4J's arrays, and the checks that precede loading it. Arrays are float32, row by row, outside
 * every workspace, and reused. Only reading a tensor or a gradient copies anything back from a device.
 */
@NullMarked
package org.bnode4j.nd4j.internal;

import org.jspecify.annotations.NullMarked;
