package org.scmlink.internal.text;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.POJONode;
import com.fasterxml.jackson.databind.util.RawValue;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.scmlink.InputException;
import org.scmlink.internal.Causes;

/**
 * Records to and from JSON, with their components in snake case. Infinity is written "inf", and NaN as null. Text that does
 * not fit raises an {@link InputException}.
 *
 * <p>Jackson parses and prints, but {@link RecordMapper} stands in for its ObjectMapper, which is slow to start.
 */
public final class Json {
    private static final JsonFactory FACTORY = new JsonFactoryBuilder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
            .build();
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

    private Json() {}

    public static String write(Object value) {
        StringWriter text = new StringWriter();
        try (JsonGenerator out = FACTORY.createGenerator(text)) {
            print(RecordMapper.toTree(value), out);
        } catch (IOException e) {
            throw new IllegalArgumentException(e);
        }
        return text.toString();
    }

    public static String writeIndented(Object value) {
        return RecordMapper.toTree(value).toPrettyString() + "\n";
    }

    /** For the edge, where fields are picked or added by name. */
    public static ObjectNode tree(Object record) {
        return (ObjectNode) RecordMapper.toTree(record);
    }

    public static ObjectNode object() {
        return NODES.objectNode();
    }

    public static <T> T read(String text, Class<T> type) {
        try (JsonParser in = FACTORY.createParser(text)) {
            JsonNode tree = parse(in, in.nextToken());
            if (in.nextToken() != null) {
                throw invalid("more follows its end");
            }
            return RecordMapper.fromTree(tree, type);
        } catch (IOException e) {
            throw problem(e);
        }
    }

    public static <T> T read(JsonNode tree, Class<T> type) {
        return read(write(tree), type);
    }

    /** Reads the objects of an array one at a time, as the file may be larger than the heap allows for its tree. */
    public static void forEach(Path file, Consumer<ObjectNode> action) throws IOException {
        try (JsonParser in = FACTORY.createParser(Files.newInputStream(file))) {
            JsonToken first = in.nextToken();
            for (JsonToken token = first == JsonToken.START_ARRAY ? in.nextToken() : first;
                    token != null && token != JsonToken.END_ARRAY;
                    token = in.nextToken()) {
                if (!(parse(in, token) instanceof ObjectNode item)) {
                    throw new InputException(file + ": " + Causes.of(invalid("expected an object")));
                }
                action.accept(item);
            }
        } catch (JsonProcessingException e) {
            throw new InputException(file + ": " + Causes.of(problem(e)));
        }
    }

    /** NaN for a field that is missing, null or text. */
    public static double number(JsonNode field) {
        return switch (field.isTextual() ? field.asText() : "") {
            case "inf" -> Double.POSITIVE_INFINITY;
            case "-inf" -> Double.NEGATIVE_INFINITY;
            default -> field.isNumber() ? field.asDouble() : Double.NaN;
        };
    }

    private static JsonNode parse(JsonParser in, @Nullable JsonToken token) throws IOException {
        if (token == JsonToken.START_OBJECT) {
            ObjectNode object = NODES.objectNode();
            for (String name; (name = in.nextFieldName()) != null; ) {
                object.set(name, parse(in, in.nextToken()));
            }
            return object;
        }
        if (token == JsonToken.START_ARRAY) {
            ArrayNode array = NODES.arrayNode();
            for (JsonToken next; (next = in.nextToken()) != JsonToken.END_ARRAY; ) {
                array.add(parse(in, next));
            }
            return array;
        }
        if (token == null) {
            throw invalid("it is empty");
        }
        return token.isNumeric()
                ? RecordMapper.toTree(in.getNumberValue())
                : token.isBoolean()
                        ? NODES.booleanNode(in.getBooleanValue())
                        : token == JsonToken.VALUE_NULL ? NODES.nullNode() : NODES.textNode(in.getText());
    }

    private static void print(JsonNode node, JsonGenerator out) throws IOException {
        if (node.isObject()) {
            out.writeStartObject();
            for (Map.Entry<String, JsonNode> field : node.properties()) {
                out.writeFieldName(field.getKey());
                print(field.getValue(), out);
            }
            out.writeEndObject();
        } else if (node.isArray()) {
            out.writeStartArray();
            for (JsonNode item : node) {
                print(item, out);
            }
            out.writeEndArray();
        } else if (node instanceof POJONode held && held.getPojo() instanceof RawValue raw) {
            out.writeRawValue(raw.rawValue().toString());
        } else if (node.isTextual()) {
            out.writeString(node.textValue());
        } else {
            out.writeRawValue(node.isFloatingPointNumber() ? Numbers.withSignedExponent(node.asText()) : node.asText());
        }
    }

    static InputException invalid(String cause) {
        return new InputException("not valid JSON: " + cause);
    }

    private static InputException problem(IOException cause) {
        String message =
                cause instanceof JsonProcessingException parsing ? parsing.getOriginalMessage() : cause.getMessage();
        return invalid(String.valueOf(message)
                .lines()
                .findFirst()
                .orElse("")
                .replaceAll(" ?\\(?(bound as|of type|;|: enable) .*", ""));
    }
}
