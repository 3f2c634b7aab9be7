package org.bnode4j.nd4j;

import static org.bnode4j.nd4j.Numbers.assertClose;
import static org.bnode4j.nd4j.Numbers.random;
import static org.bnode4j.nd4j.Numbers.rowByRow;

import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.bnode4j.nn.Activation;
import org.bnode4j.nn.Backend;
import org.bnode4j.nn.Dense;
import org.bnode4j.nn.Layers;
import org.bnode4j.nn.Mlp;
import org.bnode4j.nn.Tape;
import org.bnode4j.nn.Tensor;
import org.bnode4j.ode.Method;
import org.bnode4j.ode.Problem;
import org.bnode4j.ode.Solver;
import org.bnode4j.ode.Times;
import org.junit.jupiter.api.Test;
import org.nd4j.autodiff.samediff.SDVariable;
import org.nd4j.autodiff.samediff.SameDiff;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;

/** SameDiff differentiates a rollout of the midpoint rule that is written out here, and shares no code with ours. */
class SameDiffTest {
    private static final double[] TIMES = {0, 0.25, 0.75, 1};

    private final Mlp field = Mlp.random(new Random(1), Activation.TANH, 3, 6, 3);
    private final double[][] start = random(2, 4, 3);

    @Test
    void sameDiffConfirmsTheGradientOfARolloutOnEveryBackend() {
        List<String> weights = List.of("weight0", "bias0", "weight1", "bias1");
        Map<String, INDArray> expected = gradientsOf(rollout());
        double[] ofWeights = weights.stream()
                .flatMapToDouble(name -> Arrays.stream(rowByRow(expected.get(name))))
                .toArray();
        for (Backend backend : List.of(Backend.plain(), Backend.simd(), Nd4jBackend.start())) {
            try (Tape tape = backend.newTape()) {
                Tensor initial = tape.variable(start);
                Problem problem = Problem.of((time, state, inputs) -> field.apply(state), initial, Times.of(TIMES));
                tape.backward(
                        Tensor.concat(Solver.of(Method.MIDPOINT).solve(problem).states())
                                .squared());
                double tolerance = backend == Backend.plain() ? 1e-12 : 2e-6;
                assertClose(initial.gradient(), rowByRow(expected.get("start")), tolerance);
                assertClose(tape.gradient(new Layers(field.layers())), ofWeights, tolerance);
            }
        }
    }

    /** SameDiff prints a line for each operation that it differentiates. */
    private static Map<String, INDArray> gradientsOf(SameDiff graph) {
        PrintStream out = System.out;
        System.setOut(new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8));
        try {
            return graph.calculateGradients(Map.of(), "start", "weight0", "bias0", "weight1", "bias1");
        } finally {
            System.setOut(out);
        }
    }

    private SameDiff rollout() {
        SameDiff graph = SameDiff.create();
        for (int i = 0; i < 2; i++) {
            Dense layer = field.layers().get(i);
            graph.var("weight" + i, Nd4j.createFromArray(layer.weight()).reshape(layer.outputs(), layer.inputs()));
            graph.var("bias" + i, Nd4j.createFromArray(layer.bias()).reshape(1, layer.outputs()));
        }
        SDVariable state = graph.var("start", Nd4j.createFromArray(start));
        SDVariable loss = graph.math.square(state).sum();
        for (int k = 1; k < TIMES.length; k++) {
            double step = TIMES[k] - TIMES[k - 1];
            SDVariable middle = state.add(derivative(graph, state).mul(step / 2));
            state = state.add(derivative(graph, middle).mul(step));
            loss = loss.add(graph.math.square(state).sum());
        }
        graph.setLossVariables(loss);
        return graph;
    }

    private static SDVariable derivative(SameDiff graph, SDVariable state) {
        return affine(graph, 1, graph.math.tanh(affine(graph, 0, state)));
    }

    private static SDVariable affine(SameDiff graph, int layer, SDVariable x) {
        return x.mmul(graph.transpose(graph.getVariable("weight" + layer))).add(graph.getVariable("bias" + layer));
    }
}
