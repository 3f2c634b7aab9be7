package org.bnode4j.runtime;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;

/** A place in {@code model.json}, which names itself when it holds the wrong thing. */
record Entry(JsonNode node, String path, String file) {
    static Entry parse(byte[] json, String file) {
        try {
            return new Entry(new ObjectMapper().readTree(json), "", file);
        } catch (IOException e) {
            String place = e instanceof JsonProcessingException syntax && syntax.getLocation() != null
                    ? " at line " + syntax.getLocation().getLineNr()
                    : "";
            throw new SurrogateException(file + " is not valid JSON" + place + ". Export the model again.", e);
        }
    }

    Entry get(String key) {
        return new Entry(node.path(key), path.isEmpty() ? key : path + "." + key, file);
    }

    boolean isAbsent() {
        return node.isMissingNode() || node.isNull();
    }

    String text() {
        require(node.isTextual(), "text");
        return node.textValue();
    }

    boolean flag() {
        require(node.isBoolean(), "true or false");
        return node.booleanValue();
    }

    int integer() {
        require(node.isInt() && node.intValue() >= 0, "a whole number, at least 0");
        return node.intValue();
    }

    double number() {
        require(node.isNumber() && Double.isFinite(node.doubleValue()), "a number");
        return node.doubleValue();
    }

    double numberOr(double absent) {
        return isAbsent() ? absent : number();
    }

    OptionalDouble positive() {
        require(isAbsent() || number() > 0, "null or above 0");
        return isAbsent() ? OptionalDouble.empty() : OptionalDouble.of(number());
    }

    <T> List<T> list(Function<Entry, T> element) {
        require(node.isArray(), "a list");
        return IntStream.range(0, node.size())
                .mapToObj(i -> element.apply(new Entry(node.get(i), path + "[" + i + "]", file)))
                .toList();
    }

    <T> Map<String, T> map(Function<Entry, T> value) {
        require(node.isObject(), "an object");
        Map<String, T> map = new LinkedHashMap<>();
        node.fieldNames().forEachRemaining(key -> map.put(key, value.apply(get(key))));
        return Collections.unmodifiableMap(map);
    }

    void require(boolean condition, String expected) {
        if (!condition) {
            throw new SurrogateException(
                    file + " is damaged: " + path + " must be " + expected + ". Export the model again.");
        }
    }
}
