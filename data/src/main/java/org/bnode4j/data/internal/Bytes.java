package org.bnode4j.data.internal;

import java.io.IOException;
import java.nio.ByteBuffer;

/** The bytes of an array that is about to be written. */
interface Bytes extends AutoCloseable {
    long size();

    /** Fills an empty buffer, up to its limit, with the bytes from an offset, and flips it. */
    ByteBuffer read(ByteBuffer into, long offset) throws IOException;

    @Override
    default void close() {}
}
