package floorwatch.backtest;

import static floorwatch.report.HtmlFile.escaped;
import static floorwatch.report.HtmlFile.row;

import floorwatch.output.Alert;
import floorwatch.report.HtmlFile;
import java.util.List;

/** A backtest as one HTML file that loads nothing and runs nothing. */
public final class ReportPage {
    private static final int MOST_LISTED = 200;
    private static final int BAR = 14;
    private static final int LABELS = 250;
    private static final int LONGEST_BAR = 480;
    private static final String STYLE = """
        <style>
        .counts :is(th, td):not(:first-child) { text-align: right; font-variant-numeric: tabular-nums }
        svg { display: block; width: auto; max-width: 100%; margin-bottom: 1rem } svg text { font-size: 12px }
        .current { fill: #a9b4c0 } .candidate, .alerts { fill: #2463a8 }
        </style>
        """;

    private ReportPage() {}

    public static String of(Report report) {
        HtmlFile page = new HtmlFile("Floorwatch backtest");
        page.markup(STYLE);
        page.element("h1", "Backtest");
        page.element("p", report.headline());
        for (Report.Table table : report.tables()) {
            page.element("h2", table.title());
            if (table.rows().isEmpty()) {
                page.element("p", "None.");
                continue;
            }
            page.markup(table.equals(report.allocations()) ? "" : chart(table, table.equals(report.alerts()) ? 2 : 1));
            page.markup("<table class=\"counts\">" + row("th", table.columns()));
            table.rows().forEach(row -> page.markup(row("td", row)));
            page.markup("</table>\n");
        }
        alerts(page, "Alerts gained", report.gained());
        alerts(page, "Alerts lost", report.lost());
        return page.text();
    }

    /** A bar for each of the first columns of counts in each row. */
    private static String chart(Report.Table table, int series) {
        long largest = Math.max(
                1,
                table.rows().stream()
                        .flatMap(row -> row.subList(1, 1 + series).stream())
                        .mapToLong(Long.class::cast)
                        .max()
                        .orElse(1));
        StringBuilder bars = new StringBuilder();
        int y = 0;
        for (List<Object> row : table.rows()) {
            bars.append("<text x=\"%d\" y=\"%d\" text-anchor=\"end\">%s</text>"
                    .formatted(LABELS - 8, y + series * BAR / 2 + 4, escaped(row.get(0))));
            for (int column = 1; column <= series; column++, y += BAR) {
                long width = (Long) row.get(column) * LONGEST_BAR / largest;
                String name = table.columns().get(column);
                bars.append("<rect class=\"%s\" x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\"/>"
                        .formatted(name, LABELS, y, width, BAR - 2));
                bars.append("<text x=\"%d\" y=\"%d\">%s %s</text>%n"
                        .formatted(LABELS + width + 6, y + BAR - 4, row.get(column), name));
            }
            y += BAR / 2;
        }
        return "<svg role=\"img\" aria-label=\"%s\" width=\"%d\" height=\"%d\">%s</svg>"
                .formatted(escaped(table.title()), LABELS + LONGEST_BAR + 140, y, bars);
    }

    private static void alerts(HtmlFile page, String title, List<Alert> alerts) {
        if (!alerts.isEmpty()) {
            String heading = alerts.size() > MOST_LISTED ? title + ", the first " + MOST_LISTED : title;
            page.table(heading, alerts.stream().limit(MOST_LISTED).toList(), "time", "rule", "message");
        }
    }
}
