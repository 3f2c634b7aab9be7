package org.bnode4j.api;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.bnode4j.settings.internal.Composed;
import org.bnode4j.settings.internal.Setting;
import org.bnode4j.settings.internal.SettingsException;
import org.bnode4j.settings.internal.Sweep;
import org.bnode4j.training.internal.TrainingTask;
import org.bnode4j.training.internal.plan.TrainingPlan;
import org.jspecify.annotations.Nullable;

/** Trains every combination of the values in a sweep's overrides, one after the other. */
final class Sweeps {
    /** {@code values} holds those of the overrides that differ between the combinations, by key. */
    private record Combination(Map<String, String> values, Setting settings) {
        String label() {
            return String.join(
                    " ", values.entrySet().stream().map(String::valueOf).toList());
        }
    }

    private final Context context;

    Sweeps(Context context) {
        this.context = context;
    }

    /** Checks the settings of all combinations, and only then touches a file. */
    Comparison run(@Nullable Path folder, List<String> overrides) {
        List<List<String>> expanded = Sweep.expand(overrides);
        List<Combination> combinations = new ArrayList<>();
        Path given = folder;
        for (List<String> chosen : expanded) {
            Map<String, String> values = swept(overrides, chosen);
            try {
                Composed settings = context.compose(TrainingPlan.PRIMARY, chosen);
                combinations.add(
                        new Combination(values, TrainingPlan.of(settings).anchoredAt(context.workingFolder())));
                given = given != null
                        ? given
                        : settings.sweepDir().map(context::resolve).orElse(null);
            } catch (SettingsException e) {
                if (combinations.isEmpty()) {
                    throw e;
                }
                throw new InputException("In the combination " + values + ": " + e.getMessage());
            }
        }
        if (given != null) {
            return train(combinations, given);
        }
        try (DatedFolder dated = new DatedFolder(context.resolve("multirun"))) {
            return train(combinations, dated.path());
        }
    }

    private static Map<String, String> swept(List<String> overrides, List<String> chosen) {
        Map<String, String> values = new LinkedHashMap<>();
        for (int i = 0; i < chosen.size(); i++) {
            if (!chosen.get(i).equals(overrides.get(i))) {
                String[] parts = chosen.get(i).split("=", 2);
                values.put(parts[0].replaceFirst("^\\++", ""), parts[1]);
            }
        }
        return values;
    }

    private Comparison train(List<Combination> combinations, Path folder) {
        SweepFolder folders = new SweepFolder(folder);
        if (!context.force()) {
            Comparison.requireReplaceable(folder);
        }
        List<Path> claimed =
                combinations.stream().map(one -> folders.claim(one.settings)).toList();
        List<Comparison.Row> rows = new ArrayList<>();
        for (int i = 0; i < combinations.size(); i++) {
            Combination combination = combinations.get(i);
            context.progress()
                    .notice("Run " + (i + 1) + " of " + combinations.size() + ", in " + claimed.get(i) + ": "
                            + combination.label());
            Comparison.Row row = attempt(combination, claimed.get(i));
            if (context.progress().shouldStop()) {
                throw new JobException(
                        "The sweep was stopped. To go on, repeat the command with -o " + folder, null, null);
            }
            rows.add(row);
        }
        Comparison comparison = new Comparison(folder, rows);
        comparison.write();
        return comparison;
    }

    private Comparison.Row attempt(Combination combination, Path folder) {
        TrainingTask task = new TrainingTask(
                combination.settings.toYaml(), folder.toAbsolutePath().toString(), context.force());
        String failure;
        try {
            Run run = Failures.translating(() -> new Trainings(context).run(task.job()));
            return new Comparison.Row(folder, combination.values, run.metrics(), "");
        } catch (InputException | JobException e) {
            failure = String.valueOf(e.getMessage());
        } catch (OutOfMemoryError e) {
            failure = "Java ran out of memory. Give it more, as in BNODE_JAVA_OPTS=-Xmx8g.";
        } catch (RuntimeException e) {
            failure = e.toString();
        }
        if (!context.progress().shouldStop()) {
            context.progress().notice("This run failed: " + failure);
        }
        return new Comparison.Row(folder, combination.values, Map.of(), failure);
    }
}
