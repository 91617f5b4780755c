package io.fleetmend.cli.stream;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetmend.cli.testing.Program;
import io.fleetmend.cli.testing.TestBroker;
import io.fleetmend.core.Planner;
import io.fleetmend.core.json.ProblemJson;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.schemas.topic.Topics;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The programs in examples/java and examples/python, against the service on a real broker. */
@DisabledOnOs(OS.WINDOWS)
class ClientExamplesIT {
    private static final Path PROBLEM =
            Path.of("../examples/paper/experiment-2-model-1.json").toAbsolutePath();
    private static final String FLEET = "experiment-2-model-1";
    private static final String FIRST_PLAN = FLEET + " first: 3 ready";

    private static TestBroker broker;
    private static Instance instance;
    private static Outside outside;

    @BeforeAll
    static void publishAPlanBehindAnAbortedRecord(@TempDir Path folder) throws Exception {
        broker = TestBroker.start(folder);
        outside = new Outside(broker.config());
        Map<String, Object> config = broker.config();
        config.put("transactional.id", "crashed");
        try (var crashed = new KafkaProducer<>(config, new StringSerializer(), new StringSerializer())) {
            crashed.initTransactions();
            crashed.beginTransaction();
            crashed.send(new ProducerRecord<>(Topics.PLANS, FLEET, "ends any subscriber that reads it"))
                    .get();
            crashed.abortTransaction();
        }
        instance = new Instance(broker.config(), folder.resolve("state"), Planner::plan);
        outside.load(ProblemJson.read(Files.readString(PROBLEM)));
        outside.startBreak(FLEET, "first");
        outside.awaitPlan(FLEET, "first");
    }

    @AfterAll
    static void stop() {
        outside.close();
        instance.close();
        broker.close();
    }

    @Test
    void anOutsideMavenProjectSubscribesAndPlans(@TempDir Path folder) throws Exception {
        OutsideProject project = OutsideProject.build(folder);

        try (Program subscriber = project.run("example.PlanSubscriber", broker.bootstrapServer())) {
            assertThat(project.run("example.PlanOneBreak", PROBLEM.toString()).succeeds())
                    .startsWith("3 ready");
            subscriber.awaitOut(FIRST_PLAN);
            assertThat(subscriber.err()).isEmpty();
        }
        assertThat(project.target()).isDirectoryNotContaining("regex:.*/(ortools|junit|kafka-streams|javalin)[^/]*");
    }

    @Test
    void pythonReportsAFaultAndReadsItsPlan() {
        try (Program subscriber = Python.run("../examples/python/subscriber.py", broker.bootstrapServer())) {
            Python.run("../examples/python/producer.py", broker.bootstrapServer(), FLEET, "m1", "i1-j1")
                    .succeeds();

            subscriber.awaitOut(FIRST_PLAN + "\n(?s:.*)" + FLEET + " fault-\\w+: \\d ready");
        }
        Problem now = instance.api.problem(FLEET);
        assertThat(now.systems().get(0).components().get(0).working()).isFalse();
        assertThat(outside.rejections()).isEmpty();
    }
}
