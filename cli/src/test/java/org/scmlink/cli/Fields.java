package org.scmlink.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** A JSON object that a command printed, read without the product's own records. */
record Fields(Map<String, Object> map) {
    static Fields parse(String text) {
        try {
            return of(new ObjectMapper()
                    .enable(DeserializationFeature.USE_LONG_FOR_INTS)
                    .readValue(text, Map.class));
        } catch (IOException e) {
            throw new AssertionError(text, e);
        }
    }

    @SuppressWarnings("unchecked")
    private static Fields of(Object value) {
        return new Fields((Map<String, Object>) value);
    }

    private Object get(String name) {
        assertThat(map.get(name)).as("%s in %s", name, map).isNotNull();
        return map.get(name);
    }

    String text(String name) {
        return get(name).toString();
    }

    long count(String name) {
        return (Long) get(name);
    }

    double number(String name) {
        return ((Number) get(name)).doubleValue();
    }

    boolean flag(String name) {
        return (Boolean) get(name);
    }

    Fields object(String name) {
        return of(get(name));
    }

    List<?> list(String name) {
        return (List<?>) get(name);
    }

    List<Fields> objects(String name) {
        return list(name).stream().map(Fields::of).toList();
    }
}
