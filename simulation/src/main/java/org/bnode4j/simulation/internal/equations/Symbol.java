package org.bnode4j.simulation.internal.equations;

import java.util.Map;
import org.bnode4j.simulation.internal.Kind;
import org.jspecify.annotations.Nullable;

/** A declared scalar, while its file is being read. */
final class Symbol {
    final String name;
    final Kind kind;

    /** Its place among the symbols of its kind. */
    final int column;

    final Source source;

    /** The values of the indices for which it was declared. */
    final Map<String, Integer> indices;

    final boolean observable;

    /** What the name stands for in an expression, once that is known. */
    @Nullable
    Term term;

    /** Whether a size or an index depends on this parameter, which makes it a constant. */
    boolean structural;

    Symbol(String name, Kind kind, int column, Source source, Map<String, Integer> indices, boolean observable) {
        this.name = name;
        this.kind = kind;
        this.column = column;
        this.source = source;
        this.indices = indices;
        this.observable = observable;
    }

    /** Returns where the default, or an output's expression, is written. */
    Source definition() {
        return source.isMapping() ? source.require(kind == Kind.OUTPUT ? "value" : "default") : source;
    }
}
