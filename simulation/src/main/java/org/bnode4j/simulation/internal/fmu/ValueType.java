package org.bnode4j.simulation.internal.fmu;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;

/** The types of variables that a double can stand for, as they lie in memory. */
enum ValueType {
    REAL("Real", 8),
    INTEGER("Integer", 4),
    WIDE_BOOLEAN("Boolean", 4),
    FLOAT64("Float64", 8),
    FLOAT32("Float32", 4),
    INT8("Int8", 1),
    UINT8("UInt8", 1),
    INT16("Int16", 2),
    UINT16("UInt16", 2),
    INT32("Int32", 4),
    UINT32("UInt32", 4),
    INT64("Int64", 8),
    UINT64("UInt64", 8),
    BOOLEAN("Boolean", 1);

    /** The type's element in a description, and the end of the names of its getter and setter. */
    final String tag;

    final int bytes;

    ValueType(String tag, int bytes) {
        this.tag = tag;
        this.bytes = bytes;
    }

    /** Returns the type of an element, or nothing for strings, binaries and clocks. */
    static Optional<ValueType> of(int version, String tag) {
        if (tag.equals("Enumeration")) {
            return Optional.of(version == 2 ? INTEGER : INT64);
        }
        return Arrays.stream(values())
                .filter(type -> type.tag.equals(tag) && type.version() == version)
                .findFirst();
    }

    private int version() {
        return this == REAL || this == INTEGER || this == WIDE_BOOLEAN ? 2 : 3;
    }

    boolean isFloat() {
        return this == REAL || this == FLOAT64 || this == FLOAT32;
    }

    boolean isBoolean() {
        return this == BOOLEAN || this == WIDE_BOOLEAN;
    }

    private boolean isUnsigned() {
        return tag.startsWith("U");
    }

    /** Tells whether a value, once rounded, is one of this type. */
    boolean holds(double value) {
        if (isFloat()) {
            return !Double.isNaN(value);
        }
        double whole = Math.rint(value);
        return whole >= least() && whole <= greatest();
    }

    double least() {
        if (isFloat()) {
            return Double.NEGATIVE_INFINITY;
        }
        return isBoolean() || isUnsigned() ? 0 : -Math.scalb(1.0, 8 * bytes - 1);
    }

    /** Returns the greatest value of this type that a double holds. */
    double greatest() {
        if (isFloat()) {
            return Double.POSITIVE_INFINITY;
        }
        return isBoolean() ? 1 : Math.floor(Math.nextDown(Math.scalb(1.0, isUnsigned() ? 8 * bytes : 8 * bytes - 1)));
    }

    /** Writes the value at an index of an array of this type. Integers and booleans take the nearest whole number. */
    void put(ByteBuffer array, int index, double value) {
        long bits;
        if (isFloat()) {
            bits = bytes == 8 ? Double.doubleToRawLongBits(value) : Float.floatToRawIntBits((float) value);
        } else {
            bits = value >= 0x1p63 ? (long) (value - 0x1p64) : (long) Math.rint(value);
        }
        switch (bytes) {
            case 1 -> array.put(index, (byte) bits);
            case 2 -> array.putShort(2 * index, (short) bits);
            case 4 -> array.putInt(4 * index, (int) bits);
            default -> array.putLong(8 * index, bits);
        }
    }

    double get(ByteBuffer array, int index) {
        long bits =
                switch (bytes) {
                    case 1 -> array.get(index);
                    case 2 -> array.getShort(2 * index);
                    case 4 -> array.getInt(4 * index);
                    default -> array.getLong(8 * index);
                };
        if (isFloat()) {
            return bytes == 8 ? Double.longBitsToDouble(bits) : Float.intBitsToFloat((int) bits);
        }
        if (isBoolean()) {
            return bits == 0 ? 0 : 1;
        }
        return (double) bits + (isUnsigned() && bits < 0 ? Math.scalb(1.0, 8 * bytes) : 0);
    }
}
