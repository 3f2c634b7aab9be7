package org.bnode4j.runtime;

import ai.onnxruntime.OnnxJavaType;
import ai.onnxruntime.OnnxTensor;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtSession;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.locks.Lock;
import java.util.stream.Stream;

/**
 * One ONNX graph of an export, such as an encoder, the field or the decoder. Threads may share it, and it works until
 * its {@link Surrogate} is closed.
 */
public final class Graph {
    static final String FINITE = "but must be a finite number within the range of float32.";

    final List<Port> inputs;
    final List<Port> outputs;
    private final String name;
    private final Sessions sessions;
    private final OrtSession session;

    Graph(String name, Sessions sessions, OrtSession session) throws OrtException {
        this.name = name;
        this.sessions = sessions;
        this.session = session;
        this.inputs = session.getInputInfo().values().stream().map(Port::of).toList();
        this.outputs = session.getOutputInfo().values().stream().map(Port::of).toList();
    }

    public List<String> inputNames() {
        return inputs.stream().map(Port::name).toList();
    }

    public List<String> outputNames() {
        return outputs.stream().map(Port::name).toList();
    }

    /**
     * Runs the graph on arrays by name. Each is flat, with the last axis running fastest, so a batch is its rows one
     * after another. The first input's length tells the batch size.
     *
     * @throws SurrogateException for an unknown or missing name, a wrong length or a value that is not finite
     */
    public Map<String, double[]> run(Map<String, double[]> values) {
        if (!values.keySet().equals(Set.copyOf(inputNames()))) {
            throw new SurrogateException(
                    "The graph " + name + " takes " + inputs + ", but got " + new TreeSet<>(values.keySet()) + ".");
        }
        double[] time = values.get("time");
        int samples = time == null ? 1 : time.length;
        Port first = inputs.get(0);
        int batch = (int) Math.max(1, Objects.requireNonNull(values.get(first.name())).length / first.count(1, 1));
        for (Port port : inputs) {
            check(port, Objects.requireNonNull(values.get(port.name())), batch, samples);
        }
        Call call = new Call(this, batch, samples);
        values.forEach((input, array) -> call.offer(input, 0, array));
        call.run();
        Map<String, double[]> results = new LinkedHashMap<>();
        outputs.forEach(port -> results.put(port.name(), call.values(port.name())));
        return results;
    }

    private void check(Port port, double[] values, int batch, int samples) {
        if (values.length != port.count(batch, samples)) {
            throw new SurrogateException(
                    "The input " + port + " of the graph " + name + " needs " + port.count(batch, samples)
                            + " values for a batch of " + batch + ", but got " + values.length + ".");
        }
        if (port.name().equals("time")) {
            sessions.intervals.requireRising(values);
        } else if (port.name().equals("dt")) {
            sessions.intervals.require(values[0]);
        } else {
            requireFinite(port.name(), values);
        }
    }

    static void requireFinite(String what, double[] values) {
        for (int i = 0; i < values.length; i++) {
            if (!Float.isFinite((float) values[i])) {
                throw new SurrogateException("Value " + i + " of " + what + " is " + values[i] + ", " + FINITE);
            }
        }
    }

    /** Runs the graph in place, on a buffer for each input and then each output. */
    void run(Map<String, ByteBuffer> buffers, int batch, int samples) {
        Map<String, OnnxTensor> given = new HashMap<>();
        Map<String, OnnxTensor> taken = new HashMap<>();
        Lock use = sessions.use();
        try {
            wrap(inputs, buffers, batch, samples, given);
            wrap(outputs, buffers, batch, samples, taken);
            session.run(given, taken).close();
        } catch (OrtException e) {
            throw new SurrogateException("ONNX Runtime failed in the graph " + name + ": " + e.getMessage(), e);
        } finally {
            given.values().forEach(OnnxTensor::close);
            taken.values().forEach(OnnxTensor::close);
            use.unlock();
        }
    }

    private void wrap(
            List<Port> ports, Map<String, ByteBuffer> buffers, int batch, int samples, Map<String, OnnxTensor> into)
            throws OrtException {
        for (Port port : ports) {
            into.put(
                    port.name(),
                    OnnxTensor.createTensor(
                            sessions.environment,
                            Objects.requireNonNull(buffers.get(port.name())),
                            port.shape(batch, samples),
                            port.wide() ? OnnxJavaType.DOUBLE : OnnxJavaType.FLOAT));
        }
    }

    /** Returns the number of variables of an input or output, or 0 where there is none of that name. */
    int width(String port) {
        return Stream.concat(inputs.stream(), outputs.stream())
                .filter(candidate -> candidate.name().equals(port))
                .mapToInt(found -> (int) found.count(1, 1))
                .findFirst()
                .orElse(0);
    }

    @Override
    public String toString() {
        return name + ": " + inputs + " -> " + outputs;
    }
}
