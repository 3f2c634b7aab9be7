package org.bnode4j.data;

import io.jhdf.dataset.ContiguousDatasetImpl;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.dataset.chunked.ChunkedDatasetBase;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** An array in an open file. Check its shape before reading it: reads take at most three axes within the limits. */
final class StoredArray {
    private static final int LONGEST_RUN = 2048;

    /** Takes the first {@code count} values, which lie along the last axis from (row, i, j) as in {@link Storage}. */
    interface Values {
        void accept(int row, int i, int j, double[] values, int count);
    }

    private final Hdf5Input file;
    private final String name;
    private final DatasetBase dataset;
    private final long[] shape;
    private @Nullable Storage storage;

    StoredArray(Hdf5Input file, String name, DatasetBase dataset) {
        this.file = file;
        this.name = name;
        this.dataset = dataset;
        this.shape = dataset.getDimensionsAsLong();
        if (Arrays.stream(shape).anyMatch(extent -> extent < 0 || extent > Limits.TRAJECTORIES)) {
            throw refuse("declares the shape " + shapeText() + ", but the limit for an axis is " + Limits.TRAJECTORIES
                    + ".");
        }
    }

    String name() {
        return name;
    }

    int rank() {
        return shape.length;
    }

    int extent(int axis) {
        return (int) shape[axis];
    }

    String shapeText() {
        return Arrays.stream(shape).mapToObj(Long::toString).collect(Collectors.joining(", ", "(", ")"));
    }

    /** Returns the length of a list, which may be stored as a single value, a row or a column. */
    int listLength() {
        if (rank() > 2 || (rank() == 2 && extent(0) > 1 && extent(1) > 1)) {
            throw refuse("has the shape " + shapeText() + ", but must be a list, with one axis.");
        }
        return (int) Arrays.stream(shape).reduce(1, Math::multiplyExact);
    }

    /** Checks, without reading them, that the array holds numbers and that all of them are in the file. */
    void checkNumbers() {
        numberType();
        storage();
    }

    /** Reads the rows from {@code from} up to {@code to}, less {@code origin}, in any order. */
    void read(int from, int to, long origin, Values sink) {
        NumberType type = numberType();
        double[] values = new double[LONGEST_RUN];
        storage().read(from, to, (row, i, j, bytes, count) -> {
            for (int done = 0; done < count; done += LONGEST_RUN) {
                int length = Math.min(LONGEST_RUN, count - done);
                type.decode(bytes, bytes.position() + done * type.size(), length, origin, values);
                sink.accept(row, i, j + done, values, length);
            }
        });
    }

    /** Reads a list of numbers, less {@code origin}. */
    double[] readAll(long origin) {
        double[] all = new double[listLength()];
        // In a list, either the row or j is 0.
        read(0, rows(), origin, (row, i, j, values, count) -> System.arraycopy(values, 0, all, row + j, count));
        return all;
    }

    /** Reads a list of strings. */
    List<String> readTexts() {
        Texts texts = new Texts(file, name, dataset.getDataType());
        String[] all = new String[listLength()];
        storage().read(0, rows(), (row, i, j, bytes, count) -> {
            for (int k = 0; k < count; k++) {
                all[row + j + k] = texts.decode(bytes, bytes.position() + k * elementSize());
            }
        });
        return List.of(all);
    }

    /** Returns the first value if it is an integer beyond 2^53, where doubles start to skip some, and else 0. */
    long largeFirstInteger() {
        NumberType type = numberType();
        long[] first = {0};
        if (type.kind() != NumberType.Kind.FLOAT) {
            storage().read(0, 1, (row, i, j, bytes, count) -> {
                if (i == 0 && j == 0) {
                    first[0] = type.integer(bytes, bytes.position());
                }
            });
        }
        boolean large = first[0] > 1L << 53 || (first[0] < -(1L << 53) && type.kind() == NumberType.Kind.SIGNED);
        return large ? first[0] : 0;
    }

    DatasetException refuse(String predicate) {
        return file.refuse(name + " " + predicate);
    }

    DatasetException damaged() {
        return file.damaged(name, null);
    }

    private int rows() {
        return rank() < 2 ? 1 : extent(0);
    }

    private int elementSize() {
        return dataset.getDataType().getSize();
    }

    private NumberType numberType() {
        return NumberType.of(dataset.getDataType())
                .orElseThrow(() -> refuse("holds "
                        + (Texts.isText(dataset.getDataType()) ? "text" : "values of a type that is not supported")
                        + ". It must hold integers or floats of at most 64 bits."));
    }

    private Storage storage() {
        if (storage == null) {
            storage = file.guard(name, this::locate);
        }
        return storage;
    }

    private Storage locate() {
        if (elementSize() < 1) {
            throw damaged();
        }
        if (dataset instanceof ChunkedDatasetBase chunked) {
            return new ChunkedStorage(this, file, chunked);
        }
        long[] axes = Storage.threeAxes(shape, 1);
        return new ContiguousStorage((int) axes[1], (int) axes[2], elementSize(), contiguousBytes());
    }

    private ContiguousStorage.Bytes contiguousBytes() {
        if (dataset instanceof ContiguousDatasetImpl contiguous) {
            if (contiguous.isEmpty()) {
                throw refuse("has the shape " + shapeText() + ", but its values were never written.");
            }
            long address = contiguous.getDataAddress();
            if (!file.holds(address, dataset.getSizeInBytes())) {
                throw damaged();
            }
            return (into, offset) -> file.guard(name, () -> {
                file.read(into, address + offset);
                return into;
            });
        }
        ByteBuffer inHeader = dataset.getDataBuffer().duplicate().rewind();
        if (inHeader.limit() < dataset.getSizeInBytes()) {
            throw damaged();
        }
        return (into, offset) -> into.put(inHeader.slice((int) offset, into.remaining()));
    }
}
