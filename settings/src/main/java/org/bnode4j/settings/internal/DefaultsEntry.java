package org.bnode4j.settings.internal;

import java.util.ArrayList;
import java.util.List;
import org.bnode4j.settings.internal.Node.Mapping;
import org.bnode4j.settings.internal.Node.Scalar;
import org.bnode4j.settings.internal.Node.Sequence;
import org.jspecify.annotations.Nullable;

/**
 * One line of a defaults list.
 *
 * @param name a file, a group or {@code _self_}
 * @param option a group's choice, which is null for a file
 */
record DefaultsEntry(String name, @Nullable Node option, boolean overrides, boolean optional, Origin origin) {
    private static final String SELF = "_self_";

    /** Returns a file's list, with {@code _self_} last unless it is named, and without the entries for Hydra itself. */
    static List<DefaultsEntry> of(Mapping file) {
        Node written = file.child("defaults");
        List<DefaultsEntry> entries = new ArrayList<>();
        if (written instanceof Sequence list) {
            list.items().stream()
                    .map(DefaultsEntry::parse)
                    .filter(entry -> !entry.name.matches("/?hydra/.*"))
                    .forEach(entries::add);
        } else if (written != null && !written.isNull()) {
            throw new Setting(written, "defaults").mustBe("a list (each entry starts with '- ')");
        }
        List<DefaultsEntry> selves =
                entries.stream().filter(DefaultsEntry::isSelf).toList();
        if (selves.size() > 1) {
            throw selves.get(1).origin.error("_self_ appears twice in the defaults list", "Remove one of them.");
        }
        if (selves.isEmpty()) {
            entries.add(new DefaultsEntry(SELF, null, false, false, file.origin()));
        }
        return entries;
    }

    private static DefaultsEntry parse(Node item) {
        String written;
        Node option = null;
        if (item instanceof Scalar scalar && !scalar.isNull()) {
            written = scalar.text();
        } else if (item instanceof Mapping mapping && mapping.entries().size() == 1) {
            written = mapping.entries().keySet().iterator().next();
            option = mapping.child(written);
        } else {
            throw item.origin()
                    .error("An entry of a defaults list is '- file' or '- group: option', but this is "
                            + item.describe());
        }
        if (written.contains("@")) {
            throw item.origin()
                    .error(
                            "A package after @ is not supported in a defaults list",
                            "Start the file with '# @package NAME'.");
        }
        boolean overrides = false;
        boolean optional = false;
        String name = written;
        for (int keywords = 0; keywords < 2; keywords++) {
            overrides |= name.startsWith("override ");
            optional |= name.startsWith("optional ");
            name = name.replaceFirst("^(override|optional) +", "");
        }
        if (overrides && option == null) {
            throw item.origin().error("An override in a defaults list has the form 'override group: option'");
        }
        return new DefaultsEntry(name, option, overrides, optional, item.origin());
    }

    boolean isSelf() {
        return option == null && name.equals(SELF);
    }
}
