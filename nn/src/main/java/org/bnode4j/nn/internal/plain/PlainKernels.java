package org.bnode4j.nn.internal.plain;

import static org.bnode4j.nn.internal.plain.PlainBuffer.target;
import static org.bnode4j.nn.internal.plain.PlainBuffer.values;

import java.util.Arrays;
import org.bnode4j.nn.internal.Buffer;
import org.bnode4j.nn.internal.DenseKernel;
import org.bnode4j.nn.internal.Elementwise;
import org.bnode4j.nn.internal.Kernels;
import org.jspecify.annotations.Nullable;

/** Kernels in float64. Storage is left to the garbage collector. */
public final class PlainKernels implements Kernels {
    @Override
    public Buffer allocate(int rows, int columns) {
        return new PlainBuffer(rows, columns);
    }

    @Override
    public void release(Buffer buffer) {}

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
        int columns = out.columns();
        for (int row = 0; row < out.rows(); row++) {
            double scale = rowScale == null ? 1 : rowScale[row];
            for (int i = row * columns; i < (row + 1) * columns; i++) {
                double sum = 0;
                for (int j = 0; j < terms.length; j++) {
                    sum += weights[j] * values(terms[j])[i];
                }
                result[i] = (base == null ? 0 : values(base)[i]) + scale * sum;
            }
        }
    }

    @Override
    public void multiply(Buffer out, boolean add, Buffer a, Buffer b) {
        double[] result = target(out, add);
        for (int i = 0; i < result.length; i++) {
            result[i] += values(a)[i] * values(b)[i];
        }
    }

    @Override
    public void divide(Buffer out, Buffer a, Buffer b) {
        double[] result = values(out);
        for (int i = 0; i < result.length; i++) {
            result[i] = values(a)[i] / values(b)[i];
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
        double[] result = target(out, add);
        for (int row = 0; row < out.rows(); row++) {
            addRange(result, row * out.columns(), values(in), row * in.columns() + from, out.columns());
        }
    }

    @Override
    public void addToColumns(Buffer out, int from, Buffer in) {
        for (int row = 0; row < out.rows(); row++) {
            addRange(values(out), row * out.columns() + from, values(in), row * in.columns(), in.columns());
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
