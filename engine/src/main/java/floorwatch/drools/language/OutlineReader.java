package floorwatch.drools.language;

import floorwatch.drools.language.Outline.Condition;
import floorwatch.drools.language.Outline.Need;
import floorwatch.provision.DrlText;
import floorwatch.provision.Provision;
import floorwatch.provision.TextFile;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.drools.drl.ast.descr.AccumulateDescr;
import org.drools.drl.ast.descr.AndDescr;
import org.drools.drl.ast.descr.BaseDescr;
import org.drools.drl.ast.descr.CollectDescr;
import org.drools.drl.ast.descr.ConditionalBranchDescr;
import org.drools.drl.ast.descr.ConditionalElementDescr;
import org.drools.drl.ast.descr.EntryPointDescr;
import org.drools.drl.ast.descr.EvalDescr;
import org.drools.drl.ast.descr.ExistsDescr;
import org.drools.drl.ast.descr.FromDescr;
import org.drools.drl.ast.descr.FunctionDescr;
import org.drools.drl.ast.descr.NotDescr;
import org.drools.drl.ast.descr.PackageDescr;
import org.drools.drl.ast.descr.PatternDescr;
import org.drools.drl.ast.descr.RuleDescr;
import org.drools.drl.parser.DrlParser;
import org.drools.drl.parser.DroolsError;
import org.drools.drl.parser.DroolsParserException;
import org.jspecify.annotations.Nullable;

/** Has Drools' parser find a file's rules and patterns, and reads the expressions in them. */
final class OutlineReader {
    private static final Set<String> ATTRIBUTES =
            Set.of("salience", "no-loop", "enabled", "dialect", "activation-group");
    private static final Pattern WITHIN =
            Pattern.compile(Tokens.QUOTED + "|\\)\\s*(within)\\s+(?=[\\d$\"]|\\w+\\s*\\()");

    private final TextFile source;
    private final String code;
    private final List<String> refusals = new ArrayList<>();

    /** Where each {@code within} starts, and its time. */
    private final NavigableMap<Integer, Expr> deadlines = new TreeMap<>();

    /** The code as Drools' parser is given it. */
    private String plain = "";

    private final Map<String, Names> namesByRule = new HashMap<>();
    private Names names;
    private List<Condition> conditions = List.of();
    private List<Code> codes = List.of();

    OutlineReader(TextFile source, LanguageVersion version) {
        this.names = new Names(version, null, Map.of());
        this.source = source;
        this.code = DrlText.code(source);
    }

    Outline read() {
        List<Outline.Rule> rules = new ArrayList<>();
        List<Code> inFunctions = new ArrayList<>();
        PackageDescr file = parse();
        if (file != null) {
            Stream.of(file.getTypeDeclarations(), file.getEnumDeclarations(), file.getWindowDeclarations())
                    .flatMap(Collection::stream)
                    .forEach(part -> refuse(
                            part,
                            "`declare` is not supported: keep what you need with remember(...), or insert a Finding"));
            file.getGlobals()
                    .forEach(part ->
                            refuse(part, "`global` is not supported: act through the fact, as in $order.alert(...)"));
            file.getAccumulateImports().forEach(part -> refuse(part, "`import accumulate` is not supported"));
            file.getFunctions().forEach(this::declare);
            file.getFunctions().forEach(function -> inFunctions.addAll(body(function)));
            Names functions = names;
            for (RuleDescr rule : file.getRules()) {
                names = namesByRule.getOrDefault(rule.getParentName(), functions);
                if (rule.isQuery()) {
                    refuse(rule, "`query` is not supported");
                } else {
                    rules.add(rule(
                            rule,
                            rules.stream()
                                    .filter(earlier -> earlier.name().equals(rule.getParentName()))
                                    .findFirst()
                                    .orElse(null)));
                    namesByRule.put(rule.getName(), names);
                }
            }
        }
        return new Outline(source, code, rules, inFunctions, refusals);
    }

    private void declare(FunctionDescr function) {
        String name = function.getName() + Names.FUNCTION;
        names = names.with(name, Types.named(String.valueOf(function.getReturnType())));
        for (int index = 0; index < function.getParameterTypes().size(); index++) {
            names = names.with(
                    name + index, Types.named(function.getParameterTypes().get(index)));
        }
    }

