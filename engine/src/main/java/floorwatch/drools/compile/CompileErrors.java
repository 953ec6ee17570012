package floorwatch.drools.compile;

import static java.util.Objects.requireNonNullElse;

import floorwatch.drools.language.Outline;
import floorwatch.drools.language.Remark;
import floorwatch.drools.language.SyntaxErrors;
import floorwatch.drools.language.TypeCheck;
import floorwatch.drools.language.Types;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Says why a file does not compile, in lines that name the author's own file and no Java class. */
public final class CompileErrors {
    /** One of Drools' messages. */
    record Failure(String path, int line, String text) {
        boolean names(RuleFile file) {
            return path.contains(file.key()) || text.contains(file.key());
        }
    }

    private static final Pattern NOISE =
            Pattern.compile("Parser returned a null Package|Java source of .*", Pattern.DOTALL);
    private static final Pattern QUOTED_WORD =
            Pattern.compile("\\$\\w+|\\w+(?=\\()|^\\w+(?= cannot)|(?<=: ).{4,}$|(?<=')[^' ]{2,}(?=')");
    private static final Pattern CLASS = Pattern.compile(
            "(?:class )?\\b(?:(?:java|org|com|floorwatch)(?:\\.[a-z]\\w*)*\\.([A-Z][\\w$]*)|(BigDecimal|String|Object|Instant|LocalDate|LocalTime))\\b");

    private CompileErrors() {}

    /** Drools' own words are the last resort: they are about the Java that it wrote. */
    static List<String> describe(Outline outline, List<Failure> failures) {
        SortedMap<String, String> byPlace =
                new TreeMap<>(Comparator.comparingInt(String::length).thenComparing(place -> place));
        Stream.concat(
                        SyntaxErrors.in(outline.source()).stream(),
                        TypeCheck.of(outline).all().stream().map(Remark::toString))
                .forEach(problem -> byPlace.putIfAbsent(
                        problem.substring(
                                0, problem.indexOf(": ", outline.source().path().length())),
                        problem));
        if (!byPlace.isEmpty()) {
            return List.copyOf(byPlace.values());
        }
        List<Failure> telling = failures.stream()
                .filter(failure -> !NOISE.matcher(failure.text).matches())
                .toList();
        return (telling.isEmpty() ? failures : telling)
                .stream().map(failure -> describe(outline, failure)).distinct().toList();
    }

    public static String firstLine(Throwable failure) {
        Throwable cause = failure;
        while (cause.getCause() != null) {
            cause = cause.getCause();
        }
        return firstLine(requireNonNullElse(cause.getMessage(), "it cannot be understood"));
    }

    private static String describe(Outline outline, Failure failure) {
        String cause = firstLine(failure.text)
                .replaceFirst("^\\[ERR \\d+] Line \\d+:-?\\d+ ", "")
                .replaceFirst("^Unable to parse consequence.* Found +\"(.*?)\".*", "'$1' is not expected here");
        boolean parsed = failure.path.endsWith(".drl") && failure.line > 1;
        return (parsed ? outline.source().placeOfLine(failure.line) : outline.place(likeliest(outline, cause))) + ": "
                + CLASS.matcher(cause).replaceAll(found -> {
                    Class<?> type = Types.named(requireNonNullElse(found.group(1), String.valueOf(found.group(2))));
                    return type == null ? "a value" : Types.inWords(type);
                })
                + "; docs/authoring.md says what a rule may hold";
    }

    /** A message about the generated Java has no line of the author's, but it quotes a word from it. */
    private static int likeliest(Outline outline, String cause) {
        return QUOTED_WORD
                .matcher(cause)
                .results()
                .mapToInt(word -> outline.code().indexOf(word.group()))
                .filter(at -> at >= 0)
                .findFirst()
                .orElse(outline.rules().get(0).start());
    }

    private static String firstLine(String text) {
        return text.strip().lines().findFirst().orElse("does not compile");
    }
}
