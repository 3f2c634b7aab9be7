package org.bnode4j.models.internal.store;

import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.stream.Stream;

/** The kinds of number that PyTorch's storages hold. */
enum TorchNumber {
    FLOAT64("Double", 8),
    FLOAT32("Float", 4),
    FLOAT16("Half", 2),
    BFLOAT16("BFloat16", 2),
    INT64("Long", 8),
    INT32("Int", 4),
    UINT8("Byte", 1),
    BOOL("Bool", 1);

    final int bytes;
    private final String storage;

    TorchNumber(String name, int bytes) {
        this.storage = name + "Storage";
        this.bytes = bytes;
    }

    /** Returns the kind for a class such as {@code torch.FloatStorage}. */
    static Optional<TorchNumber> ofStorage(String className) {
        return Stream.of(values())
                .filter(type ->
                        className.equals("torch." + type.storage) || className.equals("torch.cuda." + type.storage))
                .findFirst();
    }

    double read(ByteBuffer numbers, int index) {
        int at = index * bytes;
        return switch (this) {
            case FLOAT64 -> numbers.getDouble(at);
            case FLOAT32 -> numbers.getFloat(at);
            case FLOAT16 -> half(numbers.getShort(at));
            case BFLOAT16 -> Float.intBitsToFloat(numbers.getShort(at) << 16);
            case INT64 -> (double) numbers.getLong(at);
            case INT32 -> numbers.getInt(at);
            case UINT8, BOOL -> Byte.toUnsignedInt(numbers.get(at));
        };
    }

    /** IEEE 754 binary16: a sign, 5 bits of exponent and 10 of fraction. */
    private static double half(short bits) {
        int exponent = (bits >> 10) & 0x1f;
        int fraction = bits & 0x3ff;
        double size =
                switch (exponent) {
                    case 0 -> Math.scalb((double) fraction, -24);
                    case 0x1f -> fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
                    default -> Math.scalb((double) (0x400 + fraction), exponent - 25);
                };
        return bits < 0 ? -size : size;
    }
}
