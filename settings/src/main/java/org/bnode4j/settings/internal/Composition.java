package org.bnode4j.settings.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.bnode4j.settings.internal.Node.Mapping;
import org.jspecify.annotations.Nullable;

/**
 * What to compose: a primary file, where to look for files, and the overrides. Files are looked for in the config dirs,
 * then in the config path, then among the presets.
 *
 * @param configName the primary file, with or without its extension ({@code --config-name})
 * @param configDirs folders added to the search ({@code --config-dir})
 * @param configPath the folder that replaces {@code ./config}, or null ({@code --config-path})
 * @param workingFolder what relative folders start from
 * @param overrides such as {@code nn_model=node}, {@code a.b=8}, {@code +key=1} and {@code ~key}, as typed
 */
public record Composition(
        String configName,
        List<Path> configDirs,
        @Nullable Path configPath,
        Path workingFolder,
        List<String> overrides) {
    private static final String HYDRA = "hydra";

    /** Copies the lists. */
    public Composition {
        configDirs = List.copyOf(configDirs);
        overrides = List.copyOf(overrides);
    }

    /** Looks in the working folder's {@code config} and among the presets. */
    public Composition(String configName, Path workingFolder, List<String> overrides) {
        this(configName, List.of(), null, workingFolder, overrides);
    }

    /**
     * Composes from the presets alone, whatever folders the user has. {@code builtIn("train_test_ode",
     * "nn_model=latent_ode_base")} gives the base for {@link Setting#overlay}.
     */
    public static Composed builtIn(String configName, String... overrides) {
        return new Composition(configName, Path.of(""), List.of(overrides))
                .compose(new SearchPath(Path.of(""), List.of()), Resolvers.system());
    }

    /**
     * Merges the files, applies the overrides in their order and resolves all interpolations. A {@code ???} that is left
     * fails only when it is read.
     *
     * @throws SettingsException if a file, a key or an override is wrong
     */
    public Composed compose() {
        return compose(Resolvers.system());
    }

    Composed compose(Resolvers resolvers) {
        List<Path> folders = new ArrayList<>(configDirs);
        if (configPath != null) {
            folders.add(configPath);
        }
        for (Path folder : folders) {
            if (!Files.isDirectory(workingFolder.resolve(folder))) {
                throw new SettingsException("There is no settings folder "
                        + workingFolder.resolve(folder).toAbsolutePath().normalize()
                        + ". Name the folder that holds the YAML files.");
            }
        }
        if (configPath == null) {
            folders.add(Path.of("config"));
        }
        return compose(new SearchPath(workingFolder, folders), resolvers);
    }

    private Composed compose(SearchPath search, Resolvers resolvers) {
        List<Assignment> forHydra = new ArrayList<>();
        List<Assignment> forGroups = new ArrayList<>();
        List<Assignment> forValues = new ArrayList<>();
        for (String override : overrides) {
            Assignment parsed = Assignment.parse(override);
            boolean group = !(parsed.value() instanceof Mapping) && search.isGroup(parsed.key());
            (parsed.isForHydra() ? forHydra : group ? forGroups : forValues).add(parsed);
        }
        List<DefaultsList.Layer> layers = DefaultsList.expand(search, configName, forGroups);
        Schema schema = schema(
                layers.stream().filter(layer -> search.isBase(layer.name())).toList());
        Node tree = schema.merge(null, Mapping.empty(Origin.PROGRAM));
        for (DefaultsList.Layer layer : layers) {
            tree = schema.merge(tree, layer.content().with(HYDRA, null));
        }
        for (Assignment override : forValues) {
            tree = override.applyTo(tree, schema);
        }
        Setting hydra = hydra(layers, forHydra);
        Interpolation interpolation = new Interpolation(Schema.NONE.merge(tree, hydra.node()), resolvers);
        Map<String, Node> resolved = new LinkedHashMap<>();
        new Setting(tree, "").keys().forEach(key -> resolved.put(key, interpolation.resolve(key)));
        return new Composed(
                schema.merge(null, new Mapping(resolved, tree.origin())),
                layers.stream().map(DefaultsList.Layer::name).toList(),
                folder("hydra.run.dir", hydra, interpolation),
                folder("hydra.sweep.dir", hydra, interpolation));
    }

    /** Joins the base files. One in a group may only fill a place that those at the top provide. */
    private static Schema schema(List<DefaultsList.Layer> bases) {
        Node tree = Mapping.empty(Origin.PROGRAM);
        for (DefaultsList.Layer base : bases) {
            tree = base.keys().isEmpty() ? Schema.NONE.merge(tree, base.content()) : tree;
        }
        Schema top = new Schema(tree, "", List.of(""));
        for (DefaultsList.Layer base : bases) {
            tree = base.keys().isEmpty() ? tree : top.merge(tree, base.content());
        }
        return new Schema(
                tree,
                "",
                bases.stream().map(base -> String.join(".", base.keys())).toList());
    }

    /** Gathers the keys meant for Hydra itself, which have no schema, in a tree of their own. */
    private static Setting hydra(List<DefaultsList.Layer> layers, List<Assignment> overrides) {
        Node tree = Mapping.empty(Origin.PROGRAM);
        for (DefaultsList.Layer layer : layers) {
            tree = Schema.NONE.merge(
                    tree,
                    Mapping.empty(Origin.PROGRAM).with(HYDRA, layer.content().child(HYDRA)));
        }
        for (Assignment override : overrides) {
            if (!override.key().contains("/")) {
                Node value = override.action() == Assignment.Action.REMOVE ? PlainValue.toNode(null) : override.value();
                tree = new Assignment(Assignment.Action.ADD, override.key(), value, override.origin())
                        .applyTo(tree, Schema.NONE);
            }
        }
        return new Setting(tree, "");
    }

    private static @Nullable String folder(String key, Setting hydra, Interpolation interpolation) {
        if (!hydra.has(key)) {
            return null;
        }
        Setting folder = new Setting(interpolation.resolve(key), key);
        if (!folder.isNull() && folder.text().isBlank()) {
            throw folder.mustBe("the path of a folder");
        }
        return folder.isNull() ? null : folder.text();
    }
}
