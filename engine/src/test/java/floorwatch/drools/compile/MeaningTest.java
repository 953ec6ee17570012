package floorwatch.drools.compile;

import static org.assertj.core.api.Assertions.assertThat;

import floorwatch.drools.session.RuleSet;
import floorwatch.market.Compiling;
import floorwatch.output.Alert;
import floorwatch.provision.RuleBundle;
import floorwatch.provision.TextFile;
import floorwatch.scenario.ScenarioFile;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Rules mean what they say about missing values, times, tallies and sequences. Each rule's message starts with its own word. */
class MeaningTest {
    private static final TextFile FILE = new TextFile("meaning.drl", """
            rule "a" @id("t") when $c : Cancel( order.price * 2 > 15 ) then $c.alert("part {id}"); end
            rule "b" @id("t") when $c : Cancel( order.member.length() > 0 || id == "ghost" ) then $c.alert("either {id}"); end
            rule "c" @id("t") when $o : Order( roundDown(times(price, 2)) > 15 ) then $o.alert("function {id}"); end
            rule "d" @id("t") when $c : Cancel( $size : order.quantity ) then $c.alert("binding {n}").value("n", $size + 1); end
            rule "e" @id("t") when $o : Order( quantity / ofMember.cancels(1m).count >= 1 ) then $o.alert("zero {id}"); end
            rule "f" @id("t") when $o : Order( timeOfDay >= "09:30", "16:00" > timeOfDay, day >= "2026-01-06" ) then $o.alert("hours {id}"); end
            rule "g" @id("t") when $o : Order( ofMember.orders(10m).atLeast(5).atMost(9.5).pricedFrom(10.10).pricedUpTo(11).withTif("ioc", "fok").count == 2 )
                then $o.alert("window {id}"); end
            rule "h" @id("t") when $o : Order( price in (10.10, 0.3), price > 10.09 && < 10.11, attributes["limit"] == 10.1 ) then $o.alert("choice {id}"); end
            rule "i" @id("t") when $o : Order( $worth : price * quantity >= 0.3 ) then
                BigDecimal fee = 0.1 + 0.2;
                double rough = 1.5 * 2;
                if ($worth == fee && $o.side() == "buy".trim() && $o.timeOfDay() < "10:00" && rough > 2) { $o.alert("java {v}").value("v", $worth * 1.05); }
            end
            rule "k" @id("t") when $o : Order( id == "sum", $n : quantity + quantity + 1, $n > 2 ) then $o.alert("sum {n}").value("n", $n); end
            rule "j" @id("t") when $o : Order( $t : seconds(5), ofMember.cancels($t).count > 0, $n : ofMember.orders($t).count ) then $o.alert("own {n}").value("n", $n); end
            function BigDecimal half(long n) { return n / 2; }
            function double third(long n) { double part = n / 3; return part * 3; }
            rule "share" @id("t") when $c : Cancel( $share : ofMember.cancels(1m).count / ofMember.orders(1m).count, $share > 0.4, half(1) == 0.5 )
                then long n = $c.ofMember().orders(1m).count(); long percent = 1 / n * 100; int whole = n / 4;
                $c.alert("share {v} {p} {w} {t} " + n / 4).value("v", $share).value("p", percent).value("w", whole).value("t", third(n * 3) + Math.max(n / 4, 0)); end
            rule "joined" @id("t") when $o : Order( id == "j 3", id.equalsIgnoreCase("J" + " " + quantity) ) then $o.alert("joined {id}"); end
            rule "keep" @id("t") when $o : Order( member == "K" ) then $o.remember("k").during(1m); end
            rule "totals" @id("t") when $o : Order( id == "total" ) accumulate( Memo( kind == "k" ); $n : count(); $n / 2 > 0.4, $n / 2 < 1 ) then $o.alert("totals {n}").value("n", $n / 2); end
            rule "branches" @id("t") when ( $o : Order( id == "or" ) or $o : Order( id == "else" ) ) Memo( kind == "k" ) then $o.alert("branches {symbol}"); end
            rule "base" @id("t") when $o : Order( id == "heir" ) then end
            rule "heir" extends "base" @id("t") when Memo( kind == "k" ) then $o.alert("heir {symbol} {v}").value("v", $o.quantity() * 0.1 * 3); end
            rule "before" @id("t") salience 3 when $o : Order( tally("n") == 2 ) then $o.alert("before {id}"); end
            rule "count" @id("t") salience 2 when $o : Order() then $o.setTally("n", $o.tally("n") + 1); end
            rule "after" @id("t") salience 1 when $o : Order( tally("n") == 2 ) then $o.alert("after {id}"); end
            rule "unnamed" @id("t") when Order( side == "buy", tally("n") == 2, quantity > 0 ) $e : EventFact() then $e.alert("unnamed {id}"); end
            rule "then" @id("t") when $o : Order( quantity > 1, $limit : price ) $c : Cancel( id == $o.id ) within 2s
                then $c.alert("then {id} {v} {t}").value("v", $limit * $o.quantity()).value("t", $c.since($o.time())); end
            rule "blame" @id("t") when $o : Order( member == "A" ) Order( price > $o.price * 1.1, member != $o.member, iso == $o.iso ) within seconds(2)
                then $o.alert("blame {member} {id}"); end
            rule "without" @id("t") when $o : Order( member == "W" ) not Cancel( id == $o.id ) within 1d
                then $o.alert("without {id} {member} {bid}").value("bid", $o.book().bestBid()); end
            """);
    private static final RuleSet RULES = Compiling.apart(
            new RuleBundle(
                    List.of(FILE),
                    List.of(new TextFile("p.csv", "rule,parameter,value\nhistory,retained,15m")),
                    List.of()),
            ClassCache.NONE);

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            part     | cancel id=x; order id=m price=; cancel id=m; order id=a; cancel id=a                          | a
            either   | cancel id=x; cancel id=ghost; order id=a member=; cancel id=a; order id=b; cancel id=b        | ghost, b
            function | order id=m price=; order id=a                                                                 | a
            joined   | order id="j 3" qty=3                                                                          | j 3
            binding  | cancel id=x; order id=a; cancel id=a                                                          | 2
            zero     | order id=a; cancel id=a; order id=b                                                           | b
            hours    | 12:00 order id=a; 2026-01-06 09:29 order id=b; 09:30 order id=c; 16:00 order id=d             | c
            window   | order qty=5 price=10.1 tif=ioc; order qty=4 price=11 tif=ioc; order qty=10 price=11 tif=ioc; order qty=5 price=11; order qty=5 tif=fok; order qty=5 price=12 tif=fok; order id=z qty=9 price=11 tif=fok | z
            choice   | order id=a price=10.1 limit=10.10; order id=b price=10.1 limit=none; order id=c price=0.3 limit=10.1 | a
            java     | order price=0.1 qty=3; order price=0.1 qty=4                                                  | 0.315
            sum      | order id=sum qty=2                                                                            | 5
            own      | order id=a; cancel id=a; order id=b                                                           | 2
            share    | order id=a; order id=b; cancel id=a                                                           | 0.5 50 0 6.5 0.5
            totals   | order member=K; order member=K symbol=ABC; order id=total                                     | 0.5
            branches | order member=K; order id=or symbol=ABC; order id=else                                         | XYZ
            heir     | order member=K; order id=heir symbol=ABC; order id=heir                                       | XYZ 0.3
            before   | order id=a; order id=b; order id=c                                                            | c
            after    | order id=a; order id=b; order id=c                                                            | b
            unnamed  | order id=a; order id=b; order id=c                                                            | b
            then     | order id=a qty=3 price=10.1; +1s cancel id=a; order id=b qty=3; +2s cancel id=b; order id=c qty=3; cancel id=c symbol=ABC | a 30.3 1s
            blame    | order id=a member=A; order id=b price=11; order id=c price=11.01; +2s order id=d price=12     | A a
            without  | order id=x price=9 tif=gtc; order id=a member=W; order id=b member=W; cancel id=b; +1d clock  | a W 9
            """)
    void aRuleFiresOnExactlyThese(String word, String events, String expected) {
        List<String> messages = ScenarioFile.read(new TextFile(
                        "t",
                        "scenario:\nwith side=buy qty=1 price=10 member=M\n" + events.replace(';', '\n') + "\nexpect"))
                .get(0)
                .run(RULES)
                .outputs()
                .stream()
                .filter(Alert.class::isInstance)
                .map(alert -> ((Alert) alert).message())
                .toList();

        assertThat(messages).noneMatch(message -> message.contains("skipped an event"));
        assertThat(messages.stream()
                        .filter(message -> message.startsWith(word + " "))
                        .map(message -> message.substring(word.length() + 1)))
                .containsExactly(expected.split(", ", -1));
    }
}
