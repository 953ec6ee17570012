package floorwatch.lifecycle;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;

/** A command cannot do its work. The message is one line for the user, and holds no secret. */
public class CannotStartException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public CannotStartException(String message) {
        super(message);
    }

    public CannotStartException(String message, Throwable cause) {
        super(message, cause);
    }

    public static CannotStartException of(Object file, IOException failure) {
        String cause = failure instanceof NoSuchFileException
                ? "no such file"
                : failure instanceof AccessDeniedException
                        ? "permission denied"
                        : requireNonNullElse(
                                failure.getMessage(), failure.getClass().getSimpleName());
        return new CannotStartException(file + ": " + cause, failure);
    }
}
