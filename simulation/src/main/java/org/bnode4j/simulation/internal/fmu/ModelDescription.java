package org.bnode4j.simulation.internal.fmu;

import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * What {@code modelDescription.xml} says.
 *
 * @param variables the numeric variables, by name and in the file's order
 * @param leftOut why each of the other variables cannot be used, by name
 */
record ModelDescription(
        String name,
        String fmiVersion,
        String tool,
        Optional<Binary> coSimulation,
        Optional<Binary> modelExchange,
        Experiment experiment,
        Map<String, FmuVariable> variables,
        Map<String, String> leftOut) {

    /** The run that the FMU proposes, with what it leaves open filled in. */
    record Experiment(double start, double stop, double step, double tolerance) {}

    private static final Set<String> TROUBLE =
            Set.of("logStatusWarning", "logStatusDiscard", "logStatusError", "logStatusFatal");

    /** Reads a description, which messages call {@code file}. */
    static ModelDescription read(String file, byte[] xml) {
        Element root = Element.parse(file, xml);
        if (!root.tag().equals("fmiModelDescription")) {
            throw root.wrong("expected <fmiModelDescription>, but found <" + root.tag() + ">");
        }
        String fmiVersion = root.text("fmiVersion").strip();
        if (!fmiVersion.matches("[23]\\.[0-9.]+")) {
            throw root.wrong("this FMU follows FMI " + fmiVersion
                    + ", but only FMI 2 and 3 are supported. Export it again as FMI 2.0 or 3.0");
        }
        int version = fmiVersion.charAt(0) - '0';
        VariableTable table = new VariableTable(root, version);
        return new ModelDescription(
                root.text("modelName"),
                fmiVersion,
                root.text("generationTool", ""),
                root.child("CoSimulation").map(element -> binary(root, element, version, table)),
                root.child("ModelExchange").map(element -> binary(root, element, version, table)),
                root.child("DefaultExperiment")
                        .map(ModelDescription::experiment)
                        .orElse(new Experiment(0, 1, 0.01, 1e-6)),
                table.variables(),
                table.leftOut());
    }

    private static Binary binary(Element root, Element element, int version, VariableTable table) {
        String identifier = element.text("modelIdentifier");
        if (!identifier.matches("[^/\\\\]+")) {
            throw element.wrong("modelIdentifier must be a plain name, but is '" + identifier + "'");
        }
        boolean coSimulation = element.tag().equals("CoSimulation");
        boolean fixedStep = coSimulation && !element.flag("canHandleVariableCommunicationStepSize", false);
        return new Binary(
                version,
                coSimulation,
                identifier,
                root.text(version == 2 ? "guid" : "instantiationToken"),
                element.flag("canBeInstantiatedOnlyOncePerProcess", false),
                fixedStep,
                version == 3 && element.flag("hasEventMode", false) && !fixedStep,
                version == 2
                        ? !element.flag("completedIntegratorStepNotNeeded", false)
                        : element.flag("needsCompletedIntegratorStep", false),
                table.stateCount(),
                table.indicatorCount(),
                root.inside("LogCategories").stream()
                        .map(category -> category.text("name", ""))
                        .filter(TROUBLE::contains)
                        .toList());
    }

    private static Experiment experiment(Element element) {
        double start = element.number("startTime", 0);
        start = Double.isFinite(start) ? start : 0;
        double stop = above(start, element.number("stopTime", Double.NaN), start + 1);
        return new Experiment(
                start,
                stop,
                above(0, element.number("stepSize", Double.NaN), (stop - start) / 100),
                above(0, element.number("tolerance", Double.NaN), 1e-6));
    }

    private static double above(double least, double value, double otherwise) {
        return value > least && Double.isFinite(value) ? value : otherwise;
    }
}
