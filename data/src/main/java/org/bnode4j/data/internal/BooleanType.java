package org.bnode4j.data.internal;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.jhdf.object.datatype.EnumDataType;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** The enumeration that h5py reads as booleans, which jhdf can read but not write. */
final class BooleanType extends EnumDataType {
    BooleanType() {
        super(message());
    }

    @Override
    public ByteBuffer toBuffer() {
        return message();
    }

    /** Returns the datatype message of the HDF5 file format, in version 1. */
    private static ByteBuffer message() {
        return ByteBuffer.allocate(38)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(new byte[] {0x18, 2, 0, 0}) // an enumeration of two members
                .putInt(1)
                .put(new byte[] {0x10, 8, 0, 0}) // on a signed integer of one byte
                .putInt(1)
                .putShort((short) 0)
                .putShort((short) Byte.SIZE)
                .put("FALSE\0\0\0TRUE\0\0\0\0".getBytes(US_ASCII))
                .put(new byte[] {0, 1})
                .flip();
    }
}
