package org.bnode4j.simulation.internal.generation;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.zip.CRC32C;
import org.bnode4j.simulation.internal.generation.Result.Status;

/**
 * The results of a generation that is under way. Threads may share it.
 *
 * <p>The file starts with 8 kB of text, padded with zeros: its format version and the {@link Identity}. Then each sample
 * has a slot of one size at a fixed place, little-endian: a CRC-32C of the rest (4 bytes), the index (4), the seconds
 * (8), the status (1) and the row of doubles. A slot that was never written, or only in part, fails its checksum, so a
 * crash or a full disk costs that sample alone and needs no repair.
 */
final class Journal {
    private static final String VERSION = "bnode4j journal 1\n";
    private static final int HEADER = 8192;
    private static final int INDEX = 4;
    private static final int SECONDS = 8;
    private static final int STATUS = 16;
    private static final int ROW = 17;

    private final LockedFile file;
    private final int slotBytes;

    Journal(LockedFile file, RowLayout layout) {
        this.file = file;
        this.slotBytes = Math.toIntExact(ROW + layout.size() * Double.BYTES);
    }

    /** Returns what the stored samples were made from, or nothing if there are none. Of another version it is blank. */
    Optional<Identity> identity() {
        if (file.size() <= HEADER) {
            return Optional.empty();
        }
        String text = new String(read(0, HEADER).array(), UTF_8).replace("\0", "");
        return Optional.of(new Identity(text.startsWith(VERSION) ? text.substring(VERSION.length()) : ""));
    }

    /** Drops all samples and starts anew. */
    void start(Identity identity) {
        file.clear();
        file.write(0, Arrays.copyOf((VERSION + identity.text()).getBytes(UTF_8), HEADER));
        file.sync();
    }

    /** Checks every slot, telling each index first, and returns the samples that completed and are whole. */
    BitSet recover(int samples, IntConsumer reached) {
        BitSet completed = new BitSet();
        long size = file.size();
        for (int index = 0; index < samples && position(index + 1) <= size; index++) {
            reached.accept(index);
            ByteBuffer slot = read(position(index), slotBytes);
            completed.set(
                    index,
                    slot.getInt(0) == checksum(slot)
                            && slot.getInt(INDEX) == index
                            && slot.get(STATUS) == Status.COMPLETED.code);
        }
        return completed;
    }

    void store(Result result) {
        ByteBuffer slot = ByteBuffer.allocate(slotBytes).order(ByteOrder.LITTLE_ENDIAN);
        slot.putInt(INDEX, result.index()).putDouble(SECONDS, result.seconds()).put(STATUS, result.status().code);
        slot.position(ROW).asDoubleBuffer().put(result.row());
        file.write(position(result.index()), slot.putInt(0, checksum(slot)).array());
    }

    void sync() {
        file.sync();
    }

    boolean ended(int index, Status status) {
        return read(position(index) + STATUS, 1).get() == status.code;
    }

    double seconds(int index) {
        return read(position(index) + SECONDS, Double.BYTES).getDouble();
    }

    double[] values(int index, RowLayout.Part part) {
        double[] values = new double[(int) part.size()];
        read(position(index) + ROW + part.offset() * Double.BYTES, values.length * Double.BYTES)
                .asDoubleBuffer()
                .get(values);
        return values;
    }

    private long position(int index) {
        return HEADER + (long) index * slotBytes;
    }

    private ByteBuffer read(long position, int length) {
        byte[] bytes = new byte[length];
        file.read(position, bytes);
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    private static int checksum(ByteBuffer slot) {
        CRC32C crc = new CRC32C();
        crc.update(slot.slice(INDEX, slot.capacity() - INDEX));
        return (int) crc.getValue();
    }
}
