package org.bnode4j.export.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.bnode4j.models.internal.Normalization;
import org.bnode4j.nn.internal.Elementwise;

/** Operations on symbols, which add nodes to the present graph or fold into an affine map that is still open. */
final class Algebra {
    private final Map<Symbol.Mapped, String> emitted = new HashMap<>();
    private final Map<Symbol, List<Symbol>> joined = new HashMap<>();
    private OnnxGraph graph;

    Algebra(OnnxGraph graph) {
        this.graph = graph;
    }

    OnnxGraph graph() {
        return graph;
    }

    /** Runs some work with a subgraph as the present graph. */
    <T> T within(OnnxGraph subgraph, Supplier<T> work) {
        OnnxGraph outer = graph;
        graph = subgraph;
        try {
            return work.get();
        } finally {
            graph = outer;
        }
    }

    /** Returns the graph's value for a symbol. */
    String name(Symbol symbol) {
        if (symbol instanceof Symbol.Named named) {
            return named.name();
        }
        if (symbol instanceof Symbol.Constant constant) {
            return graph.vector(constant.values());
        }
        Symbol.Mapped mapped = (Symbol.Mapped) symbol;
        String name = emitted.get(mapped);
        if (name == null) {
            name = within(mapped.home(), () -> emit(mapped));
            emitted.put(mapped, name);
        }
        return name;
    }

    private String emit(Symbol.Mapped mapped) {
        Affine map = mapped.map();
        String x = name(mapped.base());
        String weight = graph.floats(map.transposed(), map.inputs(), map.outputs());
        return mapped.extent() == Symbol.Extent.BATCH
                ? graph.op("Gemm", x, weight, graph.vector(map.bias))
                : graph.op("Add", graph.op("MatMul", x, weight), graph.vector(map.bias));
    }

    /** Returns the value for a symbol, repeated to the leading axes of another. */
    String nameLike(Symbol symbol, Symbol model) {
        if (symbol.extent() == model.extent()) {
            return name(symbol);
        }
        Symbol shaped = model;
        while (shaped instanceof Symbol.Mapped mapped) {
            shaped = mapped.base();
        }
        String leading = graph.op("Shape", OnnxGraph.attribute("end", -1), name(shaped));
        String shape = graph.op("Concat", OnnxGraph.attribute("axis", 0), leading, graph.longs(symbol.columns()));
        return graph.op("Expand", name(symbol), shape);
    }

    Symbol dense(Affine map, Symbol x) {
        // Composing with a map that narrows would make the product larger than its factors.
        return x instanceof Symbol.Mapped inner
                        && (inner.embedding() || inner.map().inputs() <= inner.columns())
                ? new Symbol.Mapped(inner.base(), map.after(inner.map()), graph, false)
                : new Symbol.Mapped(x, map, graph, false);
    }

    Symbol embed(Symbol x, int[] places, int size) {
        if (places.length == size) {
            return x;
        }
        Affine padding = Affine.embedding(places, size);
        return x instanceof Symbol.Mapped inner
                ? new Symbol.Mapped(inner.base(), padding.after(inner.map()), graph, true)
                : new Symbol.Mapped(x, padding, graph, true);
    }

    /** Returns a weighted sum as a map of its terms side by side, which costs no node where a layer follows. */
    Symbol mix(List<Symbol> terms, double[] weights) {
        int size = terms.get(0).columns();
        Affine map = Arrays.stream(weights)
                .mapToObj(weight -> Affine.identity(size)
                        .scaled(Symbol.Constant.of(size, weight).values()))
                .reduce(Affine::plus)
                .orElseThrow();
        return new Symbol.Mapped(concat(terms), map, graph, true);
    }

    /** Returns some columns, which are given in rising order. */
    Symbol select(Symbol x, int[] columns) {
        if (columns.length == x.columns()) {
            return x;
        }
        if (x instanceof Symbol.Constant constant) {
            return new Symbol.Constant(Arrays.stream(columns)
                    .mapToDouble(i -> constant.values()[i])
                    .toArray());
        }
        if (x instanceof Symbol.Mapped mapped) {
            return new Symbol.Mapped(mapped.base(), mapped.map().rows(columns), graph, mapped.embedding());
        }
        int end = columns[columns.length - 1] + 1;
        String part = end - columns[0] == columns.length
                ? graph.slice(name(x), -1, columns[0], end)
                : graph.op(
                        "Gather",
                        OnnxGraph.attribute("axis", -1),
                        name(x),
                        graph.longs(Arrays.stream(columns).asLongStream().toArray()));
        return new Symbol.Named(part, x.extent(), columns.length);
    }

