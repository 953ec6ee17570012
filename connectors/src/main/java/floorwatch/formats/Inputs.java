package floorwatch.formats;

import static java.util.Objects.requireNonNullElse;
import static org.apache.commons.collections4.IterableUtils.matchesAny;
import static org.apache.commons.collections4.ListUtils.select;

import floorwatch.formats.blotter.BlotterFile;
import floorwatch.formats.blotter.BlotterSource;
import floorwatch.formats.blotter.Mapping;
import floorwatch.formats.blotter.TableOutline;
import floorwatch.formats.dbn.BinaryFile;
import floorwatch.formats.dbn.CsvFile;
import floorwatch.formats.dbn.DbnFile;
import floorwatch.formats.dbn.DbnSource;
import floorwatch.formats.fix.FixLog;
import floorwatch.formats.fix.FixSource;
import floorwatch.formats.lobster.LobsterName;
import floorwatch.formats.lobster.LobsterSource;
import floorwatch.formats.source.Item;
import floorwatch.formats.source.MergedSources;
import floorwatch.formats.source.Source;
import floorwatch.formats.text.FileBytes;
import floorwatch.formats.text.Lines;
import floorwatch.lifecycle.CannotStartException;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;

/** Users' files, opened together and merged by time. Every file is checked before the first record is read. */
public final class Inputs implements Source, AutoCloseable {
    private final List<Source> sources = new ArrayList<>();
    private final List<DbnFile> databento = new ArrayList<>();
    private final List<FixLog> fixLogs = new ArrayList<>();
    private final List<Lines> texts = new ArrayList<>();
    private final List<BlotterFile> blotters = new ArrayList<>();
    private final List<FileBytes> opened = new ArrayList<>();
    private final Deque<Closeable> toClose = new ArrayDeque<>();
    private @Nullable BlotterSource sorted;
    private final Source merged;
    private final Mapping mapping;
    private long size;
    private int placeOfBlotters;

    /** With no format, each file's is detected. Throws {@link CannotStartException}. */
    public Inputs(List<Path> files, @Nullable Format format) {
        this(files, format, Mapping.read(null, null));
    }

    public Inputs(List<Path> files, @Nullable Format format, Mapping mapping) {
        this(files, null, format, mapping);
    }

    private Inputs(List<Path> files, @Nullable String alias, @Nullable Format format, Mapping mapping) {
        this.mapping = mapping;
        try {
            // A wildcard names both of LOBSTER's files.
            for (Path file : select(files, one -> !matchesAny(files, other -> one.equals(bookBeside(other))))) {
                open(file, requireNonNullElse(alias, file.toString()), alias == null, format);
            }
            if (!blotters.isEmpty()) {
                sorted = new BlotterSource(blotters);
                toClose.push(sorted);
                sources.add(placeOfBlotters, sorted);
            }
            sources.addAll(0, databento.isEmpty() ? List.of() : List.of(new DbnSource(databento)));
            sources.addAll(fixLogs.isEmpty() ? List.of() : List.of(new FixSource(fixLogs)));
            merged = sources.size() == 1 ? sources.get(0) : new MergedSources(sources);
        } catch (CannotStartException e) {
            close();
            throw e;
        }
    }

    /** One file, read as if it had this name. The name is never taken for a path, so no file beside it is read. */
    public static Inputs named(Path file, String name, @Nullable Format format, Mapping mapping) {
        return new Inputs(List.of(file), name, format, mapping);
    }

    /** Whether a file of this name is opened as an archive of LOBSTER's files. */
    public static boolean isArchive(String name) {
        return name.toLowerCase(Locale.ROOT).endsWith(".zip");
    }

    /** The bytes to be read in all; less for a pipe, which has no size. */
    public long size() {
        return size;
    }

    @Override
    public @Nullable Item next() {
        return merged.next();
    }

    public long bytesRead() {
        return opened.stream().mapToLong(FileBytes::bytesRead).sum() - (sorted == null ? 0 : sorted.bytesLeft());
    }

    @Override
    public List<String> remarks() {
        List<String> remarks = new ArrayList<>(merged.remarks());
        texts.forEach(lines -> remarks.addAll(lines.remarks()));
        return remarks;
    }

