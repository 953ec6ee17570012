package floorwatch.drools;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.kie.api.builder.Message;

/** Turns Drools' compiler messages into single lines that name the author's own file. */
final class CompileErrors {
    private static final Pattern NOISE =
            Pattern.compile("Parser returned a null Package|Java source of .*", Pattern.DOTALL);
    private static final Pattern PARSER_PREFIX = Pattern.compile("^\\[ERR \\d+] Line \\d+:-?\\d+ ");

    private CompileErrors() {}

    static List<String> describe(List<Message> errors, List<RuleFile> files) {
        List<Message> telling = errors.stream()
                .filter(error -> !NOISE.matcher(String.valueOf(error.getText())).matches())
                .toList();
        return (telling.isEmpty() ? errors : telling)
                .stream().map(error -> describe(error, files)).distinct().toList();
    }

    static String firstLine(Throwable failure) {
        Throwable cause = failure;
        while (cause.getCause() != null) {
            cause = cause.getCause();
        }
        return firstLine(requireNonNullElse(cause.getMessage(), cause.getClass().getSimpleName()));
    }

    private static String describe(Message error, List<RuleFile> files) {
        String path = String.valueOf(error.getPath());
        String text = String.valueOf(error.getText());
        RuleFile file = files.stream()
                .filter(one -> (path + text).contains(one.key()))
                .findFirst()
                .orElse(null);
        String place = file != null
                ? file.source().path()
                : files.stream().map(one -> one.source().path()).collect(Collectors.joining(" or "));
        String line = path.endsWith(".drl") && error.getLine() > 0 ? ":" + error.getLine() : "";
        return place + line + ": " + PARSER_PREFIX.matcher(firstLine(text)).replaceFirst("");
    }

    private static String firstLine(String text) {
        return text.strip().lines().findFirst().orElse("does not compile");
    }
}
