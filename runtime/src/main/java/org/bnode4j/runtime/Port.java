package org.bnode4j.runtime;

import ai.onnxruntime.NodeInfo;
import ai.onnxruntime.OnnxJavaType;
import ai.onnxruntime.TensorInfo;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * An input or output of a graph.
 *
 * @param shape the length of each axis, or {@link #BATCH} or {@link #TIME} for a free one
 * @param wide whether it holds float64, as times do
 */
record Port(String name, List<Integer> shape, boolean wide) {
    static final int BATCH = -1;
    static final int TIME = -2;

    static Port of(NodeInfo node) {
        TensorInfo tensor = (TensorInfo) node.getInfo();
        long[] lengths = tensor.getShape();
        String[] names = tensor.getDimensionNames();
        return new Port(
                node.getName(),
                IntStream.range(0, lengths.length)
                        .mapToObj(
                                i -> lengths[i] >= 0 ? (int) lengths[i] : names[i].equals("batch_size") ? BATCH : TIME)
                        .toList(),
                tensor.type == OnnxJavaType.DOUBLE);
    }

    long[] shape(int batch, int samples) {
        long[] lengths = new long[shape.size()];
        Arrays.setAll(lengths, i -> shape.get(i) == BATCH ? batch : shape.get(i) == TIME ? samples : shape.get(i));
        return lengths;
    }

    long count(int batch, int samples) {
        long count = 1;
        for (long length : shape(batch, samples)) {
            count *= length;
        }
        return count;
    }

    @Override
    public String toString() {
        return name
                + shape.stream()
                        .map(length -> length == BATCH ? "batch" : length == TIME ? "T" : length.toString())
                        .collect(Collectors.joining(", ", " (", ")"));
    }
}
