package org.bnode4j.nn.internal.plain;

import static org.bnode4j.nn.internal.plain.PlainBuffer.target;
import static org.bnode4j.nn.internal.plain.PlainBuffer.values;

import java.util.Arrays;
import org.bnode4j.nn.internal.Buffer;
import org.bnode4j.nn.internal.DenseKernel;
import org.bnode4j.nn.internal.Elementwise;
import org.bnode4j.nn.internal.Kernels;
import org.jspecify.annotations.Nullable;

/**
 * Kernels in float64. The busy loops run over whole arrays that are held in locals,
 * which is the shape that the JIT turns into vector code.
 */
public final class PlainKernels implements Kernels {
    private final Spares spares = new Spares();

    /** Where {@link #combine} adds its terms up, since its result may be one of its arguments. */
    private double[] sums = new double[0];

    @Override
    public Buffer allocate(int rows, int columns) {
        return spares.take(rows, columns);
    }

    @Override
    public void release(Buffer buffer) {
        spares.give((PlainBuffer) buffer);
    }

    @Override
    public void releaseAll() {}

    @Override
    public void write(Buffer out, double[] values) {
        System.arraycopy(values, 0, values(out), 0, values.length);
    }

    @Override
    public void read(Buffer in, double[] values) {
        System.arraycopy(values(in), 0, values, 0, values.length);
    }

    @Override
    public void fill(Buffer out, double value) {
        Arrays.fill(values(out), value);
    }

    @Override
    public void affine(Buffer out, Buffer x, double scale, double shift) {
        double[] result = values(out);
        double[] in = values(x);
        for (int i = 0; i < result.length; i++) {
            result[i] = scale * in[i] + shift;
        }
    }

    @Override
    public void combine(
            Buffer out, @Nullable Buffer base, double @Nullable [] rowScale, double[] weights, Buffer[] terms) {
        double[] result = values(out);
        if (base != null && rowScale == null && terms.length == 1) {
            addScaled(result, values(base), weights[0], values(terms[0]));
            return;
        }
        double[] sum = weightedSum(result.length, weights, terms);
        int columns = out.columns();
        for (int row = 0; rowScale != null && row < out.rows(); row++) {
            double scale = rowScale[row];
            for (int i = row * columns; i < (row + 1) * columns; i++) {
                sum[i] *= scale;
            }
        }
        if (base == null) {
            for (int i = 0; i < result.length; i++) {
                result[i] = 0 + sum[i];
            }
        } else {
            double[] start = values(base);
            for (int i = 0; i < result.length; i++) {
                result[i] = start[i] + sum[i];
            }
        }
    }

    private double[] weightedSum(int length, double[] weights, Buffer[] terms) {
        if (sums.length < length) {
            sums = new double[length];
        }
        double[] sum = sums;
        Arrays.fill(sum, 0, length, 0);
        for (int j = 0; j < terms.length; j++) {
            double weight = weights[j];
            double[] term = values(terms[j]);
            for (int i = 0; i < length; i++) {
                sum[i] += weight * term[i];
            }
        }
        return sum;
    }

    /** Starts the sum from 0 as the general case does, so that both give zeros of the same sign. */
    private static void addScaled(double[] result, double[] base, double weight, double[] term) {
        for (int i = 0; i < result.length; i++) {
            result[i] = base[i] + (0 + weight * term[i]);
        }
    }

    @Override
    public void multiply(Buffer out, boolean add, Buffer a, Buffer b) {
        double[] result = target(out, add);
        double[] x = values(a);
        double[] y = values(b);
        for (int i = 0; i < result.length; i++) {
            result[i] += x[i] * y[i];
        }
    }

    @Override
    public void divide(Buffer out, Buffer a, Buffer b) {
        double[] result = values(out);
        double[] x = values(a);
        double[] y = values(b);
        for (int i = 0; i < result.length; i++) {
            result[i] = x[i] / y[i];
        }
    }

    @Override
    public void apply(Buffer out, Elementwise function, Buffer x) {
        double[] result = values(out);
        for (int i = 0; i < result.length; i++) {
            result[i] = function.value(values(x)[i]);
        }
    }

