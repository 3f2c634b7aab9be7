/**
 * What the {@code bnode} command does, for Java programs. Start at {@link org.bnode4j.api.Jobs}. For the fast engine, start
 * Java with {@code --add-modules jdk.incubator.vector}.
 */
@NullMarked
package org.bnode4j.api;

import org.jspecify.annotations.NullMarked;
