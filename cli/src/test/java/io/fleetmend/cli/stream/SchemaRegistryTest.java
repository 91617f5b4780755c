package io.fleetmend.cli.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.fleetmend.avro.FleetEvent;
import io.fleetmend.schemas.codec.Codec;
import io.fleetmend.schemas.codec.SchemaUnavailableException;
import io.fleetmend.schemas.codec.UnreadableRecordException;
import io.fleetmend.schemas.registry.SchemaRegistry;
import io.fleetmend.schemas.topic.PublishedSchemas;
import io.fleetmend.schemas.topic.Topics;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import org.apache.avro.Schema;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a codec makes of each answer that a registry can give. */
class SchemaRegistryTest {
    private static final Schema SCHEMA = FleetEvent.getClassSchema();
    private static final Codec<FleetEvent> PLAIN = Codec.of(FleetEvent.class);
    private static final FleetEvent EVENT =
            PLAIN.fromJson("{\"id\": \"e\", \"fleet\": \"f\", \"systemRetired\": {\"system\": \"s\"}}");

    private StandInRegistry registry;
    private Codec<FleetEvent> reader;

    @BeforeEach
    void start() throws IOException {
        registry = new StandInRegistry();
        reader = Codec.of(FleetEvent.class, new PublishedSchemas(Map.of(SchemaRegistry.URL, registry.url())));
    }

    @AfterEach
    void stop() {
        registry.close();
    }

    private byte[] registeredEvent() {
        return PLAIN.withRegistryId(client(Map.of()).idOf(Topics.EVENTS, SCHEMA))
                .encode(EVENT);
    }

    private SchemaRegistry client(Map<String, String> more) {
        var config = new HashMap<>(Map.of(SchemaRegistry.URL, registry.url()));
        config.putAll(more);
        return SchemaRegistry.of(config).orElseThrow();
    }

