package floorwatch.formats.dbn;

import floorwatch.event.BadEventException;
import floorwatch.event.Times;
import java.util.List;
import java.util.regex.Pattern;

/** A row of CSV. */
record CsvCells(CsvHeader header, CsvPrices prices, List<String> cells) implements DbnCells {
    private static final Pattern NANOSECONDS = Pattern.compile("0|\\d{18,20}");

    @Override
    public boolean has(DbnField column) {
        return header.places().containsKey(column);
    }

    @Override
    public long whole(DbnField column) {
        String cell = text(column);
        // A data frame writes 100.0 for 100. With more digits than this, it may have rounded the number.
        String text = cell.endsWith(".0") && cell.length() <= 17 ? cell.substring(0, cell.length() - 2) : cell;
        try {
            // The round lot is the one signed field.
            long whole =
                    column == DbnField.MIN_LOT_SIZE_ROUND_LOT ? Long.parseLong(text) : Long.parseUnsignedLong(text);
            boolean unbounded = column.width == Long.BYTES || column == DbnField.MIN_LOT_SIZE_ROUND_LOT;
            if (unbounded || whole >>> (Byte.SIZE * column.width) == 0) {
                return whole;
            }
        } catch (NumberFormatException e) {
            throw BadEventException.of(column.label, text, "must be a whole number, in digits alone");
        }
        throw BadEventException.of(column.label, text, "is too large");
    }

    @Override
    public long price(DbnField column) {
        return prices.read(column.label, text(column));
    }

    @Override
    public long time(DbnField column) {
        String text = text(column);
        if (text.isEmpty()) {
            return NO_TIME;
        }
        if (NANOSECONDS.matcher(text).matches()) {
            return whole(column);
        }
        try {
            return Times.nanos(Times.parse(column.label, text).toInstant());
        } catch (BadEventException e) {
            throw BadEventException.of(
                    column.label, text, "must be nanoseconds since 1970, or ISO 8601 with an offset");
        }
    }

    @Override
    public char letter(DbnField column) {
        String text = text(column);
        if (text.length() > 1) {
            throw BadEventException.of(column.label, text, "must be one letter");
        }
        return text.isEmpty() ? 0 : Character.toUpperCase(text.charAt(0));
    }

    @Override
    public String text(DbnField column) {
        Integer place = header.places().get(column);
        if (place == null) {
            throw new BadEventException("the header has no column " + column.label);
        }
        String text = cells.get(place);
        if (text.chars().anyMatch(letter -> letter < ' ' || letter > '~')) {
            throw BadEventException.of(column.label, text, "must be printable ASCII");
        }
        return text;
    }
}
