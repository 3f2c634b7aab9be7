package org.bnode4j.runtime;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** The memory for calls of one graph with one batch size, which ONNX Runtime reads and writes in place. */
final class Call {
    private final Graph graph;
    private final int batch;
    private final int samples;
    private final Map<String, ByteBuffer> buffers = new HashMap<>();
    private final Set<String> wide = new HashSet<>();

    Call(Graph graph, int batch, int samples) {
        this.graph = graph;
        this.batch = batch;
        this.samples = samples;
        graph.inputs.forEach(this::allocate);
        graph.outputs.forEach(this::allocate);
    }

    private void allocate(Port port) {
        long bytes = port.count(batch, samples) * (port.wide() ? Double.BYTES : Float.BYTES);
        if (bytes > Integer.MAX_VALUE) {
            throw new SurrogateException("The array " + port + " would take more than 2 GiB for " + batch + " x "
                    + samples + " samples. Simulate fewer at a time, or step a Simulation.");
        }
        buffers.put(port.name(), ByteBuffer.allocateDirect((int) bytes).order(ByteOrder.nativeOrder()));
        if (port.wide()) {
            wide.add(port.name());
        }
    }

    /** Writes values into an input from an offset on, if the graph takes that input. */
    void offer(String input, int offset, double... values) {
        ByteBuffer buffer = buffers.get(input);
        if (buffer == null) {
            return;
        }
        if (wide.contains(input)) {
            buffer.asDoubleBuffer().put(offset, values);
            return;
        }
        for (int i = 0; i < values.length; i++) {
            buffer.putFloat((offset + i) * Float.BYTES, (float) values[i]);
        }
    }

    Call run() {
        graph.run(buffers, batch, samples);
        return this;
    }

    /** Returns a view of an output, which is empty where the graph has none of that name. */
    FloatBuffer output(String name) {
        ByteBuffer buffer = buffers.get(name);
        return buffer == null ? FloatBuffer.allocate(0) : buffer.asFloatBuffer();
    }

    /** Returns a copy of some outputs, one after another. */
    double[] values(String... names) {
        double[] values = new double[0];
        for (String name : names) {
            FloatBuffer output = output(name);
            int start = values.length;
            values = Arrays.copyOf(values, start + output.limit());
            for (int i = 0; i < output.limit(); i++) {
                values[start + i] = output.get(i);
            }
        }
        return values;
    }
}
