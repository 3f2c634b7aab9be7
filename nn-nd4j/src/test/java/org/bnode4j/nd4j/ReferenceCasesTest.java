package org.bnode4j.nd4j;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Map;
import java.util.stream.Stream;
import org.bnode4j.models.internal.ReferenceCase;
import org.bnode4j.nn.Backend;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

class ReferenceCasesTest {
    @TestFactory
    Stream<DynamicTest> valuesAndGradientsMatchBnodeCore() throws IOException {
        Backend backend = Nd4jBackend.start();
        return ReferenceCase.fixedStepNames().stream()
                .map(name -> DynamicTest.dynamicTest(name, () -> {
                    ReferenceCase reference = new ReferenceCase(name);
                    assertSmall(name, reference.valueErrors(backend, reference.solver()));
                    assertSmall(name, reference.gradientErrors(backend, reference.solver()));
                }));
    }

    private static void assertSmall(String name, Map<String, Double> errors) {
        assertThat(errors)
                .isNotEmpty()
                .allSatisfy(
                        (key, error) -> assertThat(error).as(name + " " + key).isBetween(0.0, 2e-5));
    }
}
