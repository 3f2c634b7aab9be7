package org.bnode4j.nn.internal.simd;

import static org.bnode4j.nn.internal.simd.Block.LANES;
import static org.bnode4j.nn.internal.simd.Block.SPECIES;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;

/**
 * The exponential and the logarithm from additions and multiplications alone. The Vector API's own give other bits once
 * compiled than when interpreted. The result may be the operand.
 */
final class Transcendentals {
    /** Adding 1.5 * 2^23 rounds a float to a whole number, which then stands in the low bits. */
    private static final float ROUNDER = 12_582_912f;

    private static final float LOG2_E = (float) (1 / Math.log(2));
    private static final float LN2_HIGH = 355f / 512;
    private static final float LN2_LOW = (float) (Math.log(2) - LN2_HIGH);
    private static final int ONE_BITS = Float.floatToIntBits(1);
    private static final int ROOT_HALF_BITS = Float.floatToIntBits((float) Math.sqrt(0.5));

    // (exp(r) - 1 - r) / r^2 for |r| <= ln(2) / 2, interpolated at five Chebyshev points.
    private static final FloatVector C2 = constant(0.5f);
    private static final FloatVector C3 = constant(0.16666578f);
    private static final FloatVector C4 = constant(0.041666556f);
    private static final FloatVector C5 = constant(0.008363173f);
    private static final FloatVector C6 = constant(0.0013926176f);

    private static final FloatVector ONE = constant(1);
    private static final FloatVector THIRD = constant(1f / 3);
    private static final FloatVector FIFTH = constant(1f / 5);
    private static final FloatVector SEVENTH = constant(1f / 7);
    private static final FloatVector NINTH = constant(1f / 9);

    private Transcendentals() {}

    private static FloatVector constant(float value) {
        return FloatVector.broadcast(SPECIES, value);
    }

    /**
     * Computes {@code exp(factor * x) - offset}, or the same of {@code |x|}. An offset of 1 loses no digits near zero.
     * Exponents below -87 count as -87, and those above 88 give infinity.
     */
    static void exp(Block out, Block in, boolean ofMagnitude, float factor, float offset) {
        int bits = ofMagnitude ? Integer.MAX_VALUE : -1;
        for (int i = 0; i < out.length; i += LANES) {
            FloatVector x = FloatVector.fromArray(SPECIES, in.data, in.start + i)
                    .reinterpretAsInts()
                    .and(bits)
                    .reinterpretAsFloats()
                    .mul(factor);
            x = x.blend(-87f, x.lt(-87f));
            FloatVector rounded = x.mul(LOG2_E).add(ROUNDER);
            FloatVector n = rounded.sub(ROUNDER);
            FloatVector r = x.sub(n.mul(LN2_HIGH)).sub(n.mul(LN2_LOW));
            FloatVector power = rounded.reinterpretAsInts()
                    .lanewise(VectorOperators.LSHL, 23)
                    .add(ONE_BITS)
                    .reinterpretAsFloats();
            r.fma(C6, C5)
                    .fma(r, C4)
                    .fma(r, C3)
                    .fma(r, C2)
                    .fma(r.mul(r), r)
                    .fma(power, power.sub(offset))
                    .blend(Float.POSITIVE_INFINITY, x.compare(VectorOperators.GT, 88f))
                    .intoArray(out.data, out.start + i);
        }
    }

    /** Repeats the lines of {@link #exp} without what ELU does not need, since it follows nearly every layer. */
    static void elu(Block out, Block in) {
        FloatVector log2e = FloatVector.broadcast(SPECIES, LOG2_E);
        FloatVector rounder = FloatVector.broadcast(SPECIES, ROUNDER);
        FloatVector minusLn2 = FloatVector.broadcast(SPECIES, -(LN2_HIGH + LN2_LOW));
        for (int i = 0; i < out.length; i += LANES) {
            FloatVector given = FloatVector.fromArray(SPECIES, in.data, in.start + i);
            FloatVector x = given.blend(-87f, given.lt(-87f));
            FloatVector rounded = x.fma(log2e, rounder);
            FloatVector r = rounded.sub(rounder).fma(minusLn2, x);
            FloatVector power = rounded.reinterpretAsInts()
                    .lanewise(VectorOperators.LSHL, 23)
                    .add(ONE_BITS)
                    .reinterpretAsFloats();
            r.fma(C6, C5)
                    .fma(r, C4)
                    .fma(r, C3)
                    .fma(r, C2)
                    .fma(r.mul(r), r)
                    .fma(power, power.sub(ONE))
                    .blend(given, given.compare(VectorOperators.GT, 0f))
                    .intoArray(out.data, out.start + i);
        }
    }

    /** Splits x into 2^n * m with m near 1, and sums the series of 2 atanh((m - 1) / (m + 1)). Subnormals count as 0. */
    static void log(Block out, Block in) {
        int rounderBits = Float.floatToIntBits(ROUNDER);
        for (int i = 0; i < out.length; i += LANES) {
            FloatVector x = FloatVector.fromArray(SPECIES, in.data, in.start + i);
            IntVector bits = x.reinterpretAsInts();
            IntVector exponent = bits.sub(ROOT_HALF_BITS).lanewise(VectorOperators.ASHR, 23);
            FloatVector m =
                    bits.sub(exponent.lanewise(VectorOperators.LSHL, 23)).reinterpretAsFloats();
            FloatVector n = exponent.add(rounderBits).reinterpretAsFloats().sub(ROUNDER);
            FloatVector z = m.sub(ONE).div(m.add(ONE));
            FloatVector square = z.mul(z);
            square.fma(NINTH, SEVENTH)
                    .fma(square, FIFTH)
                    .fma(square, THIRD)
                    .fma(square, ONE)
                    .fma(z.add(z), n.mul(LN2_LOW))
                    .add(n.mul(LN2_HIGH))
                    .blend(Float.NEGATIVE_INFINITY, x.lt(Float.MIN_NORMAL))
                    .blend(x, x.compare(VectorOperators.GT, Float.MAX_VALUE))
                    .blend(Float.NaN, x.compare(VectorOperators.GE, 0f).not())
                    .intoArray(out.data, out.start + i);
        }
    }
}
