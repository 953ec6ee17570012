package floorwatch.report;

import floorwatch.formats.json.Json;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** An HTML file that loads nothing and runs nothing. Whatever is written into it stays text. */
public final class HtmlFile {
    private static final String HEAD = """
            <!doctype html>
            <html lang="en"><meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <style>
            body { font: 14px/1.45 system-ui, sans-serif; color: #1d2733; max-width: 62rem; margin: 2rem auto; padding: 0 1rem }
            h1 { font-size: 1.3rem } h2 { font-size: 1.05rem; margin: 1.8rem 0 .4rem } table { border-collapse: collapse }
            th, td { padding: .2rem 1.2rem .2rem 0; border-bottom: 1px solid #dde2e8; text-align: left; vertical-align: top }
            td:first-child { white-space: nowrap } td { overflow-wrap: break-word; max-width: 40rem } td:last-child { overflow-wrap: anywhere } th { color: #5a6775; font-weight: 600 }
            pre { font-size: 12px; white-space: pre-wrap } svg { width: 100% } article { border-top: 3px solid #1d2733; margin-top: 2.5rem }
            </style>
            """;

    private final StringBuilder page = new StringBuilder(HEAD);

    public HtmlFile(String title) {
        element("title", title);
    }

    public void element(String tag, Object text) {
        page.append("<" + tag + ">" + escaped(text) + "</" + tag + ">\n");
    }

    /** Keeps its lines. */
    public void lines(String text) {
        page.append(text.lines().map(HtmlFile::escaped).collect(Collectors.joining("\n", "<pre>", "</pre>\n")));
    }

    /** Only for markup of our own making. */
    public void markup(String markup) {
        page.append(markup);
    }

    /** Takes a record or a map. */
    public void pairs(String title, Object fields) {
        section(
                title,
                Json.fields(fields).entrySet().stream()
                        .map(field -> row("td", List.of(field.getKey(), JsonText.text(field.getValue()))))
                        .collect(Collectors.joining()));
    }

    /** The columns are fields of the rows, which are records or maps. */
    public void table(String title, List<?> rows, String... columns) {
        String cells = rows.stream()
                .map(Json::fields)
                .map(row -> row(
                        "td",
                        Stream.of(columns).map(row::get).map(JsonText::text).toList()))
                .collect(Collectors.joining());
        section(title, rows.isEmpty() ? "" : row("th", List.of(columns)) + cells);
    }

    private void section(String title, String rows) {
        element("h2", title);
        markup(rows.isEmpty() ? "<p>None.</p>\n" : "<table>" + rows + "</table>\n");
    }

    /** Safe between tags and in a quoted attribute. */
    public static String escaped(Object value) {
        return Prose.safe(value.toString())
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replace("'", "&#39;");
    }

    /** A table's row, of {@code th} or {@code td} cells. */
    public static String row(String tag, List<?> cells) {
        return cells.stream()
                .map(cell -> "<" + tag + ">" + escaped(cell))
                .collect(Collectors.joining("", "<tr>", "\n"));
    }

    public String text() {
        return page + "</html>\n";
    }
}
