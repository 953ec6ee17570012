package floorwatch.formats.dbn;

import static java.util.Objects.requireNonNullElse;
import static org.apache.commons.collections4.ListUtils.selectRejected;

import floorwatch.event.BadEventException;
import floorwatch.formats.text.Lines;
import floorwatch.lifecycle.CannotStartException;
import floorwatch.table.Csv;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One schema's records as CSV, with raw or pretty prices and times, and with or without symbols. */
public final class CsvFile extends DbnFile {
    private static final int MOST_ROWS_ABOVE = 50;

    private final Lines lines;
    private final CsvHeader header;
    private final Csv rows;
    private final CsvPrices prices;
    private final Decoder decoder = new Decoder(null);
    private final Map<Long, String> symbols = new HashMap<>();
    private boolean belowHeader;

    /** Throws {@link CannotStartException}. */
    public CsvFile(Lines lines) {
        super(lines.name());
        this.lines = lines;
        List<String> first = lines.ahead(all -> false);
        CsvHeader found = headerAmong(first);
        if (found == null) {
            String needed = "whose header names ts_event, rtype, publisher_id, instrument_id";
            throw new CannotStartException(name + ": this is neither DBN nor Databento's CSV, " + needed);
        }
        header = found;
        rows = new Csv(lines::text, header.delimiter(), 1);
        try {
            prices = CsvPrices.of(header, first);
        } catch (BadEventException e) {
            throw new CannotStartException(lines.name() + ": " + e.reason(), e);
        }
    }

    public static boolean isOne(List<String> firstLines) {
        return headerAmong(firstLines) != null;
    }

    private static @Nullable CsvHeader headerAmong(List<String> firstLines) {
        Stream<String> top = selectRejected(firstLines, Lines::isIdle).stream().limit(MOST_ROWS_ABOVE);
        return top.map(CsvHeader::of).filter(Objects::nonNull).findFirst().orElse(null);
    }

    @Override
    @Nullable
    Message next() {
        try {
            if (damaged || !lines.nextRecord()) {
                return null;
            }
        } catch (CannotStartException e) {
            damaged = true;
            long line = lines.number() + 1;
            String cause = requireNonNullElse(e.getCause(), e).getMessage();
            return new Message.Damaged(Head.untimed(line), "the file ends in line " + line + ": " + cause, "");
        }
        String row = lines.text();
        boolean isHeader = header.equals(CsvHeader.of(row));
        belowHeader |= isHeader;
        if (isHeader || !belowHeader || row.chars().noneMatch(Character::isLetterOrDigit)) {
            return new Message.Other(Head.untimed(lines.number()), "headers and empty rows", null);
        }
        try {
            lines.requireWhole();
            Message message = decoder.decode(lines.number(), new CsvCells(header, prices, header.cells(rows)));
            requireWholeSymbol(message.head());
            return message;
        } catch (BadEventException e) {
            return new Message.Damaged(Head.untimed(lines.number()), e.reason(), row);
        }
    }

    /** The symbol is the last cell, so a file that is cut there still has all its columns. */
    private void requireWholeSymbol(Head head) {
        String symbol = head.symbol();
        String earlier = head.received() == 0 ? null : symbols.put(head.instrument(), symbol);
        if (lines.isUnended() && earlier != null && earlier.length() > symbol.length() && earlier.startsWith(symbol)) {
            throw new BadEventException("the file ends within the symbol " + earlier + ": it is cut short");
        }
    }
}