    private List<Code> body(FunctionDescr function) {
        Names inside = names;
        for (int index = 0; index < function.getParameterTypes().size(); index++) {
            inside = inside.with(
                    function.getParameterNames().get(index),
                    Types.named(function.getParameterTypes().get(index)));
        }
        return new Consequence(
                        new Tokens(code, plain.indexOf('{', function.getStartCharacter()), function.getEndCharacter()),
                        inside,
                        Code.Role.CONSEQUENCE,
                        Types.named(String.valueOf(function.getReturnType())))
                .codes();
    }

    private @Nullable PackageDescr parse() {
        DrlParser parser = new DrlParser();
        try {
            plain = withoutAdditions();
            PackageDescr file = parser.parse(null, plain + "\n");
            if (file != null && !parser.hasErrors()) {
                return file;
            }
        } catch (DroolsParserException | RuntimeException | StackOverflowError unparsed) {
            return unparsed(List.of());
        }
        return unparsed(parser.getErrors());
    }

    private @Nullable PackageDescr unparsed(List<DroolsError> errors) {
        refusals.addAll(SyntaxErrors.in(source));
        if (refusals.isEmpty()) {
            refusals.add(errors.stream()
                    .findFirst()
                    .map(error -> source.placeOfLine(IntStream.of(error.getLines())
                                    .filter(line -> line > 0)
                                    .findFirst()
                                    .orElse(Outline.lineOf(
                                            code, code.stripTrailing().length())))
                            + ": " + SyntaxErrors.ofParser(String.valueOf(error.getMessage())))
                    .orElse(source.placeOfLine(1)
                            + ": this is not DRL; `floorwatch rules new` writes a rule to start from"));
        }
        return null;
    }

    /** What is added to DRL here is hidden from its parser, and every position kept. */
    private String withoutAdditions() {
        StringBuilder masked = new StringBuilder(code);
        Tokens.TOKEN
                .matcher(code)
                .results()
                .filter(token -> Literals.DURATION.matcher(token.group()).matches())
                .forEach(token -> masked.replace(
                        token.start(), token.end(), "1".repeat(token.group().length())));
        WITHIN.matcher(code).results().filter(found -> found.start(1) >= 0).forEach(found -> {
            Expr time = new ExprParser(new Tokens(code, found.end(), code.length())).operand();
            deadlines.put(found.start(1), time);
            masked.replace(
                    found.start(1),
                    time.end(),
                    code.substring(found.start(1), time.end()).replaceAll("[^\n]", " "));
        });
        return masked.toString();
    }

    private Outline.Rule rule(RuleDescr rule, Outline.@Nullable Rule parent) {
        rule.getAttributes().keySet().stream()
                .filter(name -> !ATTRIBUTES.contains(name))
                .sorted()
                .forEach(
                        name -> refuse(
                                rule,
                                "`" + name
                                        + "` is not supported: rules run on event time, so use a memo or a parameter's `from`"));
        conditions = new ArrayList<>();
        codes = new ArrayList<>();
        Outline.Sequence sequence = null;
        List<BaseDescr> parts =
                rule.getLhs() == null ? List.of() : rule.getLhs().getDescrs();
        for (int index = 0; index < parts.size(); index++) {
            Names earlier = names;
            int before = conditions.size();
            collect(parts.get(index), Need.PLAIN);
            int next = index + 1 < parts.size() ? parts.get(index + 1).getStartCharacter() : rule.getEndCharacter();
            int start = parts.get(index).getStartCharacter();
            for (Expr time : deadlines.subMap(start, Math.max(start, next)).values()) {
                if (sequence != null
                        || before == 0
                        || conditions.size() != before + 1
                        || !conditions.get(0).isEvent()
                        || conditions.get(0).need() != Need.PLAIN
                        || !conditions.get(before).isEvent()
                        || conditions.get(0).isOfTraders()
                                != conditions.get(before).isOfTraders()) {
                    refuse(
                            parts.get(index),
                            "`within` stands once in a rule, after the second of two events of one stage, as in "
                                    + "`$order : Order() Cancel( id == $order.id ) within 2s`");
                } else {
                    Code wait = new Code(
                            Code.Role.SOURCE,
                            null,
                            time,
                            earlier.in(conditions.get(0).type()),
                            Duration.class,
                            time.start());
                    sequence = new Outline.Sequence(
                            conditions.get(0),
                            conditions.get(before),
                            earlier.variables().keySet(),
                            wait,
                            start);
                    codes.add(wait);
                }
            }
        }
        Map<String, String> metadata = new TreeMap<>();
        rule.getAnnotations()
                .forEach(item -> metadata.put(
                        item.getName(),
                        Objects.toString(item.getSingleValue(), "")
                                .strip()
                                .replaceAll("^\"|\"$", "")
                                .strip()));
        if (metadata.getOrDefault("id", "").isEmpty()) {
            refuse(rule, "the rule \"" + rule.getName() + "\" has no @id(\"...\")");
        }
        if (!Provision.SEVERITIES.contains(metadata.getOrDefault("severity", "info"))) {
            refusals.add(source.placeOfLine(Outline.lineOf(
                            code,
                            Math.max(rule.getStartCharacter(), code.indexOf("@severity", rule.getStartCharacter()))))
                    + ": @severity must be one of " + String.join(", ", Provision.SEVERITIES));
        }
        List<Integer> unended = consequences(rule);
        codes.sort(Comparator.comparingInt(Code::start));
        return new Outline.Rule(
                rule.getName(),
                rule.getStartCharacter(),
                rule.getEndCharacter(),
                parent,
                endOfWhen(rule),
                metadata,
                conditions,
                sequence,
                codes,
                unended);
    }

