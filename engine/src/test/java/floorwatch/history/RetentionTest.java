package floorwatch.history;

import static org.assertj.core.api.Assertions.assertThat;

import floorwatch.drools.language.HistoryUses;
import floorwatch.drools.language.Outline;
import floorwatch.event.EventDraft;
import floorwatch.event.EventType;
import floorwatch.event.Times;
import floorwatch.kernel.Side;
import floorwatch.market.Engine;
import floorwatch.market.Shipped;
import floorwatch.output.Output;
import floorwatch.provision.Parameters;
import floorwatch.provision.RuleBundle;
import floorwatch.provision.TextFile;
import floorwatch.state.Scope;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RetentionTest {
    private static final OffsetDateTime START = OffsetDateTime.parse("2026-03-02T10:00:00-05:00");
    private static final String WINDOWS = "rule,parameter,value,symbol\ndesk.a,window,10s,\ndesk.a,window,2m,OTHER\n";

    /** Each log is given as its grouping, its type, a star if it only counts, and its seconds. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Cancel( ofMember.cancels(10s).count > 1 )                             | MEMBER CANCEL 40
            Cancel( ofAccount("A").trades(minutes(2)).count > 1 )                 | ACCOUNT TRADE 150
            Cancel( $w : duration("desk.a.window"), ofMember.orders($w).count > 1 ) | MEMBER ORDER 150
            Cancel( ofMember.orders(1s).count > ofMember().orders(5s).count )     | MEMBER ORDER 35
            Cancel( ofMember.orders(since(order.time)).count > 1 )                | MEMBER ORDER 900
            Cancel( ofOwner.cancels(20s).count > 1 )                              | OWNER CANCEL 25
            Cancel( flow.trades(1m).count > 1 )                                   | EVERYONE TRADE 90
            Cancel( ofMember.messages(1s) > 1 )                                   | MEMBER ORDER* 31, MEMBER CANCEL* 31, MEMBER REPLACE* 31, MEMBER QUOTE* 31
            Cancel( $all : ofMember, $all.orders(1s).count > 1 )                  | MEMBER ORDER 900, MEMBER CANCEL 900, MEMBER REPLACE 900, MEMBER QUOTE 900, MEMBER TRADE 900
            Cancel( book.resting("buy").ofAccount("A").any, id == "ofMember" )    | ''
            """)
    void whatIsKeptFollowsFromTheRule(String pattern, String expected) {
        RuleBundle bundle = bundle(pattern);
        Retention retention = new Retention(
                new Parameters(bundle),
                List.copyOf(HistoryUses.in(Outline.of(bundle.rules().get(0)))));
        try (Engine engine = new Engine(Shipped.RULES, output -> {})) {
            Scope scope = engine.world().scope(message(EventType.CANCEL, 0).build());
            List<String> kept = new ArrayList<>();
            for (Grouping grouping : Grouping.values()) {
                for (ActionType type : ActionType.values()) {
                    LogKind log = retention.log(grouping, type, Side.BUY);
                    if (log != null) {
                        kept.add(grouping + " " + type + (log.whole() ? " " : "* ")
                                + (scope.time() - retention.oldest(log, scope)) / Times.SECOND);
                    }
                }
            }
            assertThat(String.join(", ", kept)).isEqualTo(expected);
        }
    }

    @Test
    void aShortWindowKeepsLittleAndALateEventStillFindsAllOfIt() {
        List<Output> alerts = new ArrayList<>();
        try (Engine engine =
                new Engine(Shipped.compile(bundle("Cancel( ofMember.cancels(10s).count > 30 )")), alerts::add)) {
            for (int second = 0; second <= 600; second++) {
                enterAndCancel(engine, second);
            }
            assertThat(alerts).isEmpty();
            assertThat(engine.world()
                            .root("X")
                            .listing("M")
                            .series("X")
                            .traders()
                            .logs())
                    .singleElement()
                    .satisfies(log -> assertThat(log.countSince(Long.MIN_VALUE)).isEqualTo(41));
            enterAndCancel(engine, 580);
            assertThat(alerts).hasSize(1);
        }
    }

    private static void enterAndCancel(Engine engine, int second) {
        engine.accept(message(EventType.ORDER, second)
                .put("side", "buy")
                .put("qty", 1L)
                .put("price", 1L)
                .put("member", "F")
                .build());
        engine.accept(message(EventType.CANCEL, second).build());
    }

    private static EventDraft message(EventType type, int second) {
        return EventDraft.of(type, START.plusSeconds(second))
                .put("market", "M")
                .put("symbol", "X")
                .put("id", "a");
    }

    private static RuleBundle bundle(String pattern) {
        String rule = "rule \"A\" @id(\"desk.a\") when $cancel : " + pattern + " then $cancel.alert(\"Many.\"); end";
        return new RuleBundle(
                List.of(new TextFile("desk.a.drl", rule)),
                Stream.concat(Shipped.BUNDLE.defaults().stream(), Stream.of(new TextFile("desk.csv", WINDOWS)))
                        .toList(),
                List.of());
    }
}
