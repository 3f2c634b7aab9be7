package org.bnode4j.settings.internal;

import java.lang.reflect.AnnotatedParameterizedType;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.bnode4j.settings.internal.Node.Mapping;
import org.jspecify.annotations.Nullable;

/** Builds records from settings by reflection. */
final class Binder {
    private static final Pattern LEADING_KEY = Pattern.compile("\\w([\\w.\\[\\]]*[\\w\\]])?");

    private Binder() {}

    static Object record(Setting setting, Class<?> type) {
        Map<String, String> keys = new HashMap<>();
        setting.keys().forEach(key -> keys.putIfAbsent(comparable(key), key));
        RecordComponent[] components = type.getRecordComponents();
        @Nullable Object[] arguments = new Object[components.length];
        for (int i = 0; i < components.length; i++) {
            String key = keys.get(comparable(components[i].getName()));
            AnnotatedType declared = components[i].getAnnotatedType();
            if (key != null) {
                arguments[i] = value(setting.get(key), declared);
            } else if (!declared.isAnnotationPresent(Nullable.class)) {
                throw setting.lacks(
                        components[i].getName().replaceAll("([A-Z])", "_$1").toLowerCase(Locale.ROOT));
            }
        }
        try {
            Constructor<?> constructor = type.getDeclaredConstructor(
                    Stream.of(components).map(RecordComponent::getType).toArray(Class<?>[]::new));
            constructor.setAccessible(true);
            return constructor.newInstance(arguments);
        } catch (InvocationTargetException e) {
            if (e.getCause() instanceof IllegalArgumentException refusal) {
                throw refused(setting, keys, String.valueOf(refusal.getMessage()));
            }
            throw e.getCause() instanceof RuntimeException unchecked ? unchecked : new IllegalStateException(e);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("cannot build " + type.getName(), e);
        }
    }

    private static @Nullable Object value(Setting setting, AnnotatedType declared) {
        if (setting.given().isNull() && declared.isAnnotationPresent(Nullable.class)) {
            return null;
        }
        Class<?> type = (Class<?>)
                (declared.getType() instanceof ParameterizedType generic ? generic.getRawType() : declared.getType());
        if (type == Setting.class) {
            return setting;
        }
        if (declared instanceof AnnotatedParameterizedType generic) {
            AnnotatedType[] arguments = generic.getAnnotatedActualTypeArguments();
            if (type == List.class) {
                List<@Nullable Object> list = new ArrayList<>();
                setting.items().forEach(item -> list.add(value(item, arguments[0])));
                return Collections.unmodifiableList(list);
            }
            if (type == Map.class && arguments[0].getType().equals(String.class)) {
                Map<String, @Nullable Object> map = new LinkedHashMap<>();
                setting.keys()
                        .forEach(key -> map.put(key, value(Objects.requireNonNull(setting.child(key)), arguments[1])));
                return Collections.unmodifiableMap(map);
            }
        }
        Method parser = parser(type);
        if (type.isRecord() && (parser == null || setting.node() instanceof Mapping)) {
            return record(setting, type);
        }
        return parser == null ? ScalarConversion.convert(setting, type) : parse(setting, parser);
    }

    private static @Nullable Method parser(Class<?> type) {
        return Stream.of(type.getMethods())
                .filter(method -> method.getName().equals("parse")
                        && Modifier.isStatic(method.getModifiers())
                        && Arrays.equals(method.getParameterTypes(), new Class<?>[] {String.class})
                        && type.isAssignableFrom(method.getReturnType()))
                .findFirst()
                .orElse(null);
    }

    private static Object parse(Setting setting, Method parser) {
        try {
            parser.setAccessible(true);
            return parser.invoke(null, setting.text());
        } catch (InvocationTargetException e) {
            if (!(e.getCause() instanceof Exception refusal)) {
                throw new IllegalStateException(e);
            }
            String message = refusal.getMessage();
            if (message == null || refusal instanceof NumberFormatException) {
                throw setting.error(setting.node().describe() + " is not a valid value");
            }
            String key = setting.path().substring(setting.path().lastIndexOf('.') + 1);
            throw message.startsWith(key + " ")
                    ? about(setting, message.substring(key.length()))
                    : setting.error(message);
        } catch (IllegalAccessException e) {
            throw new IllegalStateException("cannot call " + parser, e);
        }
    }

    /** Blames the key, or the path, that a constructor's message starts with, or else the whole mapping. */
    private static SettingsException refused(Setting mapping, Map<String, String> keys, String message) {
        Matcher leading = LEADING_KEY.matcher(message);
        if (leading.lookingAt()) {
            String path = keys.getOrDefault(comparable(leading.group()), leading.group());
            if (mapping.has(path)) {
                return about(mapping.get(path), message.substring(leading.end()));
            }
        }
        return mapping.error(message);
    }

    private static SettingsException about(Setting setting, String predicate) {
        return setting.node().origin().error(setting.path() + predicate);
    }

    private static String comparable(String name) {
        return name.replace("_", "").toLowerCase(Locale.ROOT);
    }
}