    /** Drools does not say where a group of conditions begins. */
    private int endOfWhen(RuleDescr rule) {
        Tokens tokens = new Tokens(code, rule.getStartCharacter(), rule.getEndCharacter());
        for (int depth = 0; !tokens.peek().isEmpty(); ) {
            String token = tokens.take();
            depth += token.equals("(") ? 1 : token.equals(")") ? -1 : 0;
            if (depth == 0 && token.equals("when")) {
                return tokens.taken();
            }
        }
        return rule.getStartCharacter();
    }

    /** Returns the ends of the statements that lack their semicolon. MVEL needs none, and writes fields as a condition does. */
    private List<Integer> consequences(RuleDescr rule) {
        boolean java = !"mvel".equals(rule.getDialect());
        List<Integer> unended = new ArrayList<>();
        Stream.concat(Stream.of(rule.getConsequence()), rule.getNamedConsequences().values().stream())
                .map(text -> String.valueOf(text).strip())
                .distinct()
                .forEach(then -> Pattern.compile(
                                "(?<=\\bthen|])\\s*(" + Pattern.quote(then) + ")\\s*(?=then\\s*\\[|end\\b)")
                        .matcher(plain)
                        .region(rule.getStartCharacter(), Math.min(plain.length(), rule.getEndCharacter() + 1))
                        .results()
                        .forEach(found -> {
                            Consequence consequence = new Consequence(
                                    new Tokens(code, found.start(1), found.end(1)),
                                    names,
                                    java ? Code.Role.CONSEQUENCE : Code.Role.SOURCE,
                                    null);
                            codes.addAll(consequence.codes());
                            unended.addAll(java ? consequence.unended() : List.of());
                        }));
        return unended;
    }

    private void accumulate(AccumulateDescr accumulate) {
        collect(accumulate.getInput(), Need.OPTIONAL);
        int at =
                conditions.isEmpty() ? 0 : conditions.get(conditions.size() - 1).close();
        for (AccumulateDescr.AccumulateFunctionCallDescr call : accumulate.getFunctions()) {
            Class<?> given = null;
            for (String parameter : call.getParams()) {
                Matcher found = Pattern.compile("\\b" + Pattern.quote(call.getFunction()) + "\\s*\\(\\s*("
                                + Pattern.quote(parameter.strip()) + ")")
                        .matcher(plain);
                if (found.find(at)) {
                    at = found.end();
                    Code read = read(Code.Role.SOURCE, found.group(1), found.start(1), names, null);
                    given = read == null ? null : names.typeOf(read.expr());
                }
            }
            if (call.getBind() != null) {
                names = names.with(
                        call.getBind(),
                        call.getFunction().equals("count")
                                ? long.class
                                : call.getFunction().matches("sum|min|max") && Types.isNumber(given) ? given : null);
            }
        }
    }

