/**
 * Reads tables as people save them: CSV, TSV, text in columns and xlsx. {@link org.bnode4j.data.internal.table.Table}
 * streams any table, and {@link org.bnode4j.data.internal.table.ControlTable} holds one of controls over time. For
 * bnode4j's own modules only: it may change in any release.
 */
@NullMarked
package org.bnode4j.data.internal.table;

import org.jspecify.annotations.NullMarked;
