package floorwatch.formats.fix;

import floorwatch.formats.fix.FixMessage.Pair;
import org.jspecify.annotations.Nullable;

/** Whom a message is for. */
final class Parties {
    private Parties() {}

    static @Nullable String member(FixMessage message) {
        String firm = executingFirm(message);
        return firm != null ? firm : message.isFromVenue() ? message.first(128, 56) : message.first(115, 49);
    }

    static @Nullable String executingFirm(FixMessage message) {
        return party(message, "1");
    }

    static @Nullable String account(FixMessage message) {
        String own = ownAccount(message);
        String client = own != null ? own : party(message, "3");
        return client != null ? client : message.get(109);
    }

    /** One that is named as an account, and not only as a client. */
    static @Nullable String ownAccount(FixMessage message) {
        return message.has(1) ? message.get(1) : party(message, "24");
    }

    private static @Nullable String party(FixMessage message, String role) {
        String id = "";
        for (Pair pair : message.pairs()) {
            if (pair.tag() == 448) {
                id = pair.value().strip();
            } else if (pair.tag() == 452 && pair.value().strip().equals(role) && !id.isEmpty()) {
                return id;
            }
        }
        return null;
    }
}
