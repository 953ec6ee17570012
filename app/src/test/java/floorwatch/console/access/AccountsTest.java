package floorwatch.console.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import floorwatch.console.Client;
import floorwatch.console.request.Refusal;
import floorwatch.kafka.client.Cluster;
import floorwatch.kafka.client.Settings;
import floorwatch.kafka.client.SharedBroker;
import floorwatch.kafka.client.Topic;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class AccountsTest {
    @Test
    void afterFiveWrongGuessesAtANameEvenItsPasswordMustWait() {
        Cluster cluster = new Cluster(SharedBroker.bootstrap(), new Settings(Map.of("topic.prefix", "guessing")));
        cluster.topics().ensure(List.of(Topic.ACCESS));
        AtomicReference<Instant> now = new AtomicReference<>(Instant.parse("2026-01-05T10:00:00Z"));
        try (Accounts accounts = new Accounts(cluster, now::get)) {
            accounts.accept(accounts.firstLink(), "guessed", Client.PASSWORD);
            for (int i = 0; i < 5; i++) {
                String guess = "wrong " + i;
                String address = "address " + i;
                assertRefused(() -> accounts.signIn("Guessed", guess, address), 401, "wrong");
            }

            assertRefused(() -> accounts.signIn("guessed", Client.PASSWORD, "home"), 429, "try again");
            now.set(now.get().plusSeconds(5));
            assertThat(accounts.holderOf(accounts.signIn("guessed", Client.PASSWORD, "home"))
                            .name())
                    .isEqualTo("guessed");
        }
    }

    private static void assertRefused(ThrowingCallable attempt, int status, String words) {
        Refusal refusal = catchThrowableOfType(Refusal.class, attempt);
        assertThat(refusal).hasMessageContaining(words);
        assertThat(refusal.status()).isEqualTo(status);
    }
}
