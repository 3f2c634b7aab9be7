package org.bnode4j.settings.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.bnode4j.settings.internal.Node.Mapping;
import org.bnode4j.settings.internal.Node.Scalar;
import org.jspecify.annotations.Nullable;

/**
 * Follows the defaults lists from the primary file and puts all files in order. It walks each list backwards, as a later
 * entry may override the choice of an earlier one.
 */
final class DefaultsList {
    static final int MAX_FILES = 100;

    private static final Pattern PACKAGE = Pattern.compile("#\\s*@package\\s+(\\S+)\\s*");

    /** A file's own keys, moved to its package, which is the key path under which they lie. */
    record Layer(String name, List<String> keys, Mapping content) {}

    /** The folder in which a file's entries are looked for, and the package of its keys. */
    private record Scope(String group, List<String> keys) {
        String resolve(String name) {
            return name.startsWith("/")
                    ? name.substring(1)
                    : group.isEmpty() || name.isEmpty() ? group + name : group + "/" + name;
        }

        Scope enter(String folder) {
            return new Scope(
                    resolve(folder),
                    Stream.concat(keys.stream(), parts(folder, "/").stream()).toList());
        }
    }

    private final SearchPath search;
    private final Map<String, Node> choices = new LinkedHashMap<>();
    private final Set<String> groupsSeen = new HashSet<>();
    private final List<String> including = new ArrayList<>();
    private final List<Layer> layers = new ArrayList<>();
    private int filesRead;
    private @Nullable SettingsException unchosen;

    private DefaultsList(SearchPath search) {
        this.search = search;
    }

    /** Returns the layers from first to last, given the overrides that choose, add or remove a group's option. */
    static List<Layer> expand(SearchPath search, String primary, List<Assignment> groupOverrides) {
        DefaultsList first = walk(search, primary, groupOverrides, List.of());
        // Only a walk tells which groups the lists name. The others are appended, and may override these in turn.
        List<DefaultsEntry> appended = groupOverrides.stream()
                .filter(override ->
                        override.action() != Assignment.Action.REMOVE && !first.groupsSeen.contains(override.key()))
                .map(override -> new DefaultsEntry(override.key(), override.value(), false, false, override.origin()))
                .toList();
        DefaultsList list = appended.isEmpty() ? first : walk(search, primary, groupOverrides, appended);
        if (list.unchosen != null) {
            throw list.unchosen;
        }
        list.choices.forEach((group, option) -> {
            if (!list.groupsSeen.contains(group)) {
                throw option.origin().error("No earlier entry of a defaults list names the group " + group);
            }
        });
        Collections.reverse(list.layers);
        return list.layers;
    }

    private static DefaultsList walk(
            SearchPath search, String primary, List<Assignment> overrides, List<DefaultsEntry> appended) {
        DefaultsList list = new DefaultsList(search);
        for (Assignment override : overrides) {
            Node option = override.action() == Assignment.Action.REMOVE ? null : override.value();
            list.choices.put(override.key(), option == null ? Scalar.unquoted("null", override.origin()) : option);
        }
        Scope top = new Scope("", List.of());
        list.visit(appended, top, null);
        list.include(primary, top, false, new Origin("the name of the primary file", null));
        return list;
    }

    private void include(String written, Scope scope, boolean optional, Origin origin) {
        String option = SearchPath.withoutExtension(written);
        String name = scope.group().isEmpty() ? option : scope.group() + "/" + option;
        if (including.contains(name)) {
            throw origin.error("The defaults lists form a cycle: " + String.join(" -> ", including) + " -> " + name);
        }
        if (++filesRead > MAX_FILES) {
            throw origin.error("The defaults lists name more than the limit of " + MAX_FILES + " files");
        }
        SourceText source = search.find(name, origin);
        if (source == null) {
            if (optional) {
                return;
            }
            String problem = scope.group().isEmpty() ? "There is no settings file " : scope.group() + " has no option ";
            throw origin.error(problem + Origin.quote(option), search.available(scope.group(), option));
        }
        Mapping file = YamlReader.read(source);
        List<String> keys = declaredPackage(source, scope);
        Budget.checkDepth(keys.size(), origin);
        Mapping content = file.with("defaults", null);
        for (int i = keys.size() - 1; i >= 0; i--) {
            content = new Mapping(Map.of(keys.get(i), content), file.origin());
        }
        including.add(name);
        visit(DefaultsEntry.of(file), new Scope(scope.group(), keys), new Layer(name, keys, content));
        including.remove(including.size() - 1);
    }

    private void visit(List<DefaultsEntry> entries, Scope scope, @Nullable Layer self) {
        List<DefaultsEntry> backwards = new ArrayList<>(entries);
        Collections.reverse(backwards);
        for (DefaultsEntry entry : backwards) {
            if (entry.overrides()) {
                choices.putIfAbsent(scope.resolve(entry.name()), Objects.requireNonNull(entry.option()));
            }
        }
        for (DefaultsEntry entry : backwards) {
            if (entry.isSelf()) {
                layers.add(Objects.requireNonNull(self));
            } else if (entry.option() == null) {
                int slash = entry.name().lastIndexOf('/');
                Scope folder = scope.enter(entry.name().substring(0, slash == 0 ? 1 : Math.max(0, slash)));
                include(entry.name().substring(slash + 1), folder, entry.optional(), entry.origin());
            } else if (!entry.overrides()) {
                choose(entry, entry.option(), scope.enter(entry.name()));
            }
        }
    }

    private void choose(DefaultsEntry entry, Node listed, Scope scope) {
        String group = scope.group();
        if (!groupsSeen.add(group)) {
            throw entry.origin()
                    .error(
                            "The group " + group + " is chosen twice",
                            "Write the later choice as 'override " + group + ": ...'.");
        }
        Node option = choices.getOrDefault(group, listed);
        if (option.isMissing()) {
            unchosen = option.origin().error("Choose an option with " + group + "=NAME", search.available(group, ""));
            return;
        }
        if (!(option instanceof Scalar name)) {
            throw new Setting(option, group).mustBe("the name of one file");
        }
        if (!name.isNull()) {
            include(name.text(), scope, entry.optional() && !choices.containsKey(group), name.origin());
        }
    }

    /** Reads a {@code # @package} line among the comments that open a file. */
    private static List<String> declaredPackage(SourceText source, Scope scope) {
        return source.text()
                .lines()
                .takeWhile(line -> line.isBlank() || line.startsWith("#"))
                .map(PACKAGE::matcher)
                .filter(Matcher::matches)
                .map(header -> parts(header.group(1).replace("_global_", "").replace("_group_", scope.group()), "[./]"))
                .findFirst()
                .orElse(scope.keys());
    }

    private static List<String> parts(String path, String separator) {
        return Pattern.compile(separator)
                .splitAsStream(path)
                .filter(part -> !part.isEmpty())
                .toList();
    }
}
