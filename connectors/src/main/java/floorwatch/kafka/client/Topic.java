package floorwatch.kafka.client;

import floorwatch.output.Alert;
import floorwatch.output.Allocation;
import floorwatch.output.Outcome;
import floorwatch.output.Output;
import java.util.Optional;
import java.util.stream.Stream;

/** Floorwatch's topics. Each name follows the prefix and a dot. */
public enum Topic {
    ORDERS("orders"),
    EXECUTIONS("executions"),
    JOURNAL("journal"),
    ALERTS("alerts"),
    ALLOCATIONS("allocations"),
    OUTCOMES("outcomes"),
    DEAD_LETTERS("dead-letters"),
    SHADOW_ALERTS("shadow-alerts"),
    RESTART_POINTS("restart-points"),
    ACTIVITY("activity"),
    RULES("rules"),
    RULE_HISTORY("rule-history"),
    RULE_PROPOSALS("rule-proposals"),
    REVIEWS("reviews"),
    CASES("cases"),
    MAPPINGS("mappings"),
    COVERAGE("coverage"),
    SKIPS("skips"),
    ACCESS("access"),
    TIMERS("timers"),
    SEQUENCER("sequencer");

    private final String suffix;

    Topic(String suffix) {
        this.suffix = suffix;
    }

    public String suffix() {
        return suffix;
    }

    /** Whether it holds Floorwatch's own state, in one partition. */
    boolean isState() {
        return this == SEQUENCER || this == ACCESS || this == COVERAGE || this == TIMERS || isHistory();
    }

    /** Whether it is a record of what people did, from which nothing is ever deleted. */
    boolean isHistory() {
        return this == RULES
                || this == RULE_HISTORY
                || this == RULE_PROPOSALS
                || this == REVIEWS
                || this == CASES
                || this == MAPPINGS
                || this == SKIPS;
    }

    /** Whether it holds what people did, which nothing can make again. */
    public boolean isPeoples() {
        return this == ACCESS || isHistory();
    }

    static Optional<Topic> withSuffix(String suffix) {
        return Stream.of(values()).filter(topic -> topic.suffix.equals(suffix)).findFirst();
    }

    public static Topic of(Output output) {
        if (output instanceof Alert) {
            return ALERTS;
        }
        return output instanceof Allocation ? ALLOCATIONS : output instanceof Outcome ? OUTCOMES : DEAD_LETTERS;
    }
}
