package floorwatch.provision;

/** A file of rules or parameters: the path to name in messages, and its text with Unix line ends. */
public record TextFile(String path, String text) {
    public TextFile {
        text = text.replace("\r\n", "\n").replace('\r', '\n');
    }

    /** The path's last part. */
    public String name() {
        return path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
    }

    /** {@code path:line} of a position in the text. */
    public String place(int position) {
        return path + ":"
                + (text.substring(0, position).chars().filter(c -> c == '\n').count() + 1);
    }
}
