package floorwatch.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import floorwatch.lifecycle.CannotStartException;
import floorwatch.report.Prose;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.util.List;

/** Standard output, for results, and standard error, for everything else. Both are UTF-8. */
final class Terminal {
    /** Whoever read the output has stopped, as {@code head} does. */
    static final class Closed extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    private final OutputStream out;
    private final PrintStream err;
    private final boolean interactive;

    /** It is interactive when a person watches standard error. */
    Terminal(OutputStream out, OutputStream err, boolean interactive) {
        this.out = new BufferedOutputStream(out, 1 << 16);
        this.err = new PrintStream(err, true, UTF_8);
        this.interactive = interactive;
    }

    boolean isInteractive() {
        return interactive;
    }

    void line(String text) {
        line(text.getBytes(UTF_8));
    }

    /** Prints one line that may quote a user's text. */
    void show(String text) {
        line(Prose.safe(text));
    }

    /** As {@link #show}, on standard error. */
    void tell(String text) {
        note(Prose.safe(text));
    }

    void line(byte[] bytes) {
        try {
            out.write(bytes);
            out.write('\n');
        } catch (IOException e) {
            throw failed(e);
        }
    }

    void flush() {
        try {
            out.flush();
        } catch (IOException e) {
            throw failed(e);
        }
    }

    /** Says something on standard error, after the results so far. */
    void note(String text) {
        flush();
        err.println(text.stripTrailing());
    }

    /** Says why the command could not work, and returns its exit status. */
    int fail(String reason) {
        try {
            flush();
        } catch (Closed | CannotStartException alsoFailed) {
            err.flush();
        }
        err.println("floorwatch: " + Prose.safe(reason));
        return 2;
    }

    void warn(List<String> warnings) {
        warnings.forEach(this::show);
    }

    /** Lists what a check has found, and returns its exit status. */
    int refuse(List<String> problems) {
        problems.forEach(this::show);
        line(problems.size() + (problems.size() == 1 ? " problem." : " problems."));
        return 1;
    }

    PrintStream err() {
        return err;
    }

    PrintWriter outWriter() {
        return new PrintWriter(out, true, UTF_8);
    }

    PrintWriter errWriter() {
        return new PrintWriter(err, true, UTF_8);
    }

    private static RuntimeException failed(IOException e) {
        return String.valueOf(e.getMessage()).contains("Broken pipe")
                ? new Closed()
                : CannotStartException.of("standard output", e);
    }
}
