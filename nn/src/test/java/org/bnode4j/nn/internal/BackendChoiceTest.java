package org.bnode4j.nn.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.bnode4j.nn.internal.BackendChoice.WIDE;
import static org.bnode4j.nn.internal.BackendChoice.resolve;

import java.util.List;
import java.util.function.Supplier;
import org.bnode4j.nn.Backend;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BackendChoiceTest {
    private record AddOn(String name, Supplier<Backend> backend) implements BackendProvider {
        @Override
        public Backend start() {
            return backend.get();
        }
    }

    private static List<BackendProvider> untouchable(String name) {
        return List.of(new AddOn(name, () -> {
            throw new AssertionError(name + " was started");
        }));
    }

    @Test
    void builtInBackendsAreFoundByName() {
        assertThat(resolve("simd", true, WIDE, untouchable("cuda"))).isSameAs(Backend.simd());
        assertThat(resolve("plain", true, WIDE, untouchable("cuda"))).isSameAs(Backend.plain());
    }

    @Test
    void autoStartsNoAddOnUnlessCudaIsAllowedInstalledAndWorthIt() {
        assertThat(resolve("auto", false, WIDE, untouchable("cuda"))).isSameAs(Backend.simd());
        assertThat(resolve("auto", true, WIDE - 1, untouchable("cuda"))).isSameAs(Backend.simd());
        assertThat(resolve("auto", true, WIDE, untouchable("nd4j"))).isSameAs(Backend.simd());
        assertThat(resolve("auto", true, WIDE, List.of(new AddOn("cuda", Backend::plain))))
                .isSameAs(Backend.plain());
    }

    @Test
    void aMissingDeviceStopsCudaButNotAuto() {
        List<BackendProvider> deviceless = List.of(new AddOn("cuda", () -> {
            throw new BackendUnavailableException("no device", null);
        }));
        assertThat(resolve("auto", true, WIDE, deviceless)).isSameAs(Backend.simd());
        assertThatExceptionOfType(BackendUnavailableException.class)
                .isThrownBy(() -> resolve("cuda", false, 1, deviceless))
                .withMessage("no device");
    }

    @ParameterizedTest
    @ValueSource(strings = {"nd4j", "cuda"})
    void aMissingAddOnIsNamed(String name) {
        assertThatExceptionOfType(BackendUnavailableException.class)
                .isThrownBy(() -> resolve(name, true, 1))
                .withMessageContaining("the " + name + " add-on");
    }

    @Test
    void anUnknownNameGetsTheKnownOnes() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> resolve("gpu", true, 1))
                .withMessage("backend must be one of auto, simd, plain, nd4j, cuda, but is 'gpu'");
    }
}
