package org.bnode4j.models.internal.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.bnode4j.models.internal.StoredTensor;

/** Writes state dicts in the layout of {@code torch.save}, for tests that must run without PyTorch. */
public final class TorchArchive {
    private final ByteArrayOutputStream pickle = new ByteArrayOutputStream();
    private final Map<String, byte[]> parts = new LinkedHashMap<>();

    public TorchArchive() {
        pickle.write(0x80);
        raw("\2ccollections\nOrderedDict\n)R(");
    }

    /** Returns an archive of tensors in float64. */
    public static TorchArchive of(Map<String, StoredTensor> tensors) {
        TorchArchive archive = new TorchArchive();
        tensors.forEach((name, tensor) -> {
            ByteBuffer bytes = numbers(8 * tensor.values().length);
            bytes.asDoubleBuffer().put(tensor.values());
            List<Integer> shape = tensor.shape();
            List<Integer> strides = shape.size() == 2 ? List.of(shape.get(1), 1) : shape.isEmpty() ? shape : List.of(1);
            archive.part("data/" + name, bytes.array())
                    .tensor(name, "Double", name, tensor.values().length, 0, shape, strides);
        });
        return archive;
    }

    static ByteBuffer numbers(int bytes) {
        return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    TorchArchive part(String name, byte[] bytes) {
        parts.put(name, bytes);
        return this;
    }

    TorchArchive tensor(
            String name, String type, String key, int count, int offset, List<Integer> shape, List<Integer> strides) {
        text(name).raw("ctorch._utils\n_rebuild_tensor_v2\n((").text("storage");
        raw("ctorch\n" + type + "Storage\n")
                .text(key)
                .text("cuda:0")
                .whole('J', count)
                .raw("tQ")
                .whole('J', offset);
        for (List<Integer> tuple : List.of(shape, strides)) {
            raw("(");
            tuple.forEach(size -> whole('J', size));
            raw("t");
        }
        pickle.write(0x89);
        return raw("ccollections\nOrderedDict\n)RtR");
    }

    TorchArchive raw(String opcodes) {
        pickle.writeBytes(opcodes.getBytes(UTF_8));
        return this;
    }

    TorchArchive text(String text) {
        return whole('X', text.getBytes(UTF_8).length).raw(text);
    }

    TorchArchive whole(char opcode, int value) {
        pickle.write(opcode);
        pickle.writeBytes(numbers(4).putInt(value).array());
        return this;
    }

    byte[] pickle() {
        byte[] open = pickle.toByteArray();
        return ByteBuffer.allocate(open.length + 2)
                .put(open)
                .put("u.".getBytes(UTF_8))
                .array();
    }

    public Path write(Path file) {
        parts.putIfAbsent("data.pkl", pickle());
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            for (Map.Entry<String, byte[]> part : parts.entrySet()) {
                ZipEntry entry = new ZipEntry("model/" + part.getKey());
                CRC32 checksum = new CRC32();
                checksum.update(part.getValue());
                entry.setMethod(ZipEntry.STORED);
                entry.setSize(part.getValue().length);
                entry.setCrc(checksum.getValue());
                zip.putNextEntry(entry);
                zip.write(part.getValue());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return file;
    }
}
