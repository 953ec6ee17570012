package floorwatch.console.web;

import floorwatch.console.request.Refusal;
import io.javalin.http.Context;
import java.io.IOException;
import java.net.URL;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.IOUtils;

/** The files that the console's pages are made of. All are in the program's own jars. */
final class Assets {
    /** The paths at which the one page is served. Its script shows what the path names. */
    static final List<String> PAGES = List.of(
            "/",
            "/alerts/{id}",
            "/allocations",
            "/reviews",
            "/dead-letters",
            "/rules",
            "/rules/{id}",
            "/rule-changes",
            "/users",
            "/queue",
            "/traders/{id}",
            "/cases",
            "/cases/{id}",
            "/import",
            "/coverage",
            "/sign-in",
            "/welcome");

    private static final String OWN = "/floorwatch/console/web/";
    private static final String CODEMIRROR = "/META-INF/resources/webjars/codemirror/5.65.16/";
    private static final Map<String, String> BORROWED = Map.of(
            "codemirror.js", CODEMIRROR + "lib/codemirror.js",
            "codemirror.css", CODEMIRROR + "lib/codemirror.css",
            "codemirror-simple.js", CODEMIRROR + "addon/mode/simple.js");
    private static final Map<String, String> TYPES =
            Map.of("js", "text/javascript", "css", "text/css", "svg", "image/svg+xml", "html", "text/html");

    private Assets() {}

    static void send(Context http, String name) throws IOException {
        String type = TYPES.get(name.substring(name.lastIndexOf('.') + 1));
        URL file = name.matches("[a-z-]+\\.[a-z]+")
                ? Assets.class.getResource(BORROWED.getOrDefault(name, OWN + name))
                : null;
        if (type == null || file == null) {
            throw Refusal.missing("no such page");
        }
        http.contentType(type + "; charset=utf-8").result(IOUtils.toByteArray(file));
    }
}
