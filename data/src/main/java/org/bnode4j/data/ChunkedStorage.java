package org.bnode4j.data;

import io.jhdf.dataset.chunked.Chunk;
import io.jhdf.dataset.chunked.ChunkedDatasetBase;
import io.jhdf.object.message.FillValueMessage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/** An array that is stored in chunks. A read decodes each chunk once and holds one at a time, whatever their shape. */
final class ChunkedStorage implements Storage {
    private record Corner(long row, long i, long j) {}

    private final StoredArray array;
    private final Hdf5Input file;
    private final long[] shape;
    private final long[] chunk;
    private final int elementSize;
    private final int chunkBytes;
    private final ChunkFilters filters;
    private final Map<Corner, Chunk> chunks = new HashMap<>();
    private final byte[] fill;

    ChunkedStorage(StoredArray array, Hdf5Input file, ChunkedDatasetBase dataset) {
        this.array = array;
        this.file = file;
        this.shape = Storage.threeAxes(dataset.getDimensionsAsLong(), 1);
        this.chunk = Storage.threeAxes(
                Arrays.stream(dataset.getChunkDimensions()).asLongStream().toArray(), 1);
        if (dataset.getChunkDimensions().length != array.rank()
                || Arrays.stream(chunk).anyMatch(n -> n < 1)) {
            throw array.damaged();
        }
        this.elementSize = dataset.getDataType().getSize();
        long bytes = Arrays.stream(chunk).reduce(elementSize, Math::multiplyExact);
        if (bytes > Limits.CHUNK_BYTES) {
            throw array.refuse("has chunks of " + (bytes >> 20) + " MiB, but the limit is " + (Limits.CHUNK_BYTES >> 20)
                    + " MiB. Write it with smaller chunks.");
        }
        this.chunkBytes = (int) bytes;
        this.filters = new ChunkFilters(array, dataset.getHeader());
        this.fill = fillValue(dataset);

        ChunkListing listing = new ChunkListing(array, file, dataset, chunkBytes);
        listing.chunks().forEach(this::add);
        long needed = listing.count(dataset.getDimensionsAsLong());
        if (chunks.isEmpty() || (chunks.size() < needed && fill.length != elementSize)) {
            throw array.refuse("has the shape " + array.shapeText() + ", but only " + chunks.size() + " of its "
                    + needed + " chunks were written. Write the file again.");
        }
    }

    private static byte[] fillValue(ChunkedDatasetBase dataset) {
        for (FillValueMessage message : dataset.getHeader().getMessagesOfType(FillValueMessage.class)) {
            if (message.isFillValueDefined()) {
                ByteBuffer value = message.getFillValue();
                byte[] bytes = new byte[value.remaining()];
                value.get(bytes);
                return bytes;
            }
        }
        return new byte[0];
    }

    private void add(Chunk found) {
        long[] at = Storage.threeAxes(found.getChunkOffset(), 0);
        if (IntStream.range(0, 3).anyMatch(axis -> at[axis] < 0 || at[axis] % chunk[axis] != 0)
                || !file.holds(found.getAddress(), found.getSize())) {
            throw array.damaged();
        }
        if (IntStream.range(0, 3).allMatch(axis -> at[axis] < shape[axis])) {
            chunks.put(new Corner(at[0], at[1], at[2]), found);
        }
    }

    @Override
    public void read(int from, int to, Runs runs) {
        for (long row = from - from % chunk[0]; row < to; row += chunk[0]) {
            for (long i = 0; i < shape[1]; i += chunk[1]) {
                for (long j = 0; j < shape[2]; j += chunk[2]) {
                    readChunk(new Corner(row, i, j), from, to, runs);
                }
            }
        }
    }

    private void readChunk(Corner corner, int from, int to, Runs runs) {
        ByteBuffer bytes = file.guard(array.name(), () -> decode(corner));
        int count = (int) Math.min(chunk[2], shape[2] - corner.j());
        for (long row = Math.max(from, corner.row()); row < Math.min(to, corner.row() + chunk[0]); row++) {
            for (long i = corner.i(); i < Math.min(shape[1], corner.i() + chunk[1]); i++) {
                long line = (row - corner.row()) * chunk[1] + (i - corner.i());
                bytes.position((int) (line * chunk[2] * elementSize));
                runs.accept((int) row, (int) i, (int) corner.j(), bytes, count);
            }
        }
    }

    private ByteBuffer decode(Corner corner) throws IOException {
        Chunk found = chunks.get(corner);
        if (found == null) {
            ByteBuffer filled = ByteBuffer.allocate(chunkBytes);
            while (filled.hasRemaining()) {
                filled.put(fill);
            }
            return filled;
        }
        byte[] stored = new byte[found.getSize()];
        file.read(ByteBuffer.wrap(stored), found.getAddress());
        byte[] decoded = filters.decode(stored, found.getFilterMask());
        if (decoded.length != chunkBytes) {
            throw array.damaged();
        }
        return ByteBuffer.wrap(decoded);
    }
}
