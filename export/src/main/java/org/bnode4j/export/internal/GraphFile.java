package org.bnode4j.export.internal;

import ai.onnx.proto.OnnxMl.ModelProto;
import ai.onnx.proto.OnnxMl.OperatorSetIdProto;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.bnode4j.data.internal.Hdf5Output;
import org.bnode4j.runtime.Graph;

/** A finished graph with its example, which the engine computed. */
final class GraphFile {
    private static final int IR_VERSION = 8;
    private static final int OPSET = 17;

    final String name;
    final List<Port> inputs;
    final List<Port> outputs;
    final byte[] bytes;
    private final Draws draws;
    private final Blueprint.Example example;

    GraphFile(Blueprint blueprint, Draws draws, Map<String, String> metadata) {
        Tracer tracer = new Tracer();
        blueprint.trace(tracer);
        this.name = blueprint.name();
        this.inputs = tracer.root.usedInputs();
        this.outputs = tracer.root.outputs();
        ModelProto.Builder model = ModelProto.newBuilder()
                .setIrVersion(IR_VERSION)
                .addOpsetImport(OperatorSetIdProto.newBuilder().setDomain("").setVersion(OPSET))
                .setProducerName("bnode4j")
                .setGraph(tracer.root.build(name, inputs));
        metadata.forEach(
                (key, value) -> model.addMetadataPropsBuilder().setKey(key).setValue(value));
        this.bytes = model.build().toByteArray();
        this.draws = draws;
        this.example = blueprint.example(draws);
    }

    String file() {
        return name + ".onnx";
    }

    String exampleFile() {
        return name + "_example_io.hdf5";
    }

    String sha256() {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java has SHA-256.", e);
        }
    }

    void writeExample(Path folder) {
        try (Hdf5Output file = Hdf5Output.create(folder.resolve(exampleFile()))) {
            file.attribute("format_version", ManifestFile.VERSION);
            inputs.forEach(port -> write(file, "inputs/" + port.name(), port, example.inputs()));
            for (int i = 0; i < outputs.size(); i++) {
                write(
                        file,
                        outputs.size() == 1 ? "outputs/output" : "outputs/output_" + i,
                        outputs.get(i),
                        example.outputs());
            }
            file.commit();
        }
    }

    private void write(Hdf5Output file, String path, Port port, Map<String, double[]> values) {
        int[] shape = port.shape(draws.count(), draws.length());
        (port.type() == Port.DOUBLE ? file.doubles(path, shape) : file.floats(path, shape))
                .append(Objects.requireNonNull(values.get(port.name())));
    }

    /** Runs the example, whole and its first trajectory alone, and returns the largest difference from the engine. */
    double difference(Graph graph) {
        double largest = 0;
        for (int batch : new int[] {draws.count(), 1}) {
            Map<String, double[]> given = new HashMap<>();
            for (Port port : inputs) {
                double[] all = Objects.requireNonNull(example.inputs().get(port.name()));
                given.put(
                        port.name(),
                        port.shape().contains(Port.BATCH)
                                ? Arrays.copyOf(all, all.length / draws.count() * batch)
                                : all);
            }
            Map<String, double[]> results = graph.run(given);
            for (Port port : outputs) {
                largest = Math.max(
                        largest,
                        Difference.between(
                                Objects.requireNonNull(example.outputs().get(port.name())),
                                Objects.requireNonNull(results.get(port.name())),
                                port.normalization(),
                                port.shape().contains(Port.TIME) ? draws.length() : 1));
            }
        }
        return largest;
    }
}
