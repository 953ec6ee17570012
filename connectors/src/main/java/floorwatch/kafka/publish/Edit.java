package floorwatch.kafka.publish;

import static java.util.Objects.requireNonNullElse;

import floorwatch.provision.Layer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a request asks for: to do to the layer in force what turns {@code before} into {@code after}.
 *
 * @param replaces whether {@code before} is all that the contributions are compared with
 * @param contributions files from a command line. They count as part of {@code after}, and the service adds their earlier editions to {@code before}.
 * @param superseded the ids of those earlier editions, in the service's answer
 * @param target the id of the change that a rollback goes back to, or that is undone
 */
public record Edit(
        Layer before,
        Layer after,
        boolean replaces,
        List<Contribution> contributions,
        List<String> superseded,
        @Nullable String target) {
    static final Edit NONE = between(Layer.EMPTY, Layer.EMPTY);

    /** It is refused if someone has meanwhile changed a row or a file that it changes. */
    public static Edit between(Layer before, Layer after) {
        return new Edit(before, after, false, List.of(), List.of(), null);
    }

    /** It wins where someone else has changed the same row or file. Whatever is {@code replaced} goes unless it is given. */
    public static Edit giving(List<Contribution> contributions, @Nullable Layer replaced) {
        return new Edit(
                requireNonNullElse(replaced, Layer.EMPTY),
                Layer.EMPTY,
                replaced != null,
                contributions,
                List.of(),
                null);
    }

    Edit aimedAt(RuleChange change) {
        return new Edit(before, after, replaces, contributions, superseded, change.id());
    }

    Edit superseding(List<Contribution> earlier) {
        return new Edit(
                before,
                after,
                replaces,
                contributions,
                earlier.stream().map(Contribution::id).toList(),
                target);
    }

    /** As much as the history needs. */
    Edit done() {
        return new Edit(Layer.EMPTY, Layer.EMPTY, replaces, contributions, superseded, target);
    }
}
