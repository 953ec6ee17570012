package floorwatch.kafka.service;

import floorwatch.kafka.client.Cluster;
import floorwatch.kafka.client.ClusterAdmin;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.AbortTransactionSpec;
import org.apache.kafka.clients.admin.DescribeProducersResult.PartitionProducerState;
import org.apache.kafka.clients.admin.ListTopicsOptions;
import org.apache.kafka.clients.admin.ListTransactionsOptions;
import org.apache.kafka.clients.admin.ProducerState;
import org.apache.kafka.clients.admin.TransactionListing;
import org.apache.kafka.clients.admin.TransactionState;
import org.apache.kafka.common.TopicPartition;

/** Ends the transactions that an embedded broker's last run left open, which hold up every reader. No service may be running. */
final class LeftTransactions {
    private LeftTransactions() {}

    /** Has the broker end the service's own now. It would otherwise wait for their timeout, by the clock of the last run. */
    static void fence(Cluster cluster, ClusterAdmin clusterAdmin) {
        List<String> own = open(clusterAdmin).stream()
                .map(TransactionListing::transactionalId)
                .filter(id -> id.equals(cluster.name(Service.SEQUENCER))
                        || id.startsWith(cluster.name(Service.MARKET) + "-")
                        || id.startsWith(cluster.name(Service.TRADERS) + "-"))
                .toList();
        clusterAdmin.ask("end the last run's transactions", admin -> {
            admin.fenceProducers(own).all().get();
            return own;
        });
    }

    /** Aborts those that the broker no longer knows of, and so would never end. */
    static void abortHanging(ClusterAdmin clusterAdmin) {
        Set<Long> known =
                open(clusterAdmin).stream().map(TransactionListing::producerId).collect(Collectors.toSet());
        List<TopicPartition> partitions = clusterAdmin.partitions(clusterAdmin.ask(
                "list the topics",
                admin -> admin.listTopics(new ListTopicsOptions().listInternal(true))
                        .names()
                        .get()));
        clusterAdmin.ask("end the hanging transactions", admin -> {
            for (Map.Entry<TopicPartition, PartitionProducerState> found :
                    admin.describeProducers(partitions).all().get().entrySet()) {
                for (ProducerState producer : found.getValue().activeProducers()) {
                    if (producer.currentTransactionStartOffset().isPresent()
                            && !known.contains(producer.producerId())) {
                        admin.abortTransaction(new AbortTransactionSpec(
                                        found.getKey(),
                                        producer.producerId(),
                                        (short) producer.producerEpoch(),
                                        Math.max(0, producer.coordinatorEpoch().orElse(0))))
                                .all()
                                .get();
                    }
                }
            }
            return partitions;
        });
    }

    private static Collection<TransactionListing> open(ClusterAdmin clusterAdmin) {
        ListTransactionsOptions unfinished = new ListTransactionsOptions()
                .filterStates(List.of(
                        TransactionState.ONGOING, TransactionState.PREPARE_COMMIT, TransactionState.PREPARE_ABORT));
        return clusterAdmin.ask(
                "list the transactions",
                admin -> admin.listTransactions(unfinished).all().get());
    }
}
