package org.bnode4j.data;

import io.jhdf.Constants;
import io.jhdf.btree.BTreeV1;
import io.jhdf.dataset.chunked.Chunk;
import io.jhdf.dataset.chunked.ChunkedDatasetBase;
import io.jhdf.dataset.chunked.DatasetInfo;
import io.jhdf.dataset.chunked.indexing.BTreeIndex;
import io.jhdf.dataset.chunked.indexing.ChunkImpl;
import io.jhdf.dataset.chunked.indexing.ExtensibleArrayIndex;
import io.jhdf.dataset.chunked.indexing.FixedArrayIndex;
import io.jhdf.dataset.chunked.indexing.ImplicitChunkIndex;
import io.jhdf.object.message.DataLayoutMessage;
import io.jhdf.object.message.DataLayoutMessage.ChunkedDataLayoutMessage;
import io.jhdf.object.message.DataLayoutMessage.ChunkedDataLayoutMessageV4;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds the chunks of an array. HDF5's array indexes number chunks over the largest shape that the array may grow to,
 * with an unlimited axis first. jhdf numbers them over the present shape, so it is asked for the numbers only.
 */
final class ChunkListing {
    private final StoredArray array;
    private final Hdf5Input file;
    private final ChunkedDatasetBase dataset;
    private final int chunkBytes;
    private final int[] chunk;
    private final long[] shape;
    private final long[] largest;

    ChunkListing(StoredArray array, Hdf5Input file, ChunkedDatasetBase dataset, int chunkBytes) {
        this.array = array;
        this.file = file;
        this.dataset = dataset;
        this.chunkBytes = chunkBytes;
        this.chunk = dataset.getChunkDimensions();
        this.shape = dataset.getDimensionsAsLong();
        this.largest = dataset.getMaxSize();
    }

    Collection<Chunk> chunks() {
        DataLayoutMessage layout = dataset.getHeader().getMessageOfType(DataLayoutMessage.class);
        if (layout instanceof ChunkedDataLayoutMessage old) {
            return old.getBTreeAddress() == Constants.UNDEFINED_ADDRESS
                    ? List.of()
                    : BTreeV1.createDataBTree(file.storage(), old.getBTreeAddress(), shape.length)
                            .getChunks();
        }
        ChunkedDataLayoutMessageV4 index = (ChunkedDataLayoutMessageV4) layout;
        long address = index.getAddress();
        if (address == Constants.UNDEFINED_ADDRESS) {
            return List.of();
        }
        return switch (index.getIndexingType()) {
            case ChunkedDataLayoutMessageV4.SINGLE_CHUNK_INDEX -> List.of(single(index));
            case ChunkedDataLayoutMessageV4.IMPLICIT_INDEX ->
                placed(new ImplicitChunkIndex(address, inOneLine(count(largest))).getAllChunks());
            case ChunkedDataLayoutMessageV4.FIXED_ARRAY_INDEX ->
                placed(new FixedArrayIndex(file.storage(), address, inOneLine(count(largest))).getAllChunks());
            case ChunkedDataLayoutMessageV4.EXTENSIBLE_ARRAY_INDEX -> extensible(address);
            default ->
                new BTreeIndex(file.storage(), address, new DatasetInfo(chunkBytes, shape, chunk)).getAllChunks();
        };
    }

    /** Returns how many chunks cover a shape. */
    long count(long[] extents) {
        return IntStream.range(0, chunk.length)
                .mapToLong(axis -> along(extents, axis))
                .reduce(1, Math::multiplyExact);
    }

    private long along(long[] extents, int axis) {
        return (extents[axis] + chunk[axis] - 1) / chunk[axis];
    }

    private Chunk single(ChunkedDataLayoutMessageV4 index) {
        long[] origin = new long[shape.length];
        return index.isFilteredSingleChunk()
                ? new ChunkImpl(
                        index.getAddress(),
                        index.getSizeOfFilteredSingleChunk(),
                        origin,
                        index.getFilterMaskFilteredSingleChunk())
                : new ChunkImpl(index.getAddress(), chunkBytes, origin);
    }

    private List<Chunk> extensible(long address) {
        Collection<Chunk> found =
                new ExtensibleArrayIndex(file.storage(), address, inOneLine(count(shape))).getAllChunks();
        // jhdf loses count at a gap in this kind of index, and would put the later chunks in the wrong places.
        boolean roomToGrow = IntStream.range(0, shape.length)
                .anyMatch(axis -> largest[axis] >= 0 && along(largest, axis) != along(shape, axis));
        if (roomToGrow || found.size() != count(shape)) {
            throw array.refuse("is resizable and has parts that were never written, which is not supported in a file"
                    + " saved with libver='latest'. Write it without maxshape.");
        }
        return placed(found);
    }

    private DatasetInfo inOneLine(long chunks) {
        return new DatasetInfo(chunkBytes, new long[] {chunks}, new int[] {1});
    }

    private List<Chunk> placed(Collection<Chunk> numbered) {
        List<Integer> slowestFirst = IntStream.range(0, shape.length)
                .boxed()
                .sorted(Comparator.comparing(axis -> largest[axis] >= 0))
                .toList();
        return numbered.stream()
                .filter(found -> found.getAddress() != Constants.UNDEFINED_ADDRESS)
                .<Chunk>map(found -> new ChunkImpl(
                        found.getAddress(),
                        found.getSize(),
                        offset(found.getChunkOffset()[0], slowestFirst),
                        found.getFilterMask()))
                .toList();
    }

    private long[] offset(long number, List<Integer> slowestFirst) {
        long[] offset = new long[shape.length];
        long rest = number;
        for (int place = shape.length - 1; place > 0; place--) {
            int axis = slowestFirst.get(place);
            offset[axis] = rest % along(largest, axis) * chunk[axis];
            rest /= along(largest, axis);
        }
        offset[slowestFirst.get(0)] = rest * chunk[slowestFirst.get(0)];
        return offset;
    }
}
