package floorwatch.kafka.client;

import java.security.NoSuchAlgorithmException;
import java.util.List;
import java.util.Map;
import javax.security.auth.callback.Callback;
import javax.security.auth.login.AppConfigurationEntry;
import org.apache.kafka.common.security.auth.AuthenticateCallbackHandler;
import org.apache.kafka.common.security.scram.ScramCredential;
import org.apache.kafka.common.security.scram.ScramCredentialCallback;
import org.apache.kafka.common.security.scram.internals.ScramFormatter;
import org.apache.kafka.common.security.scram.internals.ScramMechanism;
import org.jspecify.annotations.Nullable;

/** Has the embedded broker hold each sign-in against the {@link OwnerKey}'s secret, which is thus in no topic. Kafka makes it by its name. */
public final class OwnerLogin implements AuthenticateCallbackHandler {
    private @Nullable ScramCredential credential;

    @Override
    public void configure(Map<String, ?> settings, String mechanism, List<AppConfigurationEntry> logins) {
        ScramMechanism scram = ScramMechanism.forMechanismName(mechanism);
        try {
            credential = new ScramFormatter(scram)
                    .generateCredential(
                            String.valueOf(logins.get(0).getOptions().get("password")), scram.minIterations());
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    public void handle(Callback[] callbacks) {
        for (Callback callback : callbacks) {
            if (callback instanceof ScramCredentialCallback asked) {
                asked.scramCredential(credential);
            }
        }
    }

    @Override
    public void close() {}
}
