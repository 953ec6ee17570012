package floorwatch.formats.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.EnumNamingStrategies;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.cfg.CoercionAction;
import com.fasterxml.jackson.databind.cfg.CoercionInputShape;
import com.fasterxml.jackson.databind.exc.InvalidFormatException;
import com.fasterxml.jackson.databind.exc.InvalidNullException;
import com.fasterxml.jackson.databind.exc.UnrecognizedPropertyException;
import com.fasterxml.jackson.databind.introspect.Annotated;
import com.fasterxml.jackson.databind.introspect.AnnotatedParameter;
import com.fasterxml.jackson.databind.introspect.BeanPropertyDefinition;
import com.fasterxml.jackson.databind.introspect.JacksonAnnotationIntrospector;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.type.LogicalType;
import floorwatch.event.BadEventException;
import floorwatch.event.Event;
import floorwatch.event.Spelling;
import floorwatch.event.Times;
import floorwatch.output.Output;
import java.io.IOException;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.jspecify.annotations.Nullable;

/**
 * Records to and from JSON. A record's components are its fields, in order, and one that is null is left out. Decimals are exact, times
 * are ISO 8601, and an enum's constant {@code IN_FORCE} is {@code inForce}. Any thread may call it.
 *
 * <p>Reading follows the record's types. A missing list or map is empty and a missing flag is false; anything else that is not
 * {@link Nullable} must be there. No value is coerced. Every fault is a {@link BadEventException} that names the field.
 *
 * <p>Loading this class takes a few tenths of a second, so a {@code replay} keeps to {@link JsonReader} and {@link JsonWriter}.
 */
public final class Json {
    private static final ObjectMapper MAPPER = JsonMapper.builder()
            .annotationIntrospector(new Nullness())
            .addModule(ownTypes())
            .defaultPropertyInclusion(JsonInclude.Value.ALL_NON_NULL)
            .enumNamingStrategy(EnumNamingStrategies.LOWER_CAMEL_CASE)
            .enable(StreamWriteFeature.WRITE_BIGDECIMAL_AS_PLAIN)
            .enable(
                    DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS,
                    DeserializationFeature.USE_LONG_FOR_INTS,
                    DeserializationFeature.FAIL_ON_NUMBERS_FOR_ENUMS,
                    DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT, DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .disable(MapperFeature.ALLOW_COERCION_OF_SCALARS, MapperFeature.AUTO_DETECT_IS_GETTERS)
            .withCoercionConfig(
                    LogicalType.Textual,
                    text -> Stream.of(CoercionInputShape.values())
                            .forEach(shape -> text.setCoercion(shape, CoercionAction.Fail)))
            .build();

    private static final ObjectMapper EXACT = MAPPER.copy().enable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);

    private Json() {}

    /** UTF-8, with no line end. */
    public static byte[] write(Object value) {
        try {
            return MAPPER.writeValueAsBytes(value);
        } catch (JsonProcessingException e) {
            throw new IllegalArgumentException(e);
        }
    }

    public static String text(Object value) {
        return new String(write(value), UTF_8);
    }

    /** A record as {@link JsonReader#object} would give it. */
    public static Map<String, Object> fields(Object record) {
        return JsonReader.object(write(record));
    }

    /** What an enum's constant is called in JSON. */
    public static String label(Enum<?> constant) {
        return MAPPER.convertValue(constant, String.class);
    }

    /** Fields that the record lacks are passed over. */
    public static <T> T read(byte @Nullable [] json, Class<T> type) {
        try {
            return Optional.ofNullable(MAPPER.readValue(requireNonNullElse(json, new byte[0]), type))
                    .orElseThrow(() -> new BadEventException("the record must be an object"));
        } catch (IOException e) {
            throw explained(e, type(type));
        }
    }

    /** As {@link #read}, from what {@link JsonReader#object} has given. */
    public static <T> T from(Map<String, ?> fields, Class<T> type) {
        return convert(MAPPER, fields, type);
    }

    /** As {@link #from}, but a field that the record lacks is a fault. */
    public static <T> T exactly(Map<String, ?> fields, Class<T> type) {
        return convert(EXACT, fields, type);
    }

    /** The fields that a record is written with. */
    public static List<BeanPropertyDefinition> properties(JavaType record) {
        return MAPPER.getSerializationConfig().introspect(record).findProperties();
    }

    public static JavaType type(java.lang.reflect.Type type) {
        return MAPPER.constructType(type);
    }

    /** The fault of a field that is none of these. */
    public static BadEventException unknown(String name, Collection<String> known) {
        String hint = name.length() > 40 ? "" : Spelling.hint(name, known);
        return new BadEventException("`" + name + "` is not known here"
                + (hint.isEmpty() ? "; there are " + String.join(", ", known) : hint));
    }

    private static <T> T convert(ObjectMapper mapper, Map<String, ?> fields, Class<T> type) {
        try {
            return mapper.convertValue(fields, type);
        } catch (IllegalArgumentException e) {
            throw explained(requireNonNullElse(e.getCause(), e), type(type));
        }
    }

