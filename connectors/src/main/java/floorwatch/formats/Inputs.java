package floorwatch.formats;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import floorwatch.formats.blotter.BlotterFile;
import floorwatch.formats.blotter.BlotterSource;
import floorwatch.formats.blotter.Mapping;
import floorwatch.formats.blotter.TableOutline;
import floorwatch.formats.dbn.DbnFile;
import floorwatch.formats.dbn.DbnSource;
import floorwatch.formats.fix.FixLog;
import floorwatch.formats.fix.FixSource;
import floorwatch.formats.lobster.LobsterName;
import floorwatch.formats.lobster.LobsterSource;
import floorwatch.formats.source.Item;
import floorwatch.formats.source.Merge;
import floorwatch.formats.source.Source;
import floorwatch.formats.text.FileBytes;
import floorwatch.formats.text.Lines;
import floorwatch.lifecycle.CannotStartException;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Users' files, opened together and merged by time. Every file is checked before the first record is read. */
public final class Inputs implements Source {

    private final List<Source> sources = new ArrayList<>();
    private final List<DbnFile> databento = new ArrayList<>();
    private final List<FixLog> fixLogs = new ArrayList<>();
    private final List<Lines> texts = new ArrayList<>();
    private final List<BlotterFile> blotters = new ArrayList<>();
    private final List<FileSystem> archives = new ArrayList<>();
    private final Source merged;
    private final Mapping mapping;
    private final @Nullable String alias;
    private long size;
    private int placeOfBlotters;

    /** With no format, each file's is detected. Throws {@link CannotStartException}. */
    public Inputs(List<Path> files, @Nullable Format format) {
        this(files, format, Mapping.read(null, null));
    }

    /** The mapping is for blotters. */
    public Inputs(List<Path> files, @Nullable Format format, Mapping mapping) {
        this(files, null, format, mapping);
    }

    private Inputs(List<Path> files, @Nullable String alias, @Nullable Format format, Mapping mapping) {
        this.mapping = mapping;
        this.alias = alias;
        try {
            merged = openAll(files, format);
        } catch (CannotStartException e) {
            blotters.forEach(BlotterFile::close);
            texts.forEach(Lines::close);
            closeArchives();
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

    private Source openAll(List<Path> files, @Nullable Format format) {
        for (Path file : files) {
            String shown = alias != null ? alias : file.toString();
            try {
                if (isArchive(nameOf(file))) {
                    openArchive(file, shown);
                } else if (!isBookOfAnother(file, files)) {
                    open(file, shown, format);
                }
            } catch (IOException e) {
                throw CannotStartException.of(shown, e);
            }
        }
        if (!blotters.isEmpty()) {
            sources.add(placeOfBlotters, new BlotterSource(blotters));
        }
        if (!databento.isEmpty()) {
            sources.add(0, new DbnSource(databento));
        }
        if (!fixLogs.isEmpty()) {
            sources.add(new FixSource(fixLogs));
        }
        return sources.size() == 1 ? sources.get(0) : new Merge(sources);
    }

    /** The bytes to be read in all; less for a pipe, which has no size. */
    public long size() {
        return size;
    }

    @Override
    public @Nullable Item next() {
        return merged.next();
    }

    @Override
    public long bytesRead() {
        return merged.bytesRead();
    }

    @Override
    public List<String> remarks() {
        return Stream.concat(merged.remarks().stream(), texts.stream().flatMap(lines -> lines.remarks().stream()))
                .toList();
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
        merged.close();
        closeArchives();
    }

    private void closeArchives() {
        for (FileSystem archive : archives) {
            try {
                archive.close();
            } catch (IOException e) {
                throw CannotStartException.of(archive, e);
            }
        }
    }

    private void open(Path file, String shown, @Nullable Format given) throws IOException {
        FileBytes bytes = new FileBytes(file, shown);
        size += Files.size(file);
        if ((given == null || given == Format.DBN) && DbnFile.isBinary(bytes)) {
            databento.add(DbnFile.binary(bytes));
            return;
        }
        if ((given == null || given == Format.CSV || given == Format.PARQUET) && BlotterFile.isBinary(bytes)) {
            add(new BlotterFile(bytes, null, mapping));
            return;
        }
        Lines lines = new Lines(bytes, mapping.encoding());
        texts.add(lines);
        FixLog log = new FixLog(lines);
        Format format = given != null ? given : Detection.of(nameOf(file), lines, mapping);
        if (format == null && !log.findMessage()) {
            throw new CannotStartException(
                    shown + ": the format is not known from its name or its lines; name it with --format");
        }
        switch (requireNonNullElse(format, Format.FIX)) {
            case JSONL -> sources.add(new JsonLines(lines));
            case FIX -> fixLogs.add(log);
            case CSV -> add(new BlotterFile(bytes, lines, mapping));
            case PARQUET -> throw new CannotStartException(shown + ": this is no Parquet file");
            case LOBSTER -> sources.add(lobster(file, LobsterName.of(nameOf(file)), lines));
            case DBN -> databento.add(DbnFile.csv(lines));
        }
    }

    private void add(BlotterFile blotter) {
        placeOfBlotters = blotters.isEmpty() ? sources.size() : placeOfBlotters;
        blotters.add(blotter);
    }

    private Source lobster(Path file, @Nullable LobsterName name, Lines lines) {
        if (name == null) {
            throw new CannotStartException(
                    lines.name()
                            + ": a LOBSTER file's name gives its symbol and date, as in AAPL_2012-06-21_34200000_37800000_message_50.csv");
        }
        if (!name.isMessages()) {
            throw new CannotStartException(lines.name()
                    + ": this is LOBSTER's order book file; give the message file, and this one is found beside it");
        }
        Path book = hasAlias(file) ? null : name.bookBeside(file);
        return new LobsterSource(name, lines, book == null ? null : new Lines(book, book.toString()));
    }

    /** LOBSTER delivers its files in a zip. */
    private void openArchive(Path zip, String shown) throws IOException {
        FileSystem archive = FileSystems.newFileSystem(zip.toRealPath());
        archives.add(archive);
        List<Path> messages;
        try (Stream<Path> entries = Files.walk(archive.getPath("/"))) {
            messages = entries.filter(entry -> !fileName(entry).startsWith(".") && isMessages(entry))
                    .sorted()
                    .toList();
        }
        if (messages.isEmpty()) {
            throw new CannotStartException(
                    shown + ": the archive holds no LOBSTER message file; unpack it and name its files");
        }
        for (Path entry : messages) {
            open(entry, shown + "!" + entry, Format.LOBSTER);
        }
    }

    /** A wildcard names both of LOBSTER's files. */
    private static boolean isBookOfAnother(Path file, List<Path> files) {
        return files.stream()
                .filter(Inputs::isMessages)
                .anyMatch(other -> file.equals(
                        requireNonNull(LobsterName.of(fileName(other))).bookBeside(other)));
    }

    private static boolean isMessages(Path file) {
        LobsterName name = LobsterName.of(fileName(file));
        return name != null && name.isMessages();
    }

    /** The files in an archive keep their own names. */
    private boolean hasAlias(Path file) {
        return alias != null && file.getFileSystem().equals(FileSystems.getDefault());
    }

    private String nameOf(Path file) {
        return hasAlias(file) ? requireNonNull(alias) : fileName(file);
    }

    private static String fileName(Path file) {
        return String.valueOf(file.getFileName());
    }
}
