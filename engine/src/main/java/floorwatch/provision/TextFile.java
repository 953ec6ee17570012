package floorwatch.provision;

import java.util.regex.Pattern;

/** A file of rules or parameters: the path to name in messages, and its text with Unix line ends. */
public record TextFile(String path, String text) {
    private static final String ROW_MARK = "// rule values at ";
    private static final Pattern TABLE_ROW = Pattern.compile(ROW_MARK + "[A-Z]+(\\d+)");

    public TextFile {
        text = text.replace("\r\n", "\n").replace('\r', '\n');
    }

    /** The path's last part. */
    public String name() {
        return path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
    }

    /** {@code path:line} of a position in the text. */
    public String place(int position) {
        return placeOfLine(lineOf(position));
    }

    /** {@code path:line}. In rules made from a decision table, the line is the table's row. */
    public String placeOfLine(int line) {
        String row = !text.contains(ROW_MARK)
                ? null
                : TABLE_ROW
                        .matcher(text)
                        .region(0, offsetOfLine(line + 1))
                        .results()
                        .reduce((earlier, later) -> later)
                        .map(found -> found.group(1))
                        .orElse(null);
        return path + ":" + (row != null ? row : Math.max(1, line));
    }

    public int lineOf(int position) {
        int line = 1;
        for (int end = text.indexOf('\n'); end >= 0 && end < position; end = text.indexOf('\n', end + 1)) {
            line++;
        }
        return line;
    }

    public int offsetOfLine(int line) {
        int offset = 0;
        for (int passed = 1; passed < line && offset < text.length(); passed++) {
            int end = text.indexOf('\n', offset);
            offset = end < 0 ? text.length() : end + 1;
        }
        return offset;
    }
}
