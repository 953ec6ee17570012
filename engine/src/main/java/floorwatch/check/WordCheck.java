package floorwatch.check;

import floorwatch.drools.language.Code;
import floorwatch.drools.language.Expr;
import floorwatch.drools.language.Expr.Kind;
import floorwatch.drools.language.Literals;
import floorwatch.drools.language.Outline;
import floorwatch.drools.language.Remarks;
import floorwatch.drools.language.Types;
import floorwatch.event.Field;
import floorwatch.event.Spelling;
import floorwatch.kernel.Ticket;
import floorwatch.vocabulary.ComplexLeg;
import floorwatch.vocabulary.Due;
import floorwatch.vocabulary.Finding;
import floorwatch.vocabulary.Instrument;
import floorwatch.vocabulary.Memo;
import floorwatch.vocabulary.OpenOrder;
import floorwatch.vocabulary.Orders;
import floorwatch.vocabulary.Signal;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds quoted words that a field never has, or that no rule gives. */
record WordCheck(KnownWords known, Remarks remarks) {
    /** Any use of one of these with another word is refused. */
    private static final Set<String> CHOICES = Set.of(
            "side",
            "tif",
            "capacity",
            "contraCapacity",
            "mode",
            "state",
            "role",
            "via",
            "position",
            "action",
            "putCall",
            "selfTrade");

    private static final Set<String> TAKE_A_SIDE = Set.of(
            "on",
            "opposite",
            "beyond",
            "best",
            "bestPrice",
            "top",
            "resting",
            "ordersAt",
            "reachedBy",
            "satisfiedAt",
            "ownersResting",
            "away",
            "awayHeld");
    private static final List<String> ORDER_KINDS = List.of(
            Ticket.ORDER, Ticket.QUOTE, Ticket.IMPROVING_QUOTE, Ticket.RESPONSE, Ticket.AGENCY, Ticket.SOLICITED);

    void check(Outline.Rule rule) {
        Set<Expr> needed = rule.conditions().stream()
                .filter(pattern -> pattern.need().isRequired())
                .flatMap(pattern -> pattern.constraints().stream())
                .flatMap(constraint -> constraint.expr().operandsOf("&&").stream())
                .filter(test -> test.name().matches("==|in") && test.parts().size() == 2)
                .collect(Collectors.toSet());
        for (Code code : rule.codes()) {
            code.expr().all().forEach(expr -> {
                Expr test = expr.isComparison() && Literals.isLiteral(expr.first()) ? expr.mirrored() : expr;
                Method subject =
                        test.name().matches("[=!]=|(not )?in") && test.parts().size() > 1
                                ? code.names().member(test.first())
                                : null;
                Method call = code.names().member(expr);
                if (subject != null
                        && Types.isVocabulary(subject.getDeclaringClass())
                        && subject.getReturnType() == String.class) {
                    boolean refused = needed.contains(expr)
                            || (CHOICES.contains(subject.getName())
                                    && code.role() == Code.Role.CONSTRAINT
                                    && test.equals(expr));
                    quoted(test.parts()).forEach(word -> compared(subject, word, refused));
                } else if (call != null
                        && Types.isVocabulary(call.getDeclaringClass())
                        && !expr.arguments().isEmpty()) {
                    quoted(
                                    call.isVarArgs()
                                            ? expr.arguments()
                                            : expr.arguments().subList(0, 1))
                            .forEach(word -> given(call, word));
                }
            });
        }
    }

    private void compared(Method field, Expr word, boolean refused) {
        String name = field.getName();
        Class<?> owner = field.getDeclaringClass();
        String text = String.valueOf(word.quoted());
        if (CHOICES.contains(name)) {
            oneOf(name, choices(name), word, refused);
        } else if (name.equals("kind")
                && (owner == Instrument.class || owner == ComplexLeg.class || owner == OpenOrder.class)) {
            oneOf(name, owner == OpenOrder.class ? ORDER_KINDS : Field.INSTRUMENT_KIND.choices(), word, refused);
        } else if (name.equals("kind") && (owner == Memo.class || owner == Due.class)) {
            made("remember", "remembers a memo of the kind", word);
        } else if (name.equals("kind") && owner == Signal.class) {
            made("\\.\\s*signal", "signals", word);
        } else if (owner == Finding.class) {
            made("new\\s+Finding", "inserts a Finding called", word);
        } else if (name.equals("rulebook") && !known.rulebooks().contains(text)) {
            remarks.add(
                    refused && !text.equals(text.toLowerCase(Locale.ROOT)),
                    word.start(),
                    "no rulebook is called " + word.name() + "; those with rules are "
                            + String.join(", ", known.rulebooks()));
        } else if (name.equals("country") && !List.of(Locale.getISOCountries()).contains(text)) {
            remarks.add(
                    refused && !text.equals(text.toUpperCase(Locale.ROOT)),
                    word.start(),
                    "no country has the code " + word.name() + "; write its two capitals, such as \"US\" or \"GB\"");
        } else if (name.equals("algorithm") && !text.equals(text.toUpperCase(Locale.ROOT))) {
            remarks.add(
                    refused,
                    word.start(),
                    "algorithm is always in capitals; write " + word.name().toUpperCase(Locale.ROOT));
        }
    }

    private void given(Method call, Expr word) {
        String name = call.getName();
        if (TAKE_A_SIDE.contains(name)) {
            // Any other word is taken for sell, so only a misspelt buy could never have worked.
            oneOf("side", choices("side"), word, String.valueOf(word.quoted()).matches("(?i)b|buy|bid"));
        }
        switch (name) {
            case "withCapacity" -> oneOf("capacity", choices("capacity"), word, false);
            case "withTif" -> oneOf("tif", choices("tif"), word, true);
            case "appointed" -> oneOf("role", choices("role"), word, true);
            case "ofKind", "exceptKind" ->
                oneOf(
                        "kind",
                        call.getDeclaringClass() == Orders.class ? ORDER_KINDS : Field.INSTRUMENT_KIND.choices(),
                        word,
                        false);
            case "hasMemo" -> made("remember", "remembers a memo of the kind", word);
            case "tally" -> made("setTally", "sets the tally", word);
            case "amount", "word" -> {
                if (call.getDeclaringClass() == Memo.class) {
                    made("\\.\\s*value", "gives a memo the value", word);
                }
            }
            default -> {}
        }
    }

    private void oneOf(String name, List<String> allowed, Expr word, boolean refused) {
        if (!allowed.contains(word.quoted())) {
            remarks.add(
                    refused,
                    word.start(),
                    name + " is never " + word.name() + "; it is one of " + String.join(", ", allowed));
        }
    }

    /** Only a warning: what earlier rules made is still there. */
    private void made(String verb, String does, Expr word) {
        Set<String> names = known.givenTo(verb);
        if (names != null && !names.contains(word.quoted())) {
            String near = Spelling.hint(String.valueOf(word.quoted()), names);
            remarks.warn(
                    word.start(),
                    "no rule " + does + " " + word.name() + (near.isEmpty() ? "; add one that does" : near));
        }
    }

    private static Stream<Expr> quoted(List<Expr> parts) {
        return parts.stream().filter(part -> part.kind() == Kind.TEXT);
    }

    private static List<String> choices(String label) {
        return Stream.of(Field.values())
                .filter(field -> field.label().equals(label))
                .flatMap(field -> field.choices().stream())
                .toList();
    }
}
