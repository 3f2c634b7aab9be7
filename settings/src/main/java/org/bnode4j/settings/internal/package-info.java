/**
 * Composes YAML files and command-line overrides as Hydra does, and binds the result to records. Start at {@link
 * org.bnode4j.settings.internal.Composition}. Nothing here knows what a key means.
 */
@NullMarked
package org.bnode4j.settings.internal;

import org.jspecify.annotations.NullMarked;
