package floorwatch.history;

import static org.assertj.core.api.Assertions.assertThat;

import floorwatch.event.EventDraft;
import floorwatch.event.EventType;
import floorwatch.event.Times;
import floorwatch.kernel.Side;
import floorwatch.reference.Directory;
import floorwatch.reference.LocalClock;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class HistoryTest {
    @Test
    void theLocalClockAgreesWithTheZoneAcrossItsChanges() {
        Random random = new Random(1);
        for (String name : List.of("America/New_York", "Australia/Lord_Howe", "America/Sao_Paulo", "UTC")) {
            ZoneId zone = ZoneId.of(name);
            LocalClock clock = new LocalClock(zone);
            long time = Times.nanos(Instant.parse("2017-01-01T00:00:00Z"));
            for (int step = 0; step < 60_000; step++) {
                time += random.nextInt(-2, 5) * 900L * Times.SECOND;
                long asked = time - random.nextInt(2);
                assertThat(clock.at(asked)).hasToString(Times.at(asked, zone).toString());
            }
        }
    }

    @Test
    void sizesAreThoseOfTheLast64OwnersHoweverSeldomTheyAreRead() {
        Random random = new Random(1);
        OrderSizes sizes = new OrderSizes();
        Map<Object, Long> latest = new LinkedHashMap<>();
        for (long qty = 0; qty < 20_000; qty++) {
            String owner = random.nextInt(30) == 0 ? null : "o" + random.nextInt(1 + (int) qty / 100);
            sizes.add(OrderSizes.keyOf(owner), BigDecimal.valueOf(qty));
            latest.remove(owner);
            latest.put(owner == null ? new Object() : owner, qty);
            if (latest.size() > 64) {
                latest.remove(latest.keySet().iterator().next());
            }
            if (random.nextInt(300) == 0) {
                assertThat(sizes.sortedExcept("o0"))
                        .containsExactly(latest.entrySet().stream()
                                .filter(size -> !size.getKey().equals("o0"))
                                .map(size -> BigDecimal.valueOf(size.getValue()))
                                .toArray(BigDecimal[]::new));
            }
        }
    }

    @Test
    void aTrailsRunningTotalsHoldAsItForgets() {
        Random random = new Random(1);
        ActionLog log = new ActionLog(new LogKind(Grouping.OWNER, ActionType.TRADE, Side.BUY, true), "A");
        for (long time = 1; time < 3000; time++) {
            log.forgetBefore(time - (time % 500 == 0 ? 0 : 40));
            log.add(
                    new Action(
                            time,
                            BigDecimal.valueOf(1 + random.nextInt(900), 2),
                            random.nextInt(1000) * 1_000_000L,
                            BigDecimal.TEN,
                            null),
                    null);
            if (random.nextInt(25) == 0) {
                ActionWindow some = log.since(time - random.nextInt(40));
                assertThat(some.total(Action.Measure.QUANTITY))
                        .isEqualByComparingTo(some.stream().map(Action::qty).reduce(BigDecimal.ZERO, BigDecimal::add));
                assertThat(some.total(Action.Measure.DOLLARS))
                        .isEqualByComparingTo(some.stream()
                                .map(action -> action.qty().multiply(BigDecimal.valueOf(action.price(), 7)))
                                .reduce(BigDecimal.ZERO, BigDecimal::add));
            }
        }
    }

    @Test
    void anAccountFollowsItsParticipantsDeclarations() {
        Directory directory = new Directory();
        List<String> owners = new ArrayList<>(List.of(directory.owner(null, "A")));
        for (String account : List.of("A", "B")) {
            directory.declare(EventDraft.of(EventType.PARTICIPANT, Times.at(0, ZoneOffset.UTC))
                    .put("member", "M")
                    .put("accounts", List.of(account))
                    .build());
            owners.add(directory.owner(null, "A"));
        }
        assertThat(owners).containsExactly("account A", "the owner of the accounts of M", "account A");
    }

    @Test
    void quotesAreCountedAsTheirSidesWouldBeHoweverLateTheyCome() {
        Random random = new Random(1);
        SeriesHistory paired = new SeriesHistory();
        SeriesHistory apart = new SeriesHistory();
        for (long now = 0; now < 3000; now++) {
            long time = now - (random.nextInt(4) == 0 ? random.nextInt(20) : 0);
            Side only = random.nextBoolean() ? null : random.nextBoolean() ? Side.BUY : Side.SELL;
            paired.count(new LogKind(Grouping.OWNER, ActionType.QUOTE, only, false), "A", time, time - 100);
            for (Side side : only == null ? List.of(Side.values()) : List.of(only)) {
                apart.log(new LogKind(Grouping.OWNER, ActionType.QUOTE, side, true), "A")
                        .add(new Action(time, BigDecimal.ONE, 1, null, null), null);
            }
            long from = now - random.nextInt(50);
            assertThat(paired.find(Grouping.OWNER, "A").messagesSince(from))
                    .isEqualTo(apart.find(Grouping.OWNER, "A").messagesSince(from));
        }
    }

    @Test
    void messagesAreCountedForTheLast90SecondsAcrossGaps() {
        Random random = new Random(1);
        SeriesStatistics statistics = new SeriesStatistics();
        List<Long> seconds = new ArrayList<>();
        long now = 0;
        for (int step = 0; step < 2000; step++) {
            now += random.nextInt(random.nextInt(20) == 0 ? 200 : 3);
            statistics.count(now, 1);
            seconds.add(now);
            long from = now - random.nextInt(91);
            assertThat(statistics.messagesSince(from))
                    .isEqualTo(seconds.stream().filter(second -> second >= from).count());
        }
    }
}
