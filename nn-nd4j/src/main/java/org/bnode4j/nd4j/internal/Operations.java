package org.bnode4j.nd4j.internal;

import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.api.ops.BaseScalarOp;
import org.nd4j.linalg.api.ops.CustomOp;
import org.nd4j.linalg.api.ops.DynamicCustomOp;
import org.nd4j.linalg.api.ops.OpContext;
import org.nd4j.linalg.api.ops.impl.scalar.ScalarSet;
import org.nd4j.linalg.factory.Nd4j;

/**
 * ND4J's operations with the result first, called so that they leave nothing behind. Its convenient methods make a
 * native context or scalar for each call, which only a garbage collection frees, and on CUDA it keeps every number that
 * is passed as an extra argument for ever. So each operation here has one context, and numbers travel in reused arrays.
 */
final class Operations implements AutoCloseable {
    private static final int KEPT_SCALARS = 256;

    /** A named operation with fixed arguments. */
    private static final class Call {
        private final CustomOp operation;
        private final OpContext context = Nd4j.getExecutioner().buildContext();

        Call(String name, Consumer<OpContext> arguments) {
            operation = new DynamicCustomOp(name, new INDArray[0], new INDArray[0]);
            arguments.accept(context);
            context.shapeFunctionOverride(true);
        }

        void run(INDArray out, INDArray... inputs) {
            for (int i = 0; i < inputs.length; i++) {
                context.setInputArray(i, inputs[i]);
            }
            context.setOutputArray(0, out);
            try {
                Nd4j.exec(operation, context);
            } finally {
                context.purge();
            }
        }
    }

    private record Product(boolean transposeA, boolean transposeB, boolean add) {}

    private final Map<String, Call> plainCalls = new HashMap<>();
    private final Map<Product, Call> products = new HashMap<>();
    private final Map<Integer, Call> sums = new HashMap<>();
    private final Map<Float, Matrix> scalars = new LinkedHashMap<>(16, 0.75f, true);
    private final ScalarSet set = new ScalarSet();
    private final Call elu = new Call("elu", context -> context.setTArguments(1));
    private final Call gather = new Call("gather", context -> {
        context.setIArguments(0);
        // Checking the indices would read them back from the device.
        context.setBArguments(false);
    });

    /** Returns a 1 x 1 array of a value, for the next operation to read. */
    INDArray scalar(double value) {
        Matrix scalar = scalars.get((float) value);
        if (scalar == null) {
            if (scalars.size() < KEPT_SCALARS) {
                scalar = new Matrix(1, 1);
            } else {
                Iterator<Matrix> oldestFirst = scalars.values().iterator();
                scalar = oldestFirst.next();
                oldestFirst.remove();
            }
            scalar.write(value);
            scalars.put((float) value, scalar);
        }
        return scalar.array;
    }

    /** Runs one of the operations that pair each entry with a number. Keep it, as making one allocates. */
    void withScalar(BaseScalarOp operation, INDArray out, INDArray x, double value) {
        operation.setX(x);
        operation.setZ(out);
        operation.setScalar(scalar(value));
        Nd4j.exec(operation);
    }

    void fill(INDArray out, double value) {
        withScalar(set, out, out, value);
    }

    /** Adds with broadcasting, as {@link #multiply} and {@link #divide} do too. {@code out} may be {@code a}. */
    void add(INDArray out, INDArray a, INDArray b) {
        call("add").run(out, a, b);
    }

    void multiply(INDArray out, INDArray a, INDArray b) {
        call("multiply").run(out, a, b);
    }

    void divide(INDArray out, INDArray a, INDArray b) {
        call("divide").run(out, a, b);
    }

    void elu(INDArray out, INDArray x) {
        elu.run(out, x);
    }

    void copy(INDArray out, boolean add, INDArray in) {
        if (add) {
            add(out, out, in);
        } else {
            out.assign(in);
        }
    }

    /** Multiplies matrices. Unless it adds, BLAS does not read {@code out}, so NaN left there does no harm. */
    void product(INDArray out, boolean add, INDArray a, boolean transposeA, INDArray b, boolean transposeB) {
        products.computeIfAbsent(
                        new Product(transposeA, transposeB, add),
                        key -> new Call("matmul", context -> {
                            context.setIArguments(transposeA ? 1 : 0, transposeB ? 1 : 0, 0);
                            context.setTArguments(1, add ? 1 : 0);
                        }))
                .run(out, a, b);
    }

    /** Sums over an axis, on which {@code out} has length 1. */
    void sum(INDArray out, INDArray in, int axis) {
        sums.computeIfAbsent(
                        axis,
                        key -> new Call("reduce_sum", context -> {
                            context.setIArguments(axis);
                            context.setBArguments(true);
                        }))
                .run(out, in);
    }

    /** Copies or adds some rows, by way of a scratch array with as many. Masking would spread NaN from the others. */
    void copyRows(INDArray out, boolean add, INDArray in, int[] rows, INDArray scratch) {
        try (INDArray indices = Nd4j.createUninitializedDetached(DataType.INT32, 'c', rows.length)) {
            indices.data().setData(rows);
            gather.run(scratch, in, indices);
            call(add ? "scatter_add" : "scatter_upd").run(out, out, indices, scratch);
        }
    }

    @Override
    public void close() {
        scalars.values().forEach(Matrix::close);
        scalars.clear();
    }

    private Call call(String name) {
        return plainCalls.computeIfAbsent(name, key -> new Call(name, context -> {}));
    }
}
