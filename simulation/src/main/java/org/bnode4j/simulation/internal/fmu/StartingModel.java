package org.bnode4j.simulation.internal.fmu;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bnode4j.simulation.internal.Kind;
import org.bnode4j.simulation.internal.SystemVariable;

/** Writes a {@code pModel} file for an FMU. It runs as it stands, and marks each range that is only a guess. */
final class StartingModel {
    private static final String GUESS = "a guess";

    private final StringBuilder text = new StringBuilder();

    private StartingModel() {}

    static String of(Path file, ModelDescription description) {
        List<FmuVariable> states =
                select(description, variable -> variable.about().kind() == Kind.STATE);
        List<FmuVariable> controls =
                select(description, variable -> variable.about().kind() == Kind.CONTROL);
        StartingModel model = new StartingModel();
        model.line("# A start for bnode generate. Check each range that is marked as " + GUESS + ".");
        model.line("defaults: [base_pModel, _self_]");
        model.line("RawData:");
        model.line("  modelName: " + scalar(description.name().replaceAll("[^\\w.-]+", "_")));
        model.line("  fmuPath: " + scalar(file.toString()));
        model.line("  n_samples: 256");
        boolean settable = !states.isEmpty() && states.stream().allMatch(FmuVariable::settable);
        model.line("  initial_states_include: " + settable
                + (settable || states.isEmpty() ? "" : "  # the FMU calculates some of them itself"));
        model.ranges("states", states);
        model.line("  controls_include: " + !controls.isEmpty());
        if (!controls.isEmpty()) {
            model.line("  controls_sampling_strategy: RROCS");
            model.line("  controls_frequency_min_in_timesteps: 5");
            model.line("  controls_frequency_max_in_timesteps: 25");
        }
        model.ranges("controls", controls);
        model.parameters(select(description, variable -> variable.about().kind() == Kind.PARAMETER));
        model.outputs(select(description, FmuVariable::isDeclaredOutput));
        ModelDescription.Experiment experiment = description.experiment();
        model.line("  Solver:");
        model.line("    simulationStartTime: " + number(experiment.start()));
        model.line("    simulationEndTime: " + number(experiment.stop()));
        model.line("    timestep: " + number(experiment.step()));
        model.line("    tolerance: " + number(experiment.tolerance()));
        model.line("    timeout: 600  # seconds for each sample");
        if (experiment.start() < 0) {
            model.line("dataset_prep:");
            model.line("  start_time: " + number(experiment.start()));
        }
        return model.text.toString();
    }

    /** Takes the first of any aliases. */
    private static List<FmuVariable> select(ModelDescription description, Predicate<FmuVariable> wanted) {
        Set<Slot> seen = new HashSet<>();
        return description.variables().values().stream()
                .filter(variable -> wanted.test(variable) && seen.add(variable.slot()))
                .toList();
    }

    private void ranges(String key, List<FmuVariable> variables) {
        line("  " + key + ":" + (variables.isEmpty() ? " {}" : ""));
        variables.forEach(variable -> line("    " + entry(variable, "")));
    }

    private void parameters(List<FmuVariable> parameters) {
        if (!parameters.isEmpty()) {
            line("  # To vary parameters, list them as [low, high, default]. The others keep the FMU's values.");
            line("  # parameters_include: true");
            line("  # parameters:");
            parameters.forEach(parameter ->
                    line("  #   " + entry(parameter, ", " + number(centre(parameter.about())))));
        }
    }

    private void outputs(List<FmuVariable> outputs) {
        if (!outputs.isEmpty()) {
            line("  outputs:");
            outputs.forEach(output -> line("    - " + scalar(output.name()) + remark(output.about(), "")));
        }
    }

    /** Without two bounds, the range is a tenth of the start value to each side, or 1 about a start of 0, as far as the type allows. */
    private static String entry(FmuVariable declared, String more) {
        SystemVariable variable = declared.about();
        ValueType type = declared.slot().type();
        double centre = centre(variable);
        double reach = centre == 0 ? 1 : Math.abs(centre) / 10;
        boolean bounded = variable.isBounded() && variable.high() - variable.low() <= 1e4 * reach;
        double low = bounded ? variable.low() : Math.max(variable.low(), rounded(centre - reach));
        double high = bounded ? variable.high() : Math.min(variable.high(), rounded(centre + reach));
        return scalar(variable.name()) + ": [" + number(Math.max(low, type.least())) + ", "
                + number(Math.min(high, type.greatest())) + more + "]" + remark(variable, bounded ? "" : GUESS);
    }

    private static double centre(SystemVariable variable) {
        double start = Double.isFinite(variable.defaultValue()) ? variable.defaultValue() : 0;
        return Math.max(variable.low(), Math.min(start, variable.high()));
    }

    private static double rounded(double value) {
        return Double.parseDouble(String.format(Locale.ROOT, "%.6g", value));
    }

    private static String remark(SystemVariable variable, String mark) {
        String remark = Stream.of(mark, variable.unit(), variable.description())
                .filter(part -> !part.isBlank())
                .collect(Collectors.joining("; "));
        return remark.isEmpty()
                ? ""
                : "  # " + remark.replaceAll("[\\p{C}\\p{Z}]+", " ").strip();
    }

    private static String number(double value) {
        return Double.toString(value).replace('E', 'e').replaceFirst("\\.0$", "");
    }

    /** Quotes what YAML would not read as that very text. */
    private static String scalar(String text) {
        if (text.matches("[A-Za-z_/][\\w./-]*") && !text.matches("(?i)true|false|null|yes|no|on|off")) {
            return text;
        }
        StringBuilder quoted = new StringBuilder("\"");
        text.codePoints().forEach(c -> {
            if (c == '"' || c == '\\') {
                quoted.append('\\').appendCodePoint(c);
            } else if (Character.isISOControl(c) || c == 0x2028 || c == 0x2029) {
                quoted.append(String.format(Locale.ROOT, "\\u%04x", c));
            } else {
                quoted.appendCodePoint(c);
            }
        });
        return quoted.append('"').toString();
    }

    private void line(String line) {
        text.append(line).append('\n');
    }
}
