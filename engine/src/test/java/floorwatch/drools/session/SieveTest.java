package floorwatch.drools.session;

import static org.assertj.core.api.Assertions.assertThat;

import floorwatch.decision.Instructions;
import floorwatch.drools.compile.ClassCache;
import floorwatch.event.EventDraft;
import floorwatch.event.EventType;
import floorwatch.event.Times;
import floorwatch.market.Engine;
import floorwatch.provision.RuleBundle;
import floorwatch.provision.TextFile;
import floorwatch.state.Outbox;
import floorwatch.state.Scope;
import floorwatch.state.World;
import floorwatch.vocabulary.Order;
import java.math.BigDecimal;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SieveTest {
    /** It needs no passing fact and can fire on an absence, so with it every fact enters the session. */
    private static final String OFF =
            "rule \"off\" @id(\"off\") when Memo( kind == \"never\" ) not Finding() then end\n";

    private static final List<String> CONDITIONS = List.of(
            "$o : Order( member == \"A\", quantity > 2 )",
            "$o : Order( member == \"B\" )",
            "$o : Order( \"C\" == member, price != null )",
            "$o : Order( member != \"A\", quantity == 4 )",
            "$o : Order( quantity > 8 )",
            "$o : Order( quantity >= 8 )",
            "$o : Order( quantity > 6, side == \"sell\" )",
            "$o : Order( quantity > 7 )",
            "$o : Order( price < 1.5 )",
            "$o : Order( 1.5 >= price )",
            "$o : Order( price < 2, quantity == 3 )",
            "$o : Order( $q : quantity, $q > 4, minQuantity + 5 >= $q )",
            "$o : Order( quantity == 1 || account == \"X\" )",
            "$o : Order( quantity == 2 && side == \"buy\" )",
            "$o : Order( quantity == 2 && side == \"sell\" )",
            "$o : Order( quantity == 5 ) BigDecimal( this > 2 ) from $o.limits()",
            "$o : Order( $m : member, quantity == 3 ) String( this == $m ) from List.of(\"A\", \"D\")",
            "$o : Order( quantity == 6 ) Memo( kind == \"seen\", member == $o.member )",
            "$o : Order( quantity == 7 ) not Memo( kind == \"seen\", member == $o.member )",
            "$o : Order( quantity == 3 ) accumulate( Memo( kind == \"seen\" ); $n : count(); $n < 2 )",
            "$o : Order() exists Finding( name == \"noted\" )",
            "( $o : Order( quantity == 4, side == \"buy\" ) or $o : Order( quantity == 5, side == \"sell\" ) )",
            "$o : Cancel( quantity > 5 )",
            "$o : EventFact( owner == \"member D\", isMessage )",
            "$o : Order( quantity == 9, id.substring(99).length() > 0 ) Memo( kind == \"never\" )",
            "$o : Order( quantity == 4 ) $a : BigDecimal( this > 1 ) from List.of(plus(0, 1), plus(1, 1), plus(1, 2))"
                    + " $b : BigDecimal() from List.of(plus($a, 1), $a) BigDecimal( this >= $b ) from $o.limits()",
            "$o : Order( $k : symbol, $s : side ) $a : BigDecimal() from plus($o.quantity(), 0) $b : BigDecimal() from plus($a, 1)"
                    + " String( this == $s, plus(plus($a, $b), plus($k.length(), plus($o.quantity(), $s.length() - length()))) == 14 ) from List.of(\"buy\", \"sell\")",
            "$o : Order( quantity == 8 ) String( length() > 3 ) from List.of(1L, $o.side())",
            "$o : Order( quantity == 7 ) Number( intValue > 2 ) from $o.price()",
            "$o : Order( quantity == 6 ) String( this == \"A\" ) from java.util.Set.of(String.valueOf($o.member()))",
            "$o : Order( quantity == 5 ) $a : BigDecimal() from plus(1, 1) not Memo( kind == \"seen\" ) BigDecimal( this > $a ) from $o.limits()");

    /** Enough of each sort to be indexed, and for thresholds to need more than one class. */
    private static final List<String> MANY = Stream.of(
                    IntStream.range(0, 9)
                            .mapToObj(
                                    n -> "$o : Order( member == \"" + (char) ('B' + n) + "\", quantity > " + n + " )"),
                    IntStream.range(0, 40)
                            .mapToObj(n -> "$o : Order( price > 1." + (10 + 2 * n) + ", quantity == "
                                    + (n < 39 ? 99 : 1) + " )"),
                    IntStream.range(0, 9)
                            .mapToObj(n -> "$o : Order( quantity " + (n % 2 == 0 ? "< " : "<= ") + n / 2
                                    + ", side == \"" + (n < 8 ? "none" : "sell") + "\" )"))
            .flatMap(sort -> sort)
            .toList();

    private static final String OTHERS = """
            rule "remember" @id("m") when $o : Order( quantity == 1, side == "buy" ) then $o.remember("seen").during(millis(30)); end
            rule "note" @id("n") when Order( quantity == 2, member == "D" ) then insert(new Finding("noted")); end
            rule "forget" @id("f") when $m : Memo( kind == "seen", member == "C" ) then $m.forget(); end
            """;

    @Test
    void eachRuleFiresOnTheSameEventsWithTheSieveAsWithout() {
        List<TextFile> files = IntStream.range(0, CONDITIONS.size())
                .mapToObj(n -> new TextFile(n + ".drl", rule("r" + n, CONDITIONS.get(n))))
                .toList();
        TextFile many = new TextFile(
                "many.drl",
                MANY.stream().map(when -> rule("m" + MANY.indexOf(when), when)).collect(Collectors.joining()));
        Map<String, Map<String, byte[]>> classes = new HashMap<>();
        ClassCache cache = new ClassCache() {
            @Override
            public Map<String, byte[]> find(String key) {
                return classes.get(key);
            }

            @Override
            public void keep(String key, Map<String, byte[]> compiled) {
                classes.put(key, compiled);
            }
        };
        Function<List<TextFile>, RuleSet> compile = some -> new RuleSet(
                new RuleBundle(
                        Stream.concat(some.stream(), Stream.of(new TextFile("others.drl", OTHERS)))
                                .toList(),
                        List.of(),
                        List.of()),
                cache);
        List<TextFile> off = List.of(new TextFile("off.drl", OFF));
        Function<List<TextFile>, List<TextFile>> unsieved =
                some -> Stream.concat(some.stream(), off.stream()).toList();

        assertThat(alerts(compile.apply(unsieved.apply(files))).stream()
                        .map(alert -> alert.split(" ", 2)[0])
                        .distinct())
                .hasSize(CONDITIONS.size());
        // With all the rules together, one would let in the facts that another had wrongly kept out.
        Random random = new Random(1);
        List<List<TextFile>> choices =
                new ArrayList<>(files.stream().map(List::of).toList());
        assertThat(alerts(compile.apply(List.of(many))).stream()
                        .map(alert -> alert.split(" ", 2)[0])
                        .distinct())
                .containsExactlyInAnyOrder("m0", "m1", "m2", "m48", "m57");
        choices.addAll(List.of(
                List.of(many),
                files.subList(0, 3),
                files.subList(4, 8),
                files.subList(8, 11),
                files.subList(13, 15),
                files.stream().filter(file -> random.nextBoolean()).toList()));
        for (List<TextFile> some : choices) {
            assertThat(alerts(compile.apply(some)))
                    .as("%s", some)
                    .isEqualTo(alerts(compile.apply(unsieved.apply(some))));
        }

        World world = new World(
                new Outbox(output -> {}, true, ""), compile.apply(List.of()).parameters());
        Scope scope = world.scope(draft(EventType.ORDER, 0)
                .put("id", "o")
                .put("side", "buy")
                .put("qty", 3L)
                .put("price", "3")
                .build());
        Order idle = new Order(scope, new Instructions());
        assertThat(compile.apply(files.subList(0, 16)).sieve().mayFire(scope, idle))
                .isFalse();
        // Its first pattern passes any order, so only following what is drawn from it keeps this one out.
        assertThat(compile.apply(List.of(files.get(26))).sieve().mayFire(scope, idle))
                .isFalse();
        assertThat(compile.apply(off).sieve().mayFire(scope, idle)).isTrue();
    }

    private static String rule(String id, String conditions) {
        return "rule \"" + id + "\" @id(\"" + id + "\") when " + conditions + " then $o.alert(\"x\"); end\n";
    }

    private static List<String> alerts(RuleSet rules) {
        List<String> alerts = new ArrayList<>();
        Random random = new Random(2);
        try (Engine engine = new Engine(
                rules,
                output -> alerts.add(
                        output.heading().rule() + " " + output.heading().time()))) {
            for (long n = 0; n < 1500; n++) {
                engine.accept(
                        random.nextInt(5) == 0
                                ? draft(EventType.CANCEL, n).put("id", n - 1).build()
                                : draft(EventType.ORDER, n)
                                        .put("id", n)
                                        .put("side", random.nextBoolean() ? "buy" : "sell")
                                        .put("qty", 1L + random.nextInt(9))
                                        .put(
                                                "price",
                                                random.nextInt(6) == 0
                                                        ? null
                                                        : BigDecimal.valueOf(5L * (1 + random.nextInt(6)), 1))
                                        .put(
                                                "member",
                                                Arrays.asList("A", "B", "C", "D", null)
                                                        .get(random.nextInt(5)))
                                        .put("account", random.nextInt(9) == 0 ? "X" : null)
                                        .build());
            }
        }
        return alerts;
    }

    private static EventDraft draft(EventType type, long millis) {
        return EventDraft.of(type, Times.at(millis * Times.MILLISECOND, ZoneOffset.UTC))
                .put("market", "M")
                .put("symbol", "S");
    }
}
