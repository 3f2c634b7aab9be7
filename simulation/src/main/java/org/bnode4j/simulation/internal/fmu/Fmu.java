package org.bnode4j.simulation.internal.fmu;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bnode4j.ode.Method;
import org.bnode4j.simulation.SimulationException;
import org.bnode4j.simulation.internal.DynamicSystem;
import org.bnode4j.simulation.internal.Integration;
import org.bnode4j.simulation.internal.Kind;
import org.bnode4j.simulation.internal.Request;
import org.bnode4j.simulation.internal.Simulator;
import org.bnode4j.simulation.internal.Variables;

/** An FMU of FMI 2 or 3. Opening it reads its description and runs none of its code, so it works on any platform. */
public final class Fmu implements DynamicSystem {
    private final Path file;
    private final Archive archive;
    private final ModelDescription description;
    private final Variables variables;

    private Fmu(Path file, Archive archive) {
        this.file = file;
        this.archive = archive;
        description = ModelDescription.read(file + ": modelDescription.xml", archive.description());
        variables = new Variables(
                file.toString(),
                description.variables().values().stream()
                        .map(FmuVariable::about)
                        .toList());
    }

    /**
     * Opens a file, and keeps it open.
     *
     * @throws SimulationException if it is not an FMU of FMI 2 or 3, or passes a limit
     */
    public static Fmu open(Path file) {
        Archive archive = Archive.open(file);
        try {
            return new Fmu(file, archive);
        } catch (RuntimeException e) {
            archive.close();
            throw e;
        }
    }

    @Override
    public String name() {
        return description.name();
    }

    /** Inputs are controls, and all that is neither state, input nor parameter is an output. */
    @Override
    public Variables variables() {
        return variables;
    }

    /** Returns the names of the variables that the FMU itself calls outputs, unless they are states. */
    public List<String> declaredOutputs() {
        return description.variables().values().stream()
                .filter(FmuVariable::isDeclaredOutput)
                .map(FmuVariable::name)
                .toList();
    }

    /** Returns what there is to say beside the variables, by heading and in order. */
    public Map<String, String> facts() {
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("FMI version", description.fmiVersion());
        facts.put(
                "interfaces",
                Stream.concat(description.coSimulation().stream(), description.modelExchange().stream())
                        .map(binary -> binary.coSimulation() ? "co-simulation" : "model exchange")
                        .collect(Collectors.joining(", ")));
        facts.put("platforms", platforms());
        facts.put("exported by", description.tool());
        facts.values().removeIf(String::isBlank);
        return facts;
    }

    /** Returns the text of a {@code pModel} file from which to start, which names the FMU by the path it was opened by. */
    public String startingModel() {
        return StartingModel.of(file, description);
    }

    /** Takes co-simulation if the FMU has it and the method is left open, and model exchange otherwise. */
    @Override
    public Simulator open(Request request) {
        return open(request, request.grid().times());
    }

    /** Opens a simulator that sets controls and records at these rising times, in place of the request's grid. */
    public Simulator open(Request request, double[] times) {
        Binary binary = binaryFor(request.integration());
        if (binary.fixedStep() && times.length != request.grid().size()) {
            throw new SimulationException(
                    file
                            + " takes steps of one length only, but a control changes between two samples. Choose a step at which all changes fall on samples.");
        }
        return new FmuSimulator(
                archive,
                new Plan(this, request, times.clone(), binary, library(binary)),
                request.integration().timeoutSeconds());
    }

    private Binary binaryFor(Integration integration) {
        if (description.coSimulation().isEmpty() && description.modelExchange().isEmpty()) {
            throw new SimulationException(
                    file + " offers neither co-simulation nor model exchange. Export it again as one of them.");
        }
        if (integration.isAuto()) {
            return description.coSimulation().or(description::modelExchange).orElseThrow();
        }
        try {
            Method.parse(integration.method());
        } catch (IllegalArgumentException e) {
            throw new SimulationException("The " + e.getMessage() + ".", e);
        }
        return description
                .modelExchange()
                .orElseThrow(() -> new SimulationException(file + " offers only co-simulation and so brings its own"
                        + " solver, but " + integration.method() + " was asked for. Leave the method at auto, or export"
                        + " it for model exchange."));
    }

    private String library(Binary binary) {
        return binary.places().stream()
                .filter(archive.names()::contains)
                .findFirst()
                .orElseThrow(() -> new SimulationException(file + " has no binary for this machine ("
                        + binary.places().get(0) + "). "
                        + (platforms().isEmpty() ? "It has no binaries at all" : "It has binaries for " + platforms())
                        + ". Export it again for this platform"
                        + (archive.names().stream().anyMatch(name -> name.startsWith("sources/"))
                                ? ", or compile the sources that it holds."
                                : ".")));
    }

    private String platforms() {
        return archive.names().stream()
                .map(name -> name.split("/", -1))
                .filter(parts -> parts.length > 2 && parts[0].equals("binaries"))
                .map(parts -> parts[1] + (parts[1].matches("win\\d+") ? " (Windows)" : ""))
                .distinct()
                .collect(Collectors.joining(", "));
    }

    /** Returns what messages call this FMU. */
    String label() {
        return file.toString();
    }

    ModelDescription description() {
        return description;
    }

    /** Returns a variable of one of some kinds, or of any if none is given. */
    FmuVariable variable(String name, Kind... kinds) {
        String reason = description.leftOut().get(name);
        if (reason != null) {
            throw new SimulationException(file + ": '" + name + "' " + reason + ", so it cannot be set or recorded.");
        }
        return Objects.requireNonNull(
                description.variables().get(variables.get(name, kinds).name()));
    }

    @Override
    public void close() {
        archive.close();
    }
}
