package floorwatch.formats.fix;

import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.lang3.function.Failable;
import quickfix.DataDictionary;

/** QuickFIX/J's FIX 5.0 SP2 dictionary, whose tags and groups include those of 4.2 and 4.4. It is read when first needed. */
final class Dictionary {
    private static final DataDictionary FIX =
            Failable.get(() -> new DataDictionary(Dictionary.class.getResourceAsStream("/FIX50SP2.xml")));

    private Dictionary() {}

    /** A tag as people know it, such as {@code OrderQty (38)}. */
    static String name(int tag) {
        return requireNonNullElse(FIX.getFieldName(tag), "tag") + " (" + tag + ")";
    }

    /** Whether the tag ends a repeating group of a message type. Only one that belongs outside the group does. */
    static boolean ends(String type, int countTag, int tag) {
        return FIX.isMsgField(type, tag) && !holds(type, FIX.getGroup(type, countTag), tag);
    }

    private static boolean holds(String type, DataDictionary.GroupInfo info, int tag) {
        DataDictionary group = info.getDataDictionary();
        IntStream nested = Arrays.stream(group.getOrderedFields()).filter(count -> group.isGroup(type, count));
        return group.isField(tag) || nested.anyMatch(count -> holds(type, group.getGroup(type, count), tag));
    }
}
