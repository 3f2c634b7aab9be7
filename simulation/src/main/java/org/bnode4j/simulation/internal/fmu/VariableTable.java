package org.bnode4j.simulation.internal.fmu;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.bnode4j.simulation.internal.Kind;
import org.bnode4j.simulation.internal.SystemVariable;

/** Reads the variables of a description into scalars, and finds the states among them. */
final class VariableTable {
    static final int MAX_SCALARS = 500_000;
    private static final int MAX_DIMENSIONS = 16;
    private static final long MAX_NAME_CHARACTERS = 64L << 20;
    private static final Set<String> FMI2_TYPES = Set.of("Real", "Integer", "Boolean", "Enumeration", "String");

    /** Exporters write the largest number of a type, or Modelica's 1e60, where they mean no bound. */
    private static final double NO_BOUND = 1e38;

    private final Element root;
    private final int version;

    /** Each variable with the attributes of its declared type. In FMI 2 its two elements are merged too. */
    private final List<Element> declared = new ArrayList<>();

    /** The variables by what other elements call them: their index in FMI 2, and their value reference in FMI 3. */
    private final Map<Long, Element> byKey = new HashMap<>();

    private final Map<String, Element> byName = new HashMap<>();
    private final Map<String, String> leftOut = new LinkedHashMap<>();
    private final Map<String, FmuVariable> variables = new LinkedHashMap<>();
    private final boolean declaresStates;
    private long nameCharacters;

    VariableTable(Element root, int version) {
        this.root = root;
        this.version = version;
        Map<String, Element> types = new HashMap<>();
        root.inside("TypeDefinitions").forEach(type -> types.put(type.text("name"), typed(type)));
        for (Element element : root.inside("ModelVariables")) {
            Element variable = typed(element);
            Element type = types.get(variable.text("declaredType", ""));
            variable = type == null ? variable : variable.over(type);
            declared.add(variable);
            byKey.put(version == 2 ? declared.size() : variable.whole("valueReference"), variable);
            byName.put(variable.text("name"), variable);
        }
        declaresStates = declared.stream().anyMatch(variable -> variable.has("derivative"));
        flatten();
    }

    private Element typed(Element element) {
        if (version == 3) {
            return element;
        }
        return element.children().stream()
                .filter(child -> FMI2_TYPES.contains(child.tag()))
                .findFirst()
                .orElseThrow(() -> element.wrong(element.text("name") + " has no type, such as <Real>"))
                .over(element);
    }

    Map<String, FmuVariable> variables() {
        return variables;
    }

    Map<String, String> leftOut() {
        return leftOut;
    }

    int stateCount() {
        return version == 2
                ? root.child("ModelStructure")
                        .map(structure -> structure.inside("Derivatives").size())
                        .orElse(0)
                : scalarsOf("ContinuousStateDerivative");
    }

    int indicatorCount() {
        if (version == 3) {
            return scalarsOf("EventIndicator");
        }
        return root.has("numberOfEventIndicators") ? limited(root, root.whole("numberOfEventIndicators")) : 0;
    }

    private int scalarsOf(String tag) {
        return limited(
                root,
                root.inside("ModelStructure").stream()
                        .filter(unknown -> unknown.tag().equals(tag))
                        .mapToLong(unknown -> size(referred(unknown, "valueReference")))
                        .sum());
    }

    private void flatten() {
        Map<Slot, Slot> derivatives = new HashMap<>();
        Map<Slot, Element> starts = new HashMap<>();
        Set<String> states = new HashSet<>();
        for (Element variable : declared) {
            slot(variable).ifPresent(slot -> {
                stateOf(variable)
                        .ifPresent(state -> slot(state).ifPresent(stateSlot -> {
                            if (stateSlot.size() != slot.size()) {
                                throw variable.wrong(variable.text("name") + " differs in size from its state");
                            }
                            if (derivatives.putIfAbsent(stateSlot, slot) == null) {
                                states.add(state.text("name"));
                            }
                        }));
                // Of the aliases of FMI 2, only one has the start value.
                if (isSettable(variable)) {
                    starts.putIfAbsent(slot, variable);
                }
            });
        }
        for (Element variable : declared) {
            String name = variable.text("name");
            Optional<Slot> slot = slot(variable);
            if (slot.isEmpty()) {
                leftOut.put(name, variable.has("clocks") ? "belongs to a clock" : "is of the type " + variable.tag());
            } else if (causality(variable).equals("independent")) {
                leftOut.put(name, "is the time");
            } else {
                Element start = starts.getOrDefault(slot.get(), variable);
                Optional<Slot> derivative = Optional.ofNullable(derivatives.get(slot.get()));
                Kind kind = kind(variable, states.contains(name));
                add(variable, kind, start, slot.get(), derivative);
                for (Element alias : variable.all("Alias")) {
                    Element renamed = alias.over(variable);
                    add(renamed, kind == Kind.STATE ? Kind.OUTPUT : kind, start, slot.get(), derivative);
                }
            }
        }
    }

