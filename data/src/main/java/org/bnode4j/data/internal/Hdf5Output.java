package org.bnode4j.data.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import io.jhdf.api.WritableGroup;
import io.jhdf.exceptions.HdfException;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.FloatingPoint;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Supplier;

/**
 * Writes an HDF5 file of any size with little memory. Arrays wait on disk beside the target until {@link #commit}
 * makes the file appear, in place of any that is there; closing without it leaves nothing. Paths are as
 * {@code test/states_hat}, and their groups are made as needed. Use it from one thread at a time. A failure of the disk
 * is an {@link UncheckedIOException}.
 */
public final class Hdf5Output implements AutoCloseable {
    /** As the first extent of a shape: as many rows as are appended. */
    public static final int GROWING = -1;

    /** The longest text of an attribute, in UTF-8. */
    public static final int ATTRIBUTE_BYTES = 32_000;

    // Past this size and that of an attribute, jhdf writes an unreadable file without a word. An attribute must fit
    // into 64 kB, and jhdf
    // pads text that is not ASCII to as much as twice its size.
    private static final int NAME_BYTES = 254;
    private static final int MOST_AXES = 32;

    private final Path target;
    private final TreeMap<String, Supplier<SpooledDataset.Content>> arrays = new TreeMap<>();
    private final Map<String, Object> attributes = new LinkedHashMap<>();
    private final List<Bytes> spools = new ArrayList<>();
    private boolean closed;

    private Hdf5Output(Path target) {
        this.target = target;
    }

    /** Starts a file. It makes the folder and fails now, not after long work, if it cannot write there. */
    public static Hdf5Output create(Path target) {
        try {
            Files.delete(Files.createFile(AtomicFile.temporaryBeside(target)));
        } catch (IOException e) {
            throw AtomicFile.failure(target, e);
        }
        return new Hdf5Output(target);
    }

    /** Starts an array of float32. Doubles are rounded. */
    public Appender floats(String path, int... shape) {
        return new Appender(path, shape, false, false);
    }

    /** Starts an array of float64. */
    public Appender doubles(String path, int... shape) {
        return new Appender(path, shape, true, false);
    }

    /** Starts an array that becomes float32 if all its values are floats, and else float64. */
    public Appender exact(String path, int... shape) {
        return new Appender(path, shape, false, true);
    }

    /**
     * Adds an array of float64 whose rows are asked for during {@link #commit}, in order, so that they wait nowhere.
     *
     * @param rows gives all values under one index of the first axis
     */
    public void doubleRows(String path, IntFunction<double[]> rows, int... shape) {
        List<Long> extents = Arrays.stream(shape).asLongStream().boxed().toList();
        Bytes bytes =
                new RowBytes(shape[0], Arrays.stream(shape).skip(1).reduce(Double.BYTES, Math::multiplyExact), rows);
        add(path, bytes, () -> new SpooledDataset.Content(FloatingPoint.DOUBLE, extents, bytes, 0));
    }

    /** Adds a list of booleans, as h5py stores them. */
    public void booleans(String path, int count, IntPredicate values) {
        Spool spool = new Spool(target);
        add(path, spool, () -> new SpooledDataset.Content(new BooleanType(), List.of((long) count), spool, 0));
        for (int i = 0; i < count; i++) {
            spool.room(1).put((byte) (values.test(i) ? 1 : 0));
        }
    }

    /** Adds a float64 without axes. */
    public void scalar(String path, double value) {
        doubles(path).append(new double[] {value});
    }

    /** Adds a list of strings, as UTF-8 of a fixed length. */
    public void strings(String path, List<String> values) {
        List<byte[]> encoded = values.stream().map(value -> utf8(path, value)).toList();
        int longest = encoded.stream().mapToInt(bytes -> bytes.length).max().orElse(0);
        DataType type = DataType.fromObject(new String[] {" ".repeat(longest)});
        Spool spool = new Spool(target);
        add(path, spool, () -> new SpooledDataset.Content(type, List.of((long) encoded.size()), spool, 0));
        encoded.forEach(bytes -> spool.room(type.getSize()).put(Arrays.copyOf(bytes, type.getSize())));
    }

    /** Sets an attribute of the root to an int64. */
    public void attribute(String name, long value) {
        setAttribute(name, value);
    }

    /** Sets an attribute of the root to a float64. */
    public void attribute(String name, double value) {
        setAttribute(name, value);
    }

    /** Sets an attribute of the root to a text of at most 32000 bytes. Use {@link #strings} for a longer one. */
    public void attribute(String name, String value) {
        if (utf8(name, value).length > ATTRIBUTE_BYTES) {
            throw new IllegalArgumentException(
                    "The attribute " + name + " is longer than the limit of " + ATTRIBUTE_BYTES + " bytes.");
        }
        setAttribute(name, value);
    }

    private void setAttribute(String name, Object value) {
        checkOpen();
        checkName(name, name);
        attributes.put(name, value);
    }

    private void add(String path, Bytes spool, Supplier<SpooledDataset.Content> content) {
        checkOpen();
        String prefix = "";
        for (String name : path.split("/", -1)) {
            checkName(path, name);
            if (arrays.containsKey(prefix + name)) {
                throw new IllegalArgumentException(
                        "Cannot add " + path + ": " + prefix + name + " is an array already.");
            }
            prefix += name + "/";
        }
        String next = arrays.ceilingKey(prefix);
        if (next != null && next.startsWith(prefix)) {
            throw new IllegalArgumentException("Cannot add " + path + ": it is a group already.");
        }
        arrays.put(path, content);
        spools.add(spool);
    }

