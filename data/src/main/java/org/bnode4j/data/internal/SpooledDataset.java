package org.bnode4j.data.internal;

import io.jhdf.Constants;
import io.jhdf.ObjectHeader;
import io.jhdf.WritableDatasetImpl;
import io.jhdf.api.Group;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.message.DataLayoutMessage.ContiguousDataLayoutMessage;
import io.jhdf.object.message.DataSpace;
import io.jhdf.object.message.DataSpaceMessage;
import io.jhdf.object.message.DataTypeMessage;
import io.jhdf.object.message.FillValueMessage;
import io.jhdf.storage.HdfFileChannel;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.Arrays;
import java.util.List;

/** Streams a spool into the file as one contiguous array, of any size, where jhdf would want it all in memory. */
final class SpooledDataset extends WritableDatasetImpl {
    /**
     * An array that is ready to be written.
     *
     * @param floatBytes how many bytes at the start of the spool are floats that must become doubles
     */
    record Content(DataType type, List<Long> shape, Bytes spool, long floatBytes) {}

    private final Content content;

    SpooledDataset(Group parent, String name, Content content) {
        // jhdf only ever calls write(), so the value given here is not used.
        super(0, name, parent);
        this.content = content;
    }

    @Override
    public long write(HdfFileChannel file, long position) {
        FileChannel channel = file.getFileChannel();
        try (Bytes spool = content.spool()) {
            long bytes = spool.size() + content.floatBytes();
            long address = position + header(position, 0, 0).limit();
            channel.position(position);
            writeFully(channel, header(position, bytes == 0 ? Constants.UNDEFINED_ADDRESS : address, bytes));
            copy(spool, channel);
            return address + bytes;
        } catch (IOException e) {
            file.close(); // jhdf leaves it open after a failure.
            throw new UncheckedIOException(e);
        }
    }

    private ByteBuffer header(long position, long address, long bytes) {
        long[] shape = content.shape().stream().mapToLong(Long::longValue).toArray();
        int[] ones = new int[shape.length];
        Arrays.fill(ones, 1);
        DataSpace ofThatRank = DataSpace.fromObject(ones.length == 0 ? 0 : Array.newInstance(byte.class, ones));
        return new ObjectHeader.ObjectHeaderV2(
                        position,
                        List.of(
                                DataTypeMessage.create(content.type()),
                                DataSpaceMessage.create(DataSpace.modifyDimensions(ofThatRank, shape)),
                                FillValueMessage.NO_FILL,
                                ContiguousDataLayoutMessage.create(address, bytes)))
                .toBuffer();
    }

    private void copy(Bytes spool, FileChannel channel) throws IOException {
        ByteBuffer buffer = Spool.allocate((int) Math.min(Spool.BUFFER_BYTES, spool.size()));
        ByteBuffer wide = Spool.allocate(content.floatBytes() == 0 ? 0 : 2 * buffer.capacity());
        for (long offset = 0; offset < spool.size(); offset += buffer.limit()) {
            boolean widen = offset < content.floatBytes();
            long left = (widen ? content.floatBytes() : spool.size()) - offset;
            spool.read(buffer.clear().limit((int) Math.min(buffer.capacity(), left)), offset);
            if (widen) {
                wide.clear();
                while (buffer.hasRemaining()) {
                    wide.putDouble(buffer.getFloat());
                }
            }
            writeFully(channel, widen ? wide.flip() : buffer);
        }
    }

    private static void writeFully(FileChannel channel, ByteBuffer bytes) throws IOException {
        while (bytes.hasRemaining()) {
            channel.write(bytes);
        }
    }
}
