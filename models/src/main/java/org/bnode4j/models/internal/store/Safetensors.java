package org.bnode4j.models.internal.store;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.bnode4j.models.internal.ModelException;
import org.bnode4j.models.internal.StoredTensor;

/**
 * Named tensors and text in the safetensors format: the header's length, a JSON header, then the numbers. We write
 * float64, and add to the text a checksum of all else.
 */
public record Safetensors(Map<String, StoredTensor> tensors, Map<String, String> metadata) {
    private static final String METADATA = "__metadata__";
    private static final String CHECKSUM = "sha256";
    private static final ObjectMapper JSON = new ObjectMapper();

    public byte[] toBytes() {
        ObjectNode header = JSON.createObjectNode();
        ObjectNode text = header.putObject(METADATA);
        new TreeMap<>(metadata).forEach(text::put);
        text.put(CHECKSUM, checksum());
        Map<String, StoredTensor> sorted = new TreeMap<>(tensors);
        int size = 0;
        for (Map.Entry<String, StoredTensor> tensor : sorted.entrySet()) {
            ObjectNode entry = header.putObject(tensor.getKey()).put("dtype", "F64");
            tensor.getValue().shape().forEach(entry.putArray("shape")::add);
            int end = Math.addExact(
                    size, Math.multiplyExact(Double.BYTES, tensor.getValue().values().length));
            entry.putArray("data_offsets").add(size).add(end);
            size = end;
        }
        byte[] json = header.toString().getBytes(StandardCharsets.UTF_8);
        int padded = (json.length + 7) / 8 * 8;
        ByteBuffer out =
                ByteBuffer.allocate(Math.addExact(Long.BYTES + padded, size)).order(ByteOrder.LITTLE_ENDIAN);
        out.putLong(padded).put(json).put(" ".repeat(padded - json.length).getBytes(StandardCharsets.UTF_8));
        sorted.values().forEach(tensor -> Arrays.stream(tensor.values()).forEach(out::putDouble));
        return out.array();
    }

    /**
     * Reads what {@link #toBytes} wrote.
     *
     * @throws ModelException for anything else, with a message that leaves the file unnamed
     */
    public static Safetensors parse(byte[] bytes) {
        ByteBuffer in = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        if (bytes.length > Long.BYTES && bytes[Long.BYTES] != '{') {
            throw new ModelException("it is not a safetensors file");
        }
        long length = bytes.length <= Long.BYTES ? -1 : in.getLong();
        if (length < 0 || length > in.remaining()) {
            throw cutOff(bytes.length);
        }
        JsonNode header = header(bytes, (int) length);
        int start = Long.BYTES + (int) length;
        Map<String, String> metadata = new TreeMap<>();
        header.path(METADATA)
                .properties()
                .forEach(entry -> metadata.put(entry.getKey(), entry.getValue().asText()));
        Map<String, StoredTensor> tensors = new TreeMap<>();
        long total = 0;
        for (Map.Entry<String, JsonNode> entry : header.properties()) {
            if (!entry.getKey().equals(METADATA)) {
                StoredTensor tensor = tensor(entry.getKey(), entry.getValue(), in, start);
                total += (long) Double.BYTES * tensor.values().length;
                if (total > bytes.length - start) {
                    throw new ModelException("it is damaged: its tensors overlap");
                }
                tensors.put(entry.getKey(), tensor);
            }
        }
        String stored = metadata.remove(CHECKSUM);
        Safetensors file = new Safetensors(tensors, metadata);
        if (!file.checksum().equals(stored)) {
            throw new ModelException("it was damaged or altered after it was written: its checksum "
                    + (stored == null ? "is missing" : "does not match"));
        }
        return file;
    }

    private static JsonNode header(byte[] bytes, int length) {
        try {
            return JSON.readTree(new String(bytes, Long.BYTES, length, StandardCharsets.UTF_8));
        } catch (JsonProcessingException e) {
            throw new ModelException("it is damaged: its header is not JSON", e);
        }
    }

    private static StoredTensor tensor(String name, JsonNode entry, ByteBuffer in, int start) {
        long from = entry.path("data_offsets").path(0).asLong(-1);
        long to = entry.path("data_offsets").path(1).asLong(-1);
        List<Integer> shape = new ArrayList<>();
        entry.path("shape").forEach(size -> shape.add(size.asInt()));
        double count = shape.stream().mapToDouble(size -> size).reduce(1, (a, b) -> a * b);
        if (!entry.path("dtype").asText().equals("F64")
                || from < 0
                || to < from
                || count * Double.BYTES != (double) (to - from)) {
            throw new ModelException(
                    "it is damaged: " + name + " is not a float64 tensor of the size that it declares");
        }
        if (to > in.capacity() - start) {
            throw cutOff(in.capacity());
        }
        double[] values = new double[(int) count];
        in.position(start + (int) from).asDoubleBuffer().get(values);
        return new StoredTensor(shape, values);
    }

    private static ModelException cutOff(int size) {
        return new ModelException("it is cut off after " + size + " bytes");
    }

    private String checksum() {
        try {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            new TreeMap<>(metadata)
                    .forEach((key, value) ->
                            digest.update((key + "\0" + value + "\0").getBytes(StandardCharsets.UTF_8)));
            new TreeMap<>(tensors).forEach((name, tensor) -> {
                String shape = tensor.shape().stream().map(String::valueOf).collect(Collectors.joining(","));
                digest.update((name + "\0" + shape + "\0").getBytes(StandardCharsets.UTF_8));
                ByteBuffer values = ByteBuffer.allocate(Double.BYTES * tensor.values().length)
                        .order(ByteOrder.LITTLE_ENDIAN);
                values.asDoubleBuffer().put(tensor.values());
                digest.update(values);
            });
            return HexFormat.of().formatHex(digest.digest());
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java runtime has SHA-256.", e);
        }
    }
}
