package floorwatch.console.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import floorwatch.console.request.Refusal;
import floorwatch.kafka.client.Cluster;
import floorwatch.kafka.client.Settings;
import floorwatch.kafka.client.SharedBroker;
import floorwatch.kafka.client.Topic;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class AccountsTest {
    private static final String PASSWORD = "a long enough password";

    @Test
    void afterFiveWrongGuessesAtANameEvenItsPasswordMustWait() {
        Cluster cluster = new Cluster(SharedBroker.bootstrap(), new Settings(Map.of("topic.prefix", "guessing")));
        cluster.topics().ensure(List.of(Topic.ACCESS));
        AtomicReference<Instant> now = new AtomicReference<>(Instant.parse("2026-01-05T10:00:00Z"));
        try (Accounts accounts = new Accounts(cluster, now::get)) {
            accounts.accept(accounts.firstLink(), "guessed", PASSWORD);
            for (int i = 0; i < 5; i++) {
                assertThat(refusal(accounts, "Guessed", "wrong " + i, "address " + i))
                        .isEqualTo(401);
            }

            assertThat(refusal(accounts, "guessed", PASSWORD, "home")).isEqualTo(429);
            now.set(now.get().plusSeconds(5));
            assertThat(accounts.holderOf(accounts.signIn("guessed", PASSWORD, "home"))
                            .name())
                    .isEqualTo("guessed");
        }
    }

    private static int refusal(Accounts accounts, String name, String password, String address) {
        return catchThrowableOfType(Refusal.class, () -> accounts.signIn(name, password, address))
                .status();
    }
}
