package org.bnode4j.settings.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bnode4j.settings.internal.Node.Mapping;
import org.bnode4j.settings.internal.Node.Scalar;
import org.bnode4j.settings.internal.Node.Sequence;
import org.snakeyaml.engine.v2.api.DumpSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Present;
import org.snakeyaml.engine.v2.common.FlowStyle;
import org.snakeyaml.engine.v2.common.ScalarStyle;
import org.snakeyaml.engine.v2.events.DocumentEndEvent;
import org.snakeyaml.engine.v2.events.DocumentStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.ImplicitTuple;
import org.snakeyaml.engine.v2.events.MappingEndEvent;
import org.snakeyaml.engine.v2.events.MappingStartEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.events.SequenceEndEvent;
import org.snakeyaml.engine.v2.events.SequenceStartEvent;
import org.snakeyaml.engine.v2.events.StreamEndEvent;
import org.snakeyaml.engine.v2.events.StreamStartEvent;

/** Writes block YAML that YAML 1.1 (PyYAML) and YAML 1.2 read alike. */
final class YamlWriter {
    private static final Pattern WORD = Pattern.compile("[A-Za-z_/][\\w./-]*");
    // A leading zero means octal to PyYAML, so such a number is written as the text that it may well be.
    private static final Pattern PORTABLE_INTEGER = Pattern.compile("[-+]?(0|[1-9][0-9_]*)|0x.*");
    private static final Pattern FLOAT = Pattern.compile("([-+]?)([0-9_]*)(\\.[0-9_]*)?(?:[eE]([-+]?)([0-9]+))?");
    // YAML 1.1 takes some of the other characters for line breaks, so they need the escapes of double quotes.
    private static final Pattern PRINTABLE = Pattern.compile("[ -~\\p{L}]*");

    private final List<Event> events = new ArrayList<>();

    private YamlWriter() {}

    static String write(Node root) {
        YamlWriter writer = new YamlWriter();
        writer.events.add(new StreamStartEvent());
        writer.events.add(new DocumentStartEvent(false, Optional.empty(), Map.of()));
        writer.add(root);
        writer.events.add(new DocumentEndEvent(false));
        writer.events.add(new StreamEndEvent());
        return new Present(DumpSettings.builder().setSplitLines(false).build()).emitToString(writer.events.iterator());
    }

    private void add(Node node) {
        if (node instanceof Mapping mapping) {
            events.add(new MappingStartEvent(Optional.empty(), Optional.empty(), true, FlowStyle.BLOCK));
            mapping.entries().forEach((key, value) -> {
                addText(key);
                add(value);
            });
            events.add(new MappingEndEvent());
        } else if (node instanceof Sequence list) {
            events.add(new SequenceStartEvent(Optional.empty(), Optional.empty(), true, FlowStyle.BLOCK));
            list.items().forEach(this::add);
            events.add(new SequenceEndEvent());
        } else if (node instanceof Scalar scalar) {
            String text = scalar.text();
            switch (scalar.kind()) {
                case NULL -> addScalar("null", ScalarStyle.PLAIN);
                case BOOLEAN -> addScalar(text, ScalarStyle.PLAIN);
                case INTEGER ->
                    addScalar(
                            text,
                            PORTABLE_INTEGER.matcher(text).matches() ? ScalarStyle.PLAIN : ScalarStyle.SINGLE_QUOTED);
                case FLOAT -> addScalar(portableFloat(text), ScalarStyle.PLAIN);
                case TEXT -> addText(text);
            }
        }
    }

    private void addText(String text) {
        if (WORD.matcher(text).matches() && ScalarKind.of(text) == ScalarKind.TEXT) {
            addScalar(text, ScalarStyle.PLAIN);
        } else {
            addScalar(text, PRINTABLE.matcher(text).matches() ? ScalarStyle.SINGLE_QUOTED : ScalarStyle.DOUBLE_QUOTED);
        }
    }

    private void addScalar(String text, ScalarStyle style) {
        events.add(new ScalarEvent(Optional.empty(), Optional.empty(), new ImplicitTuple(true, true), text, style));
    }

    /** PyYAML wants a digit after a sign, a point, and a sign in the exponent. */
    private static String portableFloat(String text) {
        Matcher parts = FLOAT.matcher(text);
        if (!parts.matches()) {
            return text;
        }
        String whole = parts.group(2).isEmpty() ? "0" : parts.group(2);
        String fraction = parts.group(3) == null ? ".0" : parts.group(3);
        String exponent =
                parts.group(5) == null ? "" : "e" + (parts.group(4).isEmpty() ? "+" : parts.group(4)) + parts.group(5);
        return parts.group(1) + whole + fraction + exponent;
    }
}
