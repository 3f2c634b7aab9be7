package org.bnode4j.nd4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.bnode4j.nd4j.Numbers.assertClose;
import static org.bnode4j.nd4j.Numbers.random;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.bnode4j.nn.Activation;
import org.bnode4j.nn.Adam;
import org.bnode4j.nn.Backend;
import org.bnode4j.nn.Layers;
import org.bnode4j.nn.Mlp;
import org.bnode4j.nn.Tape;
import org.bnode4j.nn.Tensor;
import org.bnode4j.ode.Method;
import org.bnode4j.ode.Problem;
import org.bnode4j.ode.Solver;
import org.bnode4j.ode.Times;
import org.bytedeco.javacpp.Pointer;
import org.junit.jupiter.api.Test;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.memory.MemoryWorkspace;
import org.nd4j.linalg.api.memory.conf.WorkspaceConfiguration;
import org.nd4j.linalg.factory.Nd4j;

/** Memory is the process's resident size. The tests' heap is touched in full at the start, so it adds nothing. */
class NativeMemoryTest {
    private static final long MIB = 1 << 20;

    private final Backend backend = Nd4jBackend.start();
    private final Mlp field = Mlp.random(new Random(1), Activation.ELU, 8, 64, 8);
    private final Layers layers = new Layers(field.layers());
    private final double[][] starts = random(2, 128, 8);

    private Tensor loss(Tape tape, int rows, double duration) {
        Problem problem = Problem.of(
                (time, state, inputs) -> field.apply(state),
                tape.constant(Arrays.copyOf(starts, rows)),
                Times.of(0, duration));
        List<Tensor> states = Solver.of(Method.MIDPOINT).solve(problem).states();
        int[] alternate = IntStream.range(0, rows).map(row -> row % 2).toArray();
        return Tensor.concat(states.get(1), Tensor.select(states, alternate))
                .squared()
                .sum();
    }

    /** One hidden layer's values left behind in each step would come to about 50 MiB. */
    @Test
    void memoryStaysFlatOver2000StepsWhoseShapesAndNumbersChange() {
        Adam adam = new Adam(layers.size());
        double[] values = layers.values();
        long warm = 0;
        try (Tape tape = backend.newTape()) {
            for (int step = -300; step < 2000; step++) {
                if (step == 0) {
                    warm = Pointer.physicalBytes();
                }
                tape.reset();
                tape.backward(loss(tape, 64 + Math.floorMod(step, 64), 1 + step * 1e-4));
                adam.step(values, tape.gradient(layers), Adam.Rates.of(1e-3));
                layers.set(values);
            }
            assertThat(Pointer.physicalBytes() - warm).isLessThan(16 * MIB);
        }
    }

    @Test
    void closingATapeFreesItsMemoryWithoutAGarbageCollection() {
        long open;
        try (Tape tape = backend.newTape()) {
            tape.filled(4096, 4096, 1);
            open = Pointer.physicalBytes();
        }
        assertThat(open - Pointer.physicalBytes()).isGreaterThan(48 * MIB);
    }

    @Test
    void tensorsOutliveAWorkspaceThatTheCallerHadOpen() {
        WorkspaceConfiguration settings =
                WorkspaceConfiguration.builder().initialSize(MIB).build();
        try (Tape tape = backend.newTape();
                Tape plain = Backend.plain().newTape()) {
            Tensor loss;
            try (MemoryWorkspace workspace = Nd4j.getWorkspaceManager().getAndActivateWorkspace(settings, "caller")) {
                loss = loss(tape, 5, 1);
                assertThat(workspace.getCurrentOffset()).isZero();
            }
            try (MemoryWorkspace workspace = Nd4j.getWorkspaceManager().getAndActivateWorkspace(settings, "caller")) {
                Nd4j.createUninitialized(DataType.FLOAT, 100_000).assign(Float.NaN);
                assertThat(workspace.getCurrentOffset()).isPositive();
            }
            tape.backward(loss);
            plain.backward(loss(plain, 5, 1));
            assertClose(tape.gradient(layers), plain.gradient(layers), 2e-6);
        }
    }
}
