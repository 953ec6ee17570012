package floorwatch.kafka.publish;

import com.fasterxml.jackson.databind.EnumNamingStrategies;
import com.fasterxml.jackson.databind.annotation.EnumNaming;
import floorwatch.provision.Layer;
import floorwatch.provision.TextFile;
import java.util.List;
import java.util.UUID;

/**
 * Files as someone gave them, from a command line. What they give from there next is compared with this, to see what they have added and removed.
 *
 * @param place the absolute path of the folder or the sheet; empty where it is not known
 */
public record Contribution(String id, Kind kind, String author, String place, Layer files) {
    /** What it holds, and how it was given. */
    @EnumNaming(EnumNamingStrategies.UpperSnakeCaseStrategy.class)
    public enum Kind {
        /** A folder's rules and scenarios. */
        FOLDER,
        SHEET_IN_FOLDER,
        /** A sheet that was named by itself. */
        SHEET,
        /** All of a service's {@code --rules} and {@code --params}. */
        START
    }

    public static Contribution of(Kind kind, String author, String place, Layer files) {
        return new Contribution(UUID.randomUUID().toString(), kind, author, place, files);
    }

    public static Contribution ofSheet(Kind kind, String author, String place, TextFile sheet) {
        return of(kind, author, place, Layer.ofSheets(List.of(sheet)));
    }

    static Layer filesOf(List<Contribution> contributions) {
        return Layer.ofAll(contributions.stream().map(Contribution::files).toList());
    }

    boolean isSheet() {
        return kind == Kind.SHEET || kind == Kind.SHEET_IN_FOLDER;
    }
}
