package floorwatch.bundle;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;

import floorwatch.drools.language.Outline;
import floorwatch.formats.text.Texts;
import floorwatch.lifecycle.CannotStartException;
import floorwatch.migration.rules.Revision;
import floorwatch.migration.rules.RuleUpgrade;
import floorwatch.provision.Layer;
import floorwatch.provision.TextFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/**
 * What rewriting a user's folder in today's words has done. A file keeps its encoding, its line ends and all that need not change.
 *
 * @param notes what has changed, or has come to mean something else, each with its place
 * @param rewritten how many files
 * @param problems what is left for the author to change
 */
public record FolderUpgrade(List<String> notes, int rewritten, List<String> problems) {
    public static FolderUpgrade of(Path folder) {
        Layer files = RuleFolder.of(folder);
        RuleUpgrade upgrade = new RuleUpgrade(files.rules());
        List<Revision> revisions = Stream.of(
                        files.rules().stream().map(upgrade::rules),
                        files.sheets().stream().map(upgrade::sheet),
                        files.scenarios().stream().map(upgrade::scenarios))
                .flatMap(some -> some)
                .toList();
        int rewritten = 0;
        for (Revision revision : revisions) {
            Path file = Path.of(revision.file().path());
            try {
                if (!revision.revised().equals(revision.file())) {
                    rewrite(file, revision, files.rules().contains(revision.file()), upgrade);
                    rewritten++;
                }
            } catch (IOException e) {
                throw CannotStartException.of(file, e);
            }
        }
        return new FolderUpgrade(
                revisions.stream()
                        .flatMap(revision -> revision.notes().stream())
                        .toList(),
                rewritten,
                RuleFolder.of(folder).rules().stream()
                        .flatMap(FolderUpgrade::leftIn)
                        .toList());
    }

    private static Stream<String> leftIn(TextFile rules) {
        List<String> refusals = Outline.of(rules).refusals();
        return refusals.isEmpty()
                ? new RuleUpgrade(List.of(rules))
                        .rules(rules).changes().stream().map(note -> note + "; make this change by hand")
                : refusals.stream();
    }

    private static void rewrite(Path file, Revision revision, boolean ofRules, RuleUpgrade upgrade) throws IOException {
        String name = revision.file().name().toLowerCase(Locale.ROOT);
        if (Sheets.isWorkbook(file)) {
            replace(
                    file,
                    Sheets.rewritten(file, rows -> ofRules ? TableUpgrade.of(rows, revision) : sheet(rows, upgrade)));
        } else if (name.endsWith(".scenarios") && revision.revised().text().isEmpty()) {
            Files.delete(file);
        } else {
            String text = ofRules && !name.endsWith(".drl")
                    ? DecisionTables.rewritten(
                            Sheets.read(file, revision.file().path()), rows -> TableUpgrade.of(rows, revision))
                    : revision.revised().text();
            replace(file, encodedAs(Files.readAllBytes(file), text));
        }
    }

    /** A workbook's rows are upgraded as the text that they are read as. One that goes is left empty. */
    private static List<List<String>> sheet(List<List<String>> rows, RuleUpgrade upgrade) {
        TextFile text = new TextFile("", Sheets.asCsv(rows));
        List<Revision.Edit> keepingLines = upgrade.sheet(text).edits().stream()
                .map(edit -> new Revision.Edit(
                        edit.start(),
                        edit.end(),
                        edit.text()
                                + text.text()
                                        .substring(edit.start(), edit.end())
                                        .replaceAll("[^\n]", ""),
                        null))
                .toList();
        try (CSVParser parser = CSVParser.parse(
                Revision.apply(text.text(), keepingLines),
                CSVFormat.DEFAULT.builder().setIgnoreEmptyLines(false).get())) {
            List<CSVRecord> revised = parser.getRecords();
            return IntStream.range(0, rows.size())
                    .mapToObj(row -> IntStream.range(0, rows.get(row).size())
                            .mapToObj(column -> {
                                String old = rows.get(row).get(column);
                                String cell = column < revised.get(row).size()
                                        ? revised.get(row).get(column)
                                        : "";
                                return cell.equals(old.replace('\n', ' ')) ? old : cell;
                            })
                            .toList())
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static byte[] encodedAs(byte[] original, String text) {
        Charset charset = Texts.encodingOf(original);
        String old = new String(original, charset);
        String lines = text.replace("\n", old.contains("\r\n") ? "\r\n" : old.contains("\r") ? "\r" : "\n");
        return ((old.startsWith("\ufeff") ? "\ufeff" : "") + lines)
                .getBytes(charset.newEncoder().canEncode(lines) ? charset : UTF_8);
    }

    /** A failure halfway leaves the file as it was. */
    private static void replace(Path file, byte[] content) throws IOException {
        Path real = file.toRealPath();
        Path draft = Files.copy(
                real, real.resolveSibling("." + real.getFileName() + ".part"), COPY_ATTRIBUTES, REPLACE_EXISTING);
        try {
            Files.move(Files.write(draft, content), real, ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }
}
