package org.bnode4j.settings.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.bnode4j.settings.internal.Node.Mapping;
import org.bnode4j.settings.internal.Node.Scalar;
import org.bnode4j.settings.internal.Node.Sequence;

class ParserPropertiesTest {
    private static final Origin ORIGIN = Origin.override("k=v");

    @Provide
    Arbitrary<String> texts() {
        return Arbitraries.of("a b 0 7 1e3 . - _ : , # = ' \" \\ [ ] { } ( ) $ ${ * & ! | > % ~ ? << null yes ü 😀"
                        .split(" "))
                .flatMap(piece -> Arbitraries.of(piece, piece, piece, " ", "\n", "\t", "\r", "\205", "\u2028", "\0"))
                .list()
                .ofMaxSize(10)
                .map(pieces -> String.join("", pieces));
    }

    @Provide
    Arbitrary<Object> trees() {
        return trees(3);
    }

    private Arbitrary<Object> trees(int depth) {
        Arbitrary<Object> leaves = Arbitraries.<Object>oneOf(
                texts(),
                Arbitraries.longs(),
                Arbitraries.of(true, false),
                Arbitraries.longs().map(Double::longBitsToDouble).filter(Double::isFinite));
        return depth == 0
                ? leaves
                : Arbitraries.<Object>oneOf(
                        leaves,
                        trees(depth - 1).list().ofMaxSize(3),
                        Arbitraries.maps(texts(), trees(depth - 1)).ofMaxSize(3));
    }

    @Property(seed = "1", tries = 500, edgeCases = EdgeCasesMode.NONE)
    void yamlReadsBackWhatWasWritten(@ForAll("trees") Object tree) {
        String yaml = Yaml.of("").with("k", tree).toYaml();
        assertThat(plain(Yaml.of(yaml).get("k").node())).isEqualTo(tree);
        assertThat(Yaml.of(yaml).toYaml()).isEqualTo(yaml);
    }

    @Property(seed = "2", tries = 500, edgeCases = EdgeCasesMode.NONE)
    void anOverrideCanSpellAnyTree(@ForAll("trees") Object tree) {
        assertThat(plain(TypedValue.parse(spell(tree), ORIGIN))).isEqualTo(tree);
    }

    @Property(seed = "3", tries = 300, edgeCases = EdgeCasesMode.NONE)
    void aSweepReturnsEachValueWhole(@ForAll("trees") Object first, @ForAll("trees") Object second) {
        assertThat(Sweep.expand(List.of("k=" + spell(first) + "," + spell(second))))
                .containsExactly(List.of("k=" + spell(first)), List.of("k=" + spell(second)));
    }

    @Property(seed = "4", tries = 2000)
    void unquotedTextArrivesAsTyped(@ForAll("texts") String text) {
        Assume.that(!text.equals("null") && !text.equals("???") && !TypedValue.startsQuoted(text, 0));
        assertThat(new Setting(Assignment.parse("k=" + text).value(), "k").text())
                .isEqualTo(text);
    }

    @Property(seed = "5", tries = 1000)
    void interpolationInsertsTextUntouched(@ForAll("texts") String inner, @ForAll("texts") String after) {
        Node tree = Yaml.of("")
                .with("outer", "<${inner}" + escape(after))
                .with("inner", escape(inner))
                .node();
        assertThat(plain(new Interpolation(tree, InFolder.RESOLVERS).resolve("outer")))
                .isEqualTo("<" + inner + after);
    }

    @Property(seed = "6", tries = 3000)
    void anyTextIsReadOrRefusedWithItsPlace(@ForAll("texts") String first, @ForAll("texts") String second) {
        for (String yaml : List.of(
                first + second,
                "a: " + first + "\nb: " + second,
                "b: 1\na: ${" + first + "}",
                "a: x${oc.env:" + second + "}")) {
            try {
                Yaml.resolved(yaml).toYaml();
            } catch (SettingsException e) {
                assertThat(e).hasMessageContaining("t.yaml");
            }
        }
    }

    private static String escape(String text) {
        return text.replaceAll("(\\\\*)\\$\\{", "$1$1\\\\\\${");
    }

    private static String spell(Object value) {
        if (value instanceof List<?> list) {
            return list.stream().map(ParserPropertiesTest::spell).collect(Collectors.joining(", ", "[", "]"));
        }
        if (value instanceof Map<?, ?> map) {
            return map.entrySet().stream()
                    .map(pair -> spell(pair.getKey()) + ": " + spell(pair.getValue()))
                    .collect(Collectors.joining(",", "{", "}"));
        }
        return value instanceof String text
                ? "'" + text.replaceAll("(\\\\*)'", "$1$1\\\\'").replaceAll("(\\\\+)\\z", "$1$1") + "'"
                : value.toString();
    }

    private static Object plain(Node node) {
        if (node instanceof Sequence list) {
            return list.items().stream().map(ParserPropertiesTest::plain).toList();
        }
        if (node instanceof Mapping mapping) {
            return mapping.entries().entrySet().stream()
                    .collect(Collectors.toMap(Map.Entry::getKey, pair -> plain(pair.getValue())));
        }
        Scalar scalar = (Scalar) node;
        return switch (scalar.kind()) {
            case BOOLEAN -> Boolean.valueOf(scalar.text());
            case INTEGER -> Long.valueOf(scalar.text());
            case FLOAT -> Double.valueOf(scalar.text());
            case NULL -> Optional.empty();
            case TEXT -> scalar.text();
        };
    }
}
