package org.bnode4j.export.internal;

import java.util.List;
import java.util.Objects;
import org.bnode4j.nn.Backend;
import org.bnode4j.nn.Tape;
import org.bnode4j.nn.Tensor;
import org.bnode4j.nn.internal.Kernels;
import org.jspecify.annotations.Nullable;

/** The backend on whose tape a model's code builds an ONNX graph. It carries values between ports and tensors. */
final class Tracer implements Backend {
    final OnnxGraph root = new OnnxGraph();
    final Algebra algebra = new Algebra(root);
    private final TracingKernels kernels = new TracingKernels(algebra);
    final Tape tape = newTape();

    /** An input from which a constant output learns the batch size. */
    private @Nullable Symbol firstInput;

    @Override
    public String name() {
        return "onnx";
    }

    @Override
    public double epsilon() {
        return Math.ulp(1f);
    }

    @Override
    public int tileRows() {
        return 1;
    }

    @Override
    public Kernels newKernels() {
        return kernels;
    }

    Tensor tensor(Symbol symbol) {
        kernels.passing = symbol;
        Tensor tensor = tape.filled(1, symbol.columns(), 0);
        kernels.passing = null;
        return tensor;
    }

    Symbol symbol(Tensor tensor) {
        tensor.toArray();
        Symbol symbol = Objects.requireNonNull(kernels.passing);
        kernels.passing = null;
        return symbol;
    }

    /** Adds an input, and returns it as the model takes it: normalised, with a matrix laid out row by row. */
    Tensor input(Port port) {
        String value = root.input(port);
        boolean series = port.shape().contains(Port.TIME);
        if (port.shape().size() > 2) {
            value = series ? root.transpose(value, 2, 0, 1) : root.op("Flatten", value);
        }
        Symbol given = new Symbol.Named(value, series ? Symbol.Extent.SERIES : Symbol.Extent.BATCH, port.width());
        if (firstInput == null) {
            firstInput = given;
        }
        return tensor(port.isPhysical() ? algebra.normalize(given, port.normalization()) : given);
    }

    /** The same, or null for a port without variables. */
    @Nullable
    Tensor optional(Port port) {
        return port.width() == 0 ? null : input(port);
    }

    /** Adds an output, undoing what {@link #input} does. */
    void output(Port port, Tensor tensor) {
        Symbol result = port.isPhysical() ? algebra.toPhysical(symbol(tensor), port.normalization()) : symbol(tensor);
        String value = result.extent() == Symbol.Extent.CONSTANT
                ? algebra.nameLike(result, Objects.requireNonNull(firstInput))
                : algebra.name(result);
        if (port.shape().contains(Port.TIME)) {
            value = root.transpose(value, 1, 2, 0);
        } else if (port.shape().size() > 2) {
            value = root.op(
                    "Reshape",
                    value,
                    root.longs(-1, port.shape().get(1), port.shape().get(2)));
        }
        root.output(port, value);
    }

    /** Adds outputs that a tensor holds side by side. */
    void outputs(List<Port> ports, Tensor all) {
        List<Tensor> parts = Network.split(all, ports);
        for (int i = 0; i < ports.size(); i++) {
            output(ports.get(i), parts.get(i));
        }
    }
}
