/** The float64 backend in ordinary loops. It is the definition that the other backends are tested against. */
@NullMarked
package org.bnode4j.nn.internal.plain;

import org.jspecify.annotations.NullMarked;
