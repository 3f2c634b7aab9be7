package org.bnode4j.models.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.bnode4j.nn.Backend;
import org.bnode4j.ode.GradientMethod;
import org.bnode4j.ode.Method;
import org.bnode4j.ode.Solver;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReferenceCasesTest {
    @TestFactory
    Stream<DynamicTest> valuesAndGradientsMatchBnodeCore() throws IOException {
        return ReferenceCase.fixedStepNames().stream()
                .flatMap(name -> Stream.of(
                        DynamicTest.dynamicTest(name + " on plain", () -> check(name, Backend.plain(), 1e-12)),
                        DynamicTest.dynamicTest(name + " on simd", () -> check(name, Backend.simd(), 2e-5))));
    }

    private static void check(String name, Backend backend, double tolerance) {
        ReferenceCase reference = new ReferenceCase(name);
        assertWithin(name, reference.valueErrors(backend, reference.solver()), tolerance);
        assertWithin(name, reference.gradientErrors(backend, reference.solver()), tolerance);
    }

    static void assertWithin(String name, Map<String, Double> errors, double tolerance) {
        assertThat(errors).isNotEmpty();
        assertThat(errors.entrySet().stream().filter(error -> !(error.getValue() <= tolerance)))
                .as(name)
                .isEmpty();
    }

    /**
     * The exact solution is known to 3e-8. ELU's kink bounds what an adaptive step can do for gradients, and a fixed step of
     * 1/256 leaves the first-order methods an error of about that size.
     */
    @TestFactory
    Stream<DynamicTest> everySolverWithEveryGradientMethodApproachesTheExactSolution() {
        List<DynamicTest> tests = new ArrayList<>();
        for (String name : List.of("node_exact", "bnode_exact")) {
            ReferenceCase reference = new ReferenceCase(name);
            for (Method method : Method.values()) {
                boolean firstOrder = method == Method.EULER || method == Method.IMPLICIT_EULER;
                for (GradientMethod gradient : GradientMethod.values()) {
                    Solver solver = Solver.of(method)
                            .withTolerances(1e-7, 1e-9)
                            .withStepSize(1.0 / 256)
                            .withGradient(gradient);
                    String label = name + " by " + method + " with " + gradient;
                    tests.add(DynamicTest.dynamicTest(label, () -> {
                        assertWithin(label, reference.valueErrors(Backend.plain(), solver), firstOrder ? 1e-3 : 1e-6);
                        assertWithin(
                                label, reference.gradientErrors(Backend.plain(), solver), firstOrder ? 2e-2 : 1e-3);
                    }));
                }
            }
        }
        return tests.stream();
    }

    @ParameterizedTest
    @ValueSource(strings = {"node_exact", "bnode_exact"})
    void theExactCasesHoldAtTheirOwnTolerancesOnBothBackends(String name) {
        ReferenceCase reference = new ReferenceCase(name);
        for (GradientMethod gradient : GradientMethod.values()) {
            Solver solver = reference.solver().withGradient(gradient);
            assertWithin(name, reference.valueErrors(Backend.plain(), solver), 1e-6);
            assertWithin(name, reference.gradientErrors(Backend.plain(), solver), 1e-3);
            assertWithin(name, reference.valueErrors(Backend.simd(), solver), 2e-5);
            assertWithin(name, reference.gradientErrors(Backend.simd(), solver), 1e-3);
        }
    }

    @TestFactory
    Stream<DynamicTest> weStoreTheTensorsThatBnodeCoreStores() throws IOException {
        return ReferenceCase.fixedStepNames().stream()
                .map(name -> DynamicTest.dynamicTest(name, () -> {
                    ReferenceCase reference = new ReferenceCase(name);
                    Map<String, StoredTensor> ours = StoredForm.of(reference.model);
                    ours.remove("time_scale");
                    assertThat(ours.keySet()).as(name).isEqualTo(reference.weights.keySet());
                    ours.forEach((key, tensor) -> assertThat(tensor.values())
                            .as(key)
                            .isEqualTo(reference.weights.get(key).values()));
                }));
    }
}
