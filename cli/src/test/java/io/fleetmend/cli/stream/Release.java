package io.fleetmend.cli.stream;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.fleetmend.avro.FleetEvent;
import io.fleetmend.avro.PublishedPlan;
import io.fleetmend.avro.Rejection;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.apache.avro.Schema;

/** A folder of compatibility/: one release's schemas and Java API, what it left in Kafka, and what its API then answered. */
record Release(Path folder) {
    static final Path ALL = Path.of("../compatibility");
    static final ObjectMapper JSON = new ObjectMapper();
    static final List<Schema> CURRENT_SCHEMAS =
            List.of(FleetEvent.getClassSchema(), PublishedPlan.getClassSchema(), Rejection.getClassSchema());

    /** Where the stored state lives. The name is as much part of a release as the entries are. */
    static final String CHANGELOG = "fleetmend-fleets-changelog";

    static final String FLEET = "북쪽 wing";
    static final String OF_FLEET = "?fleet=" + URLEncoder.encode(FLEET, UTF_8);

    /** The break that was frozen, and not yet planned, when the release stopped. */
    static final String UNSOLVED = "unsolved";

    /** A Kafka record. Each topic has one partition. */
    @SuppressWarnings("ArrayRecordComponent")
    record Entry(String topic, byte[] key, byte[] value) {}

    static List<Release> all() throws IOException {
        try (Stream<Path> folders = Files.list(ALL)) {
            return folders.filter(Files::isDirectory).sorted().map(Release::new).toList();
        }
    }

    Schema schema(String name) throws IOException {
        return new Schema.Parser().parse(folder.resolve(name + ".avsc").toFile());
    }

    List<Entry> entries(String topic) throws IOException {
        try (var in = new GZIPInputStream(Files.newInputStream(folder.resolve("topics.json.gz")))) {
            return Stream.of(JSON.readValue(in, Entry[].class))
                    .filter(entry -> entry.topic.equals(topic))
                    .toList();
        }
    }

    /** By the request's path. */
    JsonNode answers() throws IOException {
        try (var in = new GZIPInputStream(Files.newInputStream(folder.resolve("answers.json.gz")))) {
            return JSON.readTree(in);
        }
    }

    /** See {@link ApiListing}. */
    List<String> api() throws IOException {
        try (var in = new GZIPInputStream(Files.newInputStream(folder.resolve("api.json.gz")))) {
            return List.of(JSON.readValue(in, String[].class));
        }
    }

    void save(List<Entry> entries, JsonNode answers) throws Exception {
        Files.createDirectory(folder);
        for (Schema schema : CURRENT_SCHEMAS) {
            Files.writeString(
                    folder.resolve(schema.getName() + ".avsc"),
                    JSON.readTree(schema.toString()).toPrettyString() + "\n");
        }
        save("topics.json.gz", entries);
        save("answers.json.gz", answers);
        save("api.json.gz", ApiListing.ofThisBuild(false));
    }

    private void save(String name, Object value) throws IOException {
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(folder.resolve(name)))) {
            JSON.writeValue(out, value);
        }
    }

    @Override
    public String toString() {
        return folder.getFileName().toString();
    }
}
