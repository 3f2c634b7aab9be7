package org.bnode4j.models.internal.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.constraints.StringLength;
import org.bnode4j.models.internal.ModelException;
import org.bnode4j.models.internal.StoredTensor;

class SafetensorsTest {
    private static Safetensors file(Random random, Map<String, String> metadata) {
        Map<String, StoredTensor> tensors = new HashMap<>();
        for (int i = random.nextInt(4); i >= 0; i--) {
            List<Integer> shape = random.ints(random.nextInt(4), 0, 4).boxed().toList();
            double[] values = random.longs(shape.stream().reduce(1, (a, b) -> a * b))
                    .mapToDouble(Double::longBitsToDouble)
                    .toArray();
            tensors.put("net." + i + ".größe", new StoredTensor(shape, values));
        }
        return new Safetensors(tensors, metadata);
    }

    @Property(tries = 200, seed = "1")
    void whatIsWrittenIsReadBack(
            @ForAll long seed,
            @ForAll @Size(max = 3) Map<@StringLength(max = 5) String, @StringLength(max = 20) String> metadata) {
        Safetensors written = file(new Random(seed), metadata);
        Safetensors read = Safetensors.parse(written.toBytes());
        assertThat(read.metadata()).isEqualTo(metadata);
        assertThat(read.tensors()).usingRecursiveComparison().isEqualTo(written.tensors());
    }

    @Property(tries = 3000, seed = "2")
    void damageIsRefusedOrChangesNothing(@ForAll long seed) {
        Random random = new Random(seed);
        byte[] whole = file(random, Map.of("kind", "node")).toBytes();
        byte[] damaged = Arrays.copyOf(whole, random.nextInt(4) == 0 ? 1 + random.nextInt(whole.length) : whole.length);
        damaged[random.nextInt(damaged.length)] =
                random.nextBoolean() ? (byte) random.nextInt() : whole[random.nextInt(whole.length)];
        Throwable thrown = catchThrowable(
                () -> assertThat(Safetensors.parse(damaged).toBytes()).isEqualTo(whole));
        assertThat(thrown == null || thrown instanceof ModelException)
                .as("%s", thrown)
                .isTrue();
    }

    @Example
    void declaredSizesBeyondTheFileAreRefused() {
        for (String tensor : List.of(
                "\"shape\":[1073741824],\"data_offsets\":[0,8589934592]",
                "\"shape\":[1],\"data_offsets\":[9223372036854775799,9223372036854775807]",
                "\"shape\":[-1],\"data_offsets\":[8,0]",
                "\"shape\":" + "[".repeat(5000))) {
            byte[] header = ("{\"x\":{\"dtype\":\"F64\"," + tensor + "}}").getBytes(UTF_8);
            byte[] bytes = TorchArchive.numbers(header.length + 16)
                    .putLong(header.length)
                    .put(header)
                    .array();
            assertThatThrownBy(() -> Safetensors.parse(bytes)).isInstanceOf(ModelException.class);
        }
    }
}
