package floorwatch.guard;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** What rule code may touch. Anything that is not listed is refused. Names are in the class file's form. */
final class AllowList {
    private static final String VOCABULARY = "floorwatch/vocabulary/";
    private static final String NUMBER =
            "valueOf compareTo equals toString intValue longValue doubleValue compare max min sum";
    private static final String READING =
            "size isEmpty contains containsAll containsKey containsValue get getOrDefault indexOf equals";
    private static final String TIME =
            "equals compareTo toString isBefore isAfter isEqual isZero isNegative parse between negated abs multipliedBy dividedBy ZERO EPOCH MIDNIGHT NOON of.* plus.* minus.* to.* get.* with.*";

    /** Some types, with their members that may be used. */
    private record Allowed(Pattern types, Pattern members) {}

    private static final List<Allowed> ALLOWED = List.of(
            allow("java/lang/Object", "<init> equals toString"),
            allow(
                    "java/lang/String",
                    "equals equalsIgnoreCase compareTo compareToIgnoreCase contains startsWith endsWith indexOf lastIndexOf length isEmpty isBlank charAt substring strip trim concat valueOf hashCode join"),
            allow("java/lang/StringBuilder", "<init> append toString"),
            allow("java/lang/Boolean", "valueOf booleanValue equals toString TRUE FALSE"),
            allow("java/lang/Character", "valueOf charValue"),
            allow("java/lang/Integer", NUMBER + " parseInt MAX_VALUE MIN_VALUE"),
            allow("java/lang/Long", NUMBER + " parseLong MAX_VALUE MIN_VALUE"),
            allow("java/lang/Double", NUMBER),
            allow("java/lang/Number", NUMBER),
            allow("java/lang/Comparable", "compareTo"),
            allow("java/lang/CharSequence", ""),
            allow("java/lang/Math", "abs min max floorDiv floorMod floor ceil round signum"),
            allow("java/lang/(Runtime|IllegalState|IllegalArgument)Exception", "<init>"),
            allow(
                    "java/math/BigDecimal",
                    NUMBER
                            + " <init> add subtract multiply divide remainder negate abs signum scale setScale stripTrailingZeros toPlainString ZERO ONE TEN"),
            allow("java/math/RoundingMode", "[A-Z_]+"),
            allow("java/math/MathContext", "DECIMAL\\d+"),
            allow("java/time/(Duration|Instant|LocalDate|LocalTime|DayOfWeek)", TIME + " [A-Z]+DAY"),
            allow("java/time/temporal/Temporal(Amount)?|java/time/chrono/ChronoLocalDate", ""),
            allow("java/util/(List|Set|Map|Collection)", READING + " of"),
            allow("java/util/Objects", "equals isNull nonNull"),
            allow("java/util/regex/Pattern", "compile matcher"),
            allow("java/util/regex/Matcher", "matches"),
            allow("java/io/Serializable", ""),
            allow("floorwatch/drools/compile/Exact", "\\w+"),
            allow("floorwatch/drools/compile/Faults", "present inCondition inVocabulary"),
            allow("org/drools/model/Drools", "insert update delete"),
            allow("org/drools/model/(BitMask|Operator.*)", ""),
            allow(
                    "org/drools/model/operators/(In|Contains|MemberOf|Matches|StringStartsWith|StringEndsWith|StringLength)Operator",
                    "INSTANCE"),
            allow("org/drools/modelcompiler/dsl/pattern/D", "eval"),
            allow(
                    "org/drools/modelcompiler/util/EvaluationUtil",
                    "equals notEquals string2Int areN.* greater.* less.* toBigDecimal to(Int|Long|Double|Float|Short|Byte|Char|String).* areNumbers.*"));

    /** What the code that Drools writes round a rule may use as well. */
    private static final Pattern SCAFFOLD = Pattern.compile(
            "org/drools/model/.*|org/drools/modelcompiler/dsl/pattern/D\\..*|org/drools/core/base/accumulators/.*"
                    + "|org/drools/util/DateUtils\\.getDateFormatMask|java/time/format/DateTimeFormatter(Builder)?\\..*|java/util/Locale\\.(ENGLISH)?|java/lang/(Enum\\.(<init>|valueOf)?|System\\.arraycopy|\\w+\\.TYPE)"
                    + "|java/util/(Arrays\\.asList|Collections\\.emptyList|ArrayList\\.(<init>|add|addAll)?|List\\.add(All)?)");

    private AllowList() {}

    /** With an empty member, whether the type may be named at all. */
    static boolean allows(String type, String member, String descriptor, boolean scaffold) {
        if (type.startsWith(VOCABULARY)) {
            return member.equals("<init>")
                    ? type.equals(VOCABULARY + "Finding")
                    : !Set.of("getClass", "hashCode", "wait", "notify", "notifyAll")
                            .contains(member);
        }
        // A builder made with a capacity could fill the heap.
        if (type.equals("java/lang/StringBuilder") && descriptor.equals("(I)V")) {
            return false;
        }
        return (scaffold && SCAFFOLD.matcher(type + "." + member).matches())
                || ALLOWED.stream()
                        .filter(allowed -> allowed.types.matcher(type).matches())
                        .anyMatch(allowed -> member.isEmpty()
                                || allowed.members.matcher(member).matches());
    }

    /** The members are words or patterns, with spaces between them. */
    private static Allowed allow(String types, String members) {
        return new Allowed(Pattern.compile(types), Pattern.compile(members.replace(' ', '|')));
    }
}