    private static void checkName(String path, String name) {
        if (name.isBlank() || name.equals(".") || name.contains("/") || utf8(path, name).length > NAME_BYTES) {
            throw new IllegalArgumentException("\"" + path + "\" cannot be used: a name in HDF5 must not be blank or a"
                    + " dot, hold a slash, or be longer than " + NAME_BYTES + " bytes.");
        }
    }

    private static byte[] utf8(String place, String text) {
        if (text.indexOf('\0') >= 0 || !UTF_8.newEncoder().canEncode(text)) {
            throw new IllegalArgumentException(place + " holds a NUL or half a character, which HDF5 cannot store.");
        }
        return text.getBytes(UTF_8);
    }

    /**
     * Makes the file appear, and closes this output.
     *
     * @throws IllegalStateException if an array has fewer values than its shape needs
     */
    public void commit() {
        checkOpen();
        try {
            Map<String, SpooledDataset.Content> contents = new TreeMap<>();
            arrays.forEach((path, content) -> contents.put(path, content.get()));
            AtomicFile.fill(target, file -> write(file, contents));
        } finally {
            close();
        }
    }

    private void write(Path empty, Map<String, SpooledDataset.Content> contents) throws IOException {
        try (WritableHdfFile file = HdfFile.write(empty)) {
            file.removeAttribute("_jHDF");
            attributes.forEach(file::putAttribute);
            contents.forEach((path, content) -> {
                List<String> names = List.of(path.split("/"));
                WritableGroup group = file;
                for (String name : names.subList(0, names.size() - 1)) {
                    group = group.getChild(name) instanceof WritableGroup known ? known : group.putGroup(name);
                }
                String name = names.get(names.size() - 1);
                group.putDataset(name, new SpooledDataset(group, name, content));
            });
        } catch (UncheckedIOException | HdfException e) {
            throw e.getCause() instanceof IOException cause ? cause : new IOException(e.getMessage(), e);
        }
    }

    private void checkOpen() {
        if (closed) {
            throw new IllegalStateException("The output to " + target + " is closed.");
        }
    }

    /** Drops whatever was not committed. */
    @Override
    public void close() {
        closed = true;
        spools.forEach(Bytes::close);
    }

    /** Takes the values of one array in order, the last axis running fastest, in pieces of any length. */
    public final class Appender {
        private final String path;
        private final List<Long> shape;
        private final boolean growing;
        // The number of values in a row of a growing array, and else in the whole array.
        private final long block;
        private final boolean exact;
        private final Spool spool = new Spool(target);
        private boolean wide;
        private long floatBytes;
        private long count;

        private Appender(String path, int[] extents, boolean wide, boolean exact) {
            this.path = path;
            this.shape = Arrays.stream(extents).asLongStream().boxed().toList();
            this.growing = extents.length > 0 && extents[0] == GROWING;
            List<Long> fixed = shape.subList(growing ? 1 : 0, extents.length);
            if (extents.length > MOST_AXES || fixed.stream().anyMatch(extent -> extent < 0)) {
                throw new IllegalArgumentException(path + " cannot have the shape " + shape + ".");
            }
            this.block = fixed.stream().reduce(1L, Math::multiplyExact);
            this.wide = wide;
            this.exact = exact;
            add(path, spool, this::content);
        }

        /** Appends all the values. */
        public void append(float[] values) {
            append(values, 0, values.length);
        }

        /** Appends {@code length} values from {@code offset}. */
        public void append(float[] values, int offset, int length) {
            checkRoom(offset, length, values.length);
            for (int i = offset; i < offset + length; i++) {
                put(values[i]);
            }
        }

        /** Appends all the values. */
        public void append(double[] values) {
            append(values, 0, values.length);
        }

        /** Appends {@code length} values from {@code offset}. */
        public void append(double[] values, int offset, int length) {
            checkRoom(offset, length, values.length);
            for (int i = offset; i < offset + length; i++) {
                put(values[i]);
            }
        }

        private void checkRoom(int offset, int length, int available) {
            checkOpen();
            Objects.checkFromIndexSize(offset, length, available);
            if ((!growing || block == 0) && count + length > block) {
                throw new IllegalArgumentException(path + " gets more values than its shape " + shape + " holds.");
            }
        }

        private void put(double value) {
            if (exact && !wide && (float) value != value && !Double.isNaN(value)) {
                wide = true;
                floatBytes = spool.size();
            }
            if (wide) {
                spool.room(Double.BYTES).putDouble(value);
            } else {
                spool.room(Float.BYTES).putFloat((float) value);
            }
            count++;
        }

        private SpooledDataset.Content content() {
            long blocks = growing ? count / Math.max(1, block) : 1;
            if (count != blocks * block) {
                throw new IllegalStateException(path + " has " + count + " values, which do not fill " + shape + ".");
            }
            List<Long> whole = new ArrayList<>(shape);
            if (growing) {
                whole.set(0, blocks);
            }
            return new SpooledDataset.Content(
                    wide ? FloatingPoint.DOUBLE : FloatingPoint.FLOAT, whole, spool, floatBytes);
        }
    }
}
