package floorwatch.drools.compile;

import floorwatch.guard.LimitException;
import floorwatch.guard.LinearPattern;
import floorwatch.guard.Meter;
import floorwatch.vocabulary.Orders;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collection;
import java.util.Map;
import org.drools.model.DSL;
import org.drools.model.functions.Operator;
import org.drools.model.operators.ContainsOperator;
import org.drools.model.operators.MatchesOperator;
import org.drools.model.operators.MemberOfOperator;
import org.jspecify.annotations.Nullable;

/**
 * What {@link Metering} has a rule call before its own calls. Each method throws {@link LimitException} for a value that is too large, or
 * when the rule has no steps left. It is public for compiled rules alone, whose authors cannot name it.
 */
public final class Metered {
    /** No record on an input topic can hold a longer one. */
    private static final int LONGEST_TEXT = 1_000_000;

    private static final int LONGEST_WORDS = 20_000;
    private static final int MOST_DIGITS = 400;
    private static final int DEEPEST_LIST = 100;

    /** Drools reads such a text with a pattern that backtracks. */
    private static final int LONGEST_WHOLE_NUMBER = 40;

    private static final int STEPS_FOR_AN_ITEM = 20;
    private static final int COMPARISONS_IN_A_STEP = 16;
    private static final String TOO_MANY_DIGITS = "it used a number with more than %,d digits or decimal places";

    private Metered() {}

    public static void enter(String part, int steps) {
        Meter meter = Meter.current();
        meter.enter(part);
        meter.spend(steps);
    }

    public static void enterAlone(int steps) {
        Meter meter = Meter.current();
        meter.enterAlone();
        meter.spend(steps);
    }

    public static void spend(int steps) {
        Meter.current().spend(steps);
    }

    /** Any value that is passed to a call. */
    public static void value(@Nullable Object value) {
        if (value != null) {
            weigh(value, Meter.current(), 0);
        }
    }

    /** A text that is added to, and so is not read. */
    public static void builder(@Nullable CharSequence text) {
        LimitException.check(
                text == null ? 0 : text.length(), LONGEST_TEXT, "it used a text of more than %,d characters");
    }

    /** A name or a message for the vocabulary, which may put it in an output. */
    public static void words(@Nullable String text) {
        LimitException.check(
                text == null ? 0 : text.length(),
                LONGEST_WORDS,
                "it gave a name or a message of more than %,d characters");
        value(text);
    }

    /** What may be read as a decimal. */
    public static void numeral(@Nullable Object value) {
        value(value);
        if (value != null && !(value instanceof Number)) {
            LimitException.check(value.toString().length() / 2, MOST_DIGITS, TOO_MANY_DIGITS);
        }
    }

    public static void wholeNumeral(@Nullable String text) {
        LimitException.check(
                text == null ? 0 : text.length(),
                LONGEST_WHOLE_NUMBER,
                "it read a text of more than %d characters as a whole number");
    }

    public static void places(int places) {
        LimitException.check(Math.abs((long) places), MOST_DIGITS, TOO_MANY_DIGITS);
        spend(Math.abs(places));
    }

    /** A number of days that are gone through one by one. */
    public static void days(@Nullable Object count) {
        value(count);
        BigDecimal days = Exact.of(count);
        spend(
                days == null
                        ? 0
                        : STEPS_FOR_AN_ITEM
                                * days.abs()
                                        .min(BigDecimal.valueOf(Short.MAX_VALUE))
                                        .intValue());
    }

    /** What a condition gives Drools, which may add it up or go through it. A list of two is past the steps that are free. */
    public static void result(@Nullable Object value) {
        if (value instanceof Collection<?> items) {
            Meter.current().spend((Meter.FREE_STEPS / 2 + 1L) * items.size());
        } else {
            value(value);
        }
    }

    /** At worst, each part of what is sought is compared with each part of the whole. */
    public static void search(@Nullable Object whole, @Nullable Object sought) {
        if (whole instanceof CharSequence text && sought instanceof CharSequence part) {
            Meter.current().spend((long) text.length() * part.length() / COMPARISONS_IN_A_STEP);
        } else if (whole instanceof Collection<?> all && sought instanceof Collection<?> some) {
            Meter.current().spend((long) all.size() * some.size());
        }
    }

    public static void join(@Nullable Object delimiter, @Nullable Object parts) {
        long count =
                parts instanceof Object[] array ? array.length : parts instanceof Collection<?> all ? all.size() : 0;
        Meter.current().spend(delimiter instanceof CharSequence text ? count * text.length() : 0);
    }

    /** Stands for Drools' method, by which its operators are called. */
    public static boolean eval(Operator<?, ?> operator, @Nullable Object left, @Nullable Object[] right) {
        if (operator instanceof MatchesOperator) {
            return left != null
                    && LinearPattern.compile(Faults.present((String) right[0]))
                            .matcher((String) left)
                            .matches();
        } else if (operator instanceof ContainsOperator) {
            search(left, right[0]);
        } else if (operator instanceof MemberOfOperator) {
            search(right[0], left);
        }
        return DSL.eval(operator, left, right);
    }

    public static boolean eval(String operator, @Nullable Object left, @Nullable Object[] right) {
        return eval(Operator.Register.getOperator(operator), left, right);
    }

    /** A list that holds another many times is weighed as it would be printed or compared. */
    private static void weigh(@Nullable Object value, Meter meter, int depth) {
        if (value instanceof BigDecimal number) {
            long digits = Math.max(number.precision(), Math.abs((long) number.scale()));
            LimitException.check(digits, MOST_DIGITS, TOO_MANY_DIGITS);
            meter.spend(digits + digits * digits / COMPARISONS_IN_A_STEP);
        } else if (value instanceof CharSequence text) {
            builder(text);
            meter.spend(text.length());
        } else if (value instanceof Orders group) {
            meter.spend(STEPS_FOR_AN_ITEM * group.count());
        } else if (value instanceof Object[] items) {
            weigh(Arrays.asList(items), meter, depth);
        } else if (value instanceof Map<?, ?> entries) {
            weigh(entries.keySet(), meter, depth);
            weigh(entries.values(), meter, depth);
        } else if (value instanceof Collection<?> items) {
            LimitException.check(depth + 1L, DEEPEST_LIST, "it used lists within lists, more than %d deep");
            meter.spend((long) STEPS_FOR_AN_ITEM * items.size());
            items.forEach(item -> weigh(item, meter, depth + 1));
        }
    }
}
