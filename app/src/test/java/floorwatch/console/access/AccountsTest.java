package floorwatch.console.access;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import floorwatch.console.Client;
import floorwatch.console.request.Refusal;
import floorwatch.kafka.client.Cluster;
import floorwatch.kafka.client.Settings;
import floorwatch.kafka.client.SharedBroker;
import floorwatch.kafka.client.Topic;
import java.time.Duration;
import java.time.Instant;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class AccountsTest {
    private static final Set<Role> ALL = EnumSet.allOf(Role.class);
    private static final Actor OPERATOR = Actor.atCommandLine("root");

    private final AtomicLong ticks = new AtomicLong();

    @Test
    void afterFiveWrongGuessesAtANameEvenItsPasswordMustWait() {
        Cluster cluster = cluster("guessing");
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

    @Test
    void anIssuerAndTheHolderOfTheLinkCannotApproveEachOther() {
        try (Accounts accounts = accounts("issued")) {
            User ann = follow(accounts, accounts.add("ann", ALL, OPERATOR));
            User bob = follow(accounts, accounts.add("bob", ALL, OPERATOR));
            accounts.requireIndependent("ann", tick(), bob);
            assertRefused(() -> accounts.requireIndependent("ANN", tick(), ann), 403, "other than its author");

            bob = follow(accounts, accounts.reset("BOB", Actor.of(ann)));
            assertNeitherApproves(accounts, ann, bob);
            accounts.setRoles("bob", ALL, OPERATOR);
            accounts.changePassword("bob", Client.PASSWORD, "another long password", "home");
            assertNeitherApproves(accounts, ann, accounts.user("bob"));

            User cat = follow(accounts, accounts.add("cat", ALL, Actor.of(accounts.user("bob"))));
            Instant borrowed = tick();
            accounts.remove("bob", OPERATOR);
            assertNeitherApproves(accounts, ann, cat);
            assertRefused(() -> accounts.requireIndependent("bob", borrowed, ann), 403, "came from you");

            bob = follow(accounts, accounts.add("Bob", ALL, OPERATOR));
            accounts.requireIndependent("ann", borrowed, bob);
            accounts.requireIndependent("bob", tick(), ann);
            assertRefused(() -> accounts.requireIndependent("bob", borrowed, ann), 403, "propose the change again");

            accounts.remove("bob", Actor.of(ann));
            assertNeitherApproves(accounts, ann, follow(accounts, accounts.add("bob", ALL, Actor.of(ann))));
        }
    }

    @Test
    void usersWhomOneAdminInvitedApproveEachOtherUntilThatAdminHasResetBoth() {
        try (Accounts accounts = accounts("invited")) {
            Actor admin = Actor.of(follow(accounts, accounts.add("admin", ALL, OPERATOR)));
            follow(accounts, accounts.add("ann", ALL, admin));
            accounts.requireIndependent("ann", tick(), follow(accounts, accounts.add("bob", ALL, admin)));
            User bob = follow(accounts, accounts.reset("bob", admin));
            accounts.requireIndependent("ann", tick(), bob);

            accounts.remove("ann", admin);
            User ann = follow(accounts, accounts.add("ann", ALL, admin));
            assertRefused(() -> accounts.requireIndependent("ann", tick(), bob), 403, "both reset");
            assertRefused(() -> accounts.requireIndependent("bob", tick(), ann), 403, "both reset");

            Actor independent = Actor.of(follow(accounts, accounts.add("other", ALL, OPERATOR)));
            User cleared = follow(accounts, accounts.reset("bob", independent));
            accounts.requireIndependent("ann", tick(), cleared);
            accounts.requireIndependent("admin", tick(), cleared);
        }
    }

    @Test
    void aUserStoredWithNoIssuerApprovesAndALinkStillUnusedKeepsItsIssuer() {
        Cluster cluster = cluster("earlier");
        cluster.topics().ensure(List.of(Topic.ACCESS));
        try (KafkaProducer<byte[], byte[]> producer = cluster.producer(Map.of())) {
            Map.of(
                            "user/ann",
                            "{'name':'ann','roles':['admin'],'passwordHash':'a$1$00$00','changedBy':'ann','format':1}",
                            "user/bob",
                            "{'name':'bob','roles':['author'],'passwordHash':'a$1$00$00','changedBy':'ann','format':1}",
                            "user/cat",
                            "{'name':'cat','roles':['author'],'changedBy':'ann','format':1}",
                            "link/" + Secrets.digest("unused"),
                            "{'user':'cat','expires':'2026-01-06T10:00:00Z','format':1}")
                    .forEach((key, value) -> assertThat(producer.send(new ProducerRecord<>(
                                    cluster.name(Topic.ACCESS),
                                    key.getBytes(UTF_8),
                                    value.replace('\'', '"').getBytes(UTF_8))))
                            .succeedsWithin(Duration.ofMinutes(1)));
        }
        try (Accounts accounts = accounts("earlier")) {
            accounts.requireIndependent("ann", tick(), accounts.user("bob"));
            accounts.requireIndependent("bob", tick(), accounts.user("ann"));
            follow(accounts, "unused");
        }
        try (Accounts restarted = accounts("earlier")) {
            assertNeitherApproves(restarted, restarted.user("ann"), restarted.user("cat"));
        }
    }

    private static Cluster cluster(String prefix) {
        return new Cluster(SharedBroker.bootstrap(), new Settings(Map.of("topic.prefix", prefix)));
    }

    private Accounts accounts(String prefix) {
        return new Accounts(cluster(prefix), this::tick);
    }

    private Instant tick() {
        return Instant.parse("2026-01-05T10:00:00Z").plusSeconds(ticks.incrementAndGet());
    }

    private static User follow(Accounts accounts, String link) {
        return accounts.holderOf(accounts.accept(link, null, Client.PASSWORD));
    }

    private void assertNeitherApproves(Accounts accounts, User issuer, User holder) {
        assertRefused(
                () -> accounts.requireIndependent(issuer.name(), tick(), holder),
                403,
                "your link came from " + issuer.name());
        assertRefused(() -> accounts.requireIndependent(holder.name(), tick(), issuer), 403, "came from you");
    }

    private static void assertRefused(ThrowingCallable attempt, int status, String words) {
        Refusal refusal = catchThrowableOfType(Refusal.class, attempt);
        assertThat(refusal).hasMessageContaining(words);
        assertThat(refusal.status()).isEqualTo(status);
    }
}
