package floorwatch.console.evidence;

import static java.util.Objects.requireNonNull;

import floorwatch.event.Times;
import floorwatch.event.Values;
import floorwatch.kernel.Side;
import floorwatch.report.HtmlFile;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Tracks as one SVG picture, one above another on a true time axis. It needs no style sheet, so it can stand in a file. */
final class ChartPicture {
    private static final int WIDTH = 800;
    private static final int LEFT = 70;
    private static final int RIGHT = WIDTH - 12;
    private static final int PRICES = 110;
    private static final int SIZES = 70;
    private static final int TRACK = 22 + PRICES + 16 + SIZES + 12;
    private static final int LONGEST_NAME = 60;
    private static final String BUY = "#1f5fa8";
    private static final String SELL = "#b0541a";
    private static final String MUTED = "#5b6877";
    private static final String FAINT = "#dce1e7";

    private final StringBuilder body = new StringBuilder();
    private final long from;
    private final long to;
    private final long raised;
    private final ZoneOffset offset;

    ChartPicture(long from, long to, long raised, ZoneOffset offset) {
        this.from = from;
        this.to = to;
        this.raised = raised;
        this.offset = offset;
    }

    static String saying(String why) {
        return picture(40, text(WIDTH / 2, 24, "middle", MUTED, why));
    }

    String of(String owner, List<Track> tracks) {
        int bottom = tracks.size() * TRACK;
        add("<path d='M%d 14V%d' stroke='#fcf1d6' stroke-width='10'/>", x(raised), bottom - 6);
        timeAxis(bottom);
        for (int i = 0; i < tracks.size(); i++) {
            Track track = tracks.get(i);
            body.append(text(
                    LEFT,
                    i * TRACK + 12,
                    "start",
                    "#1b2633",
                    shortened(track.symbol) + ": the price, and what " + shortened(owner) + " showed"));
            prices(track, i * TRACK + 22);
            sizes(track, i * TRACK + 22 + PRICES + 16);
        }
        body.append(text(LEFT, bottom + 28, "start", BUY, "■ buying"))
                .append(text(LEFT + 66, bottom + 28, "start", SELL, "■ selling"))
                .append(
                        text(
                                LEFT + 140,
                                bottom + 28,
                                "start",
                                MUTED,
                                "— last trade \u2003 △ its orders \u2003 ● its fills \u2003 ✕ its cancels \u2003 The yellow band is the alert."));
        return picture(bottom + 36, body.toString());
    }

    /** Ticks stand on round times. */
    private void timeAxis(int bottom) {
        long step = LongStream.of(
                        100, 200, 500, 1000, 2000, 5000, 10_000, 30_000, 60_000, 120_000, 300_000, 600_000, 1_200_000)
                .map(millis -> millis * Times.MILLISECOND)
                .filter(one -> (to - from) / one < 8)
                .findFirst()
                .orElse(to - from);
        DateTimeFormatter clock =
                DateTimeFormatter.ofPattern(step < Times.SECOND ? "HH:mm:ss.S" : "HH:mm:ss", Locale.ROOT);
        for (long time = (Math.floorDiv(from, step) + 1) * step; time < to; time += step) {
            add("<path d='M%d 18V%d' stroke='#edf0f3'/>", x(time), bottom - 6);
            body.append(text(
                    Math.min(x(time), WIDTH - 32), bottom + 8, "middle", MUTED, clock.format(Times.at(time, offset))));
        }
    }

    private void prices(Track track, int top) {
        // The last trade before the chart gives its first price.
        List<Track.Point> trades = track.trades.subList(
                Math.max(0, track.trades.size() - within(track.trades).size() - 1), track.trades.size());
        List<BigDecimal> prices = Stream.concat(
                        trades.stream(),
                        Stream.of(track.fills, track.entries, track.cancels).flatMap(points -> within(points).stream()))
                .map(Track.Point::price)
                .sorted()
                .toList();
        if (prices.isEmpty()) {
            return;
        }
        BigDecimal low = prices.get(0);
        BigDecimal high = prices.get(prices.size() - 1);
        ToIntFunction<BigDecimal> y = price -> top
                + 6
                + (high.compareTo(low) == 0
                        ? PRICES / 2
                        : scaled(high.subtract(price), high.subtract(low), PRICES - 12));
        Stream.of(low, high)
                .distinct()
                .forEach(price -> level(
                        y.applyAsInt(price),
                        price.setScale(Math.max(2, price.scale())).toPlainString()));
        steps(
                trades.stream()
                        .map(trade -> new int[] {x(trade.time()), y.applyAsInt(trade.price())})
                        .toList(),
                "",
                "",
                "fill='none' stroke='" + MUTED + "' stroke-width='1.3'");
        marks(track.entries, y, "ordered", "m-4 4h8l-4-8z", false);
        marks(track.cancels, y, "cancelled", "m-4-4l8 8m0-8l-8 8", false);
        marks(track.fills, y, "was filled for", "m-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0", true);
    }

