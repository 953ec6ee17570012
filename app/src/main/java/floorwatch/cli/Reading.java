package floorwatch.cli;

import floorwatch.console.coverage.Readings;
import floorwatch.event.BadEventException;
import floorwatch.event.Event;
import floorwatch.formats.Inputs;
import floorwatch.formats.source.Item;
import floorwatch.formats.source.TimedItems;
import floorwatch.output.DeadLetter;
import floorwatch.report.Prose;
import floorwatch.report.Summary;
import floorwatch.state.Timekeeper;
import floorwatch.state.Timelines.Place;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import me.tongfei.progressbar.ConsoleProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** Takes a command through its files: counts every record, makes dead letters, and shows progress on a terminal. */
final class Reading {
    private static final int RECORDS_PER_STEP = 2048;
    private static final int BAR_WIDTH = 79;

    private final Inputs inputs;
    private final Summary summary;
    private final Terminal terminal;
    private @Nullable ProgressBar bar;
    private @Nullable Readings readings;

    Reading(Inputs inputs, Summary summary, Terminal terminal) {
        this.inputs = inputs;
        this.summary = summary;
        this.terminal = terminal;
    }

    /** Has every record counted for the coverage page too. */
    Reading countedIn(Readings counts) {
        readings = counts;
        return this;
    }

    /** Returns how many events were taken. {@code taker} refuses one by throwing {@link BadEventException}. */
    long each(Consumer<Event> taker, Consumer<DeadLetter> deadLetters) {
        long[] taken = {0};
        eachItem(
                good -> {
                    DeadLetter letter = good.offerTo(taker);
                    if (letter == null) {
                        taken[0]++;
                    } else {
                        deadLetters.accept(letter);
                        if (readings != null) {
                            readings.refused(good);
                        }
                    }
                },
                deadLetters);
        return taken[0];
    }

    /** Counts a dead letter, and tells the user of it. */
    void report(DeadLetter letter) {
        summary.count(letter);
        terminal.note(Prose.of(letter.fields()));
    }

    /** For engines: each event comes with its timeline, and with the notices of a wrong clock. */
    void eachTimed(BiConsumer<Item.Good, Place> taker, Consumer<DeadLetter> deadLetters) {
        TimedItems timed = new TimedItems((record, place) -> {
            if (Timekeeper.isOwn(record.event()) && record.added()) {
                summary.read(record);
            }
            taker.accept(record, place);
        });
        eachItem(timed::accept, deadLetters);
        timed.finish();
    }

    /** Only the records that could not be read become dead letters here. */
    private void eachItem(Consumer<Item.Good> taker, Consumer<DeadLetter> deadLetters) {
        Event last = null;
        long items = 0;
        try {
            for (Item item = inputs.next(); item != null; item = inputs.next()) {
                summary.read(item);
                if (readings != null) {
                    readings.count(item);
                }
                if (item instanceof Item.Good good) {
                    last = good.event();
                    taker.accept(good);
                } else if (item instanceof Item.Bad bad) {
                    deadLetters.accept(bad.at(last == null ? Instant.EPOCH.atOffset(ZoneOffset.UTC) : last.stamp()));
                }
                if (++items % RECORDS_PER_STEP == 0 && terminal.isInteractive()) {
                    showProgress();
                }
            }
        } finally {
            if (bar != null) {
                bar.close();
                bar = null;
            }
        }
    }

    /** Prints a result without tearing the progress bar. */
    void print(String text) {
        synchronized (terminal.err()) {
            if (bar != null) {
                terminal.err().print("\r" + " ".repeat(BAR_WIDTH) + "\r");
            }
            terminal.line(text);
            if (terminal.isInteractive()) {
                terminal.flush();
            }
        }
    }

    private void showProgress() {
        if (bar == null) {
            bar = new ProgressBarBuilder()
                    .setTaskName("Reading")
                    .setInitialMax(inputs.size() > 0 ? inputs.size() : -1)
                    .setUnit(" kB", 1000)
                    .setStyle(ProgressBarStyle.ASCII)
                    .setUpdateIntervalMillis(200)
                    .continuousUpdate()
                    .clearDisplayOnFinish()
                    .setConsumer(new ConsoleProgressBarConsumer(terminal.err(), BAR_WIDTH))
                    .build();
        }
        bar.stepTo(inputs.bytesRead());
    }
}
