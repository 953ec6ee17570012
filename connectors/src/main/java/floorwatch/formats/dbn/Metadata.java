package floorwatch.formats.dbn;

import static org.apache.commons.collections4.IterableUtils.find;

import floorwatch.event.BadEventException;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;

/** The header of a binary file: what was asked for, and each instrument's symbol by date. */
final class Metadata {
    private static final int PREFIX = 8;
    private static final int FIXED = 100;
    private static final int LATEST_VERSION = 3;
    private static final int WIDEST_SYMBOL = 256;
    private static final int SCHEMA_MBP_1 = 1;
    private static final int STYPE_INSTRUMENT_ID = 0;

    private final InputStream in;
    private final Map<Long, List<Interval>> symbols = new HashMap<>();
    final String dataset;
    final boolean isMbp1;
    final boolean tsOut;
    private final long start;
    private final long end;
    private final boolean limited;

    private long left = PREFIX;

    /** Throws {@link EOFException} if the stream ends first, and {@link BadEventException} if the header is damaged. */
    Metadata(InputStream in) throws IOException {
        this.in = in;
        ByteBuffer prefix = take(PREFIX);
        int version = Byte.toUnsignedInt(prefix.get(3));
        if (version < 1 || version > LATEST_VERSION) {
            throw new BadEventException(
                    "this is DBN version " + version + "; versions 1 to " + LATEST_VERSION + " can be read");
        }
        left = Integer.toUnsignedLong(prefix.getInt(4));
        ByteBuffer fixed = take(FIXED);
        dataset = BinaryCells.textAt(fixed, 0, 16);
        isMbp1 = fixed.getShort(16) == SCHEMA_MBP_1;
        start = fixed.getLong(18);
        end = fixed.getLong(26);
        limited = fixed.getLong(34) != 0;
        // Version 1 has a count of records here.
        int symbology = version == 1 ? 50 : 42;
        tsOut = fixed.get(symbology + 2) != 0;
        int width = version == 1 ? 22 : fixed.getShort(symbology + 3);
        if (width < 1 || width > WIDEST_SYMBOL) {
            throw damaged("its symbols are " + width + " bytes wide");
        }
        in.skipNBytes(claim(count()));
        // The symbols that were asked for, found in part, and not found.
        for (int list = 0; list < 3; list++) {
            in.skipNBytes(claim(count() * width));
        }
        readMappings(width, fixed.get(symbology + 1) == STYPE_INSTRUMENT_ID);
        if (left >= Long.BYTES) {
            throw damaged("its length is " + left + " bytes more than its content");
        }
        in.skipNBytes(left);
    }

    /** Whether these bytes begin a header. Text may begin with the same letters, but not go on with a version. */
    static boolean begins(byte[] start) {
        return new String(start, StandardCharsets.ISO_8859_1).matches("(?s)DBN[\\x00-\\x08].*");
    }

    /** Whether all that came before the later file's start was asked for here. */
    boolean reaches(Metadata later) {
        return !limited && end >= later.start && dataset.equals(later.dataset);
    }

    @Nullable
    String symbol(long instrument, long day) {
        Interval interval = find(symbols.get(instrument), one -> day >= one.from && day < one.until);
        return interval == null ? null : interval.symbol;
    }

    private void readMappings(int width, boolean toIds) throws IOException {
        for (long mappings = count(); mappings > 0; mappings--) {
            String asked = text(width);
            for (long intervals = count(); intervals > 0; intervals--) {
                long from = day();
                long until = day();
                String given = text(width);
                String id = toIds ? given : asked;
                if (id.matches("\\d{1,10}")) {
                    symbols.computeIfAbsent(Long.parseLong(id), unused -> new ArrayList<>(1))
                            .add(new Interval(from, until, toIds ? asked : given));
                }
            }
        }
    }

    private long day() throws IOException {
        int date = take(Integer.BYTES).getInt();
        try {
            return LocalDate.of(date / 10_000, date / 100 % 100, date % 100).toEpochDay();
        } catch (DateTimeException e) {
            throw damaged("a symbol is mapped from or until " + date + ", which is no date");
        }
    }

    private String text(int width) throws IOException {
        return BinaryCells.textAt(take(width), 0, width);
    }

    private long count() throws IOException {
        return Integer.toUnsignedLong(take(Integer.BYTES).getInt());
    }

    private ByteBuffer take(int length) throws IOException {
        return ByteBuffer.wrap(IOUtils.readFully(in, (int) claim(length))).order(ByteOrder.LITTLE_ENDIAN);
    }

    private long claim(long length) {
        if (length > left) {
            throw damaged("its content is longer than its length");
        }
        left -= length;
        return length;
    }

    private static BadEventException damaged(String how) {
        return new BadEventException("the DBN metadata is damaged: " + how);
    }

    private record Interval(long from, long until, String symbol) {}
}
