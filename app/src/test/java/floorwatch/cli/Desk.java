package floorwatch.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import floorwatch.console.Client;
import floorwatch.drools.session.RuleSet;
import floorwatch.event.Event;
import floorwatch.kafka.client.Cluster;
import floorwatch.kafka.client.Publisher;
import floorwatch.kafka.client.Settings;
import floorwatch.kafka.client.SharedBroker;
import floorwatch.kafka.client.Subscriber;
import floorwatch.kafka.client.Topic;
import floorwatch.kafka.service.Backlog;
import floorwatch.market.Shipped;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A service and its console in this process, on a real broker. */
public final class Desk implements AutoCloseable {
    private final Instance instance =
            new Instance(new Terminal(OutputStream.nullOutputStream(), OutputStream.nullOutputStream(), false));

    /** The settings come in pairs. */
    public Desk(Path data, String... settings) {
        this(data, Shipped.RULES, settings);
    }

    /** With the rules that {@code --rules} and {@code --params} would give. */
    public Desk(Path data, RuleSet rules, String... settings) {
        Map<String, String> given =
                new HashMap<>(Map.of("topic.prefix", data.getFileName().toString(), "topic.partitions", "2"));
        IntStream.range(0, settings.length / 2).forEach(i -> given.put(settings[2 * i], settings[2 * i + 1]));
        try {
            instance.start(
                    new Instance.Place(SharedBroker.bootstrap(), data, 0, 0),
                    new Settings(given),
                    rules,
                    new StopSignal());
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    Cluster cluster() {
        return instance.cluster();
    }

    public String address() {
        return instance.address();
    }

    public String directions() {
        return instance.directions();
    }

    public Client stranger() {
        return new Client(instance.address());
    }

    public String firstLink() {
        String directions = instance.directions();
        return directions.substring(directions.indexOf('#') + 1, directions.lastIndexOf('\n'));
    }

    public Client firstUser() {
        return stranger().accept(firstLink(), "first");
    }

    public void feed(List<Event> events) {
        try (Publisher publisher = new Publisher(instance.cluster())) {
            events.forEach(publisher::publish);
            publisher.confirm();
        }
        Backlog.awaitCleared(instance.cluster(), instance::check);
    }

    /** As a firm's own producer sends them. */
    public void feedValues(List<String> values) {
        try (Publisher publisher = new Publisher(instance.cluster())) {
            values.forEach(value -> publisher.publish("", value.getBytes(UTF_8), 0));
            publisher.confirm();
        }
        Backlog.awaitCleared(instance.cluster(), instance::check);
    }

    /** Every committed record's value. */
    public List<String> records(Topic... topics) {
        List<String> values = new ArrayList<>();
        try (Subscriber subscriber = Subscriber.to(instance.cluster(), topics)) {
            subscriber.readToEnd(
                    record -> values.add(new String(requireNonNullElse(record.value(), new byte[0]), UTF_8)));
        }
        Collections.sort(values);
        return values;
    }

    @Override
    public void close() {
        instance.close();
    }
}
