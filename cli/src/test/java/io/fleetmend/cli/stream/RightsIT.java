package io.fleetmend.cli.stream;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetmend.avro.BreakStarted;
import io.fleetmend.avro.PublishedPlan;
import io.fleetmend.cli.broker.EmbeddedBroker;
import io.fleetmend.cli.testing.Patience;
import io.fleetmend.core.Planner;
import io.fleetmend.core.json.ProblemJson;
import io.fleetmend.mapping.Events;
import io.fleetmend.schemas.topic.PlanDeserializer;
import io.fleetmend.schemas.topic.Publisher;
import io.fleetmend.schemas.topic.Topics;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ScramCredentialInfo;
import org.apache.kafka.clients.admin.ScramMechanism;
import org.apache.kafka.clients.admin.UserScramCredentialAlteration;
import org.apache.kafka.clients.admin.UserScramCredentialUpsertion;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclBindingFilter;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Each login has SCRAM and exactly the rights that the table in docs/operations.md gives it. */
@Timeout(300)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class RightsIT {
    private static final Pattern ROW =
            Pattern.compile("\\| `(\\w+)` \\| (Topics?|Group|Transactional ids) ([^|]+)\\| ([^|]+) \\|");
    private static final String OWN_GROUP = "crew-displays";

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
                        "listener.security.protocol.map", "CLIENT:SASL_PLAINTEXT,CONTROLLER:PLAINTEXT",
                        "sasl.enabled.mechanisms", "PLAIN,SCRAM-SHA-512",
                        "sasl.mechanism.inter.broker.protocol", "PLAIN",
                        "listener.name.client.plain.sasl.jaas.config",
                                jaas("plain.PlainLoginModule", "admin").replace(";", " user_admin=\"word\";"),
                        "listener.name.client.scram-sha-512.sasl.jaas.config",
                                "org.apache.kafka.common.security.scram.ScramLoginModule required;",
                        "authorizer.class.name", "org.apache.kafka.metadata.authorizer.StandardAuthorizer",
                        "super.users", "User:admin;User:ANONYMOUS"));
        List<AclBinding> rights = documentedRights();
        try (Admin admin = Admin.create(as("admin"))) {
            var scram = new ScramCredentialInfo(ScramMechanism.SCRAM_SHA_512, 4_096);
            admin.alterUserScramCredentials(rights.stream()
                            .map(right -> right.entry().principal().replace("User:", ""))
                            .distinct()
                            .<UserScramCredentialAlteration>map(
                                    user -> new UserScramCredentialUpsertion(user, scram, "word"))
                            .toList())
                    .all()
                    .get();
            admin.createAcls(rights).all().get();
            Patience.await("the rights")
                    .until(() -> admin.describeAcls(AclBindingFilter.ANY)
                            .values()
                            .get()
                            .containsAll(rights));
        }
    }

    private static List<AclBinding> documentedRights() throws IOException {
        List<AclBinding> rights = new ArrayList<>();
        for (Matcher row = ROW.matcher(Files.readString(Path.of("../docs/operations.md"))); row.find(); ) {
            ResourceType type = switch (row.group(2)) {
                case "Group" -> ResourceType.GROUP;
                case "Transactional ids" -> ResourceType.TRANSACTIONAL_ID;
                default -> ResourceType.TOPIC;
            };
            List<String> names = Pattern.compile("`([^`]+)`")
                    .matcher(row.group(3))
                    .results()
                    .map(name -> name.group(1))
                    .toList();
            for (String name : names.isEmpty() ? List.of(OWN_GROUP) : names) {
                var resource = new ResourcePattern(
                        type, name.replace("*", ""), name.endsWith("*") ? PatternType.PREFIXED : PatternType.LITERAL);
                for (String word : row.group(4).split(", ", -1)) {
                    AclOperation operation = AclOperation.fromString(word.replace('-', '_'));
                    rights.add(new AclBinding(
                            resource,
                            new AccessControlEntry("User:" + row.group(1), "*", operation, AclPermissionType.ALLOW)));
                }
            }
        }
        return rights;
    }

    private static String jaas(String module, String user) {
        return "org.apache.kafka.common.security.%s required username=\"%s\" password=\"word\";"
                .formatted(module, user);
    }

    private static Map<String, Object> as(String user) {
        boolean admin = user.equals("admin");
        return new HashMap<>(Map.of(
                "bootstrap.servers",
                broker.bootstrapServer(),
                "security.protocol",
                "SASL_PLAINTEXT",
                "sasl.mechanism",
                admin ? "PLAIN" : "SCRAM-SHA-512",
                "sasl.jaas.config",
                jaas(admin ? "plain.PlainLoginModule" : "scram.ScramLoginModule", user)));
    }

    private static Run run(String user, String command, String... arguments) throws IOException {
        Path settings = Files.write(
                folder.resolve(user + ".properties"),
                as(user).entrySet().stream().map(Object::toString).toList());
        return Run.of(
                broker.bootstrapServer(),
                command,
                Stream.concat(Stream.of("--kafka-config", settings.toString()), Stream.of(arguments))
                        .toArray(String[]::new));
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
    void theServiceCreatesItsTopicsAndASenderHearsFromIt() throws Exception {
        assertThat(run("service", "doctor").output()).contains("can create the topics", "transactions work");
        instance = new Instance(as("service"), folder.resolve("state"), Planner::plan);
        Path problem = Files.writeString(folder.resolve("problem.json"), ProblemJson.write(Swarm.of("north", 3)));

        Run sent = run("sender", "send", "--strict", "--problem", problem.toString(), "--break-id", "first");

        assertThat(sent.status()).as(sent.err()).isZero();
        assertThat(sent.err()).contains("is new").doesNotContain("not confirmed");
    }

    @Test
    @Order(2)
    void aProducerPublishesAndASubscriberReadsInAGroup() throws IOException {
        Topics.create(as("producer"));
        try (var publisher = new Publisher<>(as("producer"), Topics.EVENTS, Outside.EVENTS)) {
            publisher.send(
                    "north",
                    Events.of(
                            "north",
                            "b",
                            null,
                            BreakStarted.newBuilder().setBreakId("second").build()));
        }
        Map<String, Object> settings = as("subscriber");
        settings.putAll(
                Map.of("group.id", OWN_GROUP, "auto.offset.reset", "earliest", "isolation.level", "read_committed"));
        settings.put("key.deserializer", StringDeserializer.class);
        settings.put("value.deserializer", PlanDeserializer.class);
        List<String> breaks = new ArrayList<>();

        try (var subscriber = new KafkaConsumer<String, PublishedPlan>(settings)) {
            subscriber.subscribe(List.of(Topics.PLANS));
            Patience.await("both plans").until(() -> {
                subscriber
                        .poll(Duration.ofMillis(100))
                        .forEach(plan -> breaks.add(plan.value().getBreakId()));
                return breaks.size() == 2;
            });
            subscriber.commitSync();
        }

        assertThat(breaks).containsExactly("first", "second");
        assertThat(run("subscriber", "watch", "--from-beginning", "--count", "1")
                        .output())
                .contains("north");
    }

    @Test
    @Order(3)
    void theDoctorAgreesWithTheTableAndNamesWhatALoginLacks() throws IOException {
        for (String role : List.of("service", "producer", "sender", "subscriber")) {
            assertThat(run(role, "doctor", "--as", role).output()).contains("has a " + role + "'s rights");
        }

        Run wrong = run("producer", "doctor");

        assertThat(wrong.status()).isEqualTo(1);
        assertThat(wrong.out())
                .contains(
                        "the topic fleetmend.events; grant it read, describe-configs",
                        "the topic fleetmend.plans; grant it write",
                        "the group fleetmend; grant it read",
                        "may not use transactions");
        assertThat(run("producer", "watch", "--count", "1").err()).contains("Not authorized", "fleetmend doctor");
    }

    @Test
    @Order(4)
    void aBackupOnlyReadsAndARestoreReplaces() throws IOException {
        instance.close();
        String file = folder.resolve("backup").toString();

        assertThat(run("backup", "backup", file).err()).contains("Saved 1 fleet");
        assertThat(run("restore", "restore", "--replace", "--partitions", "2", file)
                        .err())
                .contains("Restored 1 fleet");
    }
}
