package org.scmlink.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.scmlink.InputException;

/** Typed access to a JSON object. A missing or mistyped field is an {@link InputException}. */
public record Fields(Map<String, Object> map) {
    public static Fields of(Object value) {
        if (!(value instanceof Map<?, ?> untyped)) {
            throw new InputException("expected a JSON object");
        }
        Map<String, Object> map = new LinkedHashMap<>();
        untyped.forEach((name, field) -> map.put(name.toString(), field));
        return new Fields(map);
    }

    public boolean has(String name) {
        return map.containsKey(name);
    }

    public String text(String name) {
        return get(name, Object.class).toString();
    }

    public Optional<String> optionalText(String name) {
        return Optional.ofNullable(map.get(name)).map(Object::toString);
    }

    public long count(String name) {
        return get(name, Number.class).longValue();
    }

    public double number(String name) {
        return switch (text(name)) {
            case "inf" -> Double.POSITIVE_INFINITY;
            case "-inf" -> Double.NEGATIVE_INFINITY;
            default -> get(name, Number.class).doubleValue();
        };
    }

    public boolean flag(String name) {
        return get(name, Boolean.class);
    }

    public Fields object(String name) {
        return of(get(name, Map.class));
    }

    public List<?> list(String name) {
        return get(name, List.class);
    }

    public List<Fields> objects(String name) {
        return list(name).stream().map(Fields::of).toList();
    }

    private <T> T get(String name, Class<T> type) {
        Object value = map.get(name);
        if (value == null || !type.isInstance(value)) {
            throw new InputException("the field \"" + name + "\" is missing or has the wrong type");
        }
        return type.cast(value);
    }
}
