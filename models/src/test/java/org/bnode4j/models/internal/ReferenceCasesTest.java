package org.bnode4j.models.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Map;
import java.util.stream.Stream;
import org.bnode4j.nn.Backend;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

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