    /** How each blotter's columns are read, as a mapping file. Empty if no file is a blotter. */
    public List<String> explanation() {
        return blotters.stream().flatMap(file -> file.explanation().stream()).toList();
    }

    /** How each blotter's columns are read, table by table. */
    public List<TableOutline> outline() {
        return blotters.stream().flatMap(file -> file.outline().stream()).toList();
    }

    @Override
    public void close() {
        blotters.forEach(BlotterFile::close);
        opened.forEach(FileBytes::close);
        toClose.forEach(IOUtils::closeQuietly);
    }

    private void open(Path file, String shown, boolean ownName, @Nullable Format given) {
        try {
            if (isArchive(shown)) {
                openArchive(file, shown);
                return;
            }
            FileBytes bytes = bytesOf(file, shown);
            boolean table = given == null || given == Format.CSV || given == Format.PARQUET;
            placeOfBlotters = blotters.isEmpty() ? sources.size() : placeOfBlotters;
            if ((given == null || given == Format.DBN) && BinaryFile.isOne(bytes)) {
                databento.add(new BinaryFile(bytes));
            } else if (table && BlotterFile.isBinary(bytes)) {
                blotters.add(new BlotterFile(bytes, null, mapping));
            } else {
                openText(bytes, ownName ? fileName(file) : shown, ownName ? bookBeside(file) : null, given);
            }
        } catch (IOException e) {
            throw CannotStartException.of(shown, e);
        }
    }

    private FileBytes bytesOf(Path file, String shown) throws IOException {
        opened.add(new FileBytes(file, shown));
        size += Files.size(file);
        return opened.get(opened.size() - 1);
    }

    private void openText(FileBytes bytes, String name, @Nullable Path book, @Nullable Format given)
            throws IOException {
        Lines lines = new Lines(bytes, mapping.encoding());
        texts.add(lines);
        FixLog log = new FixLog(lines);
        Format format = given != null ? given : Detection.of(name, lines, mapping);
        if (format == null && !log.findMessage()) {
            throw new CannotStartException(bytes.name() + ": the format is not known; name it with --format");
        }
        switch (requireNonNullElse(format, Format.FIX)) {
            case JSONL -> sources.add(new JsonLines(lines));
            case FIX -> fixLogs.add(log);
            case CSV -> blotters.add(new BlotterFile(bytes, lines, mapping));
            case PARQUET -> throw new CannotStartException(bytes.name() + ": this is no Parquet file");
            case LOBSTER -> sources.add(lobster(LobsterName.of(name), lines, book));
            case DBN -> databento.add(new CsvFile(lines));
        }
    }

    private Source lobster(@Nullable LobsterName name, Lines lines, @Nullable Path book) throws IOException {
        if (name == null || !name.isMessages()) {
            String problem = name == null
                    ? "a LOBSTER file's name gives its symbol and date, as in AAPL_2012-06-21_34200000_37800000_message_50.csv"
                    : "this is LOBSTER's order book file; give the message file, and this one is found beside it";
            throw new CannotStartException(lines.name() + ": " + problem);
        }
        return new LobsterSource(name, lines, book == null ? null : new Lines(bytesOf(book, book.toString()), null));
    }

    /** LOBSTER delivers its files in a zip. */
    private void openArchive(Path zip, String shown) throws IOException {
        FileSystem archive = FileSystems.newFileSystem(zip.toRealPath());
        toClose.push(archive);
        try (Stream<Path> entries = Files.walk(archive.getPath("/"))) {
            List<Path> messages =
                    select(entries.sorted().toList(), one -> !fileName(one).startsWith(".") && messagesIn(one) != null);
            if (messages.isEmpty()) {
                throw new CannotStartException(
                        shown + ": the archive holds no LOBSTER message file; unpack it and name its files");
            }
            messages.forEach(entry -> open(entry, shown + "!" + entry, true, Format.LOBSTER));
        }
    }

    private static @Nullable Path bookBeside(Path file) {
        LobsterName name = messagesIn(file);
        return name == null ? null : name.bookBeside(file);
    }

    private static @Nullable LobsterName messagesIn(Path file) {
        LobsterName name = LobsterName.of(fileName(file));
        return name != null && name.isMessages() ? name : null;
    }

    private static String fileName(Path file) {
        return String.valueOf(file.getFileName());
    }
}