    @Test
    void readsTheConfluentFormatBesideTheOthersAndAsksOnce() {
        byte[] bytes = registeredEvent();

        assertThat(HexFormat.of().formatHex(bytes)).startsWith("0000011171" + "0265" + "0266");
        assertThat(reader.decode(bytes)).isEqualTo(EVENT);
        registry.fail(500, "{}");
        assertThat(reader.decode(bytes)).isEqualTo(EVENT);
        assertThat(reader.decode(PLAIN.encode(EVENT))).isEqualTo(EVENT);
        assertThat(reader.withRegistryId(1).toJson(EVENT)).isEqualTo(PLAIN.toJson(EVENT));
        assertThat(registry.failures()).isZero();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "500|{\"error_code\": 50001}",
                "503|<html>down</html>",
                "429|{}",
                "401|{\"error_code\": 401}",
                "403|{\"error_code\": 40301}",
                "404|<html>no such site</html>",
                "302|moved",
                "200|<html>please log in</html>"
            })
    void anAnswerThatSaysNothingOfTheSchemaDelaysTheRecord(int status, String body) {
        byte[] bytes = registeredEvent();
        registry.fail(status, body);

        assertThatThrownBy(() -> reader.decode(bytes)).isInstanceOf(SchemaUnavailableException.class);
        registry.recover();
        assertThat(reader.decode(bytes)).isEqualTo(EVENT);
    }

    @Test
    void aRegistryThatIsGoneDelaysTheRecordAndShowsNoPassword() {
        SchemaRegistry client = client(Map.of(SchemaRegistry.URL, registry.url().replace("//", "//me:secret@")));
        registry.close();

        assertThatThrownBy(() -> client.find(1))
                .isInstanceOf(SchemaUnavailableException.class)
                .hasMessageContaining("does not answer")
                .hasMessageNotContaining("secret");
    }

    @Test
    void triesTheNextAddress() throws IOException {
        try (var down = new StandInRegistry()) {
            down.fail(503, "{}");
            SchemaRegistry client = client(Map.of(SchemaRegistry.URL, down.url() + ", " + registry.url() + "/"));

            assertThat(client.find(client.idOf(Topics.EVENTS, SCHEMA))).contains(SCHEMA);
        }
    }

    @Test
    void refusesARecordThatNoRetryCanMend() {
        int protobuf = registry.register(
                "p", StandInRegistry.entry("syntax = \"proto3\";").put("schemaType", "PROTOBUF"));
        int other = registry.register("o", StandInRegistry.entry("\"string\""));

        assertRefused(reader, framed(12), "unknown schema id 12");
        assertRefused(reader, framed(protobuf), "not an Avro schema");
        assertRefused(reader, framed(other), "this topic takes FleetEvent");
        assertRefused(reader, framed(-1), "header is broken");
        assertRefused(reader, new byte[] {0, 0, 1}, "header is broken");
        assertRefused(PLAIN, registeredEvent(), "no schema registry");
    }

    @Test
    void followsASchemasReferences() {
        ObjectNode entry = StandInRegistry.entry("""
                {"type": "record", "name": "FleetEvent", "namespace": "io.fleetmend.avro", "fields": [
                  {"name": "id", "type": "string"}, {"name": "fleet", "type": "string"},
                  {"name": "systemRetired", "type": "SystemRetired"}]}""");
        entry.putArray("references")
                .addObject()
                .put("name", "SystemRetired")
                .put("subject", "a part")
                .put("version", 1);
        byte[] bytes = framed(registry.register("short", entry), 2, 'e', 2, 'f', 2, 's');

        assertRefused(reader, bytes, "refers to one");
        registry.register(
                "a part",
                StandInRegistry.entry(EVENT.getSystemRetired().getSchema().toString()));
        assertThat(reader.decode(bytes)).isEqualTo(EVENT);
    }

    @Test
    void registersOnlyWhenAllowedAndExplainsARefusal() {
        SchemaRegistry careful = client(Map.of("auto.register.schemas", "false"));

        assertThatThrownBy(() -> careful.idOf(Topics.EVENTS, SCHEMA)).hasMessageContaining("register it there");
        assertThat(registry.subjects()).isEmpty();
        int id = client(Map.of()).idOf(Topics.EVENTS, SCHEMA);
        assertThat(careful.idOf(Topics.EVENTS, SCHEMA)).isEqualTo(id);
        registry.fail(409, "{\"error_code\": 409, \"message\": \"incompatible\"}");
        assertThatThrownBy(this::registeredEvent)
                .isInstanceOf(IllegalStateException.class)
                .hasMessageContainingAll("fleetmend.events-value", "HTTP 409 incompatible");
    }

    @Test
    void sendsEachKindOfCredentials() {
        client(Map.of("basic.auth.user.info", "me:p@ss")).find(1);
        assertThat(registry.lastAuthorization()).isEqualTo("Basic bWU6cEBzcw==");
        client(Map.of("bearer.auth.token", "abc")).find(1);
        assertThat(registry.lastAuthorization()).isEqualTo("Bearer abc");
        assertThat(registry.lastHeader("target-sr-cluster")).isNull();
        client(Map.of(
                        "bearer.auth.token",
                        "abc",
                        "bearer.auth.logical.cluster",
                        "lsrc-1",
                        "bearer.auth.identity.pool.id",
                        "pool-2"))
                .find(1);
        assertThat(registry.lastHeader("target-sr-cluster")).isEqualTo("lsrc-1");
        assertThat(registry.lastHeader("Confluent-Identity-Pool-Id")).isEqualTo("pool-2");
        client(Map.of(SchemaRegistry.URL, registry.url().replace("//", "//me:p%40ss@")))
                .find(1);
        assertThat(registry.lastAuthorization()).isEqualTo("Basic bWU6cEBzcw==");
    }

    @ParameterizedTest
    @ValueSource(strings = {"localhost:8081", "http://", "http://me:top secret@localhost", "http://localhost,"})
    void refusesAnAddressThatIsNoUrl(String address) {
        assertThatThrownBy(() -> SchemaRegistry.of(Map.of(SchemaRegistry.URL, address)))
                .hasMessageContaining("write it like")
                .hasMessageNotContaining("secret")
                .hasNoCause();
    }

    private static byte[] framed(int id, int... body) {
        ByteBuffer bytes = ByteBuffer.allocate(5 + body.length).put((byte) 0).putInt(id);
        for (int value : body) {
            bytes.put((byte) value);
        }
        return bytes.array();
    }

    private static void assertRefused(Codec<FleetEvent> codec, byte[] bytes, String why) {
        assertThatThrownBy(() -> codec.decode(bytes))
                .isInstanceOf(UnreadableRecordException.class)
                .hasMessageContaining(why);
    }
}