    /** A co-simulation need not declare its states. If it declares none, names such as {@code der(x)} tell them. */
    private Optional<Element> stateOf(Element variable) {
        if (variable.has("derivative")) {
            return Optional.of(referred(variable, "derivative"));
        }
        String name = variable.text("name");
        return name.startsWith("der(") && name.endsWith(")")
                ? Optional.ofNullable(byName.get(name.substring(4, name.length() - 1)))
                        .filter(state -> !declaresStates && size(state) == size(variable))
                : Optional.empty();
    }

    private static Kind kind(Element variable, boolean state) {
        return switch (causality(variable)) {
            case "input" -> Kind.CONTROL;
            case "parameter" -> Kind.PARAMETER;
            default -> state ? Kind.STATE : Kind.OUTPUT;
        };
    }

    private static String causality(Element variable) {
        return variable.text("causality", "local");
    }

    private static boolean isSettable(Element variable) {
        return switch (causality(variable)) {
            case "input", "parameter" -> true;
            case "output", "local" ->
                !variable.text("variability", "").equals("constant")
                        && !variable.text("initial", variable.has("start") ? "exact" : "calculated")
                                .equals("calculated");
            default -> false;
        };
    }

    private void add(Element variable, Kind kind, Element start, Slot first, Optional<Slot> derivative) {
        double[] starts = start.numbers("start");
        if (starts.length > 1 && starts.length != first.size()) {
            throw start.wrong("start has " + starts.length + " values, but there are " + first.size() + " elements");
        }
        boolean twoValued = first.type().isBoolean();
        double low = variable.number("min", twoValued ? 0 : Double.NEGATIVE_INFINITY);
        double high = variable.number("max", twoValued ? 1 : Double.POSITIVE_INFINITY);
        int[] shape = shape(start);
        limited(variable, (long) variables.size() + first.size());
        for (int i = 0; i < first.size(); i++) {
            int element = i;
            String name = variable.text("name") + subscript(shape, element);
            nameCharacters += name.length();
            if (nameCharacters > MAX_NAME_CHARACTERS) {
                throw variable.wrong("the names of all variables together pass the limit of 64 MiB");
            }
            SystemVariable about = new SystemVariable(
                    name,
                    kind,
                    starts.length == 0 ? Double.NaN : starts[element % starts.length],
                    low > -NO_BOUND ? low : Double.NEGATIVE_INFINITY,
                    high < NO_BOUND ? high : Double.POSITIVE_INFINITY,
                    variable.text("unit", ""),
                    variable.text("description", ""));
            FmuVariable scalar = new FmuVariable(
                    about,
                    first.withElement(element),
                    variable.tag().equals("Alias") ? "local" : causality(variable),
                    isSettable(start),
                    derivative.map(slot -> slot.withElement(element)));
            if (variables.put(name, scalar) != null) {
                throw variable.wrong("there is already a variable named '" + name + "'");
            }
        }
    }

    /** Counts from 1, as the standard's structured names do. */
    private static String subscript(int[] shape, int element) {
        String[] indices = new String[shape.length];
        int rest = element;
        for (int axis = shape.length - 1; axis >= 0; axis--) {
            indices[axis] = Integer.toString(rest % shape[axis] + 1);
            rest /= shape[axis];
        }
        return shape.length == 0 ? "" : "[" + String.join(",", indices) + "]";
    }

    /** Returns the slot of a variable's first element, if it is a number that can be read at any time. */
    private Optional<Slot> slot(Element variable) {
        return ValueType.of(version, variable.tag())
                .filter(type -> !variable.has("clocks"))
                .map(type -> new Slot(type, (int) variable.whole("valueReference"), size(variable), 0));
    }

    private int size(Element variable) {
        return Arrays.stream(shape(variable)).reduce(1, (size, length) -> limited(variable, (long) size * length));
    }

    private int[] shape(Element variable) {
        List<Element> dimensions = variable.all("Dimension");
        if (dimensions.size() > MAX_DIMENSIONS) {
            throw variable.wrong("an array has more than the limit of " + MAX_DIMENSIONS + " dimensions");
        }
        return dimensions.stream()
                .map(dimension -> dimension.has("start") ? dimension : referred(dimension, "valueReference"))
                .mapToInt(length -> limited(variable, length.whole("start")))
                .toArray();
    }

    private Element referred(Element from, String attribute) {
        Element variable = byKey.get(from.whole(attribute));
        if (variable == null) {
            throw from.wrong(attribute + "=\"" + from.text(attribute) + "\" refers to no variable");
        }
        return variable;
    }

    private static int limited(Element at, long scalars) {
        if (scalars > MAX_SCALARS) {
            throw at.wrong("this passes the limit of " + MAX_SCALARS + " scalar variables");
        }
        return (int) scalars;
    }
}
