package org.scmlink.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.scmlink.InputException;

/** Strict JSON to and from maps, lists, strings, numbers and booleans. Infinity is written "inf", and NaN as null. */
public final class Json {
    private static final JsonFactory FACTORY = new JsonFactory();

    private Json() {}

    /** An ordered map from alternating names and values. */
    public static Map<String, Object> object(Object... namesAndValues) {
        Map<String, Object> map = new LinkedHashMap<>();
        for (int i = 0; i < namesAndValues.length; i += 2) {
            map.put((String) namesAndValues[i], namesAndValues[i + 1]);
        }
        return map;
    }

    public static String write(Object value) {
        return write(value, false);
    }

    public static String writeIndented(Object value) {
        return write(value, true) + "\n";
    }

    private static String write(Object value, boolean indented) {
        StringWriter text = new StringWriter();
        try (JsonGenerator out = FACTORY.createGenerator(text)) {
            out.setHighestNonEscapedChar(127);
            writeValue(indented ? out.useDefaultPrettyPrinter() : out, value);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    private static void writeValue(JsonGenerator out, Object value) throws IOException {
        if (value instanceof Map<?, ?> map) {
            out.writeStartObject();
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                out.writeFieldName(entry.getKey().toString());
                writeValue(out, entry.getValue());
            }
            out.writeEndObject();
        } else if (value instanceof Collection<?> items) {
            out.writeStartArray();
            for (Object item : items) {
                writeValue(out, item);
            }
            out.writeEndArray();
        } else if (value instanceof Double number && number.isNaN()) {
            out.writeNull();
        } else if (value instanceof Double number && number.isInfinite()) {
            out.writeString(number > 0 ? "inf" : "-inf");
        } else if (value instanceof Number || value instanceof Boolean) {
            out.writeObject(value);
        } else {
            out.writeString(value.toString());
        }
    }

    /** Reads one object. Its accessors, like this method, throw {@link InputException} where the text does not fit. */
    public static Fields parse(String text) {
        try (JsonParser in = FACTORY.createParser(text)) {
            in.enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION);
            in.nextToken();
            Object value = readValue(in);
            if (in.nextToken() != null) {
                throw new InputException("not valid JSON: there is text after the object");
            }
            return Fields.of(value);
        } catch (IOException e) {
            throw new InputException("not valid JSON: "
                    + String.valueOf(e.getMessage()).lines().findFirst().orElse(""));
        }
    }

    private static Object readValue(JsonParser in) throws IOException {
        if (in.hasToken(JsonToken.START_OBJECT)) {
            Map<String, Object> map = new LinkedHashMap<>();
            while (in.nextToken() != JsonToken.END_OBJECT) {
                String name = in.currentName();
                in.nextToken();
                map.put(name, readValue(in));
            }
            return map;
        }
        if (in.hasToken(JsonToken.START_ARRAY)) {
            List<Object> items = new ArrayList<>();
            while (in.nextToken() != JsonToken.END_ARRAY) {
                items.add(readValue(in));
            }
            return items;
        }
        if (!in.hasCurrentToken()) {
            throw new InputException("not valid JSON: the text is empty");
        }
        return switch (in.currentToken()) {
            case VALUE_NUMBER_INT -> in.getLongValue();
            case VALUE_NUMBER_FLOAT -> in.getDoubleValue();
            case VALUE_TRUE, VALUE_FALSE -> in.getBooleanValue();
            case VALUE_NULL -> Double.NaN;
            default -> in.getText();
        };
    }
}
