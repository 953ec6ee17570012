package floorwatch.console.request;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Makes a method an operation of the API. Its signature says the rest, to the server and to the API's description alike:
 *
 * <ul>
 *   <li>A {@code String} is the variable of the path, a {@code User} is the caller, and {@link Request.Bytes} is a body that is no JSON.
 *   <li>Every other parameter is a record. The records share out the fields of a POST's JSON body, or else of the query.
 *   <li>What it returns is the JSON answer, or a {@link Download}.
 * </ul>
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Route {
    /** Such as {@code GET /api/alerts/{id}}. */
    String at();

    Need needs();

    /** The field of the answer under which a {@link Page}'s items stand, or a value that is no object. */
    String under() default "";

    /** The media type of a {@link Download}. */
    String gives() default "application/json";

    /** In bytes. */
    int largestBody() default 256 << 10;
}
