package floorwatch.migration.rules;

import floorwatch.drools.language.LanguageVersion;
import floorwatch.vocabulary.Appointment;
import floorwatch.vocabulary.Execution;
import floorwatch.vocabulary.OpenOrder;
import floorwatch.vocabulary.Order;
import floorwatch.vocabulary.Replace;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the first version of the rule language had, and today's has not. */
final class FirstLanguage {
    /** The words that gave a quantity as a whole number, rounded up, each with today's word. */
    static final Map<String, String> EXACT_WORDS = Stream.of("""
                    qty=quantity askQty=askQuantity bidQty=bidQuantity contraQty=contraQuantity dueQty=dueQuantity
                    executedQty=executedQuantity filledQty=filledQuantity largestQty=largestQuantity messageQty=messageQuantity
                    minQty=minQuantity openQty=openQuantity orderQty=orderQuantity replacedQty=replacedQuantity
                    smallestQty=smallestQuantity tradeQty=tradeQuantity qtyBeyondStop=quantityBeyondStop
                    sizeImproved=quantityImproved sizeAtOrBetter=quantityAtOrBetter autoExSize=autoExQuantity
                    left=quantityLeft entitled=entitledQuantity received=receivedQuantity deal=dealQuantity""".split("\\s+", -1))
            .map(pair -> pair.split("=", -1))
            .collect(Collectors.toUnmodifiableMap(pair -> pair[0], pair -> pair[1]));

    /** One whole number divided by another was whole. */
    static final LanguageVersion VERSION = new LanguageVersion(EXACT_WORDS, long.class);

    /** The fact about a field that could not be read, and the shipped rule on it. Such an event is now a dead letter. */
    static final String UNREAD_FIELD = "UnreadField";

    static final String UNREAD_FIELD_RULE = "feed.unread-field";

    /** By the event's type, the fields that were attributes as well. An event was taken without one whose value did not fit. */
    static final Map<String, List<String>> ALSO_ATTRIBUTES = Map.of(
            "market", List.of("dayEnds", "closes", "assumed", "sparse", "datesOnly"),
            "instrument", List.of("closes", "currency", "roundLot", "qtyStep", "nms", "family", "algorithm", "assumed"),
            "order", List.of("displayQty", "stopPrice", "expires", "selfTrade", "selfTradeId", "exempt"),
            "replace", List.of("displayQty", "stopPrice"),
            "execution", List.of("exempt", "auction"),
            "appointment", List.of("percent"));

    /** The types that show rules such an event's attributes. */
    private static final Map<Class<?>, String> EVENTS = Map.of(
            Order.class,
            "order",
            OpenOrder.class,
            "order",
            Replace.class,
            "replace",
            Execution.class,
            "execution",
            Appointment.class,
            "appointment");

    private FirstLanguage() {}

    /** Whether a value of this type could have a field of this name among its attributes. */
    static boolean wasAttribute(Class<?> owner, String name) {
        return EVENTS.entrySet().stream()
                .anyMatch(type -> owner.isAssignableFrom(type.getKey())
                        && ALSO_ATTRIBUTES
                                .getOrDefault(type.getValue(), List.of())
                                .contains(name));
    }
}
