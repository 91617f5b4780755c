package io.fleetmend.cli.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fleetmend.cli.broker.EmbeddedBroker;
import io.fleetmend.cli.testing.Patience;
import io.fleetmend.core.Planner;
import io.fleetmend.core.json.ProblemJson;
import io.fleetmend.core.problem.Component;
import io.fleetmend.core.problem.FleetSystem;
import io.fleetmend.core.problem.Goal;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.schemas.topic.Subscription;
import io.fleetmend.schemas.topic.Topics;
import io.fleetmend.service.exchange.Inquiry;
import io.fleetmend.service.exchange.Views;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RoundRobinPartitioner;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Verdicts and questions on a broker that enforces rights. The tests follow one cluster from before its upgrade. */
@Timeout(300)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class VerdictsIT {
    private static final String LOGIN =
            "org.apache.kafka.common.security.plain.PlainLoginModule required username=\"%s\" password=\"word\"";

    @TempDir
    static Path folder;

    private static EmbeddedBroker broker;
    private static Instance instance;

    @BeforeAll
    static void start() throws Exception {
        broker = EmbeddedBroker.start(
                folder.resolve("broker"),
                0,
                Map.of(
                        "listener.security.protocol.map",
                        "CLIENT:SASL_PLAINTEXT,CONTROLLER:PLAINTEXT",
                        "sasl.enabled.mechanisms",
                        "PLAIN",
                        "sasl.mechanism.inter.broker.protocol",
                        "PLAIN",
                        "listener.name.client.plain.sasl.jaas.config",
                        LOGIN.formatted("admin")
                                + " user_admin=\"word\" user_service=\"word\" user_chief=\"word\" user_producer=\"word\";",
                        "authorizer.class.name",
                        "org.apache.kafka.metadata.authorizer.StandardAuthorizer",
                        "super.users",
                        "User:admin;User:ANONYMOUS"));
        Topics.create(as("admin"));
        List<AclBinding> rights = new ArrayList<>();
        for (String topic : List.of(Topics.EVENTS, Topics.PLANS, Topics.REJECTED, Topics.SCHEMAS, "fleetmend-")) {
            rights.add(right("service", AclOperation.ALL, ResourceType.TOPIC, topic));
        }
        rights.add(right("service", AclOperation.ALL, ResourceType.GROUP, "fleetmend"));
        rights.add(right("service", AclOperation.ALL, ResourceType.TRANSACTIONAL_ID, "fleetmend"));
        for (String user : List.of("chief", "producer")) {
            rights.add(right(user, AclOperation.WRITE, ResourceType.TOPIC, Topics.EVENTS));
            rights.add(right(user, AclOperation.WRITE, ResourceType.TOPIC, Topics.SCHEMAS));
        }
        rights.add(right("chief", AclOperation.WRITE, ResourceType.TOPIC, Topics.QUESTIONS));
        rights.add(right("chief", AclOperation.READ, ResourceType.TOPIC, Topics.ANSWERS));
        grant(rights);
    }

    @AfterAll
    static void stop() {
        if (instance != null) {
            instance.close();
        }
        broker.close();
    }

    @Test
    @Order(1)
    void aServiceThatMayNotUseTheTopicsPlansUnconfirmed() throws Exception {
        serve();
        Run run = send("chief", "--problem", file(Swarm.of("old", 3)), "--break-id", "b");

        assertThat(run.output()).isEmpty();
        assertThat(run.err())
                .contains("is not known", "nothing is confirmed: no service answers", "Sent the start of break b");
        try (Outside outside = new Outside(as("admin"))) {
            assertThat(outside.awaitPlan("old", "b").getSystems()).hasSize(3);
        }
        assertThat(send("chief", "--merge", "--problem", file(Swarm.of("old", 4))))
                .returns(1, Run::status)
                .matches(refused -> refused.err().contains("nothing was sent"));
        assertThat(send("chief", "--strict", lines(delivery("old", "d"))).status())
                .isEqualTo(1);

        instance.close();
        grant(List.of(right("service", AclOperation.ALL, ResourceType.TOPIC, "fleetmend")));
        serve();
    }

    @Test
    @Order(2)
    void eachEventGetsItsVerdictOnWhicheverPartitionItIsPut() throws Exception {
        assertThat(send("chief", "--problem", file(Swarm.of("north", 3)), "--no-break")
                        .err())
                .contains("Fleet \"north\" is new.")
                .containsPattern("Sent (\\d+) events: \\1 applied\\.");
        String events = lines(
                delivery("north", "a"),
                delivery("north", "b"),
                delivery("north", "a"),
                delivery("nowhere", "c"),
                delivery("nowhere", "d"));

        Run scattered =
                run("send", Map.of("partitioner.class", RoundRobinPartitioner.class.getName()), "chief", events);
        assertThat(scattered.status()).isZero();
        assertThat(scattered.err())
                .contains("Sent 5 events: 2 applied, 1 repeated and not counted again, 2 rejected.")
                .containsPattern("event \"c\" and 1 more rejected \\(unknown-reference\\): .*nowhere")
                .containsOnlyOnce("To undo it: fleetmend void");
        assertThat(instance.api.metric("fleetmend_rerouted_total")).isPositive();

        Run again = send("chief", "--strict", events);
        assertThat(again.status()).isEqualTo(2);
        assertThat(again.err()).contains("0 applied, 3 repeated").doesNotContain("To undo");
    }

    @Test
    @Order(3)
    void aLoginWithOnlyAProducersRightsSendsUnconfirmed() throws Exception {
        int before = rotors(instance.api.problem("north"));
        Run run = send("producer", lines(delivery("north", "e")));

        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.err()).contains("nothing is confirmed: this login may not write " + Topics.QUESTIONS);
        Patience.await("the delivery").until(() -> rotors(instance.api.problem("north")) == before + 1);
    }

    @Test
    @Order(4)
    void aLargeFleetComesInPiecesAndQuestionsLeaveNoTrace() throws Exception {
        Problem large = Swarm.of("large", 2_500);
        assertThat(send("chief", "--strict", "--problem", file(large), "--no-break")
                        .status())
                .isZero();
        try (var producer = new KafkaProducer<>(as("chief"), new StringSerializer(), new StringSerializer())) {
            for (String junk : List.of("junk", "null", "{\"view\": \"none\", \"fleet\": \"large\"}")) {
                producer.send(new ProducerRecord<>(Topics.QUESTIONS, "k", junk)).get();
            }
        }
        List<Long> before = List.of(records(Topics.EVENTS, ""), records(Topics.REJECTED, ""));

        assertThat(send("chief", "--problem", file(large), "--dry-run").output())
                .contains("matches the file already");
        assertThat(send("chief", "--problem", file(large), "--fleet", "unborn", "--dry-run")
                        .output())
                .contains("is new");
        assertThat(records(Topics.ANSWERS, "\"position\":1")).isPositive();
        assertThat(List.of(records(Topics.EVENTS, ""), records(Topics.REJECTED, "")))
                .isEqualTo(before);
    }

    @Test
    @Order(5)
    void aQuestionWaitsForTheEventsThatWereSentWhileTheServiceWasDown() throws Exception {
        int before = rotors(instance.api.problem("north"));
        instance.close();
        String events = lines(IntStream.range(0, 10_000)
                .mapToObj(i -> delivery("north", "down-" + i))
                .toArray(String[]::new));
        assertThat(send("chief", events).err())
                .contains("Sent 10000 events, but nothing is confirmed: no service answers");

        var answer = CompletableFuture.supplyAsync(() -> Patience.await("an answer")
                .ignoreExceptions()
                .until(
                        () -> {
                            try (Inquiry inquiry = new Inquiry(as("chief"), Patience.LIMIT)) {
                                return inquiry.ask(Views.STATEMENT, "north", new Views.Whole())
                                        .orElseThrow()
                                        .problem();
                            }
                        },
                        problem -> true));
        serve();
        assertThat(rotors(answer.get())).isEqualTo(before + 10_000);
    }

    @Test
    @Order(6)
    void flightsAreCorrectedAndUndoneAndARejectedOneGivesStatus2() throws Exception {
        Problem fleet = Swarm.of("flown", 2);
        send("chief", "--problem", file(fleet), "--no-break").output();
        Path log = folder.resolve("flights.csv");
        String[] arguments = {"--flights", log.toString(), "--fleet", "flown", "--by", "Ann"};
        String rows = "system,date,hours\ndrone-00000,2026-03-02 10:15,%s\ndrone-00001,2026-03-02 11:00,1\n";

        Files.writeString(log, rows.formatted(2));
        assertThat(send("chief", arguments).err()).contains("Sent 2 events: 2 applied.");
        Files.writeString(log, rows.formatted(0.5) + "ghost,2026-03-03 09:00,1\n");
        Run corrected = send("chief", arguments);
        assertThat(corrected.status()).isEqualTo(2);
        assertThat(corrected.err()).contains("1 corrected", "no system \"ghost\"", "Sent 1 event: 1 applied.");
        assertThat(age(instance.api.problem("flown"))).isCloseTo(age(fleet) + 0.5, within(1e-6));

        undo("flown", corrected).output();
        assertThat(age(instance.api.problem("flown"))).isCloseTo(age(fleet) + 2, within(1e-6));
        assertThat(run("void", Map.of(), "chief", "--fleet", "flown", "no-such-event")
                        .status())
                .isEqualTo(2);

        FleetSystem first = fleet.systems().get(0);
        String sameSerials = file(fleet.withSystems(
                List.of(first, first.toBuilder().id("drone-00001").build())));
        Files.writeString(log, rows.formatted(2));
        Run twins = send("chief", "--problem", sameSerials, "--fleet", "twins", "--flights", log.toString());
        assertThat(twins.status()).isEqualTo(2);
        assertThat(twins.err())
                .contains(
                        "the flight of \"drone-00001\" at 2026-03-02T11:00:00Z rejected", "without what was rejected");

        arguments[3] = "unborn";
        assertThat(send("chief", arguments).err()).contains("the service has no fleet \"unborn\"");
    }

    @Test
    @Order(7)
    void aMergeOfLastMonthsFileSendsOnlyItsEditsAndCanBeUndone() throws Exception {
        Problem file = Swarm.of("month", 3).toBuilder().holdOnFinding(true).build();
        send("chief", "--problem", file(file), "--no-break", "--steps", "77").output();
        send(
                        "chief",
                        "--strict",
                        lines(Stream.of(
                                        "\"missionFlown\": {\"system\": \"drone-00000\", \"hours\": 3, \"cycles\": 1}",
                                        "\"findingReported\": {\"system\": \"drone-00000\", \"code\": \"c\", \"text\": \"t\"}",
                                        "\"systemRetired\": {\"system\": \"drone-00002\"}",
                                        "\"stockDelivered\": {\"spares\": {\"rotor\": 5}}",
                                        "\"lifeAdopted\": {\"partType\": \"rotor\", \"shape\": 3, \"scale\": 77}")
                                .map(payload -> "{\"id\": \"" + payload.hashCode() + "\", \"fleet\": \"month\", "
                                        + payload + "}")
                                .toArray(String[]::new)))
                .output();
        Problem record = instance.api.problem("month");
        FleetSystem added = new FleetSystem("new", List.of(Component.of("camera", "camera", 0, true)));
        Goal floor = new Goal.ReadyCount(0.123);
        String edited = file(file.withGoal(floor)
                .withSystems(
                        Stream.concat(file.systems().stream(), Stream.of(added)).toList()));

        assertThat(send("chief", "--problem", edited, "--dry-run").output()).contains("Brings back", "scale 77 to");
        Run merge = send("chief", "--problem", edited, "--merge", "--no-break", "--strict");
        assertThat(merge.err()).contains("\"drone-00002\" stays retired", "scale 77, not", "Sent 3 events: 3 applied.");
        assertThat(instance.api.problem("month"))
                .isEqualTo(record.withGoal(floor)
                        .withSystems(Stream.concat(record.systems().stream(), Stream.of(added))
                                .toList()));
        assertThat(instance.service
                        .queries()
                        .statement("month")
                        .orElseThrow()
                        .solving()
                        .stepBudget())
                .isEqualTo(77);
        assertThat(send("chief", "--problem", edited, "--merge", "--no-break").err())
                .contains("Nothing to send.");

        undo("month", merge).output();
        assertThat(instance.api.problem("month")).isEqualTo(record);
        assertThat(send("chief", "--problem", edited, "--merge", "--dry-run").output())
                .contains("Updates:\n  goal");
    }

    private static Run undo(String fleet, Run sent) throws IOException {
        String command = sent.err()
                .lines()
                .filter(line -> line.startsWith("To undo"))
                .findFirst()
                .orElseThrow();
        return run("void", Map.of(), "chief", "--fleet", fleet, command.substring(command.lastIndexOf(' ') + 1));
    }

    private static double age(Problem problem) {
        return problem.systems().get(0).components().get(0).age();
    }

    private static void serve() throws Exception {
        instance = new Instance(as("service"), folder.resolve("state"), Planner::plan);
    }

    private static Map<String, Object> as(String user) {
        return new HashMap<>(Map.of(
                "bootstrap.servers",
                broker.bootstrapServer(),
                "security.protocol",
                "SASL_PLAINTEXT",
                "sasl.mechanism",
                "PLAIN",
                "sasl.jaas.config",
                LOGIN.formatted(user) + ";"));
    }

    private static AclBinding right(String user, AclOperation operation, ResourceType type, String prefix) {
        return new AclBinding(
                new ResourcePattern(type, prefix, PatternType.PREFIXED),
                new AccessControlEntry("User:" + user, "*", operation, AclPermissionType.ALLOW));
    }

    private static void grant(List<AclBinding> rights) throws Exception {
        try (Admin admin = Admin.create(as("admin"))) {
            admin.createAcls(rights).all().get();
            Patience.await("the rights")
                    .until(() -> !admin.describeAcls(
                                    rights.get(rights.size() - 1).toFilter())
                            .values()
                            .get()
                            .isEmpty());
        }
    }

    private static Run send(String user, String... arguments) throws IOException {
        return run("send", Map.of(), user, arguments);
    }

    private static Run run(String command, Map<String, String> more, String user, String... arguments)
            throws IOException {
        Map<String, Object> settings = as(user);
        settings.putAll(more);
        String config = lines(settings.entrySet().stream().map(Object::toString).toArray(String[]::new));
        return Run.of(
                broker.bootstrapServer(),
                command,
                Stream.concat(Stream.of("--kafka-config", config), Stream.of(arguments))
                        .toArray(String[]::new));
    }

    private static String file(Problem problem) throws IOException {
        return lines(ProblemJson.write(problem));
    }

    private static String lines(String... lines) throws IOException {
        return Files.writeString(Files.createTempFile(folder, "", ".txt"), String.join("\n", lines))
                .toString();
    }

    private static String delivery(String fleet, String id) {
        return "{\"id\": \"%s\", \"fleet\": \"%s\", \"stockDelivered\": {\"spares\": {\"rotor\": 1}}}"
                .formatted(id, fleet);
    }

    private static int rotors(Problem problem) {
        return problem.partTypes().stream()
                .filter(type -> type.id().equals("rotor"))
                .findFirst()
                .orElseThrow()
                .spares();
    }

    /** How many records of the topic hold this text. */
    private static long records(String topic, String text) {
        long count = 0;
        try (Subscription records = Subscription.fromBeginning(as("admin"), topic)) {
            while (!records.caughtUp()) {
                count += records.poll(Duration.ofMillis(50)).stream()
                        .filter(record -> new String(record.value(), StandardCharsets.UTF_8).contains(text))
                        .count();
            }
        }
        return count;
    }
}
