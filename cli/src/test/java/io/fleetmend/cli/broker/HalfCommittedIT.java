package io.fleetmend.cli.broker;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetmend.cli.testing.Patience;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TransactionState;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The folder of a broker that was killed between deciding a commit and marking it on the partitions. */
class HalfCommittedIT {
    private static final String SEGMENT = "00000000000000000000.log";
    private static final TopicPartition PLANS = new TopicPartition("plans", 0);

    @Test
    void theCommitIsFinishedAtTheNextStart(@TempDir Path live, @TempDir Path killed) throws Exception {
        int port = LocalPorts.free();
        try (EmbeddedBroker broker = EmbeddedBroker.start(live, port);
                Admin admin = admin(broker);
                var producer = new KafkaProducer<>(
                        Map.<String, Object>of("bootstrap.servers", address(broker), "transactional.id", "t"),
                        new StringSerializer(),
                        new StringSerializer())) {
            admin.createTopics(List.of(new NewTopic(PLANS.topic(), 1, (short) 1)))
                    .all()
                    .get();
            producer.initTransactions();
            producer.beginTransaction();
            producer.send(new ProducerRecord<>(PLANS.topic(), "plan")).get();
            producer.commitTransaction();
            awaitComplete(admin);
            copy(live, killed);
        }
        dropTheLastBatch(killed.resolve("__transaction_state-0").resolve(SEGMENT));
        dropTheLastBatch(killed.resolve(PLANS.toString()).resolve(SEGMENT));

        // The markers are lost when the old session runs out, so the start must not wait for that.
        try (EmbeddedBroker broker = EmbeddedBroker.start(killed, port, Map.of("broker.session.timeout.ms", "600000"));
                Admin admin = admin(broker)) {
            awaitComplete(admin);
            long readable = admin.listOffsets(
                            Map.of(PLANS, OffsetSpec.latest()), new ListOffsetsOptions(IsolationLevel.READ_COMMITTED))
                    .partitionResult(PLANS)
                    .get()
                    .offset();
            assertThat(readable).as("the record and its marker").isGreaterThanOrEqualTo(2);
        }
    }

    private static String address(EmbeddedBroker broker) {
        return LocalPorts.LOOPBACK + ":" + broker.port();
    }

    private static Admin admin(EmbeddedBroker broker) {
        return Admin.create(Map.of("bootstrap.servers", address(broker)));
    }

    private static void awaitComplete(Admin admin) {
        Patience.await("the end of the commit")
                .until(() -> admin.describeTransactions(List.of("t"))
                                .description("t")
                                .get()
                                .state()
                        == TransactionState.COMPLETE_COMMIT);
    }

    private static void copy(Path from, Path to) throws IOException {
        try (var files = Files.list(from)) {
            for (Path file : files.toList()) {
                Path target = to.resolve(file.getFileName());
                if (Files.isDirectory(file)) {
                    copy(file, Files.createDirectory(target));
                } else if (!file.toString().matches(".*(index|\\.lock|\\.tmp|offset-checkpoint)")) {
                    Files.copy(file, target);
                }
            }
        }
    }

    /** A batch begins with its offset and its length. */
    private static void dropTheLastBatch(Path segment) throws IOException {
        byte[] log = Files.readAllBytes(segment);
        int last = 0;
        for (int at = 0;
                at < log.length;
                at += Long.BYTES + Integer.BYTES + ByteBuffer.wrap(log).getInt(at + Long.BYTES)) {
            last = at;
        }
        Files.write(segment, Arrays.copyOf(log, last));
    }
}
