package io.fleetmend.cli.stream;

import static io.fleetmend.cli.stream.Release.FLEET;
import static io.fleetmend.cli.stream.Release.OF_FLEET;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.fleetmend.avro.FleetEvent;
import io.fleetmend.avro.PublishedPlan;
import io.fleetmend.cli.testing.HeldSolver;
import io.fleetmend.cli.testing.Patience;
import io.fleetmend.cli.testing.TestBroker;
import io.fleetmend.mapping.Events;
import io.fleetmend.schemas.topic.Publisher;
import io.fleetmend.schemas.topic.Topics;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.avro.Schema;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Run by compatibility/record, never by the build. It tells the service compatibility/story.jsonl, where the task id
 * {@code @N} stands for the latest plan's Nth, and stops it in the middle of the last solve.
 */
class ReleaseRecorder {
    private static final Pattern TASK = Pattern.compile("\"@(\\d+)\"");
    private static final List<String> QUESTIONS = List.of(
            "/api/v1/rejections",
            "/api/v1/problem" + OF_FLEET,
            "/api/v1/plans" + OF_FLEET,
            "/api/v1/plan" + OF_FLEET + "&breakId=monday&revision=1",
            "/api/v1/plan" + OF_FLEET + "&breakId=monday&revision=2",
            "/api/v1/progress" + OF_FLEET + "&breakId=monday&revision=1",
            "/api/v1/problem" + OF_FLEET + "&breakId=monday&revision=2",
            "/api/v1/fleet" + OF_FLEET,
            "/api/v1/system" + OF_FLEET + "&system=d1",
            "/api/v1/part" + OF_FLEET + "&serial=M-4",
            "/api/v1/history" + OF_FLEET,
            "/api/v1/unserviceable" + OF_FLEET,
            "/api/v1/logbook" + OF_FLEET + "&system=d6",
            "/api/v1/logbook" + OF_FLEET + "&serial=M-4",
            "/api/v1/logbook" + OF_FLEET + "&system=d7",
            "/api/v1/due" + OF_FLEET,
            "/api/v1/lifetimes" + OF_FLEET);

    @Test
    void record(@TempDir Path folder) throws Exception {
        var release = new Release(Release.ALL.resolve(System.getProperty("release.to.record")));
        assertThat(release.folder()).as("a recorded release is never changed").doesNotExist();
        var solver = new HeldSolver();
        ObjectNode answers = Release.JSON.createObjectNode();
        try (TestBroker broker = TestBroker.start(folder)) {
            Topics.create(broker.config(), 1);
            try (var outside = new Outside(broker.config());
                    var instance = new Instance(broker.config(), folder.resolve("state"), solver)) {
                tellStory(broker.config(), outside, solver);
                assertThat(outside.rejections())
                        .extracting(rejection -> rejection.getReason())
                        .containsExactly("unknown-reference", "break-missed");
                for (String question : QUESTIONS) {
                    answers.set(question, Release.JSON.readTree(instance.api.get(question)));
                }
            }
            // An instance knows this only of the events that it has seen itself.
            answers.findParents("lastEventAt").forEach(summary -> ((ObjectNode) summary).remove("lastEventAt"));
            // A later release may estimate lifetimes better, but from the same records.
            for (JsonNode lifetime : answers.findParents("fit")) {
                ((ObjectNode) lifetime).remove("agreement");
                ((ObjectNode) lifetime.get("fit")).retain("units", "failures");
            }
            List<Release.Entry> entries = new ArrayList<>();
            for (String topic :
                    List.of(Topics.SCHEMAS, Topics.EVENTS, Topics.PLANS, Topics.REJECTED, Release.CHANGELOG)) {
                entries.addAll(read(broker.config(), topic));
            }
            release.save(entries, answers);
        }
    }

    private static void tellStory(Map<String, Object> config, Outside outside, HeldSolver solver) throws Exception {
        List<Schema> told = new ArrayList<>();
        try (var publisher = new Publisher<>(config, Topics.EVENTS, Outside.EVENTS)) {
            for (String line : Files.readAllLines(Release.ALL.resolve("story.jsonl"))) {
                List<PublishedPlan> plans = outside.plans();
                FleetEvent event = Outside.EVENTS.fromJson(TASK.matcher(line)
                        .replaceAll(task -> '"'
                                + plans.get(plans.size() - 1)
                                        .getTasks()
                                        .get(Integer.parseInt(task.group(1)) - 1)
                                        .getId()
                                + '"'));
                boolean last = event.getBreakStarted() != null
                        && event.getBreakStarted().getBreakId().equals(Release.UNSOLVED);
                if (last) {
                    solver.hold();
                }
                publisher.send(FLEET, event);
                publisher.flush();
                told.add(Events.payload(event).getSchema());
                if (last) {
                    solver.awaitStart(FLEET);
                } else if (event.getBreakStarted() != null || event.getReplanRequested() != null) {
                    Patience.await("a plan for " + line)
                            .until(() -> outside.plans().size() > plans.size());
                }
            }
        }
        assertThat(told)
                .as("the story has an event of every type")
                .containsAll(FleetEvent.getClassSchema().getFields().stream()
                        .filter(field -> field.schema().isUnion())
                        .map(field -> field.schema().getTypes().get(1))
                        .filter(type -> type.getType() == Schema.Type.RECORD)
                        .toList());
        Patience.await("the rejections").until(() -> outside.rejections().size() >= 2);
    }

    private static List<Release.Entry> read(Map<String, Object> config, String topic) {
        config.put("isolation.level", "read_committed");
        List<Release.Entry> entries = new ArrayList<>();
        try (var consumer = new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer())) {
            var partition = new TopicPartition(topic, 0);
            consumer.assign(List.of(partition));
            consumer.seekToBeginning(List.of(partition));
            Patience.await("the end of " + topic).until(() -> {
                consumer.poll(Duration.ofSeconds(1))
                        .forEach(record -> entries.add(new Release.Entry(topic, record.key(), record.value())));
                return consumer.position(partition)
                        >= consumer.endOffsets(List.of(partition)).get(partition);
            });
        }
        return entries;
    }
}
