package floorwatch.vocabulary;

/** A conclusion that one rule inserts for others to use on the same fact. It is gone when that fact is. */
public final class Finding {
    private final String name;

    public Finding(String name) {
        this.name = name;
    }

    /** The name that the rule gave it. */
    public String name() {
        return name;
    }
}