    private void collect(@Nullable BaseDescr part, Need need) {
        if (part instanceof PatternDescr pattern && pattern.getObjectType() == null) {
            refuse(pattern, "a pattern names its fact, as in `$order : Order( quantity > 5 )`");
        } else if (part instanceof PatternDescr pattern) {
            pattern(pattern, need);
        } else if (part instanceof ConditionalBranchDescr branch) {
            collect(branch.getCondition(), need);
            collect(branch.getElseBranch(), need);
        } else if (part instanceof EvalDescr eval) {
            String text = String.valueOf(eval.getContent()).strip();
            read(
                    Code.Role.SOURCE,
                    text,
                    plain.indexOf(text, plain.indexOf('(', eval.getStartCharacter())),
                    names,
                    boolean.class);
        } else if (part instanceof AccumulateDescr accumulate) {
            accumulate(accumulate);
        } else if (part instanceof CollectDescr collected) {
            collect(collected.getInputPattern(), Need.OPTIONAL);
        } else if (part instanceof ConditionalElementDescr group) {
            Need inner = part instanceof AndDescr && need != Need.ABSENT
                    ? need
                    : part instanceof NotDescr && need == Need.PLAIN
                            ? Need.ABSENT
                            : part instanceof ExistsDescr && need.isRequired() ? Need.EXISTS : Need.OPTIONAL;
            group.getDescrs().forEach(one -> collect(one, inner));
        }
    }

    private void pattern(PatternDescr pattern, Need need) {
        if (!pattern.getBehaviors().isEmpty() || pattern.getSource() instanceof EntryPointDescr) {
            refuse(pattern, "Drools' windows and entry points are not supported: count with ofMember or ofAccount");
        }
        Class<?> type = Types.named(pattern.getObjectType());
        int close = pattern.getEndCharacter() - 1;
        if (pattern.getSource() instanceof FromDescr from) {
            String text = String.valueOf(from.getDataSource().getText()).strip();
            read(
                    Code.Role.SOURCE,
                    text,
                    plain.lastIndexOf(text, pattern.getEndCharacter() - text.length()),
                    names,
                    Types.isNumber(type) ? type : null);
        }
        collect(pattern.getSource() instanceof FromDescr ? null : pattern.getSource(), need);
        if (pattern.getIdentifier() != null) {
            names = names.with(pattern.getIdentifier(), type);
        }
        List<Code> constraints = new ArrayList<>();
        for (BaseDescr constraint : pattern.getDescrs()) {
            Code read = read(
                    Code.Role.CONSTRAINT,
                    String.valueOf(constraint.getText()).strip(),
                    constraint.getStartCharacter(),
                    names.in(type),
                    null);
            Optional.ofNullable(read).ifPresent(constraints::add);
        }
        conditions.add(new Condition(
                pattern.getObjectType(),
                pattern.getIdentifier(),
                need,
                constraints,
                pattern.getSource() != null,
                pattern.getStartCharacter(),
                close));
    }

    /** Null if it is in a form that is left to Drools. Its variable is known all the same. */
    private @Nullable Code read(Code.Role role, String text, int start, Names here, @Nullable Class<?> wanted) {
        if (text.isEmpty() || !plain.startsWith(text, start)) {
            return null;
        }
        Tokens tokens = new Tokens(code, start, start + text.length());
        String bound = Tokens.isWord(tokens.peek()) && tokens.peek(1).matches(":=?") ? tokens.take() : null;
        Code read;
        try {
            tokens.skip(":");
            Expr expr = new ExprParser(tokens).expression();
            read = tokens.peek().isEmpty() ? new Code(role, bound, expr, here, wanted, start) : null;
        } catch (Tokens.Unreadable | StackOverflowError leftToDrools) {
            read = null;
        }
        if (bound != null) {
            names = names.with(bound, read == null ? null : here.typeOf(read.boundTo()));
        }
        Optional.ofNullable(read).ifPresent(codes::add);
        return read;
    }

    private void refuse(BaseDescr part, String why) {
        refusals.add(source.placeOfLine(part.getLine()) + ": " + why);
    }
}
