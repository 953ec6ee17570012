package floorwatch.formats.blotter;

import floorwatch.lifecycle.CannotStartException;
import java.util.List;

/** A blotter is refused, with what a person needs to write its mapping. */
public final class UnreadBlotter extends CannotStartException {
    private static final long serialVersionUID = 1L;

    public final transient List<TableOutline> outline;

    /** The lines of a mapping to start from, with the best guess for each column. */
    public final transient List<String> mapping;

    UnreadBlotter(String message, List<TableOutline> outline, List<String> mapping) {
        super(message);
        this.outline = outline;
        this.mapping = mapping;
    }
}
