package floorwatch.console.access;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import floorwatch.console.access.UserAct.Action;
import floorwatch.console.request.Refusal;
import floorwatch.event.BadEventException;
import floorwatch.formats.json.StoredFormat;
import floorwatch.kafka.client.Cluster;
import floorwatch.kafka.client.Follower;
import floorwatch.kafka.client.Topic;
import floorwatch.lifecycle.CannotStartException;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;

/**
 * The access topic, held in memory. Its keys are {@code user/NAME}, {@code session/HASH}, {@code link/HASH} and {@code act/ID}. No two
 * acts have one key, so compaction keeps them all. Any thread may call it.
 */
final class Register implements AutoCloseable {
    static final String SESSION = "session/";
    static final String LINK = "link/";
    private static final String USER = "user/";
    private static final String ACT = "act/";
    private static final StoredFormat<User> USERS = new StoredFormat<>(User.class, 1, Register::withLink);
    private static final StoredFormat<UserAct> ACTS = new StoredFormat<>(UserAct.class, 1);
    private static final StoredFormat<Pass> PASSES = new StoredFormat<>(Pass.class, 1);

    /**
     * A session or a one-time link.
     *
     * @param user null in the link that makes the first user
     */
    record Pass(@Nullable String user, Instant expires) {}

    /** Changes that are stored together, in order. */
    final class Changes {
        private final List<ProducerRecord<byte[], byte[]>> records = new ArrayList<>();

        /** The act goes first, so that a failure part way cannot leave a change that is not on the record. */
        Changes put(User user, Action action, String by) {
            UserAct act = new UserAct(clock.instant(), by, action, user.name(), user.roles(), user.link());
            add(ACT + UUID.randomUUID(), ACTS.write(act));
            return add(keyOf(user.name()), action == Action.REMOVE ? null : USERS.write(user));
        }

        /** Stores the changes with a new pass, and clears away those that have expired. Returns its token. */
        String grant(String kind, @Nullable String user, Duration life) {
            String token = Secrets.token();
            Instant now = clock.instant();
            removePasses(pass -> pass.expires.isBefore(now));
            add(kind + Secrets.digest(token), PASSES.write(new Pass(user, now.plus(life))))
                    .store();
            return token;
        }

        Changes remove(String kind, String token) {
            return add(kind + Secrets.digest(token), null);
        }

        Changes removePasses(Predicate<Pass> ended) {
            new TreeMap<>(passes).forEach((key, pass) -> {
                if (ended.test(pass)) {
                    add(key, null);
                }
            });
            return this;
        }

        void store() {
            follower.append(records);
        }

        private Changes add(String key, byte @Nullable [] json) {
            records.add(new ProducerRecord<>(topic, 0, key.getBytes(UTF_8), json));
            return this;
        }
    }

    private final Map<String, User> users = new ConcurrentHashMap<>();
    private final Map<String, Pass> passes = new ConcurrentHashMap<>();
    private final Map<String, UserAct> acts = Collections.synchronizedMap(new LinkedHashMap<>());
    private final InstantSource clock;
    private final String topic;
    private final Follower follower;
    private volatile @Nullable String unreadable;

    /** Throws {@link CannotStartException} for a record that cannot be read: it might be the one that shuts a user out. */
    Register(Cluster cluster, InstantSource clock) {
        this.clock = clock;
        cluster.topics().ensure(List.of(Topic.ACCESS));
        topic = cluster.name(Topic.ACCESS);
        follower = new Follower(
                cluster, List.of(Topic.ACCESS), Map.of(), (unused, records) -> records.forEach(this::take));
        try {
            follower.catchUp();
            requireReadable();
        } catch (RuntimeException e) {
            follower.close();
            throw e;
        }
    }

    List<User> users() {
        requireReadable();
        return List.copyOf(new TreeMap<>(users).values());
    }

    boolean hasUsers() {
        requireReadable();
        return !users.isEmpty();
    }

    @Nullable
    User user(@Nullable String name) {
        requireReadable();
        return name == null ? null : users.get(keyOf(name));
    }

    /** Null for a token that is unknown or has expired. */
    @Nullable
    Pass pass(String kind, String token) {
        Pass pass = passes.get(kind + Secrets.digest(token));
        return pass != null && clock.instant().isBefore(pass.expires) ? pass : null;
    }

    /** All that are stored now, oldest first. */
    List<UserAct> acts() {
        follower.catchUp();
        requireReadable();
        return List.copyOf(acts.values());
    }

    Changes change() {
        return new Changes();
    }

    @Override
    public void close() {
        follower.close();
    }

    private void requireReadable() {
        String why = unreadable;
        if (why != null) {
            throw new CannotStartException(why);
        }
    }

    private void take(ConsumerRecord<byte[], byte[]> record) {
        String key = new String(requireNonNullElse(record.key(), new byte[0]), UTF_8);
        try {
            if (record.value() == null) {
                users.remove(key);
                passes.remove(key);
            } else if (key.startsWith(USER)) {
                users.put(key, USERS.read(record.value()));
            } else if (key.startsWith(ACT)) {
                acts.put(key, ACTS.read(record.value()));
            } else {
                passes.put(key, PASSES.read(record.value()));
            }
        } catch (Refusal | BadEventException e) {
            unreadable = topic + " offset " + record.offset() + " cannot be read: " + e.getMessage();
        }
    }

    /** A user stored with no {@code link} names the issuer only until the link is used, as the last to have changed it. */
    private static Map<String, Object> withLink(Map<String, Object> user) {
        user.putIfAbsent(
                "link",
                user.get("changedBy") instanceof String by && User.isName(by) && !user.containsKey("passwordHash")
                        ? new Provenance(List.of(by), false)
                        : Provenance.NOBODY);
        return user;
    }

    private static String keyOf(String name) {
        return USER + name.toLowerCase(Locale.ROOT);
    }
}
