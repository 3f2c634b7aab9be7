package org.bnode4j.data;

import io.jhdf.api.Attribute;
import java.nio.ByteBuffer;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** The names and units of a file's variables. */
final class Naming {
    private static final String LABELS = "the attribute labels";

    private final Hdf5Input file;
    private final Layout layout;
    private final Map<Role, List<Variable>> variables = new EnumMap<>(Role.class);
    private final Set<Role> named = EnumSet.noneOf(Role.class);

    Naming(Hdf5Input file, Layout layout, Split split) {
        this.file = file;
        this.layout = layout;
        split.arrays().forEach(this::read);
    }

    List<Variable> variables(Role role) {
        return variables.getOrDefault(role, List.of());
    }

    boolean hasNames(Role role) {
        return named.contains(role);
    }

    /** Says what is wrong with a list of names, if anything, in words that follow the list's own name. */
    static Optional<String> fault(List<String> names) {
        Map<String, Integer> seen = new HashMap<>();
        for (int v = 0; v < names.size(); v++) {
            if (names.get(v).isBlank()) {
                return Optional.of("has an empty name at position " + v + " (counted from 0).");
            }
            Integer earlier = seen.putIfAbsent(names.get(v).strip(), v);
            if (earlier != null) {
                return Optional.of("has the name \"" + names.get(v) + "\" twice, at positions " + earlier + " and " + v
                        + " (counted from 0). Give each variable its own name.");
            }
        }
        return Optional.empty();
    }

    private void read(Role role, StoredArray array) {
        boolean labelled = layout == Layout.CODES && role == Role.STATES;
        Optional<List<String>> names = labelled
                ? file.attribute("labels").map(labels -> labels(labels, array))
                : texts(Layout.namesOf(role), array);
        names.flatMap(Naming::fault).ifPresent(fault -> {
            throw file.refuse((labelled ? LABELS : Layout.namesOf(role)) + " " + fault);
        });
        if (names.isPresent()) {
            named.add(role);
        }
        Optional<List<String>> units = texts(Layout.unitsOf(role), array);
        variables.put(
                role,
                IntStream.range(0, layout.variables(array))
                        .mapToObj(v -> new Variable(
                                names.map(all -> all.get(v)).orElseGet(() -> madeUp(role, v)),
                                units.map(all -> all.get(v)).orElse("")))
                        .toList());
    }

    private String madeUp(Role role, int v) {
        return switch (role) {
            case STATES -> "state_" + v;
            case STATES_DER -> "der(" + variables(Role.STATES).get(v).name() + ")";
            case CONTROLS -> "control_" + v;
            case OUTPUTS -> "output_" + v;
            case PARAMETERS -> "parameter_" + v;
        };
    }

    private Optional<List<String>> texts(String name, StoredArray array) {
        return file.array(name).filter(list -> list.listLength() > 0).map(list -> {
            checkCount(name, list.listLength(), array);
            return list.readTexts();
        });
    }

    private List<String> labels(Attribute labels, StoredArray array) {
        return file.guard(LABELS, () -> {
            checkCount(LABELS, labels.getSize(), array);
            Texts texts = new Texts(file, LABELS, labels.getDataType());
            ByteBuffer bytes = labels.getBuffer();
            int size = labels.getDataType().getSize();
            return IntStream.range(0, layout.variables(array))
                    .mapToObj(v -> texts.decode(bytes, v * size))
                    .toList();
        });
    }

    private void checkCount(String list, long count, StoredArray array) {
        if (count != layout.variables(array)) {
            throw file.refuse(list + " has " + count + (count == 1 ? " entry" : " entries") + ", but " + array.name()
                    + " has " + layout.variables(array) + " variables: its shape is " + array.shapeText() + ".");
        }
    }
}
