package org.bnode4j.api;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a file or folder holds, for people and as JSON. */
public final class Description {
    static final JsonNodeFactory JSON = JsonNodeFactory.instance;

    private static final MathContext DIGITS = new MathContext(5);

    private final ObjectNode facts;

    Description(ObjectNode facts) {
        this.facts = facts;
    }

    /** Returns one JSON object, whose {@code type} says what was described. */
    public String toJson() {
        return facts.toPrettyString();
    }

    /** Returns the same as lines and tables. */
    @Override
    public String toString() {
        StringJoiner lines = new StringJoiner("\n");
        StringBuilder tables = new StringBuilder();
        for (Map.Entry<String, JsonNode> fact : facts.properties()) {
            String label = fact.getKey().replace('_', ' ') + ":";
            JsonNode value = fact.getValue();
            if (value.path(0).isObject()) {
                tables.append("\n\n" + label + "\n" + table(value).indent(2).stripTrailing());
            } else if (value.isObject() && !value.isEmpty()) {
                tables.append("\n\n" + label);
                value.properties()
                        .forEach(entry -> tables.append("\n  " + entry.getKey() + ": " + text(entry.getValue())));
            } else if (!text(value).isEmpty()) {
                lines.add(label + " " + text(value));
            }
        }
        return lines + tables.toString();
    }

    /** Lays out objects as rows under their keys. A column without any text is left out. */
    static String table(JsonNode rows) {
        Set<String> columns = new LinkedHashSet<>();
        rows.forEach(row -> row.properties().stream()
                .filter(cell -> !text(cell.getValue()).isEmpty())
                .forEach(cell -> columns.add(cell.getKey())));
        List<StringBuilder> lines =
                Stream.generate(StringBuilder::new).limit(rows.size() + 1L).toList();
        for (String column : columns) {
            List<String> cells = new ArrayList<>(List.of(column));
            rows.forEach(row -> cells.add(text(row.path(column))));
            int width = cells.stream().mapToInt(String::length).max().orElseThrow() + 2;
            for (int i = 0; i < cells.size(); i++) {
                lines.get(i)
                        .append(cells.get(i))
                        .append(" ".repeat(width - cells.get(i).length()));
            }
        }
        return lines.stream().map(line -> line.toString().stripTrailing()).collect(Collectors.joining("\n"));
    }

    /** Writes a whole number in full, and any other to five digits. */
    static String number(double value) {
        if (!Double.isFinite(value)) {
            return String.valueOf(value);
        }
        if (value == Math.rint(value) && Math.abs(value) < 1e15) {
            return String.valueOf((long) value);
        }
        BigDecimal rounded = new BigDecimal(value).round(DIGITS).stripTrailingZeros();
        return Math.abs(value) >= 1e-4 && Math.abs(value) < 1e15
                ? rounded.toPlainString()
                : rounded.toString().replace('E', 'e');
    }

    private static String text(JsonNode value) {
        if (value.isArray()) {
            StringJoiner items = new StringJoiner(", ");
            value.forEach(item -> items.add(text(item)));
            return items.toString();
        }
        return value.isFloatingPointNumber()
                ? number(value.asDouble())
                : value.asText("").replaceAll("\\p{Cc}", "?");
    }
}
