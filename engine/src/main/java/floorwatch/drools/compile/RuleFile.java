package floorwatch.drools.compile;

import static org.apache.commons.codec.digest.DigestUtils.sha256Hex;

import floorwatch.provision.DrlText;
import floorwatch.provision.TextFile;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One DRL file as Drools is given it. Each file gets a package of its own, named by its hash, so it is compiled once
 * whatever it is bundled with. The imports go on its first line, so line numbers stay true.
 */
public record RuleFile(TextFile source, String key) {

    private static final String IMPORTS =
            "import floorwatch.vocabulary.*; import static floorwatch.vocabulary.Arithmetic.*; "
                    + Stream.of(
                                    BigDecimal.class,
                                    Duration.class,
                                    Instant.class,
                                    LocalDate.class,
                                    LocalTime.class,
                                    List.class)
                            .map(type -> "import " + type.getName() + "; ")
                            .collect(Collectors.joining());

    /** Goes up when the same text is translated otherwise, or a word is no longer {@link floorwatch.vocabulary.PerSeries}, so that no cache can give the earlier classes. */
    private static final int TRANSLATION = 4;

    public static RuleFile of(TextFile source) {
        return new RuleFile(
                source, "r" + sha256Hex(TRANSLATION + IMPORTS + source.text()).substring(0, 24));
    }

    public boolean isEmpty() {
        return DrlText.withoutComments(source.text()).isBlank();
    }

    String packageName() {
        return "floorwatch.compiled." + key;
    }

    String folder() {
        return packageName().replace('.', '/') + "/";
    }

    /** The resource that holds the name of the file's model class. */
    String modelPointer() {
        return folder() + "model";
    }

    /** The resource that lists the hashes by which Drools knows the file's expressions. */
    String hashesPath() {
        return folder() + "hashes";
    }

    /** The resource that lists the history that the file reads, so that a start need not parse it. */
    String historyPath() {
        return folder() + "history";
    }

    String drl(String code) {
        return "package " + packageName() + "; " + IMPORTS + "import " + Exact.class.getName() + "; " + code + "\n";
    }
}
