package org.scmlink.internal.text;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonRawValue;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.POJONode;
import com.fasterxml.jackson.databind.util.RawValue;
import java.lang.annotation.Annotation;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.scmlink.InputException;
import org.scmlink.internal.Causes;

/**
 * Maps records, enums, lists and maps to trees of JSON and back.
 *
 * <p>A type may choose its own form with a method marked {@link JsonValue}, and is then read by its static {@code
 * fromTree(JsonNode)}. A component may be marked {@link JsonUnwrapped}, {@link JsonInclude} or {@link JsonRawValue}. In
 * reading, every component must be there, and null only if it is a number or is declared nullable.
 */
final class RecordMapper {
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;
    private static final Map<Class<?>, Optional<Method>> OWN_FORMS = new ConcurrentHashMap<>();
    private static final Map<Class<?>, List<Component>> COMPONENTS = new ConcurrentHashMap<>();

    private record Component(String name, RecordComponent declared, Method accessor) {
        boolean has(Class<? extends Annotation> mark) {
            return accessor.isAnnotationPresent(mark);
        }
    }

    private RecordMapper() {}

    static JsonNode toTree(@Nullable Object value) {
        if (value == null) {
            return NODES.nullNode();
        }
        if (value instanceof String text) {
            return NODES.textNode(text);
        }
        if (value instanceof Boolean flag) {
            return NODES.booleanNode(flag);
        }
        if (value instanceof Number number) {
            return number(number);
        }
        if (value instanceof POJONode held) {
            return held.getPojo() instanceof RawValue ? held : toTree(held.getPojo());
        }
        if (value instanceof JsonNode node && !node.isContainerNode()) {
            return node.isMissingNode()
                    ? NODES.nullNode()
                    : node.isFloatingPointNumber() && !Double.isFinite(node.asDouble())
                            ? NODES.textNode(node.asText())
                            : node;
        }
        if (value instanceof ObjectNode || value instanceof Map) {
            ObjectNode object = NODES.objectNode();
            (value instanceof ObjectNode tree ? tree.properties() : ((Map<?, ?>) value).entrySet())
                    .forEach(field -> object.set(field.getKey().toString(), toTree(field.getValue())));
            return object;
        }
        if (value instanceof Iterable<?> items) {
            ArrayNode array = NODES.arrayNode();
            items.forEach(item -> array.add(toTree(item)));
            return array;
        }
        if (value.getClass().isArray()) {
            return toTree(IntStream.range(0, Array.getLength(value))
                    .mapToObj(index -> Array.get(value, index))
                    .toList());
        }
        Optional<Method> ownForm = OWN_FORMS.computeIfAbsent(
                value instanceof Enum<?> constant ? constant.getDeclaringClass() : value.getClass(),
                RecordMapper::ownForm);
        return ownForm.isPresent()
                ? toTree(call(ownForm.get(), value))
                : value instanceof Enum<?> constant ? NODES.textNode(constant.name()) : fields(value);
    }

    private static JsonNode number(Number number) {
        if (number instanceof Double || number instanceof Float) {
            double value = number.doubleValue();
            return Double.isNaN(value)
                    ? NODES.nullNode()
                    : Double.isInfinite(value)
                            ? NODES.textNode(Numbers.plain(value))
                            : number instanceof Float single ? NODES.numberNode(single) : NODES.numberNode(value);
        }
        return number instanceof BigDecimal exact
                ? NODES.numberNode(exact)
                : number instanceof BigInteger huge
                        ? NODES.numberNode(huge)
                        : number instanceof Long wide ? NODES.numberNode(wide) : NODES.numberNode(number.intValue());
    }

    private static ObjectNode fields(Object record) {
        ObjectNode object = NODES.objectNode();
        for (Component component : components(record.getClass())) {
            Object value = call(component.accessor, record);
            JsonNode tree = value instanceof String text && component.has(JsonRawValue.class)
                    ? NODES.rawValueNode(new RawValue(text))
                    : toTree(value);
            if (component.has(JsonUnwrapped.class)) {
                tree.properties().forEach(field -> object.set(field.getKey(), field.getValue()));
            } else if (!component.has(JsonInclude.class)
                    || !isLeftOut(component.accessor.getAnnotation(JsonInclude.class), value, tree)) {
                object.set(component.name, tree);
            }
        }
        return object;
    }

    private static boolean isLeftOut(JsonInclude rule, @Nullable Object value, JsonNode tree) {
        return switch (rule.value()) {
            case NON_NULL -> value == null;
            case NON_EMPTY -> value == null || "".equals(value) || (tree.isContainerNode() && tree.isEmpty());
            default -> throw new IllegalArgumentException(rule + " is not supported");
        };
    }

    static <T> T fromTree(JsonNode tree, Class<T> type) {
        Object value = read(tree, type, "it");
        if (value == null) {
            throw Json.invalid("expected an object");
        }
        return type.cast(value);
    }

