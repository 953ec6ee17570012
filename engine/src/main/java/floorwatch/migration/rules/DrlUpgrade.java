package floorwatch.migration.rules;

import floorwatch.drools.language.Code;
import floorwatch.drools.language.Expr;
import floorwatch.drools.language.Outline;
import floorwatch.drools.language.Types;
import floorwatch.migration.rules.Revision.Edit;
import floorwatch.provision.DrlText;
import floorwatch.provision.TextFile;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the edits that put one rule file of the first language in today's words. Positions are those of its outline's code. */
final class DrlUpgrade {
    private final Outline outline;
    private final List<Outline.Rule> dropped;
    private final List<Code> codes;
    private final List<MatchResult> unread;
    private final List<Edit> edits = new ArrayList<>();
    private final List<Edit> needed = new ArrayList<>();

    DrlUpgrade(TextFile file) {
        outline = Outline.of(file, FirstLanguage.VERSION);
        dropped = outline.rules().stream().filter(DrlUpgrade::needsUnreadField).toList();
        codes = outline.codes().stream()
                .filter(code -> !isDropped(code.start()))
                .toList();
        unread = findUnread();
        if (outline.refusals().isEmpty()) {
            Quantities.upgrade(this);
            codes.forEach(this::upgradeAttributes);
            upgradeUnreadField();
        }
    }

    /** False for most files, which then need not be parsed. */
    static boolean mayChange(TextFile file) {
        String code = DrlText.withoutQuotes(DrlText.withoutComments(file.text()));
        return Pattern.compile("/|\\b(attributes|" + FirstLanguage.UNREAD_FIELD + "|"
                        + String.join("|", FirstLanguage.EXACT_WORDS.keySet()) + ")\\b")
                .matcher(code)
                .find();
    }

    Revision revision() {
        return inSource(edits);
    }

    /** Only what today's language does not have, or would never find. */
    Revision retired() {
        return inSource(needed);
    }

    /** The ids that no rule of the file has any longer. */
    Stream<String> droppedIds() {
        return dropped.stream()
                .map(DrlUpgrade::id)
                .filter(id ->
                        outline.rules().stream().noneMatch(rule -> id(rule).equals(id) && !dropped.contains(rule)));
    }

    Outline outline() {
        return outline;
    }

    List<Code> codes() {
        return codes;
    }

    /** The tokens that stand in no expression, or are asked of a value whose type is not known. */
    List<MatchResult> unread() {
        return unread;
    }

    boolean isInPattern(int position) {
        return patternsAt(position).findAny().isPresent();
    }

    /** Whether a bare word stands in a pattern whose fact had a whole-number word of that name. */
    boolean isFieldOfPattern(MatchResult word) {
        return patternsAt(word.start())
                        .flatMap(pattern -> Stream.ofNullable(pattern.type()))
                        .anyMatch(Types::isVocabulary)
                && codes.stream().noneMatch(code -> code.names().variables().containsKey(word.group()));
    }

    void replace(int start, int end, String text, String note) {
        Edit edit = new Edit(start, end, text, note);
        edits.add(edit);
        needed.add(edit);
    }

    void rename(Expr word, String name, String note) {
        replace(outline.nameAt(word), outline.nameAt(word) + word.name().length(), name, note);
    }

    /** Puts the expression in brackets, which the opening opens. Call it for an outer expression first. */
    void wrap(Expr expr, String opening, @Nullable String note) {
        edits.add(new Edit(expr.start(), expr.start(), opening, note));
        edits.add(new Edit(expr.end(), expr.end(), ")", null));
    }

    void note(Expr expr, String note) {
        edits.add(new Edit(expr.start(), expr.start(), "", note));
    }

    private void upgradeAttributes(Code code) {
        code.expr()
                .all()
                .filter(expr -> expr.name().equals("attributes"))
                .distinct()
                .forEach(map -> {
                    Method word = code.names().member(map);
                    Class<?> owner = map.target() == null
                            ? code.names().own()
                            : code.names().typeOf(map.first());
                    if (word == null || owner == null || !Types.isVocabulary(owner)) {
                        return;
                    }
                    String key = code.expr()
                            .all()
                            .filter(outer ->
                                    !outer.parts().isEmpty() && outer.first().equals(map))
                            .flatMap(outer -> Stream.ofNullable(keyOf(outer)))
                            .findFirst()
                            .orElse(null);
                    if (key != null && FirstLanguage.wasAttribute(owner, key)) {
                        rename(
                                map,
                                "fields",
                                "`" + key + "` is no longer among the `attributes`, and is now read from `fields`");
                    } else if (key == null
                            && outline.tokens().stream()
                                    .anyMatch(token -> token.group().startsWith("\"")
                                            && FirstLanguage.wasAttribute(
                                                    owner, token.group().replace("\"", "")))
                            && !isWhole(code, map)) {
                        edits.add(new Edit(
                                outline.nameAt(map),
                                outline.nameAt(map) + map.name().length(),
                                "fields",
                                "`attributes` is now `fields`, which has the event's own fields too"));
                    }
                });
    }

