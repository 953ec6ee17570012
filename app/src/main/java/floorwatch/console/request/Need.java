package floorwatch.console.request;

/** Who may call a route: from {@link #ANALYST} on, a user with the role of that name. */
public enum Need {
    /** Anyone who can reach the port: the ways to sign in. */
    NOTHING,
    /** Any user; while there is none, anyone on this machine. */
    READER,
    USER,
    ANALYST,
    AUTHOR,
    ADMIN,
    IMPORTER
}