    private static @Nullable Object read(JsonNode tree, Type generic, String name) {
        Class<?> type = generic instanceof ParameterizedType outer
                ? (Class<?>) outer.getRawType()
                : generic instanceof Class<?> plain ? plain : Object.class;
        if (JsonNode.class.isAssignableFrom(type)) {
            return checked(type.isInstance(tree), tree, name);
        }
        if (tree.isNull() && !type.isPrimitive()) {
            return null;
        }
        if (type == Map.class || (type == Object.class && tree.isObject())) {
            Map<String, @Nullable Object> map = new LinkedHashMap<>();
            checked(tree.isObject(), tree, name)
                    .properties()
                    .forEach(field ->
                            map.put(field.getKey(), read(field.getValue(), argument(generic, 1), field.getKey())));
            return map;
        }
        if (type == List.class || type == Set.class || (type == Object.class && tree.isArray())) {
            Collection<@Nullable Object> items = type == Set.class ? new LinkedHashSet<>() : new ArrayList<>();
            checked(tree.isArray(), tree, name).forEach(item -> items.add(read(item, argument(generic, 0), name)));
            return items;
        }
        if (type.isEnum()) {
            return Arrays.stream(type.getEnumConstants())
                    .filter(constant -> toTree(constant).equals(tree))
                    .findFirst()
                    .orElseThrow(() -> misfit(name));
        }
        if (type.isPrimitive() || type.getPackageName().equals("java.lang")) {
            return scalar(checked(tree.isValueNode(), tree, name), type, name);
        }
        for (Method method : type.getDeclaredMethods()) {
            if (method.getName().equals("fromTree") && method.trySetAccessible()) {
                return call(method, null, tree);
            }
        }
        return record(checked(tree.isObject(), tree, name), type);
    }

    private static Type argument(Type generic, int index) {
        return generic instanceof ParameterizedType outer ? outer.getActualTypeArguments()[index] : Object.class;
    }

    private static Object scalar(JsonNode tree, Class<?> type, String name) {
        if (type == double.class || type == Double.class) {
            return Json.number(tree);
        }
        if (type == long.class || type == Long.class) {
            return checked(tree.isNull() || tree.canConvertToLong(), tree, name).asLong();
        }
        if (type == int.class || type == Integer.class) {
            return checked(tree.isNull() || tree.canConvertToInt(), tree, name).asInt();
        }
        if (type == boolean.class || type == Boolean.class || (type == Object.class && tree.isBoolean())) {
            return checked(tree.isNull() || tree.isBoolean(), tree, name).asBoolean();
        }
        return type == Object.class && tree.isNumber() ? tree.numberValue() : tree.asText();
    }

    private static Object record(JsonNode tree, Class<?> type) {
        List<Component> components = components(type);
        @Nullable Object[] values = new Object[components.size()];
        Class<?>[] types = new Class<?>[values.length];
        for (int index = 0; index < values.length; index++) {
            Component component = components.get(index);
            JsonNode field = component.has(JsonUnwrapped.class) ? tree : tree.path(component.name);
            if (field.isMissingNode() && !component.has(JsonInclude.class)) {
                throw Json.invalid("the field " + component.name + " is missing");
            }
            types[index] = component.declared.getType();
            values[index] = field.isMissingNode()
                    ? null
                    : component.has(JsonRawValue.class)
                            ? field.toString()
                            : read(field, component.declared.getGenericType(), component.name);
            if (values[index] == null && !component.declared.getAnnotatedType().isAnnotationPresent(Nullable.class)) {
                throw misfit(component.name);
            }
        }
        try {
            Constructor<?> constructor = type.getDeclaredConstructor(types);
            constructor.setAccessible(true);
            return constructor.newInstance(values);
        } catch (ReflectiveOperationException e) {
            throw e.getCause() instanceof InputException own
                    ? own
                    : Json.invalid(Causes.of(Objects.requireNonNullElse(e.getCause(), e)));
        }
    }

    private static JsonNode checked(boolean fits, JsonNode tree, String name) {
        if (!fits) {
            throw misfit(name);
        }
        return tree;
    }

    private static InputException misfit(String name) {
        return Json.invalid(name + " has a value of the wrong kind");
    }

    private static Optional<Method> ownForm(Class<?> type) {
        return Stream.concat(Arrays.stream(type.getDeclaredMethods()), Arrays.stream(type.getMethods()))
                .filter(method -> method.getParameterCount() == 0
                        && method.isAnnotationPresent(JsonValue.class)
                        && method.trySetAccessible())
                .findFirst();
    }

    private static List<Component> components(Class<?> type) {
        if (!type.isRecord()) {
            throw new IllegalArgumentException(type + " is no record, and has no form of its own");
        }
        return COMPONENTS.computeIfAbsent(
                type,
                unused -> Arrays.stream(type.getRecordComponents())
                        .map(RecordMapper::component)
                        .toList());
    }

    private static Component component(RecordComponent declared) {
        StringBuilder name = new StringBuilder();
        boolean afterCapital = false;
        for (int index = 0; index < declared.getName().length(); index++) {
            char letter = declared.getName().charAt(index);
            name.append(Character.isUpperCase(letter) && !afterCapital ? "_" : "")
                    .append(Character.toLowerCase(letter));
            afterCapital = Character.isUpperCase(letter);
        }
        declared.getAccessor().setAccessible(true);
        return new Component(name.toString(), declared, declared.getAccessor());
    }

    private static @Nullable Object call(Method method, @Nullable Object target, Object... arguments) {
        try {
            return method.invoke(target, arguments);
        } catch (ReflectiveOperationException e) {
            throw e.getCause() instanceof RuntimeException own ? own : new IllegalStateException(e);
        }
    }
}
