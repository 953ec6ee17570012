package floorwatch.console.access;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static org.apache.commons.codec.digest.DigestUtils.sha256Hex;

import floorwatch.console.request.Refusal;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.text.Normalizer;
import java.util.HexFormat;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;
import org.jspecify.annotations.Nullable;

/** Passwords and tokens. Only their hashes are ever stored. */
public final class Secrets {
    private static final int ROUNDS = 600_000;
    private static final int SHORTEST = 12;
    private static final int LONGEST = 256;
    private static final SecureRandom RANDOM = new SecureRandom();

    /** Is tried for a name that has no password, so that the time taken does not tell which names exist. */
    private static final String NOBODYS = "pbkdf2-sha256$" + ROUNDS + "$" + token() + "$" + token();

    private Secrets() {}

    /** What a page must send back with each change. Only the holder of the session's token can work it out. */
    public static String csrfToken(String sessionToken) {
        return digest("csrf " + sessionToken);
    }

    /** Takes the same time wherever the two differ. */
    public static boolean same(String one, String other) {
        return MessageDigest.isEqual(one.getBytes(UTF_8), other.getBytes(UTF_8));
    }

    static String token() {
        byte[] bytes = new byte[32];
        RANDOM.nextBytes(bytes);
        return HexFormat.of().formatHex(bytes);
    }

    static String digest(String token) {
        return sha256Hex(token);
    }

    /** {@code pbkdf2-sha256$rounds$salt$hash}. Refuses a password that is too short or too long. */
    static String hash(String password) {
        if (password.length() < SHORTEST || password.length() > LONGEST) {
            throw Refusal.bad("a password has from " + SHORTEST + " to " + LONGEST + " characters");
        }
        String salt = token();
        return "pbkdf2-sha256$" + ROUNDS + "$" + salt + "$" + stretched(password, salt, ROUNDS);
    }

    static boolean matches(String password, @Nullable String hash) {
        String[] parts = requireNonNullElse(hash, NOBODYS).split("\\$", -1);
        return password.length() <= LONGEST
                && same(stretched(password, parts[2], Integer.parseInt(parts[1])), parts[3]);
    }

    private static String stretched(String password, String salt, int rounds) {
        char[] typed = Normalizer.normalize(password, Normalizer.Form.NFKC).toCharArray();
        try {
            return HexFormat.of()
                    .formatHex(SecretKeyFactory.getInstance("PBKDF2WithHmacSHA256")
                            .generateSecret(new PBEKeySpec(typed, HexFormat.of().parseHex(salt), rounds, 256))
                            .getEncoded());
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }
}
