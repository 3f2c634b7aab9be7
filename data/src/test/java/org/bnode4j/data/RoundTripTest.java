package org.bnode4j.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

class RoundTripTest {
    private static final List<String> WORDS = List.of("x", "T[1].port", "ϑ Kühler", "a/b", "温度", "🔥");

    @Property(seed = "1", tries = 60, shrinking = ShrinkingMode.OFF)
    void whatIsWrittenInBlocksIsReadBackExactly(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        double[] times = random.doubles(2 + random.nextInt(random.nextInt(5) == 0 ? 6000 : 20), -5, 5)
                .sorted()
                .toArray();
        Map<Role, List<Variable>> variables = variables(random);
        List<Trajectory> written = Stream.generate(() -> trajectory(random, times, variables))
                .limit(1 + random.nextInt(9))
                .toList();
        int cut = random.nextInt(written.size() + 1);

        Path path = Files.createTempFile("round-trip", ".hdf5");
        try {
            try (DatasetWriter writer = DatasetWriter.create(path, variables, times)) {
                writer.append("train", written.subList(0, cut));
                writer.append("test", written);
                writer.append("train", written.subList(cut, written.size()));
                writer.commit();
            }
            try (Dataset dataset = Dataset.open(path)) {
                assertThat(dataset.splits()).containsExactly("train", "test");
                assertThat(dataset.times()).contains(times);
                variables.forEach(
                        (role, all) -> assertThat(dataset.variables(role)).isEqualTo(all));
                assertThat(dataset.read("train", Reading.ALL)).isEqualTo(written);
                assertThat(dataset.read("test", cut, written.size(), Reading.ALL))
                        .isEqualTo(written.subList(cut, written.size()));
            }
        } finally {
            Files.delete(path);
        }
    }

    private static Map<Role, List<Variable>> variables(Random random) {
        Map<Role, List<Variable>> variables = new EnumMap<>(Role.class);
        int states = 1 + random.nextInt(6);
        for (Role role : Role.values()) {
            int count =
                    switch (role) {
                        case STATES -> states;
                        case STATES_DER -> states * random.nextInt(2);
                        default -> random.nextInt(4);
                    };
            variables.put(
                    role,
                    IntStream.range(0, count)
                            .mapToObj(v -> new Variable(
                                    WORDS.get(random.nextInt(WORDS.size())) + v, random.nextBoolean() ? "" : "°C"))
                            .toList());
        }
        return variables;
    }

    private static Trajectory trajectory(Random random, double[] times, Map<Role, List<Variable>> variables) {
        Map<Role, Samples> values = new EnumMap<>(Role.class);
        variables.forEach((role, all) -> {
            boolean floats = random.nextInt(6) > 0;
            double[] table = random.doubles((long) all.size() * (role == Role.PARAMETERS ? 1 : times.length), -1, 1)
                    .map(value -> Math.scalb(value, random.nextInt(-140, 120)))
                    .map(value -> floats ? (float) value : value)
                    .toArray();
            values.put(role, Samples.of(all.size(), table));
        });
        return Trajectory.of(times, values);
    }
}
