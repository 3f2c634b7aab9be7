package org.bnode4j.export.internal;

import ai.onnx.proto.OnnxMl.AttributeProto;
import ai.onnx.proto.OnnxMl.GraphProto;
import ai.onnx.proto.OnnxMl.NodeProto;
import ai.onnx.proto.OnnxMl.TensorProto;
import com.google.protobuf.ByteString;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/** An ONNX graph under construction, whose values are known by name. What no output depends on is left out in the end. */
final class OnnxGraph {
    private final AtomicInteger names;
    private final List<NodeProto> nodes = new ArrayList<>();
    private final Map<TensorProto, String> constants = new LinkedHashMap<>();
    private final List<Port> inputs = new ArrayList<>();
    private final List<Port> outputs = new ArrayList<>();

    OnnxGraph() {
        this(new AtomicInteger());
    }

    private OnnxGraph(AtomicInteger names) {
        this.names = names;
    }

    /** Returns the body of a loop or a branch, which may read this graph's values. */
    OnnxGraph subgraph() {
        return new OnnxGraph(names);
    }

    String fresh(String hint) {
        return hint.toLowerCase(Locale.ROOT) + "_" + names.incrementAndGet();
    }

    String input(Port port) {
        inputs.add(port);
        return port.name();
    }

    void output(Port port, String value) {
        outputs.add(port);
        add("Identity", List.of(), List.of(value), List.of(port.name()));
    }

    String op(String type, String... operands) {
        return op(type, List.of(), operands);
    }

    String op(String type, AttributeProto attribute, String... operands) {
        return op(type, List.of(attribute), operands);
    }

    String op(String type, List<AttributeProto> attributes, String... operands) {
        return op(type, attributes, List.of(operands), 1).get(0);
    }

    List<String> op(String type, List<AttributeProto> attributes, List<String> operands, int count) {
        List<String> results = Stream.generate(() -> fresh(type)).limit(count).toList();
        add(type, attributes, operands, results);
        return results;
    }

    private void add(String type, List<AttributeProto> attributes, List<String> operands, List<String> results) {
        nodes.add(NodeProto.newBuilder()
                .setOpType(type)
                .addAllAttribute(attributes)
                .addAllInput(operands)
                .addAllOutput(results)
                .build());
    }

    String cast(String value, int type) {
        return op("Cast", attribute("to", type), value);
    }

    String slice(String value, int axis, long from, long to) {
        return op("Slice", value, longs(from), longs(to), longs(axis));
    }

    String transpose(String value, long... order) {
        AttributeProto.Builder perm = named("perm", AttributeProto.AttributeType.INTS);
        Arrays.stream(order).forEach(perm::addInts);
        return op("Transpose", perm.build(), value);
    }

    /** Returns a float32 constant, which without a shape is a scalar. */
    String floats(double[] values, long... shape) {
        ByteBuffer bytes = bytes(values.length, Float.BYTES);
        for (double value : values) {
            if (!Float.isFinite((float) value)) {
                throw new ExportException("The model holds the number " + value + ", which float32 cannot. Export an"
                        + " earlier checkpoint, or train again on data in other units.");
            }
            bytes.putFloat((float) value);
        }
        return constant(Port.FLOAT, bytes, shape);
    }

    String vector(double[] values) {
        return floats(values, values.length);
    }

    String scalar(double value) {
        return floats(new double[] {value});
    }

    String wideScalar(double value) {
        return constant(Port.DOUBLE, bytes(1, Double.BYTES).putDouble(value));
    }

    String longScalar(long value) {
        return constant(Port.LONG, bytes(1, Long.BYTES).putLong(value));
    }

    String longs(long... values) {
        ByteBuffer bytes = bytes(values.length, Long.BYTES);
        Arrays.stream(values).forEach(bytes::putLong);
        return constant(Port.LONG, bytes, values.length);
    }

    private static ByteBuffer bytes(int count, int size) {
        return ByteBuffer.allocate(Math.multiplyExact(count, size)).order(ByteOrder.LITTLE_ENDIAN);
    }

    private String constant(int type, ByteBuffer bytes, long... shape) {
        TensorProto.Builder tensor =
                TensorProto.newBuilder().setDataType(type).setRawData(ByteString.copyFrom(bytes.rewind()));
        Arrays.stream(shape).forEach(tensor::addDims);
        return constants.computeIfAbsent(tensor.build(), key -> fresh("constant"));
    }

    static AttributeProto attribute(String name, long value) {
        return named(name, AttributeProto.AttributeType.INT).setI(value).build();
    }

    static AttributeProto floatAttribute(String name, double value) {
        return named(name, AttributeProto.AttributeType.FLOAT)
                .setF((float) value)
                .build();
    }

    /** Returns this subgraph as an attribute of its node. */
    AttributeProto as(String attribute) {
        return named(attribute, AttributeProto.AttributeType.GRAPH)
                .setG(build(fresh(attribute), inputs))
                .build();
    }

    private static AttributeProto.Builder named(String name, AttributeProto.AttributeType type) {
        return AttributeProto.newBuilder().setName(name).setType(type);
    }

    /** Returns the inputs that some output depends on. */
    List<Port> usedInputs() {
        Set<String> needed = needed();
        return inputs.stream().filter(port -> needed.contains(port.name())).toList();
    }

    List<Port> outputs() {
        return List.copyOf(outputs);
    }

    GraphProto build(String name, List<Port> keptInputs) {
        Set<String> needed = needed();
        GraphProto.Builder graph = GraphProto.newBuilder().setName(name);
        keptInputs.forEach(port -> graph.addInput(port.toProto()));
        outputs.forEach(port -> graph.addOutput(port.toProto()));
        nodes.stream().filter(node -> isNeeded(node, needed)).forEach(graph::addNode);
        constants.forEach((tensor, key) -> {
            if (needed.contains(key)) {
                graph.addInitializer(tensor.toBuilder().setName(key));
            }
        });
        return graph.build();
    }

    private Set<String> needed() {
        Set<String> needed = new HashSet<>();
        outputs.forEach(port -> needed.add(port.name()));
        for (int i = nodes.size() - 1; i >= 0; i--) {
            if (isNeeded(nodes.get(i), needed)) {
                addOperands(nodes.get(i), needed);
            }
        }
        return needed;
    }

    private static boolean isNeeded(NodeProto node, Set<String> needed) {
        return node.getOutputList().stream().anyMatch(needed::contains);
    }

    private static void addOperands(NodeProto node, Set<String> into) {
        into.addAll(node.getInputList());
        node.getAttributeList()
                .forEach(attribute -> attribute.getG().getNodeList().forEach(inner -> addOperands(inner, into)));
    }
}
