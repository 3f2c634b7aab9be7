/** Measurements behind the figures in the docs. Each is a main class, which {@code benchmarks/run NAME} starts. */
@NullMarked
package org.bnode4j.benchmarks;

import org.jspecify.annotations.NullMarked;
