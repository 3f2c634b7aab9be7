package org.bnode4j.simulation.internal.preparation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.function.IntConsumer;
import org.bnode4j.data.Role;
import org.bnode4j.settings.internal.Setting;
import org.bnode4j.simulation.internal.preparation.RawFile.Place;

/** Drops the samples that did not complete, or in which a variable ever has an unwanted value. */
final class Filters {
    private record Filter(String reason, Place place, DoublePredicate unwanted) {}

    private final RawFile raw;
    private final List<Filter> filters = new ArrayList<>();
    private final Map<String, Integer> dropped = new LinkedHashMap<>();

    Filters(PreparationSettings settings, Setting where, RawFile raw) {
        this.raw = raw;
        if (settings.filterTrajectoriesLimits() != null) {
            settings.filterTrajectoriesLimits().forEach((name, limits) -> {
                double low = limits.get(0);
                double high = limits.get(1);
                add(
                        name,
                        where.get("filter_trajectories_limits"),
                        "left the limits of ",
                        value -> value < low || value > high);
            });
        }
        if (settings.filterTrajectoriesExpression() != null) {
            settings.filterTrajectoriesExpression()
                    .forEach((name, conditions) -> conditions.forEach(condition -> add(
                            name,
                            where.get("filter_trajectories_expression"),
                            "met a condition on ",
                            condition::holds)));
        }
    }

    private void add(String name, Setting where, String reason, DoublePredicate unwanted) {
        raw.find(name, where.get(name), Role.values())
                .forEach(place -> filters.add(new Filter(reason + name, place, unwanted)));
    }

    /** Returns the samples to keep, telling the index of each that has to be read. */
    BitSet apply(IntConsumer reached) {
        BitSet completed = raw.completed();
        if (completed.cardinality() < raw.size()) {
            dropped.put("did not complete", raw.size() - completed.cardinality());
        }
        if (filters.isEmpty()) {
            return completed;
        }
        Set<Role> roles = EnumSet.noneOf(Role.class);
        filters.forEach(filter -> roles.add(filter.place().role()));
        BitSet kept = new BitSet();
        raw.read(completed, roles, (trajectory, index) -> {
            reached.accept(index);
            filters.stream()
                    .filter(filter ->
                            Arrays.stream(filter.place().read(trajectory)).anyMatch(filter.unwanted()))
                    .findFirst()
                    .ifPresentOrElse(filter -> dropped.merge(filter.reason(), 1, Integer::sum), () -> kept.set(index));
        });
        return kept;
    }

    /** Says how many samples were dropped for each reason. */
    List<String> reasons() {
        return dropped.entrySet().stream()
                .map(entry -> entry.getValue() + " " + entry.getKey())
                .toList();
    }
}
