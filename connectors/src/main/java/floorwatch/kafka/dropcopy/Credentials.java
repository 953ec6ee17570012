package floorwatch.kafka.dropcopy;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import org.jspecify.annotations.Nullable;
import quickfix.MessageUtils;

/** What a counterparty's Logon must hold. */
final class Credentials {
    private static final int USERNAME = 553;
    private static final int PASSWORD = 554;

    /** Before FIX 4.3 there is no tag for a password, and it goes in RawData. */
    private static final int RAW_DATA = 96;

    private final @Nullable String username;
    private final @Nullable String password;

    /** What is null is not asked for. */
    Credentials(@Nullable String username, @Nullable String password) {
        this.username = username;
        this.password = password;
    }

    /** The time that it takes does not tell how much is right. */
    boolean areIn(String logon) {
        String given = MessageUtils.getStringField(logon, PASSWORD);
        boolean named = fits(MessageUtils.getStringField(logon, USERNAME), username);
        boolean proven = fits(given != null ? given : MessageUtils.getStringField(logon, RAW_DATA), password);
        return named && proven;
    }

    /** A message's text has one character for each byte. */
    private static boolean fits(@Nullable String given, @Nullable String wanted) {
        return wanted == null
                || (given != null && MessageDigest.isEqual(given.getBytes(ISO_8859_1), wanted.getBytes(UTF_8)));
    }
}
