package floorwatch.bench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** The matching kernel, with no rules, against exchange-core's fastest book. */
final class KernelRace {
    private static final int COMMANDS_IN_A_LAP = 3_000_000;

    private KernelRace() {}

    static void run(Path data) throws Exception {
        race("The kernel on the AAPL hour", Commands.of(Days.aapl(data)), 1);
        race(
                "The kernel on exchange-core's mix: 9% limit, 3% IOC, 6% cancel, 82% move",
                Commands.mix(COMMANDS_IN_A_LAP), 1.3);
    }

    private static void race(String title, Commands commands, double goal) throws Exception {
        Race race = new Race(title, "k commands/s", 5, 9).announced();
        Race.requireSame(
                "fills",
                fills(fills -> new KernelBook(commands, fills).play()),
                fills(fills -> new PeerBook(commands, fills).play()));
        int times = Math.max(1, COMMANDS_IN_A_LAP / commands.size());
        long[] traded = {0};
        Commands.Fills sum = (maker, price, qty) -> traded[0] += qty;
        race.run(
                "Floorwatch",
                Race.rate(
                        (long) times * commands.size(),
                        () -> IntStream.range(0, times).forEach(unused -> new KernelBook(commands, sum).play())),
                "OrderBookDirectImpl",
                Race.rate(
                        (long) times * commands.size(),
                        () -> IntStream.range(0, times).forEach(unused -> new PeerBook(commands, sum).play())),
                Race.Goal.atLeast(goal));
    }

    private static List<String> fills(Consumer<Commands.Fills> play) {
        List<String> fills = new ArrayList<>();
        play.accept((maker, price, qty) -> fills.add(maker + " " + qty + " at " + price));
        return fills;
    }
}
