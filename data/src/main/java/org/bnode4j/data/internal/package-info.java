/** Writing of files that appear whole or not at all. For bnode4j's own modules only: it may change in any release. */
@NullMarked
package org.bnode4j.data.internal;

import org.jspecify.annotations.NullMarked;
