package floorwatch.console.web;

import com.fasterxml.jackson.annotation.JsonAnyGetter;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.introspect.BeanPropertyDefinition;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import floorwatch.console.request.Description;
import floorwatch.console.request.Download;
import floorwatch.console.request.Need;
import floorwatch.console.request.Page;
import floorwatch.console.request.Request;
import floorwatch.console.request.Route;
import floorwatch.console.store.PublishedAlert;
import floorwatch.event.Event;
import floorwatch.formats.json.Json;
import floorwatch.output.Alert;
import io.javalin.http.HandlerType;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.time.LocalDate;
import java.time.temporal.Temporal;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.lang3.ClassUtils;
import org.apache.commons.lang3.reflect.MethodUtils;
import org.jspecify.annotations.Nullable;

/** The API's description, worked out from the routes' signatures and the records in them. */
final class OpenApi {
    private static final String ABOUT =
            "Once there is a user, reading needs the cookie from `POST /api/session`. A change needs that cookie,"
                    + " that answer's `csrfToken` in the header `X-CSRF-Token`, and the role in `x-needs`. Ids in paths are percent-encoded."
                    + " A field with no value is left out. Lists run newest first; send an answer's `next` as `before` for the page after it.";

    private final ObjectNode whole = JsonNodeFactory.instance.objectNode().put("openapi", "3.0.3");

    private OpenApi() {
        whole.putObject("info").put("title", "Floorwatch").put("version", "1").put("description", ABOUT);
        ObjectNode schemes = whole.withObject("/components/securitySchemes");
        schemes.putObject("session").put("type", "apiKey").put("in", "cookie").put("name", Gatekeeper.COOKIE);
        schemes.putObject("csrf").put("type", "apiKey").put("in", "header").put("name", "X-CSRF-Token");
        Endpoint.ALL.forEach(this::describe);
    }

    static byte[] json() {
        return Json.write(new OpenApi().whole);
    }

    private void describe(Endpoint endpoint) {
        Route route = endpoint.route();
        ObjectNode operation = whole.withObjectProperty("paths")
                .withObjectProperty(endpoint.path())
                .putObject(endpoint.verb().name().toLowerCase(Locale.ROOT))
                .put(
                        "summary",
                        endpoint.method().getAnnotation(Description.class).value())
                .put("x-needs", Json.label(route.needs()));
        if (route.needs() != Need.NOTHING) {
            ObjectNode signedIn = operation.putArray("security").addObject();
            signedIn.putArray("session");
            if (route.needs() == Need.READER) {
                operation.withArrayProperty("security").addObject();
            } else if (!endpoint.verb().equals(HandlerType.GET)) {
                signedIn.putArray("csrf");
            }
        }
        describeRequest(endpoint, operation);
        ObjectNode responses = operation.putObject("responses");
        describeAnswer(endpoint, content(responses.putObject("200").put("description", "The answer"), route.gives()));
        schema(
                Json.type(WebServer.Failure.class),
                content(responses.putObject("default").put("description", "Why it was not done"), Endpoint.JSON));
    }

    private void describeRequest(Endpoint endpoint, ObjectNode operation) {
        if (endpoint.variable() != null) {
            parameter(operation, "path", endpoint.variable(), true)
                    .putObject("schema")
                    .put("type", "string");
        }
        ObjectNode fields = endpoint.takesJson()
                ? content(operation.putObject("requestBody").put("required", true), Endpoint.JSON)
                : whole.objectNode();
        endpoint.records().forEach(record -> properties(Json.type(record), fields, true));
        if (!endpoint.takesJson()) {
            List<String> required =
                    fields.path("required").valueStream().map(JsonNode::asText).toList();
            fields.path("properties")
                    .forEachEntry((name, schema) -> parameter(operation, "query", name, required.contains(name))
                            .set("schema", schema));
        }
        if (endpoint.takesBytes()) {
            content(operation.putObject("requestBody").put("required", true), Endpoint.BYTES)
                    .put("type", "string")
                    .put("format", "binary");
        }
    }

