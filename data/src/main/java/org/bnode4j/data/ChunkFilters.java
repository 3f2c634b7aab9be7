package org.bnode4j.data;

import io.jhdf.ObjectHeader;
import io.jhdf.exceptions.HdfFilterException;
import io.jhdf.filter.FilterManager;
import io.jhdf.filter.FilterPipeline;
import io.jhdf.object.message.FilterPipelineMessage;
import io.jhdf.object.message.FilterPipelineMessage.FilterInfo;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;

/**
 * Undoes the filters of a chunk, one by one. jhdf's own pipeline ignores which filters a chunk skipped, and neither
 * checks nor removes a checksum, which garbles shuffled values.
 */
final class ChunkFilters {
    private static final int FLETCHER32 = 3;
    private static final Map<Integer, String> KNOWN_NAMES =
            Map.of(4, "szip", 5, "nbit", 6, "scaleoffset", 307, "bzip2", 32001, "blosc", 32013, "zfp", 32015, "zstd");

    private final StoredArray array;
    private final List<FilterInfo> filters;
    private final List<FilterPipeline> decoders;

    ChunkFilters(StoredArray array, ObjectHeader header) {
        this.array = array;
        this.filters = header.getMessagesOfType(FilterPipelineMessage.class).stream()
                .flatMap(message -> message.getFilters().stream())
                .toList();
        this.decoders = filters.stream().map(this::decoder).toList();
    }

    private FilterPipeline decoder(FilterInfo filter) {
        try {
            return FilterManager.getPipeline(List.of(filter));
        } catch (HdfFilterException e) {
            throw array.refuse("needs the HDF5 filter "
                    + KNOWN_NAMES.getOrDefault(filter.getId(), "number " + filter.getId())
                    + ", which is not supported. Write it with gzip, with lzf or without compression.");
        }
    }

    byte[] decode(byte[] stored, BitSet skipped) {
        byte[] bytes = stored;
        for (int f = filters.size() - 1; f >= 0; f--) {
            if (!skipped.get(f)) {
                bytes = filters.get(f).getId() == FLETCHER32
                        ? withoutChecksum(bytes)
                        : decoders.get(f).decode(bytes);
            }
        }
        return bytes;
    }

    /** Checks Fletcher's two sums over big-endian 16-bit words, modulo 65535, which follow the data. */
    private byte[] withoutChecksum(byte[] bytes) {
        int length = bytes.length - Integer.BYTES;
        int sum = 0;
        int sumOfSums = 0;
        for (int i = 0; i < length; i += 2) {
            int word = (bytes[i] & 0xff) << 8 | (i + 1 < length ? bytes[i + 1] & 0xff : 0);
            sum = (sum + word) % 0xffff;
            sumOfSums = (sumOfSums + sum) % 0xffff;
        }
        int stored = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getInt(length);
        if ((stored & 0xffff) % 0xffff != sum || (stored >>> 16) % 0xffff != sumOfSums) {
            throw array.damaged();
        }
        return Arrays.copyOf(bytes, length);
    }
}
