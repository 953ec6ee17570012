package floorwatch.console.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import floorwatch.console.request.Refusal;
import floorwatch.formats.json.JsonWriter;
import io.javalin.http.Context;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.constructor.SafeConstructor;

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
        if (type == null || !name.matches("[a-z-]+\\.[a-z]+")) {
            throw Refusal.missing("no such page");
        }
        http.contentType(type + "; charset=utf-8").result(read(BORROWED.getOrDefault(name, OWN + name)));
    }

    /** The API's description, which is kept as YAML. The other files add paths to the first. */
    static byte[] openApi() throws IOException {
        LoaderOptions options = new LoaderOptions();
        options.setMaxAliasesForCollections(Integer.MAX_VALUE);
        Yaml yaml = new Yaml(new SafeConstructor(options));
        Map<String, Map<String, Object>> whole = yaml.load(new String(read(OWN + "openapi.yaml"), UTF_8));
        for (String part : List.of("access", "import", "coverage")) {
            Map<String, Map<String, Object>> more =
                    yaml.load(new String(read(OWN + "openapi-" + part + ".yaml"), UTF_8));
            requireNonNull(whole.get("paths")).putAll(requireNonNull(more.get("paths")));
        }
        return JsonWriter.object(whole);
    }

    private static byte[] read(String resource) throws IOException {
        try (InputStream in = Assets.class.getResourceAsStream(resource)) {
            if (in == null) {
                throw Refusal.missing("no such page");
            }
            return in.readAllBytes();
        }
    }
}
