package org.bnode4j.nn;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.bnode4j.nn.internal.Buffer;

/** The operations that move, repeat or sum entries, each with its backward step. None needs a value for that step. */
final class Rearrangement {
    private Rearrangement() {}

    static Tensor concat(List<Tensor> parts) {
        if (parts.isEmpty()) {
            throw new IllegalArgumentException("concat needs at least one tensor.");
        }
        Tensor first = parts.get(0);
        if (parts.size() == 1) {
            return first;
        }
        Graph graph = first.graph;
        Tensor[] pieces = parts.toArray(new Tensor[0]);
        Buffer[] values = new Buffer[pieces.length];
        int columns = 0;
        boolean tracked = false;
        for (int i = 0; i < pieces.length; i++) {
            if (pieces[i].rows() != first.rows()) {
                throw new IllegalArgumentException("concat needs the same number of rows throughout, but got "
                        + first.shape() + " and " + pieces[i].shape() + ".");
            }
            values[i] = graph.value(pieces[i]);
            columns += pieces[i].columns();
            tracked |= pieces[i].tracked;
        }
        Buffer joined = graph.allocate(first.rows(), columns);
        graph.kernels.concat(joined, values);
        return finish(graph, joined, tracked, gradient -> {
            int from = 0;
            for (Tensor piece : pieces) {
                int start = from;
                graph.contribute(piece, (out, add) -> graph.kernels.slice(out, add, gradient, start));
                from += piece.columns();
            }
        });
    }

    static Tensor slice(Tensor x, int from, int to) {
        if (from < 0 || to <= from || to > x.columns()) {
            throw new IllegalArgumentException(
                    "A " + x.shape() + " tensor has no columns from " + from + " up to " + to + ".");
        }
        if (to - from == x.columns()) {
            return x;
        }
        Graph graph = x.graph;
        Buffer part = graph.allocate(x.rows(), to - from);
        graph.kernels.slice(part, false, graph.value(x), from);
        return finish(graph, part, x.tracked, gradient -> {
            if (graph.wants(x)) {
                graph.kernels.addToColumns(graph.gradientOrZero(x), from, gradient);
            }
        });
    }

    static Tensor select(List<Tensor> sources, int[] rowChoice) {
        if (rowChoice.length == 0 || sources.get(rowChoice[0]).rows() != rowChoice.length) {
            throw new IllegalArgumentException(
                    "select needs one choice for each row, but got " + rowChoice.length + ".");
        }
        Tensor first = sources.get(rowChoice[0]);
        int differing = 0;
        while (differing < rowChoice.length && rowChoice[differing] == rowChoice[0]) {
            differing++;
        }
        if (differing == rowChoice.length) {
            return first;
        }
        Graph graph = first.graph;
        int[] choice = rowChoice.clone();
        Map<Integer, Tensor> chosen = new TreeMap<>();
        for (int index : choice) {
            chosen.put(index, sources.get(index));
        }
        Buffer mixed = graph.allocate(first.rows(), first.columns());
        chosen.forEach((index, source) -> {
            first.requireShapeOf(source, "select");
            graph.kernels.copyRows(mixed, false, graph.value(source), choice, index);
        });
        boolean tracked = chosen.values().stream().anyMatch(source -> source.tracked);
        return finish(
                graph,
                mixed,
                tracked,
                gradient -> chosen.forEach((index, source) -> {
                    if (graph.wants(source)) {
                        graph.kernels.copyRows(graph.gradientOrZero(source), true, gradient, choice, index);
                    }
                }));
    }

    static Tensor sum(Tensor x, int rows, int columns) {
        if (x.rows() == rows && x.columns() == columns) {
            return x;
        }
        Graph graph = x.graph;
        Buffer total = graph.allocate(rows, columns);
        graph.kernels.sum(total, false, graph.value(x));
        return finish(
                graph,
                total,
                x.tracked,
                gradient -> graph.contribute(x, (out, add) -> graph.kernels.broadcast(out, add, gradient)));
    }

    static Tensor broadcast(Tensor x, int rows, int columns) {
        if (x.rows() == rows && x.columns() == columns) {
            return x;
        }
        if (rows < 1
                || columns < 1
                || (x.rows() != rows && x.rows() != 1)
                || (x.columns() != columns && x.columns() != 1)) {
            throw new IllegalArgumentException("A " + x.shape() + " tensor does not fit the shape " + rows + " x "
                    + columns + ": only an axis of length 1 is repeated.");
        }
        Graph graph = x.graph;
        Buffer repeated = graph.allocate(rows, columns);
        graph.kernels.broadcast(repeated, false, graph.value(x));
        return finish(
                graph,
                repeated,
                x.tracked,
                gradient -> graph.contribute(x, (out, add) -> graph.kernels.sum(out, add, gradient)));
    }

    private static Tensor finish(Graph graph, Buffer value, boolean tracked, Consumer<Buffer> backward) {
        Tensor result = graph.wrap(value, tracked);
        if (result.tracked) {
            graph.record(result, List.of(), gradient -> {
                backward.accept(gradient);
                graph.free(gradient);
            });
        }
        return result;
    }
}
