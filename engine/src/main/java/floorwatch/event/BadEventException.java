package floorwatch.event;

/** An event cannot be taken. The message names the field and the value, and becomes a dead letter's reason. */
public final class BadEventException extends RuntimeException {
    private static final long serialVersionUID = 1L;
    private static final int LONGEST_VALUE_SHOWN = 60;

    public BadEventException(String reason) {
        super(reason, null, false, false);
    }

    /** A reason of the form {@code qty -5 must be a whole number}. */
    public static BadEventException of(String field, Object value, String problem) {
        String text = value.toString();
        String shown = text.length() > LONGEST_VALUE_SHOWN ? text.substring(0, LONGEST_VALUE_SHOWN) + "..." : text;
        return new BadEventException(
                field + " " + (value instanceof String ? '"' + shown + '"' : shown) + " " + problem);
    }

    public String reason() {
        return String.valueOf(getMessage());
    }
}
