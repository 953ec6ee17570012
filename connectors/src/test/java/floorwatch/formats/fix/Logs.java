package floorwatch.formats.fix;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import floorwatch.event.Event;
import floorwatch.event.EventType;
import floorwatch.formats.Inputs;
import floorwatch.formats.source.Item;
import floorwatch.reference.Directory;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads messages as files and as a topic, and gives each event as its type and those of the named fields that it has. */
final class Logs {
    private static final int PARTITIONS = 3;

    final List<String> remarks = new ArrayList<>();

    private final Path folder;

    Logs(Path folder) {
        this.folder = folder;
    }

    /** From the firm. Of two equal tags the first counts, so the fields may override the header. */
    static String out(String fields) {
        return "8=FIX.4.4|9=0|" + fields + "|49=ACME|56=VENUE|52=20260105-15:00:00";
    }

    /** From the venue. */
    static String in(String fields) {
        return "8=FIX.4.4|9=0|" + fields + "|49=VENUE|56=ACME|52=20260105-15:00:00";
    }

    static String report(String fields) {
        return in("35=8|" + fields);
    }

    /** What a file gives, once a topic has been seen to give the same. */
    List<String> both(String fields, String... messages) {
        List<String> events = file(fields, messages);
        assertThat(topic(fields, new byte[0], messages)).as("on a topic").containsExactlyInAnyOrderElementsOf(events);
        return events;
    }

    List<String> file(String fields, String... lines) {
        return files(fields, String.join("\n", lines) + "\n");
    }

    /** A dead letter is its reason. Markets and skipped lines are left out. */
    List<String> files(String fields, String... texts) {
        List<Path> files = new ArrayList<>();
        try {
            for (String text : texts) {
                files.add(Files.writeString(folder.resolve(files.size() + ".log"), text));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        List<String> read = new ArrayList<>();
        try (Inputs inputs = new Inputs(files, null)) {
            for (Item item = inputs.next(); item != null; item = inputs.next()) {
                if (item instanceof Item.Good good) {
                    add(read, good.event(), fields);
                } else if (item instanceof Item.Bad bad) {
                    read.add("line " + bad.line() + ": " + bad.reason());
                }
            }
            remarks.addAll(inputs.remarks());
        }
        return read;
    }

    /** Each partition starts from its checkpoint for every entry. The first has this one, and the root XYZ. */
    static List<String> topic(String fields, byte[] saved, String... messages) {
        List<String> read = new ArrayList<>();
        byte[][] checkpoints = {saved, new byte[0], new byte[0]};
        FixRouting routing = new FixRouting(event -> event);
        for (String message : messages) {
            Event wrapped = FixRecords.wrap(message.getBytes(UTF_8));
            for (Event entry :
                    routing.deal(wrapped).stream().map(FixRouting.Dealt::notice).toList()) {
                for (int partition = 0; partition < PARTITIONS; partition++) {
                    String root = entry.root();
                    if (root == null || Math.floorMod(root.hashCode() - "XYZ".hashCode(), PARTITIONS) == partition) {
                        FixRecords records = restored(checkpoints[partition]);
                        for (Event event : records.translate(entry).eventsFor(new Directory())) {
                            if (event.root() != null || partition == 0) {
                                add(read, event, fields);
                            }
                        }
                        checkpoints[partition] = records.save().get();
                    }
                }
            }
        }
        return read;
    }

    private static FixRecords restored(byte[] saved) {
        try {
            return new FixRecords(saved);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void add(List<String> read, Event event, String fields) {
        if (event.type() != EventType.MARKET) {
            read.add(Stream.of(("type " + fields).split(" ", -1))
                    .map(event.fields()::get)
                    .filter(Objects::nonNull)
                    .map(value -> value instanceof BigDecimal number ? number.toPlainString() : value.toString())
                    .collect(Collectors.joining(" ")));
        }
    }
}
