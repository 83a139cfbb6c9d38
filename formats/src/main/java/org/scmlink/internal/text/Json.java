package org.scmlink.internal.text;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.MappingIterator;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.introspect.Annotated;
import com.fasterxml.jackson.databind.introspect.AnnotatedParameter;
import com.fasterxml.jackson.databind.introspect.JacksonAnnotationIntrospector;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.scmlink.InputException;
import org.scmlink.internal.Causes;

/**
 * Records to and from JSON, with their components in snake case. Infinity is written "inf", and NaN as null. Text that
 * does not fit raises an {@link InputException}.
 */
public final class Json {
    private static final ObjectMapper MAPPER = JsonMapper.builder()
            .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
            .disable(MapperFeature.AUTO_DETECT_IS_GETTERS)
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .enable(
                    DeserializationFeature.FAIL_ON_TRAILING_TOKENS,
                    DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
            .annotationIntrospector(new NullsWhereMeant())
            .addModule(new SimpleModule()
                    .addSerializer(Double.class, new NumberWriter())
                    .addSerializer(double.class, new NumberWriter())
                    .addDeserializer(double.class, new NumberReader()))
            .build();

    private Json() {}

    public static String write(Object value) {
        try {
            return MAPPER.writeValueAsString(value);
        } catch (JsonProcessingException e) {
            throw new IllegalArgumentException(e);
        }
    }

    public static String writeIndented(Object value) {
        return MAPPER.valueToTree(value).toPrettyString() + "\n";
    }

    /** For the edge, where fields are picked or added by name. */
    public static ObjectNode tree(Object record) {
        return MAPPER.valueToTree(record);
    }

    public static ObjectNode object() {
        return MAPPER.createObjectNode();
    }

    public static <T> T read(String text, Class<T> type) {
        try {
            T value = MAPPER.readValue(text, type);
            if (value == null) {
                throw new InputException("not valid JSON: expected an object");
            }
            return value;
        } catch (JsonProcessingException e) {
            throw problem(e);
        }
    }

    public static <T> T read(JsonNode tree, Class<T> type) {
        return read(write(tree), type);
    }

    /** Reads the objects of an array one at a time, as the file may be larger than the heap allows for its tree. */
    public static void forEach(Path file, Consumer<ObjectNode> action) throws IOException {
        try (InputStream in = Files.newInputStream(file);
                MappingIterator<ObjectNode> items = MAPPER.readerFor(ObjectNode.class)
                        .without(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                        .readValues(in)) {
            while (items.hasNextValue()) {
                action.accept(items.nextValue());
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

    private static InputException problem(JsonProcessingException cause) {
        return cause.getCause() instanceof InputException own
                ? own
                : new InputException("not valid JSON: "
                        + String.valueOf(cause.getOriginalMessage())
                                .lines()
                                .findFirst()
                                .orElse("")
                                .replaceAll(" ?\\(?(bound as|of type|;) .*", ""));
    }

    /** Refuses null for a component, unless it is a number or is declared nullable. */
    private static final class NullsWhereMeant extends JacksonAnnotationIntrospector {
        private static final long serialVersionUID = 1;

        @Override
        public JsonSetter.Value findSetterInfo(Annotated member) {
            boolean isRequired = member instanceof AnnotatedParameter parameter
                    && parameter.getDeclaringClass().isRecord()
                    && !member.getRawType().isPrimitive()
                    && !parameter
                            .getDeclaringClass()
                            .getRecordComponents()[parameter.getIndex()]
                            .getAnnotatedType()
                            .isAnnotationPresent(Nullable.class);
            return isRequired ? JsonSetter.Value.forValueNulls(Nulls.FAIL) : super.findSetterInfo(member);
        }
    }

    /** Keeps a part of a document as its text. */
    public static final class AsText extends JsonDeserializer<String> {
        public AsText() {}

        @Override
        public String deserialize(JsonParser in, DeserializationContext context) throws IOException {
            return context.readTree(in).toString();
        }
    }

    private static final class NumberWriter extends JsonSerializer<Double> {
        @Override
        public void serialize(Double number, JsonGenerator out, SerializerProvider unused) throws IOException {
            if (number.isNaN()) {
                out.writeNull();
            } else if (number.isInfinite()) {
                out.writeString(Numbers.plain(number));
            } else {
                out.writeNumber(number);
            }
        }
    }

    private static final class NumberReader extends JsonDeserializer<Double> {
        @Override
        public Double deserialize(JsonParser in, DeserializationContext context) throws IOException {
            return number(context.readTree(in));
        }

        @Override
        public Double getNullValue(DeserializationContext unused) {
            return Double.NaN;
        }
    }
}
