package floorwatch.formats.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import floorwatch.event.BadEventException;
import floorwatch.event.Event;
import floorwatch.formats.json.Bytes;
import floorwatch.formats.json.JsonReader;
import floorwatch.formats.json.PlainEvents;
import floorwatch.formats.source.Item;
import floorwatch.lifecycle.CannotStartException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.apache.commons.lang3.ArrayUtils;
import org.jspecify.annotations.Nullable;

/**
 * A file's lines as UTF-8 bytes, whatever its encoding and line ends. A line that is too long is cut, not buffered. ASCII reads the same in any
 * encoding, so unless one is given, it is told at the first bytes that are not ASCII.
 */
public final class Lines {
    private final FileBytes file;
    private final byte[] buffer = new byte[1 << 16];
    private final PlainEvents plain = new PlainEvents(buffer);
    private final @Nullable Charset given;
    private @Nullable Charset encoding;
    private InputStream in;
    private int position;
    private int limit;
    private boolean afterReturn;
    private byte[] line = new byte[1024];
    private int length;
    private long number;

    private boolean unended;
    private boolean cut;
    private long firstMiscoded;

    public Lines(FileBytes file, @Nullable Charset given) {
        this.file = file;
        this.given = given;
        this.in = file.stream();
    }

    /** Moves to the next line, past what is left of one that was cut; false at the end. */
    public boolean next() {
        while (cut) {
            nextPart();
        }
        return nextPart();
    }

    /** As {@link #next}, but a line that was cut goes on, under the same number. */
    public boolean nextPart() {

        boolean goesOn = cut;
        length = 0;
        int highBits = 0;
        boolean ended = false;
        while (!ended && !isFull() && (position < limit || fill())) {
            int start = position + (afterReturn && buffer[position] == '\n' ? 1 : 0);
            int at = Bytes.firstUnprintable(buffer, start, limit);
            while (at < limit && buffer[at] != '\n' && buffer[at] != '\r') {
                highBits |= buffer[at];
                at = Bytes.firstUnprintable(buffer, at + 1, limit);
            }
            line = length + at - start > line.length ? Arrays.copyOf(line, 2 * (length + at - start)) : line;
            System.arraycopy(buffer, start, line, length, at - start);
            length += at - start;
            ended = at < limit;
            afterReturn = ended && buffer[at] == '\r';
            position = ended ? at + 1 : at;
        }
        unended = !ended;
        cut = !ended && isFull();
        number += !goesOn && (ended || length > 0) ? 1 : 0;
        if (highBits < 0 && !cut) {
            String text = text().replaceFirst("^\ufeff", "");
            firstMiscoded = firstMiscoded == 0 && text.contains("\ufffd") ? number : firstMiscoded;
            line = text.getBytes(UTF_8);
            length = line.length;
        }
        return ended || length > 0 || goesOn;
    }

    /** Moves to the next line that is neither blank nor a comment. */
    public boolean nextRecord() {
        while (next()) {
            if (cut || (length > 0 && line[0] > '#') || !isIdle(text())) {
                return true;
            }
        }
        return false;
    }

    /**
     * Moves past the next line if it is a plain event and lies whole in the buffer, and gives that event; otherwise null. This
     * spares most lines a search for their end and a copy. There is no current line after it.
     */
    public @Nullable Event nextIfPlain() {
        int start = position + (afterReturn && position < limit && buffer[position] == '\n' ? 1 : 0);
        Event event = cut ? null : plain.read(start, limit);
        int end = event == null ? limit : plain.end();
        if (end == limit || (buffer[end] != '\n' && buffer[end] != '\r')) {
            return null;
        }
        afterReturn = buffer[end] == '\r';
        position = end + 1;
        number++;
        return event;
    }

    /** The whole lines in the next 64 kB, or the start of a longer one, without moving. A pipe is waited for only until they are enough. */
    public List<String> ahead(Predicate<List<String>> enough) {
        for (boolean more = true; ; more = read()) {
            String text = new String(buffer, position, limit - position, UTF_8).replace("\ufeff", "");
            int end = more ? Math.max(text.lastIndexOf('\n'), text.lastIndexOf('\r')) + 1 : 0;
            List<String> whole = text.substring(0, end).lines().toList();
            if (!more || limit - position == buffer.length || enough.test(whole)) {
                return whole.isEmpty() ? text.lines().toList() : whole;
            }
        }
    }

    /** Whether a line is blank or a comment. */
    public static boolean isIdle(String line) {
        return line.replace('\u001a', ' ').isBlank() || line.stripLeading().startsWith("#");
    }

    /** What the user should know about the encoding of the lines read so far. */
    public List<String> remarks() {
        String doubt = firstMiscoded > 0 ? ", which line " + firstMiscoded + " does not fit" : "";
        boolean sure = encoding == null || given != null || encoding.name().startsWith("UTF");
        String remark = name() + ": read as " + encoding + doubt + "; if names look wrong, give --encoding.";
        return sure && doubt.isEmpty() ? List.of() : List.of(remark);
    }

    /** Whether the current line has no line end: it was cut, or the file ends within it. */
    public boolean isUnended() {
        return unended;
    }

    public boolean isCut() {
        return cut;
    }

    public String name() {
        return file.name();
    }

    public long number() {
        return number;
    }

    /** Valid up to {@link #length} and until the next move. */
    public byte[] bytes() {
        return line;
    }

    public int length() {
        return length;
    }

    public String text() {
        return new String(line, 0, length, UTF_8);
    }

    /** Throws {@link BadEventException} if the line is over the limit for a record. */
    public Lines requireWhole() {
        if (length > JsonReader.LARGEST_RECORD) {
            throw new BadEventException("the record is over the limit of " + JsonReader.LARGEST_RECORD + " bytes");
        }
        return this;
    }

    public Item bad(String reason) {
        return new Item.Bad(name(), number, reason, text());
    }

    /** In UTF-16 with no byte-order mark, one of the first two bytes is 0. */
    private boolean isAscii(int from, int to) {
        boolean wide = number == 0 && (buffer[0] == 0 || (to > 1 && buffer[1] == 0));
        return !wide && Bytes.isAscii(buffer, from, to);
    }

    /** A line is not cut within a character, if that can be helped. */
    private boolean isFull() {
        return length > JsonReader.LARGEST_RECORD && (line[length - 1] >= 0 || length > 2 * JsonReader.LARGEST_RECORD);
    }

    private boolean fill() {
        IOException failure = read() ? null : file.failure();
        if (failure != null) {
            throw CannotStartException.of(name() + ":" + (number + 1), failure);
        }
        return position < limit;
    }

    /** Adds to what is left in the buffer; false at the end. */
    private boolean read() {
        System.arraycopy(buffer, position, buffer, 0, limit - position);
        limit -= position;
        position = 0;
        try {
            int count = in.read(buffer, limit, buffer.length - limit);
            if (encoding == null && count > 0 && !isAscii(limit, limit + count)) {
                byte[] restOfCharacter = in.readNBytes(buffer[limit + count - 1] < 0 ? 3 : 0);
                byte[] sample = ArrayUtils.addAll(Arrays.copyOfRange(buffer, limit, limit + count), restOfCharacter);
                encoding = given != null ? given : Texts.encodingOf(sample);
                in = Texts.inUtf8(new SequenceInputStream(new ByteArrayInputStream(sample), in), encoding);
                return read();
            }
            limit += Math.max(0, count);
            return count > 0;
        } catch (IOException e) {
            throw CannotStartException.of(name() + ":" + (number + 1), e);
        }
    }
}
