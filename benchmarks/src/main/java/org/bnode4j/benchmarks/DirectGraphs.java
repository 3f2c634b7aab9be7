package org.bnode4j.benchmarks;

import ai.onnxruntime.OnnxTensor;
import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtSession;
import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** The separate graphs of a BNODE with controls and no parameters, called through ONNX Runtime's own API on one thread. */
final class DirectGraphs implements AutoCloseable {
    private final OrtEnvironment environment = OrtEnvironment.getEnvironment();
    private final OrtSession encoder;
    private final OrtSession field;
    private final OrtSession decoder;

    DirectGraphs(Path export) throws OrtException {
        try (OrtSession.SessionOptions options = new OrtSession.SessionOptions()) {
            options.setIntraOpNumThreads(1);
            encoder = environment.createSession(
                    export.resolve("encoder_controls.onnx").toString(), options);
            field = environment.createSession(export.resolve("latent_ode.onnx").toString(), options);
            decoder = environment.createSession(export.resolve("decoder.onnx").toString(), options);
        }
    }

    double[] encodeControls(double[] controls) {
        return firstOutput(encoder, Map.of("x", controls));
    }

    double[] derivative(double[] state, double[] input) {
        return firstOutput(field, Map.of("lat_states", state, "lat_controls", input));
    }

    double[] decode(double[] state, double[] input) {
        return firstOutput(decoder, Map.of("lat_state", state, "lat_controls", input));
    }

    private double[] firstOutput(OrtSession session, Map<String, double[]> inputs) {
        Map<String, OnnxTensor> tensors = new HashMap<>();
        try {
            for (Map.Entry<String, double[]> input : inputs.entrySet()) {
                float[] row = new float[input.getValue().length];
                for (int i = 0; i < row.length; i++) {
                    row[i] = (float) input.getValue()[i];
                }
                tensors.put(
                        input.getKey(),
                        OnnxTensor.createTensor(environment, FloatBuffer.wrap(row), new long[] {1, row.length}));
            }
            try (OrtSession.Result result = session.run(tensors)) {
                FloatBuffer output = ((OnnxTensor) result.get(0)).getFloatBuffer();
                double[] values = new double[output.limit()];
                Arrays.setAll(values, output::get);
                return values;
            }
        } catch (OrtException e) {
            throw new IllegalStateException(e);
        } finally {
            tensors.values().forEach(OnnxTensor::close);
        }
    }

    @Override
    public void close() throws OrtException {
        encoder.close();
        field.close();
        decoder.close();
    }
}
