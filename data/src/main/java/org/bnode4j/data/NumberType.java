package org.bnode4j.data;

import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.EnumDataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Map;
import java.util.Optional;

/** How a number is stored: an IEEE float of 2, 4 or 8 bytes, or an integer of 1, 2, 4 or 8. */
record NumberType(Kind kind, int size, ByteOrder order) {
    private static final Map<Integer, Integer> EXPONENT_BITS = Map.of(2, 5, 4, 8, 8, 11);

    enum Kind {
        FLOAT,
        SIGNED,
        UNSIGNED
    }

    static Optional<NumberType> of(DataType type) {
        int size = type.getSize();
        if (type instanceof EnumDataType named) {
            // h5py's booleans, among others.
            return of(named.getBaseType()).filter(base -> base.size() == size);
        }
        if (type instanceof FloatingPoint real
                && real.getBitPrecision() == 8 * size
                && real.getExponentSize() == EXPONENT_BITS.getOrDefault(size, Integer.MAX_VALUE)) {
            return Optional.of(new NumberType(Kind.FLOAT, size, real.getByteOrder()));
        }
        if (type instanceof FixedPoint whole
                && whole.getBitPrecision() == 8 * size
                && Integer.bitCount(size) == 1
                && size <= Long.BYTES) {
            return Optional.of(
                    new NumberType(whole.isSigned() ? Kind.SIGNED : Kind.UNSIGNED, size, whole.getByteOrder()));
        }
        return Optional.empty();
    }

    /** Decodes {@code count} numbers from byte {@code at}, less {@code origin}. Integers are subtracted exactly. */
    void decode(ByteBuffer bytes, int at, int count, long origin, double[] into) {
        bytes.order(order);
        if (kind != Kind.FLOAT) {
            for (int i = 0; i < count; i++) {
                into[i] = difference(integer(bytes, at + i * size), origin);
            }
            return;
        }
        // One plain loop for each size, so that the JIT drops the bounds checks.
        double shift = (double) origin;
        if (size == Float.BYTES) {
            for (int i = 0; i < count; i++) {
                into[i] = bytes.getFloat(at + i * Float.BYTES) - shift;
            }
        } else if (size == Double.BYTES) {
            for (int i = 0; i < count; i++) {
                into[i] = bytes.getDouble(at + i * Double.BYTES) - shift;
            }
        } else {
            for (int i = 0; i < count; i++) {
                into[i] = half(bytes.getShort(at + i * Short.BYTES)) - shift;
            }
        }
    }

    /** Returns the integer at a byte. An unsigned one from 2^63 comes back negative. */
    long integer(ByteBuffer bytes, int at) {
        bytes.order(order);
        long value =
                switch (size) {
                    case Byte.BYTES -> bytes.get(at);
                    case Short.BYTES -> bytes.getShort(at);
                    case Integer.BYTES -> bytes.getInt(at);
                    default -> bytes.getLong(at);
                };
        return kind == Kind.SIGNED ? value : value & (-1L >>> (Long.SIZE - 8 * size));
    }

    private double difference(long value, long origin) {
        // Both halves are exact as doubles, so the result is rounded once and cannot overflow.
        long high = (kind == Kind.SIGNED ? value >> 32 : value >>> 32) - (origin >> 32);
        long low = (value & 0xffff_ffffL) - (origin & 0xffff_ffffL);
        return high * 0x1p32 + low;
    }

    private static double half(short bits) {
        int exponent = (bits >> 10) & 31;
        int fraction = bits & 1023;
        double magnitude =
                switch (exponent) {
                    case 0 -> fraction * 0x1p-24;
                    case 31 -> fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
                    default -> Math.scalb(1024.0 + fraction, exponent - 25);
                };
        return bits < 0 ? -magnitude : magnitude;
    }
}
