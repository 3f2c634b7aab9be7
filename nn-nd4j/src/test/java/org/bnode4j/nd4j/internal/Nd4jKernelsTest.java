package org.bnode4j.nd4j.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.bnode4j.nn.internal.Buffer;
import org.bnode4j.nn.internal.DenseKernel;
import org.bnode4j.nn.internal.Elementwise;
import org.bnode4j.nn.internal.Kernels;
import org.bnode4j.nn.internal.plain.PlainKernels;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** ND4J takes other paths for scalars, vectors and views, and each must overwrite NaN and spare other rows. */
class Nd4jKernelsTest {
    /** Runs every kernel on one shape. */
    private static final class Trial {
        private final List<double[]> results = new ArrayList<>();
        private final Random random = new Random(1);
        private final Kernels kernels;
        private final boolean add;

        Trial(Kernels kernels, boolean add) {
            this.kernels = kernels;
            this.add = add;
        }

        Buffer input(int rows, int columns) {
            Buffer buffer = kernels.allocate(rows, columns);
            kernels.write(buffer, random.doubles((long) rows * columns, -1, 1).toArray());
            return buffer;
        }

        void output(int rows, int columns, Consumer<Buffer> kernel) {
            Buffer out = input(rows, columns);
            if (!add) {
                kernels.fill(out, Double.NaN);
            }
            kernel.accept(out);
            double[] values = new double[rows * columns];
            kernels.read(out, values);
            results.add(values);
        }

        double[] run(int rows, int m, int n) {
            DenseKernel layer = kernels.dense(m, n);
            layer.load(random.doubles((long) m * n).toArray(), random.doubles(n).toArray());
            output(rows, n, out -> layer.forward(out, input(rows, m)));
            output(rows, m, out -> layer.backward(out, add, input(rows, n)));
            layer.accumulate(input(rows, n), input(rows, m));
            layer.accumulate(input(rows, n), input(rows, m));
            double[] gradient = new double[m * n + n];
            layer.addGradientsTo(gradient, 0, true);
            results.add(gradient);
            output(rows, m + n, out -> kernels.concat(out, new Buffer[] {input(rows, m), input(rows, n)}));
            output(rows, m, out -> kernels.slice(out, add, input(rows, m + n + 1), n));
            output(rows, m + n + 1, out -> kernels.addToColumns(out, n, input(rows, m)));
            output(rows, m, out -> kernels.transformRows(out, add, input(rows, m * n), false, input(rows, n)));
            output(rows, m, out -> kernels.transformRows(out, add, input(rows, m * n), true, input(rows, n)));
            output(rows, m * n, out -> kernels.outerRows(out, add, input(rows, m), input(rows, n)));
            for (int[] small : new int[][] {{1, 1}, {1, m}, {rows, 1}}) {
                output(small[0], small[1], out -> kernels.sum(out, add, input(rows, m)));
                output(rows, m, out -> kernels.broadcast(out, add, input(small[0], small[1])));
            }
            for (int chosen = 0; chosen < 3; chosen++) {
                int source = chosen;
                int[] choice = random.ints(rows, 0, 3).toArray();
                output(rows, m, out -> kernels.copyRows(out, add, input(rows, m), choice, source));
            }
            output(
                    rows,
                    m,
                    out -> kernels.combine(
                            out, add ? out : null, random.doubles(rows).toArray(), new double[] {1, -2}, new Buffer[] {
                                input(rows, m), input(rows, m)
                            }));
            return results.stream().flatMapToDouble(Arrays::stream).toArray();
        }
    }

    @Test
    void kernelsMatchThePlainOnesOnScalarsVectorsAndMatrices() {
        try (Kernels kernels = new Nd4jKernels()) {
            for (int rows : new int[] {1, 3, 8}) {
                for (int m : new int[] {1, 3}) {
                    for (int n : new int[] {1, 3, 4}) {
                        for (boolean add : new boolean[] {false, true}) {
                            assertThat(new Trial(kernels, add).run(rows, m, n))
                                    .as("%d rows, %d and %d columns, add %s", rows, m, n, add)
                                    .containsExactly(new Trial(new PlainKernels(), add).run(rows, m, n), within(2e-6));
                            kernels.releaseAll();
                        }
                    }
                }
            }
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"SOFTPLUS", "GELU", "SILU", "ELU"})
    void activationsDoNotOverflow(Elementwise function) {
        try (Kernels kernels = new Nd4jKernels()) {
            Buffer x = kernels.allocate(1, 2);
            Buffer slope = kernels.allocate(1, 2);
            double[] values = {100, 0x1p100};
            kernels.write(x, values);
            kernels.apply(x, function, x);
            kernels.fill(slope, 1);
            kernels.multiplyBySlope(slope, function, x);
            kernels.read(x, values);
            assertThat(values).containsExactly(100, 0x1p100);
            kernels.read(slope, values);
            assertThat(values).containsExactly(1, 1);
        }
    }

    @Test
    void aPoolReusesMatricesAndStaysWithinTwiceItsPeakAsShapesChange() {
        try (Pool pool = new Pool()) {
            Matrix first = pool.take(200, 100);
            pool.releaseAll();
            assertThat(pool.take(200, 100)).isSameAs(first);
            for (int rows = 199; rows > 0; rows--) {
                pool.releaseAll();
                pool.take(rows, 100);
                assertThat(pool.bytesHeld()).isLessThanOrEqualTo(2 * first.bytes());
            }
            assertThat(first.array.wasClosed()).isTrue();
        }
    }
}
