package org.bnode4j.nd4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.bnode4j.nd4j.Numbers.assertClose;
import static org.bnode4j.nd4j.Numbers.random;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bnode4j.nn.Activation;
import org.bnode4j.nn.Backend;
import org.bnode4j.nn.Layers;
import org.bnode4j.nn.Mlp;
import org.bnode4j.nn.Tape;
import org.bnode4j.nn.Tensor;
import org.bnode4j.nn.internal.Kernels;
import org.bnode4j.ode.GradientMethod;
import org.bnode4j.ode.Method;
import org.bnode4j.ode.Problem;
import org.bnode4j.ode.Solver;
import org.bnode4j.ode.Times;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class SolversTest {
    private final Backend backend = Nd4jBackend.start();
    private final Mlp field = Mlp.random(new Random(1), Activation.TANH, 3, 8, 2);

    /** Rows with times and inputs of their own, so that an adaptive method has them at different samples. */
    private Problem problem(Tensor initial) {
        Times times = Times.perTrajectory(new double[][] {{0, 0.1, 0.3}, {0, 0.9, 1}, {1, 1.5, 2.5}});
        return Problem.of((time, state, inputs) -> field.apply(Tensor.concat(state, inputs.get(0))), initial, times)
                .withInput(IntStream.range(0, 3)
                        .mapToObj(k -> initial.tape().constant(random(k, 3, 1)))
                        .toList());
    }

    /** Returns the states, and the gradients of the start and of the weights. */
    private List<double[]> solve(Backend on, Solver solver) {
        try (Tape tape = on.newTape()) {
            Tensor initial = tape.variable(random(5, 3, 2));
            Tensor states = Tensor.concat(solver.solve(problem(initial)).states());
            double[] values = states.toArray();
            tape.backward(states.squared());
            return List.of(values, initial.gradient(), tape.gradient(new Layers(field.layers())));
        }
    }

    static Stream<Arguments> everyCombination() {
        return Arrays.stream(Method.values())
                .flatMap(method ->
                        Arrays.stream(GradientMethod.values()).map(gradient -> Arguments.of(method, gradient)));
    }

    /** Adaptive steps may fall otherwise in float32, so those methods agree only as far as their tolerance goes. */
    @ParameterizedTest(name = "{0} with {1}")
    @MethodSource("everyCombination")
    void everyMethodAndGradientAgreesWithFloat64(Method method, GradientMethod gradient) {
        Solver solver = Solver.of(method).withGradient(gradient).withTolerances(1e-4, 1e-4);
        List<double[]> expected = solve(Backend.plain(), solver);
        List<double[]> actual = solve(backend, solver);
        for (int i = 0; i < expected.size(); i++) {
            assertClose(
                    actual.get(i), expected.get(i), method.fixedStepTableau().isPresent() ? 2e-6 : 1e-4);
        }
    }

    @Test
    void aFixedStepSolveAndItsBackwardPassReadNothingBack() {
        Set<String> called = new HashSet<>();
        Kernels kernels = backend.newKernels();
        Kernels watched = proxy(Kernels.class, (self, method, arguments) -> {
            called.add(method.getName());
            return method.invoke(kernels, arguments);
        });
        Backend watching = proxy(Backend.class, (self, method, arguments) -> switch (method.getName()) {
            case "newKernels" -> watched;
            case "newTape" -> InvocationHandler.invokeDefault(self, method);
            default -> method.invoke(backend, arguments);
        });
        try (Tape tape = watching.newTape()) {
            Tensor initial = tape.variable(random(5, 3, 2));
            tape.backward(
                    Tensor.concat(Solver.of(Method.RK4).solve(problem(initial)).states()));
            assertThat(called).contains("combine").doesNotContain("read");
            assertThat(initial.gradient()).doesNotContain(0);
            assertThat(called).contains("read");
        }
    }

    private static <T> T proxy(Class<T> type, InvocationHandler handler) {
        return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
    }

    @Test
    void tapesOnSeveralThreadsGiveTheSameBits() {
        Solver solver = Solver.of(Method.RK4).withStepSize(0.2);
        double[] alone = solve(backend, solver).get(2);
        List<CompletableFuture<double[]>> together = Stream.generate(() -> CompletableFuture.supplyAsync(
                        () -> solve(backend, solver).get(2), task -> new Thread(task).start()))
                .limit(4)
                .toList();
        assertThat(together).allSatisfy(result -> assertThat(result.join()).containsExactly(alone));
    }
}
