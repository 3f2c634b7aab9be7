/**
 * The {@code bnode} command. Each command parses its arguments, calls the API and prints: results to standard output, and
 * progress and errors to standard error.
 */
@NullMarked
package org.bnode4j.cli;

import org.jspecify.annotations.NullMarked;
