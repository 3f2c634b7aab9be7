package org.bnode4j.simulation.internal.equations;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.bnode4j.settings.internal.BuiltInFiles;
import org.bnode4j.settings.internal.Setting;
import org.bnode4j.settings.internal.SettingsException;
import org.bnode4j.simulation.SimulationException;
import org.bnode4j.simulation.internal.DynamicSystem;
import org.bnode4j.simulation.internal.Request;
import org.bnode4j.simulation.internal.Simulator;
import org.bnode4j.simulation.internal.Variables;

/** A system that is given as equations in YAML. It is immutable, and holds nothing that needs closing. */
public final class EquationSystem implements DynamicSystem {
    private static final String GROUP = "systems";

    private final Setting file;
    private final Map<String, Double> sizes;
    private final Equations equations;

    private EquationSystem(Setting file, String fallbackName, Map<String, Double> sizes) {
        Source root = new Source(file);
        this.file = file;
        this.sizes = sizes;
        this.equations = reading(() -> root.blaming(() -> new SystemReader(root, sizes).read(fallbackName)));
    }

    /**
     * Reads a file.
     *
     * @throws SimulationException with the file and line of the first fault
     */
    public static EquationSystem read(Path file) {
        String stem = String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", "");
        return new EquationSystem(reading(() -> Setting.read(file)), stem, Map.of());
    }

    /** Returns the names of the example systems that come with the program. */
    public static List<String> builtInNames() {
        return BuiltInFiles.names(GROUP);
    }

    public static Optional<EquationSystem> builtIn(String name) {
        return BuiltInFiles.read(GROUP, name).map(file -> new EquationSystem(file, name, Map.of()));
    }

    private static <T> T reading(Supplier<T> step) {
        try {
            return step.get();
        } catch (SettingsException e) {
            throw new SimulationException(String.valueOf(e.getMessage()), e);
        }
    }

    @Override
    public String name() {
        return equations.name();
    }

    public String description() {
        return equations.description();
    }

    @Override
    public Variables variables() {
        return equations.variables();
    }

    @Override
    public Simulator open(Request request) {
        return open(request, request.grid().times());
    }

    /** Opens a simulator whose samples give their controls at these rising times, which need not lie on the grid. */
    public Simulator open(Request request, double[] controlTimes) {
        return new EquationSimulator(equations, request, controlTimes);
    }

    /** Whether a size or an index depends on a parameter, so that only {@link #resized} can change it. */
    public boolean isStructural(String parameter) {
        return equations.structural().contains(parameter);
    }

    /** Returns the system that the file gives with another value of a structural parameter. */
    public EquationSystem resized(String parameter, double value) {
        Map<String, Double> more = new HashMap<>(sizes);
        more.put(parameter, value);
        return new EquationSystem(file, name(), more);
    }

    /** Returns the default of a state, control or parameter when some parameters are set. */
    public double defaultOf(String variable, Map<String, Double> parameters) {
        return equations.statics(parameters)[equations.defaultOf(variable).id];
    }
}
