/**
 * Access to what tests need from outside the project: reference data and Python. Where either is missing a test skips
 * with the reason.
 */
@NullMarked
package org.bnode4j.testing;

import org.jspecify.annotations.NullMarked;
