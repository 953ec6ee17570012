package floorwatch.kafka.client;

import static org.apache.kafka.common.acl.AclOperation.CREATE;
import static org.apache.kafka.common.acl.AclOperation.DESCRIBE;
import static org.apache.kafka.common.acl.AclOperation.DESCRIBE_CONFIGS;
import static org.apache.kafka.common.acl.AclOperation.IDEMPOTENT_WRITE;
import static org.apache.kafka.common.acl.AclOperation.READ;
import static org.apache.kafka.common.acl.AclOperation.WRITE;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.kafka.common.Endpoint;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclBindingFilter;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.errors.SecurityDisabledException;
import org.apache.kafka.common.resource.ResourceType;
import org.apache.kafka.common.security.auth.KafkaPrincipal;
import org.apache.kafka.server.authorizer.AclCreateResult;
import org.apache.kafka.server.authorizer.AclDeleteResult;
import org.apache.kafka.server.authorizer.Action;
import org.apache.kafka.server.authorizer.AuthorizableRequestContext;
import org.apache.kafka.server.authorizer.AuthorizationResult;
import org.apache.kafka.server.authorizer.Authorizer;
import org.apache.kafka.server.authorizer.AuthorizerServerInfo;

/**
 * What a client of the embedded broker may do without the owner's secret: feed the inputs, read the outputs, and as it likes with topics, groups and
 * transactions of its own. Floorwatch's are known by their endings, so those of an earlier prefix stay closed too. Kafka makes it by its name.
 */
public final class GuestRights implements Authorizer {
    /** A broker setting: the topics of {@code topic.inputs}, which are the firm's whatever they are called. */
    static final String INPUTS = "floorwatch.inputs";

    private static final Pattern GROUPS = Pattern.compile(".*\\.(sequencer|engine|traders)");
    private static final Pattern TRANSACTIONS = Pattern.compile(".*\\.(sequencer|(engine|traders)-\\p{XDigit}{8}-.*)");
    private static final Set<AclOperation> FED = Set.of(READ, WRITE, CREATE);

    private Set<String> inputs = Set.of();

    @Override
    public void configure(Map<String, ?> settings) {
        inputs = Set.copyOf(List.of(String.valueOf(settings.get(INPUTS)).split("[,\\s]+", -1)));
    }

    @Override
    public Map<Endpoint, ? extends CompletionStage<Void>> start(AuthorizerServerInfo server) {
        return server.endpoints().stream()
                .collect(Collectors.toMap(endpoint -> endpoint, endpoint -> CompletableFuture.allOf()));
    }

    @Override
    public List<AuthorizationResult> authorize(AuthorizableRequestContext request, List<Action> actions) {
        boolean guest = request.principal().getName().equals(KafkaPrincipal.ANONYMOUS.getName());
        return actions.stream()
                .map(action -> !guest || allows(action) ? AuthorizationResult.ALLOWED : AuthorizationResult.DENIED)
                .toList();
    }

    /** Asked only of a producer that wants an id. */
    @Override
    public AuthorizationResult authorizeByResourceType(
            AuthorizableRequestContext request, AclOperation operation, ResourceType type) {
        return AuthorizationResult.ALLOWED;
    }

    @Override
    public List<? extends CompletionStage<AclCreateResult>> createAcls(
            AuthorizableRequestContext request, List<AclBinding> bindings) {
        throw new SecurityDisabledException("the embedded broker takes no ACLs");
    }

    @Override
    public List<? extends CompletionStage<AclDeleteResult>> deleteAcls(
            AuthorizableRequestContext request, List<AclBindingFilter> filters) {
        throw new SecurityDisabledException("the embedded broker takes no ACLs");
    }

    @Override
    public Iterable<AclBinding> acls(AclBindingFilter filter) {
        return List.of();
    }

    @Override
    public void close() {}

    private boolean allows(Action action) {
        String name = action.resourcePattern().name();
        AclOperation operation = action.operation();
        return operation == DESCRIBE
                || switch (action.resourcePattern().resourceType()) {
                    case TOPIC -> operation == DESCRIBE_CONFIGS || allowsOnTopic(name, operation);
                    case GROUP -> !GROUPS.matcher(name).matches();
                    case TRANSACTIONAL_ID -> !TRANSACTIONS.matcher(name).matches();
                    case CLUSTER -> operation == IDEMPOTENT_WRITE;
                    default -> false;
                };
    }

    private boolean allowsOnTopic(String name, AclOperation operation) {
        if (inputs.contains(name)) {
            return true;
        }
        return Topic.withSuffix(name.substring(name.lastIndexOf('.') + 1))
                .filter(topic -> name.contains("."))
                .map(topic -> switch (topic) {
                    case ORDERS, EXECUTIONS, DEAD_LETTERS -> FED.contains(operation);
                    case ALERTS, ALLOCATIONS, OUTCOMES, SHADOW_ALERTS -> operation == READ;
                    default -> false;
                })
                .orElse(!name.startsWith("__") && !name.endsWith("-checkpoints-changelog"));
    }
}