    Symbol concat(List<Symbol> parts) {
        if (parts.stream().anyMatch(Algebra::isEmbedding)) {
            List<Symbol> bases = new ArrayList<>();
            List<Affine> blocks = new ArrayList<>();
            for (Symbol part : parts) {
                bases.add(isEmbedding(part) ? ((Symbol.Mapped) part).base() : part);
                blocks.add(isEmbedding(part) ? ((Symbol.Mapped) part).map() : Affine.identity(part.columns()));
            }
            return new Symbol.Mapped(concat(bases), Affine.diagonal(blocks), graph, true);
        }
        Symbol widest = widest(parts);
        List<Symbol> flat = parts.stream()
                .flatMap(part -> joined.getOrDefault(part, List.of(part)).stream())
                .toList();
        String[] names = flat.stream().map(part -> nameLike(part, widest)).toArray(String[]::new);
        Symbol whole = new Symbol.Named(
                graph.op("Concat", OnnxGraph.attribute("axis", -1), names),
                widest.extent(),
                parts.stream().mapToInt(Symbol::columns).sum());
        joined.put(whole, flat);
        return whole;
    }

    private static boolean isEmbedding(Symbol symbol) {
        return symbol instanceof Symbol.Mapped mapped && mapped.embedding();
    }

    private static Symbol widest(List<Symbol> symbols) {
        return Collections.max(symbols, Comparator.comparing(Symbol::extent));
    }

    Symbol times(Symbol a, double factor) {
        return factor == 1 ? a : times(a, Symbol.Constant.of(a.columns(), factor));
    }

    Symbol times(Symbol a, Symbol b) {
        return a instanceof Symbol.Mapped mapped && b instanceof Symbol.Constant factors
                ? new Symbol.Mapped(mapped.base(), mapped.map().scaled(factors.values()), graph, mapped.embedding())
                : binary("Mul", a, b);
    }

    Symbol plus(Symbol a, Symbol b) {
        if (a instanceof Symbol.Mapped first && b instanceof Symbol.Constant shifts) {
            return new Symbol.Mapped(first.base(), first.map().shifted(shifts.values()), graph, false);
        }
        if (a instanceof Symbol.Mapped first && b instanceof Symbol.Mapped second && a.extent() == b.extent()) {
            return new Symbol.Mapped(
                    concat(List.of(first.base(), second.base())), first.map().plus(second.map()), graph, false);
        }
        return binary("Add", a, b);
    }

    Symbol binary(String type, Symbol a, Symbol b) {
        return new Symbol.Named(
                graph.op(type, name(a), name(b)), widest(List.of(a, b)).extent(), a.columns());
    }

    /** Multiplies each trajectory's vector by its own matrix, which is given row by row. */
    Symbol transform(Symbol matrices, Symbol x) {
        int rows = matrices.columns() / x.columns();
        String last = graph.longs(-1);
        String square = graph.op("Reshape", name(matrices), graph.longs(-1, rows, x.columns()));
        String product = graph.op("MatMul", square, graph.op("Unsqueeze", name(x), last));
        return new Symbol.Named(
                graph.op("Squeeze", product, last), widest(List.of(matrices, x)).extent(), rows);
    }

    Symbol apply(Elementwise function, Symbol argument) {
        String x = name(argument);
        String value =
                switch (function) {
                    case ELU -> graph.op("Elu", x);
                    case RELU -> graph.op("Relu", x);
                    case LEAKY_RELU -> graph.op("LeakyRelu", OnnxGraph.floatAttribute("alpha", Elementwise.LEAK), x);
                    case TANH -> graph.op("Tanh", x);
                    case SIGMOID -> graph.op("Sigmoid", x);
                    case SILU -> graph.op("Mul", x, graph.op("Sigmoid", x));
                    case GELU -> {
                        String erf = graph.op("Erf", graph.op("Div", x, graph.scalar(Math.sqrt(2))));
                        yield graph.op(
                                "Mul", graph.op("Mul", x, graph.op("Add", erf, graph.scalar(1))), graph.scalar(0.5));
                    }
                    case SOFTPLUS -> graph.op("Softplus", x);
                    default -> throw new UnsupportedOperationException(function + " cannot be exported.");
                };
        return new Symbol.Named(value, argument.extent(), argument.columns());
    }

    Symbol normalize(Symbol physical, Normalization normalization) {
        double[] mean = normalization.mean();
        double[] inverse = normalization.inverse();
        Symbol centred = binary("Sub", physical, new Symbol.Constant(mean));
        Symbol scaled = binary("Mul", centred, new Symbol.Constant(inverse));
        // Far from zero, as a pressure of 1e5 +- 10, the mean's own rounding to float32 would show.
        double[] rest = IntStream.range(0, mean.length)
                .mapToDouble(i -> ((float) mean[i] - mean[i]) * inverse[i])
                .toArray();
        return Arrays.stream(rest).allMatch(value -> Math.abs(value) < 5e-7)
                ? scaled
                : binary("Add", scaled, new Symbol.Constant(rest));
    }

    Symbol toPhysical(Symbol normalized, Normalization normalization) {
        return binary(
                "Add",
                times(normalized, new Symbol.Constant(normalization.deviation())),
                new Symbol.Constant(normalization.mean()));
    }
}