    /** What a record's constructor throws is passed on as it is. */
    private static RuntimeException explained(Throwable failure, JavaType root) {
        Throwable cause = ExceptionUtils.getRootCause(failure);
        if (cause instanceof RuntimeException thrown) {
            return thrown;
        }
        if (cause instanceof JsonParseException || !(failure instanceof JsonMappingException misfit)) {
            return new BadEventException("not valid JSON: "
                    + String.valueOf(cause.getMessage()).lines().findFirst().orElse(""));
        }
        String name = "the record";
        JavaType field = root;
        JavaType value = root;
        for (JsonMappingException.Reference step : misfit.getPath()) {
            if (value.isContainerType()) {
                value = value.getContentType();
            } else if (value.isRecordType() && step.getFieldName() != null) {
                name = step.getFieldName();
                List<BeanPropertyDefinition> known = properties(value);
                List<String> names =
                        known.stream().map(BeanPropertyDefinition::getName).toList();
                if (misfit instanceof UnrecognizedPropertyException && !names.contains(name)) {
                    return unknown(name, names);
                }
                field = value =
                        names.contains(name) ? known.get(names.indexOf(name)).getPrimaryType() : value;
            }
        }
        if (misfit instanceof InvalidNullException && !field.isContainerType()) {
            return new BadEventException(name + " is missing");
        }
        boolean unreadText = misfit instanceof InvalidFormatException given
                && given.getValue() instanceof String
                && (value.isEnumType() || value.hasRawClass(LocalDate.class));
        return new BadEventException(
                unreadText
                        ? name + " is \"" + ((InvalidFormatException) misfit).getValue() + "\"; it must be "
                                + wanted(value)
                        : name + " must be " + wanted(field));
    }

    private static String wanted(JavaType type) {
        if (type.isEnumType()) {
            return Stream.of(type.getRawClass().getEnumConstants())
                    .map(one -> label((Enum<?>) one))
                    .collect(Collectors.joining(", ", "one of ", ""));
        } else if (type.isCollectionLikeType()) {
            return "a list of " + (type.getContentType().isRecordType() ? "objects" : wanted(type.getContentType()));
        }
        return switch (type.getRawClass().getSimpleName()) {
            case "String", "Instant", "OffsetDateTime" -> "text";
            case "int", "long", "Integer", "Long" -> "a whole number";
            case "BigDecimal" -> "a number";
            case "boolean", "Boolean" -> "true or false";
            case "LocalDate" -> "a date such as 2026-03-31";
            default -> "an object";
        };
    }

    private static SimpleModule ownTypes() {
        SimpleModule module = new SimpleModule();
        writes(module, Event.class, Event::fields);
        writes(module, Output.class, Output::fields);
        writes(module, Instant.class, Instant::toString);
        writes(module, OffsetDateTime.class, Times::format);
        writes(module, LocalDate.class, LocalDate::toString);
        reads(module, Instant.class, (name, text) -> Times.parse(name, text).toInstant());
        reads(module, OffsetDateTime.class, Times::parse);
        reads(module, LocalDate.class, (name, text) -> LocalDate.parse(text));
        return module;
    }

    private static <T> void writes(SimpleModule module, Class<T> type, Function<T, Object> plain) {
        module.addSerializer(type, new JsonSerializer<T>() {
            @Override
            public void serialize(T value, JsonGenerator json, SerializerProvider unused) throws IOException {
                JsonWriter.write(json, plain.apply(value));
            }
        });
    }

    private static <T> void reads(SimpleModule module, Class<T> type, BiFunction<String, String, T> parse) {
        module.addDeserializer(type, new JsonDeserializer<T>() {
            @Override
            public T deserialize(JsonParser json, DeserializationContext context) throws IOException {
                String text = context.readValue(json, String.class);
                try {
                    return parse.apply(requireNonNullElse(json.currentName(), "time"), text);
                } catch (DateTimeException e) {
                    throw context.weirdStringException(text, type, e.getMessage());
                }
            }
        });
    }

    /** Tells Jackson what a component's type says of its absence, unless {@link JsonSetter} says otherwise. */
    private static final class Nullness extends JacksonAnnotationIntrospector {
        private static final long serialVersionUID = 1L;

        @Override
        public JsonSetter.Value findSetterInfo(Annotated member) {
            if (member.hasAnnotation(JsonSetter.class)
                    || !(member instanceof AnnotatedParameter component
                            && component.getDeclaringClass().isRecord()
                            && component.getMember() instanceof java.lang.reflect.Constructor)) {
                return super.findSetterInfo(member);
            }
            JavaType type = component.getType();
            boolean optional = component
                    .getDeclaringClass()
                    .getRecordComponents()[component.getIndex()]
                    .getAnnotatedType()
                    .isAnnotationPresent(Nullable.class);
            Nulls absent = optional || type.hasRawClass(boolean.class)
                    ? Nulls.SET
                    : type.isCollectionLikeType() || type.isMapLikeType() ? Nulls.AS_EMPTY : Nulls.FAIL;
            return JsonSetter.Value.forValueNulls(absent, Nulls.FAIL);
        }
    }
}
