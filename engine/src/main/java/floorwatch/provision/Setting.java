package floorwatch.provision;

import static java.util.Objects.requireNonNullElse;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The values of one parameter, or of one step of a table, and the choice among them. */
final class Setting {
    /** A row with its value typed. Layers count up from the shipped files, which are 0. */
    record Choice(ParameterRow row, @Nullable Object value, int layer) {}

    /** The row that wins for a stretch of time. */
    private record Spell(Stretch stretch, @Nullable Choice choice) {}

    private final List<Choice> forAny = new ArrayList<>();
    private final Map<String, List<Choice>> byAccount = byName();
    private final Map<String, List<Choice>> byMember = byName();
    private final Map<String, List<Choice>> bySymbol = byName();
    private boolean general = true;
    private boolean byTimeAlone = true;

    /** The last that was worked out. Threads share it: it is immutable, and a stale one is only a miss. */
    private @Nullable Spell spell;

    /** While every row is general, the same one wins everywhere and always. */
    private @Nullable Choice constant;

    void add(Choice choice) {
        RowScope scope = choice.row().scope();
        general &= scope.isGeneral();
        byTimeAlone &= scope.isForAll();
        constant = !general
                ? null
                : constant == null || precedence(null, ZoneOffset.UTC).compare(choice, constant) >= 0
                        ? choice
                        : constant;
        String name =
                scope.account() != null ? scope.account() : scope.member() != null ? scope.member() : scope.symbol();
        Map<String, List<Choice>> index =
                scope.account() != null ? byAccount : scope.member() != null ? byMember : bySymbol;
        (name == null ? forAny : index.computeIfAbsent(name, unused -> new ArrayList<>())).add(choice);
    }

    /** Null unless one value holds everywhere and always. */
    @Nullable
    Object constant() {
        return constant == null ? null : constant.value();
    }

    /** The values that can be in force anywhere. */
    Stream<Object> values() {
        return (constant != null
                        ? Stream.of(constant)
                        : Stream.concat(
                                forAny.stream(),
                                Stream.of(byAccount, byMember, bySymbol)
                                        .flatMap(index -> index.values().stream())
                                        .flatMap(List::stream)))
                .flatMap(choice -> Stream.ofNullable(choice.value()));
    }

    /** The most specific row in force: by account, by member, by symbol, by root, by market, or for all. */
    @Nullable
    Choice at(Parameters.Place place) {
        if (constant != null || !byTimeAlone) {
            return constant != null ? constant : choose(place);
        }
        Spell last = spell;
        if (last == null || !last.stretch.has(place)) {
            last = new Spell(
                    Stretch.about(place, forAny.stream().map(Choice::row).toList()), choose(place));
            spell = last;
        }
        return last.choice;
    }

    private @Nullable Choice choose(Parameters.Place place) {
        Choice found = best(byAccount.get(place.account()), place);
        found = found != null ? found : best(byMember.get(place.member()), place);
        found = found != null ? found : best(bySymbol.get(place.symbol()), place);
        found = found != null ? found : best(bySymbol.get(place.underlying()), place);
        for (String former : place.formerNames()) {
            found = found != null ? found : best(bySymbol.get(former), place);
        }
        return found != null ? found : best(forAny, place);
    }

    private static @Nullable Choice best(@Nullable List<Choice> choices, Parameters.Place place) {
        Choice best = null;
        for (Choice choice : requireNonNullElse(choices, List.<Choice>of())) {
            if (choice.row().scope().covers(place)
                    && (best == null || precedence(place.symbol(), place.zone()).compare(choice, best) >= 0)) {
                best = choice;
            }
        }
        return best;
    }

    private static Comparator<Choice> precedence(@Nullable String symbol, ZoneId zone) {
        return Comparator.comparing(
                        (Choice choice) -> choice.row().scope(),
                        Comparator.comparing((RowScope scope) -> scope.member() != null)
                                .thenComparing(scope -> scope.symbol() != null)
                                .thenComparing(scope ->
                                        scope.symbol() != null && scope.symbol().equalsIgnoreCase(symbol))
                                .thenComparing(scope -> scope.market() != null))
                .thenComparing(choice -> choice.layer() > 0)
                .thenComparingLong(choice -> choice.row().scope().begins(zone))
                .thenComparing(choice -> choice.row().scope().until() != null)
                .thenComparingInt(Choice::layer)
                .thenComparingInt(choice -> choice.row().rule().length());
    }

    private static Map<String, List<Choice>> byName() {
        return new TreeMap<>(Comparator.nullsFirst(String.CASE_INSENSITIVE_ORDER));
    }
}