    /** Whether the map is handed on or counted, and not asked for a name. */
    private static boolean isWhole(Code code, Expr map) {
        return code.expr()
                .all()
                .anyMatch(outer -> (outer.isCallOf("value") && outer.arguments().contains(map))
                        || (map.equals(outer.target()) && outer.name().matches("size|isEmpty|empty")));
    }

    /** The written name by which an expression asks its target, a map, for a value; null if it has none. */
    private static @Nullable String keyOf(Expr lookUp) {
        return lookUp.kind() == Expr.Kind.FIELD
                ? lookUp.name()
                : lookUp.kind() == Expr.Kind.INDEX
                                || (lookUp.kind() == Expr.Kind.CALL
                                        && !lookUp.arguments().isEmpty())
                        ? lookUp.parts().get(1).quoted()
                        : null;
    }

    private void upgradeUnreadField() {
        String gone = "`" + FirstLanguage.UNREAD_FIELD + "` is gone, since such an event is now a dead letter";
        for (Outline.Rule rule : outline.rules()) {
            if (dropped.contains(rule)) {
                replace(
                        rule.start(),
                        rule.end(),
                        "// The rule \"" + rule.name()
                                + "\" is taken out: an event with a field that cannot be read is a dead letter.\n",
                        gone + ", and the rule \"" + rule.name() + "\" with it");
                continue;
            }
            rule.conditions().stream()
                    .filter(pattern -> pattern.name().equals(FirstLanguage.UNREAD_FIELD))
                    .forEach(pattern -> {
                        int start = outline.code().indexOf(pattern.name(), pattern.start());
                        edits.removeIf(edit -> edit.start() >= start && edit.end() <= pattern.close());
                        replace(start, pattern.close() + 1, "FeedFact( this == null )", gone);
                    });
        }
    }

    private List<MatchResult> findUnread() {
        BitSet read = new BitSet();
        codes.forEach(code -> read.set(code.start(), code.expr().end()));
        for (Code code : codes) {
            code.expr()
                    .all()
                    .filter(expr -> expr.target() != null && code.names().typeOf(expr.first()) == null)
                    .forEach(expr -> read.clear(outline.nameAt(expr)));
        }
        return outline.tokens().stream()
                .filter(token -> !read.get(token.start()) && !isDropped(token.start()))
                .toList();
    }

    private Stream<Outline.Condition> patternsAt(int position) {
        return outline.rules().stream()
                .flatMap(rule -> rule.conditions().stream())
                .filter(pattern -> pattern.start() < position && position < pattern.close());
    }

    private boolean isDropped(int position) {
        return dropped.stream().anyMatch(rule -> rule.start() <= position && position < rule.end());
    }

    private static boolean needsUnreadField(Outline.Rule rule) {
        Outline.Rule parent = rule.parent();
        return rule.conditions().stream()
                        .anyMatch(pattern ->
                                pattern.need().isRequired() && pattern.name().equals(FirstLanguage.UNREAD_FIELD))
                || (parent != null && needsUnreadField(parent));
    }

    private static String id(Outline.Rule rule) {
        return rule.metadata().getOrDefault("id", "");
    }

    /** The code differs from the source only in its blanks and its first words, so counted from the end their other characters pair off. */
    private Revision inSource(List<Edit> found) {
        String code = outline.code();
        String source = DrlText.withoutComments(outline.source().text());
        int[] places = new int[code.length()];
        int there = source.length();
        for (int here = code.length() - 1; here >= 0; here--) {
            if (!Character.isWhitespace(code.charAt(here))) {
                do {
                    there--;
                } while (Character.isWhitespace(source.charAt(there)));
            }
            places[here] = there;
        }
        return new Revision(
                outline.source(),
                found.stream()
                        .map(edit -> {
                            boolean closes = edit.text().equals(")");
                            int start = closes ? places[edit.start() - 1] + 1 : places[edit.start()];
                            return new Edit(
                                    start,
                                    edit.end() == edit.start() ? start : places[edit.end() - 1] + 1,
                                    edit.text(),
                                    edit.note());
                        })
                        .toList());
    }
}