    @Override
    public void multiplyBySlope(Buffer gradient, Elementwise function, Buffer at) {
        double[] result = values(gradient);
        for (int i = 0; i < result.length; i++) {
            result[i] *= function.slope(values(at)[i]);
        }
    }

    @Override
    public void concat(Buffer out, Buffer[] parts) {
        fill(out, 0);
        int from = 0;
        for (Buffer part : parts) {
            addToColumns(out, from, part);
            from += part.columns();
        }
    }

    @Override
    public void slice(Buffer out, boolean add, Buffer in, int from) {
        addColumns(target(out, add), 0, out.columns(), values(in), from, in.columns(), out);
    }

    @Override
    public void addToColumns(Buffer out, int from, Buffer in) {
        addColumns(values(out), from, out.columns(), values(in), 0, in.columns(), in);
    }

    /** Adds a block of the given shape. A single column gets one strided loop, not a loop for each row. */
    private static void addColumns(
            double[] to, int toStart, int toStride, double[] from, int fromStart, int fromStride, Buffer shape) {
        int rows = shape.rows();
        int columns = shape.columns();
        if (columns == 1) {
            for (int row = 0; row < rows; row++) {
                to[toStart + row * toStride] += from[fromStart + row * fromStride];
            }
            return;
        }
        for (int row = 0; row < rows; row++) {
            addRange(to, toStart + row * toStride, from, fromStart + row * fromStride, columns);
        }
    }

    @Override
    public void copyRows(Buffer out, boolean add, Buffer in, int[] choice, int chosen) {
        int columns = out.columns();
        for (int row = 0; row < choice.length; row++) {
            if (choice[row] == chosen && add) {
                addRange(values(out), row * columns, values(in), row * columns, columns);
            } else if (choice[row] == chosen) {
                System.arraycopy(values(in), row * columns, values(out), row * columns, columns);
            }
        }
    }

    @Override
    public void sum(Buffer out, boolean add, Buffer in) {
        double[] result = target(out, add);
        for (int row = 0; row < in.rows(); row++) {
            for (int column = 0; column < in.columns(); column++) {
                result[repeatedIndex(out, row, column)] += values(in)[row * in.columns() + column];
            }
        }
    }

    @Override
    public void broadcast(Buffer out, boolean add, Buffer in) {
        double[] result = target(out, add);
        for (int row = 0; row < out.rows(); row++) {
            for (int column = 0; column < out.columns(); column++) {
                result[row * out.columns() + column] += values(in)[repeatedIndex(in, row, column)];
            }
        }
    }

    @Override
    public void transformRows(Buffer out, boolean add, Buffer matrices, boolean transposed, Buffer x) {
        double[] result = target(out, add);
        int outputs = out.columns();
        int inputs = x.columns();
        for (int row = 0; row < out.rows(); row++) {
            for (int o = 0; o < outputs; o++) {
                for (int i = 0; i < inputs; i++) {
                    int entry = row * outputs * inputs + (transposed ? i * outputs + o : o * inputs + i);
                    result[row * outputs + o] += values(matrices)[entry] * values(x)[row * inputs + i];
                }
            }
        }
    }

    @Override
    public void outerRows(Buffer out, boolean add, Buffer a, Buffer b) {
        double[] result = target(out, add);
        int entry = 0;
        for (int row = 0; row < out.rows(); row++) {
            for (int i = 0; i < a.columns(); i++) {
                for (int j = 0; j < b.columns(); j++) {
                    result[entry++] += values(a)[row * a.columns() + i] * values(b)[row * b.columns() + j];
                }
            }
        }
    }

    @Override
    public DenseKernel dense(int inputs, int outputs) {
        return new PlainDense(inputs, outputs);
    }

    private static int repeatedIndex(Buffer small, int row, int column) {
        return (small.rows() == 1 ? 0 : row) * small.columns() + (small.columns() == 1 ? 0 : column);
    }

    private static void addRange(double[] to, int toStart, double[] from, int fromStart, int count) {
        for (int i = 0; i < count; i++) {
            to[toStart + i] += from[fromStart + i];
        }
    }
}
