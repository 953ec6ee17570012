package floorwatch.console.web;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import floorwatch.console.Console;
import floorwatch.console.access.User;
import floorwatch.console.request.Download;
import floorwatch.console.request.Page;
import floorwatch.console.request.Refusal;
import floorwatch.console.request.Request;
import floorwatch.console.request.Route;
import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.jspecify.annotations.Nullable;

/** A method that is a {@link Route}. It takes the method's arguments from a request, and answers with its result. */
record Endpoint(Method method, Route route) {
    static final String JSON = "application/json";
    static final String BYTES = "application/octet-stream";

    /** By path, since reflection promises no order. */
    static final List<Endpoint> ALL = Stream.concat(Console.PARTS.stream(), Stream.of(AccessRoutes.class))
            .flatMap(part -> Stream.of(part.getDeclaredMethods()))
            .filter(method -> method.isAnnotationPresent(Route.class))
            .map(method -> new Endpoint(method, method.getAnnotation(Route.class)))
            .sorted(Comparator.comparing(Endpoint::path).thenComparing(one -> one.route.at()))
            .toList();

    HandlerType verb() {
        return HandlerType.findOrCreate(StringUtils.substringBefore(route.at(), ' '));
    }

    String path() {
        return StringUtils.substringAfter(route.at(), ' ');
    }

    /** The name of the path's variable, if it has one. */
    @Nullable
    String variable() {
        return StringUtils.substringBetween(path(), "{", "}");
    }

    /** The records that share out the request's fields. */
    List<Class<?>> records() {
        return Stream.of(method.getParameterTypes())
                .filter(type -> type.isRecord() && type != User.class && type != Request.Bytes.class)
                .toList();
    }

    boolean takesBytes() {
        return List.of(method.getParameterTypes()).contains(Request.Bytes.class);
    }

    boolean takesJson() {
        return verb().equals(HandlerType.POST) && !takesBytes() && !records().isEmpty();
    }

    void answer(Context http, Gatekeeper gate, Console console) throws IOException {
        User user = gate.admit(http, route.needs(), console);
        Class<?> part = method.getDeclaringClass();
        Object result = call(
                part == AccessRoutes.class ? new AccessRoutes(http, gate, console.accounts) : console.get(part),
                arguments(http, user));
        if (result instanceof Download file) {
            http.contentType(route.gives() + "; charset=utf-8");
            if (file.name() != null) {
                http.header(
                        "Content-Disposition",
                        "attachment; filename=\"" + file.name().replaceAll("[^\\w.-]", "_") + "\"");
            }
            file.content().accept(http.outputStream());
            return;
        }
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        if (result instanceof Page<?> page) {
            fields.put(route.under(), page.items());
            fields.put("next", page.next());
        } else {
            fields.put(route.under(), result);
        }
        WebServer.send(http, 200, route.under().isEmpty() && result != null ? result : fields);
    }

    private Object[] arguments(Context http, @Nullable User user) throws IOException {
        if (takesBytes() && !BYTES.equalsIgnoreCase(http.contentType())) {
            throw new Refusal(415, "send the file as the body, with the header Content-Type: " + BYTES);
        }
        Request request = records().isEmpty() ? new Request(Map.of()) : takesJson() ? body(http) : query(http);
        request.only(records().stream()
                .flatMap(record -> Stream.of(record.getRecordComponents()))
                .map(RecordComponent::getName)
                .toList());
        List<Object> arguments = new ArrayList<>();
        for (Class<?> type : method.getParameterTypes()) {
            if (type == String.class) {
                arguments.add(http.pathParam(requireNonNull(variable())));
            } else if (type == User.class) {
                arguments.add(requireNonNull(user));
            } else if (type == Request.Bytes.class) {
                arguments.add(new Request.Bytes(
                        http.req().getInputStream(), http.req().getContentLengthLong()));
            } else {
                arguments.add(request.as(type));
            }
        }
        return arguments.toArray();
    }

    private @Nullable Object call(Object part, Object[] arguments) {
        try {
            return method.invoke(part, arguments);
        } catch (ReflectiveOperationException e) {
            throw ExceptionUtils.asRuntimeException(requireNonNullElse(e.getCause(), e));
        }
    }

    private static Request query(Context http) {
        Map<String, Object> fields = new LinkedHashMap<>();
        http.queryParamMap().forEach((name, values) -> {
            if (values.size() != 1) {
                throw Refusal.bad(name + (values.isEmpty() ? " is not properly encoded" : " is given more than once"));
            }
            if (!values.get(0).isEmpty()) {
                fields.put(name, values.get(0));
            }
        });
        return new Request(fields);
    }

    /** A form on another site cannot send this type without the browser's asking first. */
    private Request body(Context http) throws IOException {
        if (!requireNonNullElse(http.contentType(), "").matches("(?i)application/json\\s*(;.*)?")) {
            throw new Refusal(415, "send JSON, with the header Content-Type: application/json");
        }
        int largest = route.largestBody();
        byte[] bytes = http.req().getContentLengthLong() > largest
                ? null
                : http.bodyInputStream().readNBytes(largest + 1);
        if (bytes == null || bytes.length > largest) {
            throw new Refusal(413, "the request is larger than " + largest + " bytes");
        }
        return Request.parse(bytes);
    }
}
