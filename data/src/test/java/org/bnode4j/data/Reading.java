package org.bnode4j.data;

import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.nio.file.Path;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Reads whole files for tests. */
final class Reading {
    static final Set<Role> ALL = EnumSet.allOf(Role.class);

    private Reading() {}

    static Map<String, List<Trajectory>> everything(Path path) {
        try (Dataset dataset = Dataset.open(path)) {
            Map<String, List<Trajectory>> splits = new LinkedHashMap<>();
            dataset.splits().forEach(split -> splits.put(split, dataset.read(split, ALL)));
            return splits;
        }
    }

    static String refusal(Path path) {
        DatasetException refusal = catchThrowableOfType(DatasetException.class, () -> everything(path));
        return Objects.requireNonNull(refusal, path + " was accepted").getMessage();
    }

    static List<String> names(Dataset dataset, Role role) {
        return dataset.variables(role).stream().map(Variable::name).toList();
    }
}
