package floorwatch.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import floorwatch.event.Event;
import floorwatch.formats.json.JsonReader;
import floorwatch.kafka.client.Cluster;
import floorwatch.kafka.client.Publisher;
import floorwatch.kafka.client.Settings;
import floorwatch.kafka.client.Subscriber;
import floorwatch.kafka.client.Topic;
import floorwatch.kafka.journal.JournalRecord;
import floorwatch.kafka.service.Backlog;
import floorwatch.lifecycle.Pauses;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/** {@code floorwatch run} on an embedded broker, in a process of its own. */
record Running(Child child, Cluster cluster, String http) implements AutoCloseable {
    static Running on(Path folder, Path data, Object... more) throws IOException {
        return of(start(List.of(), folder, Map.of(), data, more));
    }

    static Child start(List<String> within, Path folder, Map<String, String> environment, Path data, Object... more)
            throws IOException {
        return new Child(
                within,
                folder,
                environment,
                Main.class,
                Stream.concat(Stream.of("run", "--data", data, "--kafka-port", 0, "--http-port", 0), Stream.of(more))
                        .toArray());
    }

    static Running of(Child child) {
        return new Running(
                child, new Cluster(child.await("Kafka: (\\S+)"), new Settings(Map.of())), child.await("HTTP: (\\S+)"));
    }

    void feed(List<Event> events) {
        try (Publisher publisher = new Publisher(cluster)) {
            events.forEach(publisher::publish);
            publisher.confirm();
        }
    }

    void awaitCleared() {
        Backlog.awaitCleared(cluster, child::assertAlive);
    }

    void await(BooleanSupplier condition) {
        while (!condition.getAsBoolean()) {
            child.assertAlive();
            Pauses.pause(Duration.ofMillis(100));
        }
    }

    List<Map<String, Object>> read(Topic topic) {
        List<Map<String, Object>> records = new ArrayList<>();
        try (Subscriber subscriber = Subscriber.to(cluster, topic)) {
            subscriber.readToEnd(record -> records.addAll(
                    topic == Topic.JOURNAL
                            ? JournalRecord.of(record).events().stream()
                                    .map(Event::fields)
                                    .toList()
                            : List.of(JsonReader.object(record.value()))));
        }
        return records;
    }

    HttpResponse<String> get(String route) {
        try {
            return HttpClient.newHttpClient()
                    .send(
                            HttpRequest.newBuilder(URI.create(http + route)).build(),
                            HttpResponse.BodyHandlers.ofString(UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    double metric(String name) {
        return get("/metrics")
                .body()
                .lines()
                .filter(line -> line.startsWith("floorwatch_" + name + " "))
                .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))))
                .findFirst()
                .orElseThrow();
    }

    @Override
    public void close() {
        child.close();
    }
}