    /** Buying stands above the line and selling below, on one scale. */
    private void sizes(Track track, int top) {
        int first = 0;
        while (first + 1 < track.shown.size() && track.shown.get(first + 1).time() <= from) {
            first++;
        }
        List<Track.Shown> shown = track.shown.subList(first, track.shown.size());
        BigDecimal most =
                shown.stream().map(one -> one.buying().max(one.selling())).reduce(BigDecimal.ZERO, BigDecimal::max);
        int middle = top + SIZES / 2;
        level(middle, "0");
        if (most.signum() == 0) {
            body.append(text((LEFT + RIGHT) / 2, middle - 6, "middle", MUTED, "It showed no order here."));
            return;
        }
        level(top, Values.tidy(most).toPlainString());
        level(top + SIZES, Values.tidy(most).toPlainString());
        for (Side side : Side.values()) {
            steps(
                    shown.stream()
                            .map(one -> new int[] {
                                x(one.time()),
                                side == Side.BUY
                                        ? middle - height(one.buying(), most)
                                        : middle + height(one.selling(), most)
                            })
                            .toList(),
                    "M" + x(shown.get(0).time()) + " " + middle,
                    "V" + middle + "Z",
                    "fill='" + colour(side) + "' fill-opacity='.55'");
        }
    }

    /** The least size still shows. */
    private static int height(BigDecimal size, BigDecimal most) {
        return Math.max(2 * size.signum(), scaled(size, most, SIZES / 2));
    }

    /** Of the points in one column of pixels, the highest, the lowest and the last are drawn. */
    private void steps(List<int[]> points, String start, String end, String paint) {
        if (points.isEmpty()) {
            return;
        }
        StringBuilder path =
                new StringBuilder(start.isEmpty() ? "M" + points.get(0)[0] + " " + points.get(0)[1] : start);
        points.stream()
                .collect(Collectors.groupingBy(
                        point -> point[0], TreeMap::new, Collectors.mapping(point -> point[1], Collectors.toList())))
                .forEach((x, ys) -> path.append(
                        "H" + x + "V" + Collections.min(ys) + "V" + Collections.max(ys) + "V" + ys.get(ys.size() - 1)));
        add("<path d='%sH%d%s' %s/>", path, RIGHT, end, paint);
    }

    /** Marks that would lie on one another are drawn once. */
    private void marks(
            List<Track.Point> points, ToIntFunction<BigDecimal> y, String verb, String shape, boolean filled) {
        Set<List<Object>> drawn = new HashSet<>();
        for (Track.Point point : within(points)) {
            Side side = requireNonNull(point.side());
            if (drawn.add(List.of(x(point.time()) / 3, y.applyAsInt(point.price()) / 3, side))) {
                add(
                        "<path d='M%d %d%s' stroke='%s' stroke-width='1.5' fill='%s'><title>It %s %s to %s at %s</title></path>",
                        x(point.time()),
                        y.applyAsInt(point.price()),
                        shape,
                        colour(side),
                        filled ? colour(side) : "none",
                        verb,
                        point.qty().toPlainString(),
                        side.label(),
                        point.price().toPlainString());
            }
        }
    }

    private void level(int y, String label) {
        add("<path d='M%d %dH%d' stroke='%s'/>", LEFT, y, RIGHT, FAINT);
        body.append(text(LEFT - 6, y + 4, "end", MUTED, label));
    }

    private List<Track.Point> within(List<Track.Point> points) {
        return points.stream().filter(point -> point.time() >= from).toList();
    }

    private int x(long time) {
        return LEFT + (int) (Math.max(0, time - from) * (RIGHT - LEFT) / (to - from));
    }

    @SuppressWarnings("AnnotateFormatMethod") // the annotation's library is not a dependency
    private void add(String format, Object... values) {
        body.append(String.format(Locale.ROOT, format, values));
    }

    private static int scaled(BigDecimal part, BigDecimal whole, int pixels) {
        return part.multiply(BigDecimal.valueOf(pixels))
                .divide(whole, 0, RoundingMode.HALF_UP)
                .intValue();
    }

    private static String colour(Side side) {
        return side == Side.BUY ? BUY : SELL;
    }

    private static String shortened(String name) {
        return name.codePointCount(0, name.length()) <= LONGEST_NAME
                ? name
                : name.substring(0, name.offsetByCodePoints(0, LONGEST_NAME)) + "…";
    }

    private static String text(int x, int y, String anchor, String colour, String words) {
        return "<text x='" + x + "' y='" + y + "' text-anchor='" + anchor + "' fill='" + colour + "'>"
                + HtmlFile.escaped(words) + "</text>";
    }

    private static String picture(int height, String body) {
        return "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 " + WIDTH + " " + height
                + "' font-family='system-ui, sans-serif' font-size='11'>" + body + "</svg>";
    }
}
