package floorwatch.cli;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import floorwatch.bundle.ServicePolicy;
import floorwatch.console.Console;
import floorwatch.console.access.Accounts;
import floorwatch.console.web.Gatekeeper;
import floorwatch.console.web.WebServer;
import floorwatch.drools.session.RuleSet;
import floorwatch.kafka.client.Cluster;
import floorwatch.kafka.client.EmbeddedBroker;
import floorwatch.kafka.client.Settings;
import floorwatch.kafka.service.Disk;
import floorwatch.kafka.service.FolderKeeper;
import floorwatch.kafka.service.Service;
import floorwatch.kafka.service.WrittenSince;
import floorwatch.lifecycle.CannotStartException;
import floorwatch.lifecycle.Closeables;
import floorwatch.lifecycle.DataFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.apache.commons.io.file.PathUtils;
import org.jspecify.annotations.Nullable;

/** A running service with what it needs round it: its HTTP port, its console and, if no cluster is named, the embedded broker. */
final class Instance implements AutoCloseable {
    /** Where an instance listens and keeps its data. With no data folder, a temporary one is used and then deleted. */
    record Place(@Nullable String brokers, @Nullable Path data, int kafkaPort, int httpPort) {}

    private final Closeables open;
    private final Terminal terminal;
    private @Nullable Service service;
    private @Nullable Cluster cluster;
    private String address = "";
    private String directions = "";

    Instance(Terminal terminal) {
        this.terminal = terminal;
        this.open = new Closeables(e -> terminal.err().println("floorwatch: while stopping: " + e.getMessage()));
    }

    /** Returns when the service is processing, or a stop has been asked for. */
    void start(Place place, Settings settings, RuleSet rules, StopSignal stop) {
        WebServer web = open.add(new WebServer(settings, place.httpPort));
        ServicePolicy policy = new ServicePolicy(rules, settings.flag("rules.approval"));
        address = web.address();
        Path scratch = scratchFolder();
        DataFolder data = new DataFolder(requireNonNullElse(place.data, scratch.resolve("data"))).claim();
        new Disk("data", data.path()).check();
        cluster = place.brokers != null
                ? new Cluster(place.brokers, settings)
                : open.add(EmbeddedBroker.start(data.path(), place.kafkaPort, settings))
                        .cluster(settings);
        FolderKeeper keeper =
                place.brokers == null ? open.add(new FolderKeeper(cluster, data, terminal.err()::println)) : null;
        Accounts accounts = settings.flag("console.enabled") ? accounts(cluster, web.gate()) : null;
        Service started = open.add(new Service(
                cluster,
                new Service.Setup(policy, scratch.resolve("streams"), place.brokers == null, terminal.err()::println),
                keeper == null ? WrittenSince.none() : keeper.written()));
        service = started;
        started.watch(new Disk("data", data.path()));
        started.watch(new Disk("temporary", scratch));
        Console console = accounts == null
                ? null
                : open.add(new Console(cluster, data.console(), accounts, policy, started.metrics()));
        web.serve(console);
        open.<AutoCloseable>add(() -> web.serve(null));
        web.watch(started);
        if (keeper != null) {
            keeper.watch(started);
        }
        started.start();
        while (!started.isProcessing() && !stop.await(Duration.ofMillis(50))) {
            started.check();
        }
        if (console != null && !stop.isAsked()) {
            console.awaitRules();
            directions = (console.accounts.users().isEmpty()
                            ? "\nTo review alerts or change rules, make the first user at this one-time link:\n  "
                                    + web.url() + WebServer.linkTo(console.accounts.firstLink())
                            : "")
                    + "\nConsole: " + web.url();
        }
    }

    /** How the first user gets in, and last where the console is. Each line starts with a line end. */
    String directions() {
        return directions;
    }

    Cluster cluster() {
        return requireNonNull(cluster);
    }

    String address() {
        return address;
    }

    /** Throws {@link CannotStartException} if the service has stopped for good. */
    void check() {
        requireNonNull(service).check();
    }

    @Override
    public void close() {
        open.close();
    }

    private Accounts accounts(Cluster kafka, Gatekeeper gate) {
        Accounts accounts = open.add(new Accounts(kafka, java.time.InstantSource.system()));
        if (!gate.isLocal() && accounts.users().isEmpty()) {
            throw new CannotStartException(
                    "http.host or http.urls opens the console beyond this machine, and it has no users yet;"
                            + " add one with `floorwatch users add NAME --roles admin`, or set console.enabled=false");
        }
        return accounts;
    }

    private Path scratchFolder() {
        try {
            Path folder = Files.createTempDirectory("floorwatch");
            open.<AutoCloseable>add(() -> PathUtils.deleteDirectory(folder));
            return folder;
        } catch (IOException e) {
            throw CannotStartException.of("the temporary folder", e);
        }
    }
}
