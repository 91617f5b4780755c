package io.fleetmend.cli.stream;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetmend.avro.FleetEvent;
import io.fleetmend.avro.PublishedPlan;
import io.fleetmend.avro.Rejection;
import io.fleetmend.mapping.Plans;
import io.fleetmend.schemas.codec.Codec;
import io.fleetmend.schemas.codec.Fingerprint;
import io.fleetmend.schemas.codec.SchemaSource;
import io.fleetmend.schemas.topic.Topics;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.avro.Schema;
import org.apache.avro.SchemaCompatibility;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Full transitive compatibility: this build reads what every release wrote, and every release reads this build. */
class ReleasedSchemasTest {
    static List<Schema> current() {
        return Release.CURRENT_SCHEMAS;
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("current")
    void eachSchemaAndEveryReleasedOneReadEachOther(Schema current) throws IOException {
        for (Release release : Release.all()) {
            Schema released = release.schema(current.getName());
            assertThat(faults(current, released))
                    .as("reading %s of %s", current.getName(), release)
                    .isEmpty();
            assertThat(faults(released, current))
                    .as("%s reading %s", release, current.getName())
                    .isEmpty();
            // Avro lets an optional field go, or take another name, and then drops its data in silence.
            assertThat(fields(current, "")).as("the fields of %s", release).containsAll(fields(released, ""));
        }
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("current")
    void eachSchemaHasBeenRecorded(Schema current) throws IOException {
        List<Fingerprint> recorded = new ArrayList<>();
        for (Release release : Release.all()) {
            recorded.add(Fingerprint.of(release.schema(current.getName())));
        }

        assertThat(recorded)
                .as("%s has changed; run compatibility/record with the next version", current.getName())
                .contains(Fingerprint.of(current));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("io.fleetmend.cli.stream.Release#all")
    void everyRecordOfAReleaseIsRead(Release release) throws IOException {
        Map<Fingerprint, Schema> schemas = new HashMap<>();
        for (Schema current : current()) {
            Schema released = release.schema(current.getName());
            schemas.put(Fingerprint.of(released), released);
        }
        SchemaSource source = fingerprint -> Optional.ofNullable(schemas.get(fingerprint));
        Codec<FleetEvent> events = Codec.of(FleetEvent.class, source);
        Codec<PublishedPlan> plans = Codec.of(PublishedPlan.class, source);
        Codec<Rejection> rejections = Codec.of(Rejection.class, source);

        assertThat(release.entries(Topics.EVENTS))
                .extracting(entry -> events.decode(entry.value()).getFleet())
                .containsOnly(Release.FLEET);
        assertThat(release.entries(Topics.PLANS))
                .extracting(entry -> Plans.toCore(plans.decode(entry.value())).fleet())
                .containsOnly(Release.FLEET);
        assertThat(release.entries(Topics.REJECTED))
                .extracting(entry -> rejections.decode(entry.value()).getFleet())
                .containsOnly(Release.FLEET);
    }

    /** Clients that write with the latest published schema leave out what they do not know, and fill in no default. */
    @ParameterizedTest(name = "{0}")
    @MethodSource("io.fleetmend.cli.stream.Release#all")
    void whatAnEventHasGainedIsOptional(Release release) throws IOException {
        Map<String, Schema> now = records(FleetEvent.getClassSchema(), new HashMap<>());
        records(release.schema("FleetEvent"), new HashMap<>())
                .forEach((name, then) -> assertThat(now.get(name).getFields().stream()
                                .skip(then.getFields().size()))
                        .as(name)
                        .allMatch(field -> field.schema().isNullable()));
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("current")
    void eachRecordKeepsTheConstructorOfEveryRelease(Schema current) throws Exception {
        for (Release release : Release.all()) {
            for (Schema then :
                    records(release.schema(current.getName()), new HashMap<>()).values()) {
                assertThat(Class.forName(then.getFullName()).getConstructors())
                        .as("%s of %s; list its size in @released", then.getName(), release)
                        .anyMatch(constructor -> constructor.getParameterCount()
                                == then.getFields().size());
            }
        }
    }

    private static Map<String, Schema> records(Schema type, Map<String, Schema> found) {
        switch (type.getType()) {
            case RECORD -> {
                found.put(type.getName(), type);
                type.getFields().forEach(field -> records(field.schema(), found));
            }
            case UNION -> type.getTypes().forEach(branch -> records(branch, found));
            case ARRAY -> records(type.getElementType(), found);
            default -> {}
        }
        return found;
    }

    private static List<SchemaCompatibility.Incompatibility> faults(Schema reader, Schema writer) {
        return SchemaCompatibility.checkReaderWriterCompatibility(reader, writer)
                .getResult()
                .getIncompatibilities();
    }

    /** Each field's path with its default, which gives a meaning to a record that lacks the field. */
    private static List<String> fields(Schema type, String path) {
        return switch (type.getType()) {
            case RECORD ->
                type.getFields().stream()
                        .flatMap(field ->
                                fields(field.schema(), path + "/" + field.name() + "=" + field.defaultVal()).stream())
                        .toList();
            case UNION ->
                type.getTypes().stream()
                        .flatMap(branch -> fields(branch, path).stream())
                        .toList();
            case ARRAY -> fields(type.getElementType(), path + "[]");
            case MAP -> fields(type.getValueType(), path + "{}");
            default -> List.of(path + ":" + type.getName() + ":" + type.getProp("logicalType"));
        };
    }
}
