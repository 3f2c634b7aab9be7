package org.bnode4j.models.internal.store;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.bnode4j.models.internal.ModelException;
import org.bnode4j.models.internal.StoredTensor;
import org.bnode4j.models.internal.store.TorchUnpickler.View;

/**
 * A state dict as {@code torch.save} writes it: a zip archive of {@code <name>/data.pkl}, which describes the tensors, and
 * one entry for each storage. What is read and built is bounded by the size of the file.
 */
final class TorchFile {
    private static final String ZIP_SIGNATURE = "PK\u0003\u0004";
    private static final char PICKLE_SIGNATURE = 0x80;
    private static final String PICKLE = "data.pkl";
    private static final int MAX_PICKLE_BYTES = 1 << 22;

    private final ZipFile zip;
    private final String root;
    private final Map<String, byte[]> storages = new HashMap<>();
    private long bytesLeft;
    private long valuesLeft;

    private TorchFile(ZipFile zip, long size) {
        this.zip = zip;
        this.root = zip.stream()
                .map(ZipEntry::getName)
                .filter(name -> name.endsWith("/" + PICKLE) && name.indexOf('/') == name.lastIndexOf('/'))
                .map(name -> name.substring(0, name.length() - PICKLE.length()))
                .findFirst()
                .orElseThrow(() -> new ModelException("it is a zip archive, but not one that PyTorch wrote"));
        this.bytesLeft = size;
        this.valuesLeft = size;
    }

    /** Tells by its name or its first bytes whether a file is meant to be PyTorch's. */
    static boolean isOne(Path file) throws IOException {
        return file.toString().toLowerCase(Locale.ROOT).matches("(?s).*\\.pth?")
                || start(file).startsWith(ZIP_SIGNATURE);
    }

    /** Returns the tensors of a file below 2 GiB, or throws a {@link ModelException} that leaves the file unnamed. */
    static Map<String, StoredTensor> read(Path file) throws IOException {
        requireArchive(start(file));
        // The archive's own name, which may be in any encoding, only has to equal itself.
        try (ZipFile zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1)) {
            return new TorchFile(zip, Files.size(file)).tensors();
        } catch (ZipException | EOFException | IllegalArgumentException e) {
            throw new ModelException(
                    "it is cut off after " + Files.size(file) + " bytes, or damaged. Copy it again", e);
        }
    }

    private static String start(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return new String(in.readNBytes(64), StandardCharsets.ISO_8859_1);
        }
    }

    private static void requireArchive(String start) {
        if (start.isEmpty()) {
            throw new ModelException("it is empty. Copy it again");
        }
        if (start.charAt(0) == PICKLE_SIGNATURE) {
            throw new ModelException("it is a bare pickle, as PyTorch wrote before version 1.6. Convert it in Python"
                    + " with torch.save(torch.load(FILE), FILE)");
        }
        if (start.startsWith("version https://git-lfs")) {
            throw new ModelException("it is a Git LFS pointer, not the weights. Run `git lfs pull` in its repository");
        }
        if (!start.startsWith(ZIP_SIGNATURE) && !ZIP_SIGNATURE.startsWith(start)) {
            throw new ModelException("it is not a PyTorch file");
        }
    }

    private Map<String, StoredTensor> tensors() throws IOException {
        boolean big = zip.getEntry(root + "byteorder") != null
                && new String(entry("byteorder", 16), StandardCharsets.ISO_8859_1).equals("big");
        Map<String, StoredTensor> tensors = new TreeMap<>();
        for (Map.Entry<String, View> named :
                TorchUnpickler.views(entry(PICKLE, MAX_PICKLE_BYTES)).entrySet()) {
            String key = named.getValue().storage().key();
            byte[] storage = storages.get(key);
            if (storage == null) {
                storage = entry("data/" + key, Integer.MAX_VALUE);
                storages.put(key, storage);
            }
            ByteBuffer numbers = ByteBuffer.wrap(storage).order(big ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
            tensors.put(named.getKey(), tensor(named.getKey(), named.getValue(), numbers));
        }
        return tensors;
    }

    private byte[] entry(String name, int limit) throws IOException {
        ZipEntry entry = zip.getEntry(root + name);
        if (entry == null) {
            throw new ModelException("it is damaged: it lacks its part " + name);
        }
        if (entry.getSize() < 0 || entry.getSize() > bytesLeft) {
            throw new ModelException(
                    "it is damaged or was packed anew: its parts declare more bytes than the file has");
        }
        if (entry.getSize() > limit) {
            throw new ModelException("its part " + name + " is larger than the limit of " + limit + " bytes");
        }
        bytesLeft -= entry.getSize();
        try (InputStream in = zip.getInputStream(entry)) {
            byte[] bytes = in.readNBytes((int) entry.getSize());
            CRC32 checksum = new CRC32();
            checksum.update(bytes);
            // PyTorch can be told to leave the checksums out.
            if (entry.getCrc() != 0 && entry.getCrc() != checksum.getValue()) {
                throw new ModelException("it was damaged or altered after it was written: the checksum of its part "
                        + name + " does not match");
            }
            return bytes;
        }
    }

    private StoredTensor tensor(String name, View view, ByteBuffer numbers) {
        List<Long> shape = view.shape();
        TorchNumber type = view.storage().type();
        if (shape.size() != view.strides().size() || view.storage().count() > numbers.capacity() / type.bytes) {
            throw beyondTheFile(name);
        }
        // In doubles, since the declared sizes may overflow a long. Whatever passes is small enough to be exact.
        double count = 1;
        double last = (double) view.offset();
        for (int axis = 0; axis < shape.size(); axis++) {
            count *= (double) shape.get(axis);
            last += (shape.get(axis) - 1.0) * (double) view.strides().get(axis);
        }
        if (count > (double) valuesLeft
                || (count > 0 && last >= (double) view.storage().count())
                || shape.stream().anyMatch(size -> size > Integer.MAX_VALUE)) {
            throw beyondTheFile(name);
        }
        double[] values = new double[(int) count];
        valuesLeft -= values.length;
        for (int i = 0; i < values.length; i++) {
            long index = view.offset();
            long rest = i;
            for (int axis = shape.size() - 1; axis >= 0; axis--) {
                index += rest % shape.get(axis) * view.strides().get(axis);
                rest /= shape.get(axis);
            }
            values[i] = type.read(numbers, (int) index);
        }
        return new StoredTensor(shape.stream().map(Long::intValue).toList(), values);
    }

    private static ModelException beyondTheFile(String name) {
        return new ModelException("it is damaged: the tensor " + name + " declares more values than the file holds");
    }
}