    private void describeAnswer(Endpoint endpoint, ObjectNode answer) {
        JavaType result = Json.type(endpoint.method().getGenericReturnType());
        String under = endpoint.route().under();
        if (under.isEmpty()) {
            schema(result, answer);
            return;
        }
        ObjectNode fields = answer.put("type", "object").putObject("properties");
        if (result.hasRawClass(Page.class)) {
            schema(
                    result.containedType(0),
                    fields.putObject(under).put("type", "array").putObject("items"));
            fields.putObject("next").put("type", "string");
        } else {
            schema(result, fields.putObject(under));
        }
    }

    private void schema(JavaType type, ObjectNode into) {
        Class<?> raw = type.getRawClass();
        List<Method> written = MethodUtils.getMethodsListWithAnnotation(raw, JsonValue.class, false, true);
        if (raw == Alert.class) {
            schema(Json.type(PublishedAlert.class), into);
        } else if (raw == Download.class || raw == String.class) {
            into.put("type", "string");
        } else if (Temporal.class.isAssignableFrom(raw)) {
            into.put("type", "string").put("format", raw == LocalDate.class ? "date" : "date-time");
        } else if (raw.isEnum()) {
            into.put("type", "string").putPOJO("enum", raw.getEnumConstants());
        } else if (type.isCollectionLikeType()) {
            schema(type.getContentType(), into.put("type", "array").putObject("items"));
        } else if (type.isMapLikeType()) {
            schema(type.getContentType(), into.put("type", "object").putObject("additionalProperties"));
        } else if (!written.isEmpty()) {
            schema(Json.type(written.get(0).getGenericReturnType()), into);
        } else if (type.hasGenericTypes()) {
            properties(type, into, true);
        } else if (raw.isRecord() && raw != Event.class) {
            into.put("$ref", "#/components/schemas/" + component(type));
        } else if (raw != Object.class) {
            into.put(
                    "type",
                    switch (raw.getSimpleName()) {
                        case "int", "long", "Integer", "Long" -> "integer";
                        case "boolean", "Boolean" -> "boolean";
                        case "BigDecimal" -> "number";
                        default -> "object";
                    });
        }
    }

    /** Gives its name. */
    private String component(JavaType record) {
        String name = ClassUtils.getShortClassName(record.getRawClass());
        properties(record, whole.withObject("/components/schemas").putObject(name), true);
        return name;
    }

    /** Nothing of a part that may be absent is required. */
    private void properties(JavaType record, ObjectNode into, boolean present) {
        ObjectNode all = into.put("type", "object").withObjectProperty("properties");
        Optional.ofNullable(record.getRawClass().getAnnotation(Description.class))
                .ifPresent(about -> into.put("description", about.value()));
        for (BeanPropertyDefinition property : Json.properties(record)) {
            if (!property.hasGetter()) {
                continue;
            }
            Method field = property.getGetter().getAnnotated();
            JavaType type = property.getGetter().getType();
            boolean given = present && !field.getAnnotatedReturnType().isAnnotationPresent(Nullable.class);
            if (field.isAnnotationPresent(JsonUnwrapped.class)) {
                properties(type, into, given);
            } else if (field.isAnnotationPresent(JsonAnyGetter.class)) {
                schema(type, into);
            } else {
                ObjectNode one = all.putObject(property.getName());
                schema(type, one);
                annotate(field, one);
                if (given && !type.isContainerType() && !type.hasRawClass(boolean.class) && !one.has("default")) {
                    into.withArrayProperty("required").add(property.getName());
                }
            }
        }
    }

    private static void annotate(Method field, ObjectNode schema) {
        for (Annotation annotation : field.getAnnotations()) {
            if (annotation instanceof Description about) {
                schema.put("description", about.value());
            } else if (annotation instanceof Request.Text text) {
                schema.put("maxLength", text.longest());
            } else if (annotation instanceof Request.Count count) {
                schema.put("minimum", 1).put("maximum", count.most()).put("default", count.usual());
            }
        }
    }

    private static ObjectNode parameter(ObjectNode operation, String in, String name, boolean required) {
        return operation
                .withArrayProperty("parameters")
                .addObject()
                .put("name", name)
                .put("in", in)
                .put("required", required);
    }

    private static ObjectNode content(ObjectNode message, String mediaType) {
        return message.putObject("content").putObject(mediaType).putObject("schema");
    }
}
