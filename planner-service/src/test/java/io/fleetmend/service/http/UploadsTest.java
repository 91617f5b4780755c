package io.fleetmend.service.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class UploadsTest {
    private static final Path STARTER = Path.of("../cli/src/main/resources/io/fleetmend/cli/planning/starter");

    private Instance instance;
    private ObjectNode choices =
            Json.MAPPER.createObjectNode().put("batch", UUID.randomUUID().toString());

    @BeforeEach
    void start() throws IOException {
        instance = Instance.open().withFleet("north");
    }

    @AfterEach
    void stop() {
        instance.close();
    }

    private static Map<String, byte[]> file(String name, String text) {
        return Map.of(name, text.getBytes(UTF_8));
    }

    private static Map<String, byte[]> folder(Path folder) throws IOException {
        Map<String, byte[]> files = new LinkedHashMap<>();
        try (Stream<Path> paths = Files.list(folder)) {
            for (Path path : paths.sorted().toList()) {
                files.put("folder/" + path.getFileName(), Files.readAllBytes(path));
            }
        }
        return files;
    }

    private JsonNode preview(String fleet, Map<String, byte[]> files) {
        int before = instance.appended.size();
        Instance.Reply reply = instance.upload(fleet, files, choices.toString());
        assertThat(reply.status()).as(reply.body()).isEqualTo(200);
        assertThat(instance.appended).hasSize(before);
        assertThat(reply.json().get("doubts").findValuesAsText("text")).noneMatch(text -> text.contains("--"));
        return reply.json();
    }

    /** Previews and sends, and forgets the choices as a closed tab would. */
    private JsonNode send(String fleet, Map<String, byte[]> files) {
        JsonNode preview = preview(fleet, files);
        assertThat(preview.get("events").asInt()).as(preview.toString()).isPositive();
        Instance.Reply reply = instance.upload(
                fleet, files, choices.set("send", preview.get("digest")).toString());
        assertThat(reply.status()).as(reply.body()).isEqualTo(202);
        choices = Json.MAPPER.createObjectNode().put("batch", UUID.randomUUID().toString());
        return preview;
    }

    private double age(String system) {
        return instance.ok("system?fleet=north&system=" + system)
                .at("/slots/0/age")
                .asDouble();
    }

    @Test
    void theStarterFolderMakesAFleetAndItsLivesAreNotTakenForStock() throws IOException {
        JsonNode preview = send("new", folder(STARTER));

        assertThat(preview.get("tables"))
                .extracting(table -> table.get("kind").asText())
                .containsExactly("components", "flights", "other", "stock");
        assertThat(instance.ok("fleet?fleet=new").at("/stock/0/spares").asInt()).isEqualTo(3);
        assertThat(instance.ok("system?fleet=new&system=drone-2")
                        .at("/slots/0/age")
                        .asDouble())
                .isEqualTo(69.1 + 2);

        JsonNode again = preview("new", folder(STARTER));
        assertThat(again.get("events").asInt()).isZero();
        assertThat(again.get("changes").toString()).contains("The record stays", "4 on record already");
    }

    @Test
    void aRemedyIsOfferedRememberedAndItsImportUndone() {
        Map<String, byte[]> log = file("<b>log.csv", "Drone,Date,Hours\nb,01/02/2026,2\n");
        JsonNode doubt = preview("north", log).at("/doubts/0");
        assertThat(doubt.get("level").asText()).isEqualTo("error");
        assertThat(doubt.get("remedies").findValuesAsText("label")).contains("Day first", "Month first");

        JsonNode remedy = doubt.at("/remedies/0");
        choices.withObjectProperty("tables")
                .withObjectProperty(doubt.get("table").asText())
                .set(remedy.get("choice").asText(), remedy.get("value"));
        assertThat(send("north", log).at("/tables/0/fields").findValuesAsText("column"))
                .containsExactly("system", "date", "hours");
        assertThat(age("b")).isEqualTo(7);

        JsonNode next = send("north", file("other.csv", "Drone,Date,Hours\nc,03/02/2026,1\n"));
        assertThat(next.at("/tables/0/remembered").asBoolean()).isTrue();
        assertThat(instance.ok("system?fleet=north&system=c").toString()).contains("2026-02-03T");

        String first =
                instance.ok("imports?fleet=north").at("/imports/1/importId").asText();
        instance.post(
                "events",
                "{\"id\": \"undo\", \"fleet\": \"north\", \"eventVoided\": {\"eventId\": \"" + first + "\"}}");
        assertThat(List.of(age("b"), age("c"))).containsExactly(5.0, 51.0);
        assertThat(instance.ok("imports?fleet=north").findValuesAsText("voided"))
                .containsExactly("false", "true");
    }

    @Test
    void aVehicleIsNamedOnceAndItsLogsCountOnce() throws IOException {
        Map<String, byte[]> logs = folder(Path.of("../examples/logs"));
        JsonNode unnamed = preview("north", logs);
        assertThat(unnamed.get("events").asInt()).isZero();
        assertThat(unnamed.get("vehicles")).hasSize(2);

        choices.withObjectProperty("vehicles")
                .put(unnamed.at("/vehicles/0/key").asText(), "b")
                .put(unnamed.at("/vehicles/1/key").asText(), "c");
        send("north", logs);
        assertThat(age("b")).isGreaterThan(5);

        JsonNode again = preview("north", logs);
        assertThat(again.get("vehicles").findValuesAsText("system")).containsExactly("b", "c");
        assertThat(again.get("events").asInt()).isZero();
    }

    @Test
    void aTableAddsSystemsAndOverwritesOthersOnlyWhenAskedTo() {
        Map<String, byte[]> table =
                file("parts.csv", "system,slot,type,age,working\nC,m,motor,1,yes\nd,m,motor,2,yes\n");
        assertThat(send("north", table).get("knownSystems").asInt()).isEqualTo(1);
        assertThat(List.of(age("b"), age("c"), age("d"))).containsExactly(5.0, 50.0, 2.0);

        choices.put("restate", true);
        assertThat(send("north", table).get("changes").toString()).contains("c: m from age 50 to age 1");
        assertThat(age("c")).isEqualTo(1);
    }

    @Test
    void aNewFleetIsToldThePartTypesOfItsTable() {
        JsonNode preview = preview(
                "new", file("parts.csv", "drone,slot,type,hours,cycles\nd,m,Motor,4,\nd,n,motor,4,\nd,b,pack,,9\n"));

        assertThat(preview.get("partTypes").toString())
                .isEqualTo(
                        "[{\"id\":\"Motor\",\"unit\":\"hours\",\"parts\":2},{\"id\":\"pack\",\"unit\":\"cycles\",\"parts\":1}]");
        assertThat(preview.get("events").asInt()).isZero();
    }

    @Test
    void aFlightLogWithAPlaceInItIsNoTableOfParts() {
        String log =
                "Flight time,Location,Aircraft name,Flight duration(min:sec)\n2026-03-02 09:00:00-09:30:00,north field,b,30:00\n";
        send("north", file("export.csv", log));

        assertThat(age("b")).isEqualTo(5.5);
    }

    @Test
    void onlyThePreviewThatWasSeenIsSent() {
        String digest = preview("north", file("stock.csv", "type,spares\nmotor,4\n"))
                .get("digest")
                .asText();
        int before = instance.appended.size();

        assertThat(instance.upload(
                                "north", file("stock.csv", "type,spares\nmotor,40\n"), "{\"send\": \"" + digest + "\"}")
                        .status())
                .isEqualTo(409);
        assertThat(instance.appended).hasSize(before);
    }

    @Test
    void filesHaveTheLimitsOfTheCommands() throws IOException {
        byte[] large = new byte[(128 << 20) + 1];
        Arrays.fill(large, (byte) '\n');
        assertThat(preview("north", Map.of("large.csv", large))
                        .at("/doubts/0/text")
                        .asText())
                .contains("limit of 128 MB");
        assertThat(preview("north", file("long.csv", "type,spares\nmotor," + "9".repeat(12) + "\n"))
                        .at("/doubts/0/level")
                        .asText())
                .isEqualTo("error");
        assertThat(instance.statusOf(
                        "POST /api/v1/upload?fleet=north HTTP/1.1",
                        "Host: localhost",
                        "Content-Type: multipart/form-data; boundary=x",
                        "Content-Length: " + (Uploads.MOST_BYTES + 1),
                        "",
                        "--x"))
                .isEqualTo(413);

        Map<String, byte[]> many = new LinkedHashMap<>();
        for (int i = 0; i < Uploads.MOST_FILES; i++) {
            many.put(".hidden-" + i, new byte[0]);
        }
        assertThat(instance.upload("north", many, "{}").status()).isEqualTo(200);
        many.putAll(Map.of("one more", new byte[0], "and another", new byte[0]));
        assertThat(instance.upload("north", many, "{}").body()).contains("at most 5000 files");
    }

    @Test
    void whatIsNoUploadIsRefusedAndWhatIsNoTableIsADoubt() {
        Map<String, byte[]> stock = file("stock.csv", "type,spares\nmotor,4\n");
        assertThat(instance.post("upload?fleet=north", "{}").status()).isEqualTo(400);
        assertThat(instance.upload("north", Map.of(), "{}").body()).contains("no file");
        assertThat(instance.upload("north", stock, "{\"zon\": \"UTC\"}").body()).contains("did you mean");
        assertThat(instance.upload("north", stock, "{\"vehicles\": {\"a\": null}}")
                        .status())
                .isEqualTo(400);

        for (String name : List.of("empty.csv", "broken.xlsx", "cut.ulg", "photo.png", "problem.json")) {
            JsonNode preview = preview("north", file(name, name.startsWith("empty") ? "" : "PK\3\4 {"));
            assertThat(preview.get("doubts").toString()).contains(name);
            assertThat(preview.get("events").asInt()).isZero();
        }
    }

    @Test
    void aTableOfInspectionsStartsClocksAndSetsNoneBackUnasked() {
        ObjectNode definition = (ObjectNode) instance.ok("definition?fleet=north");
        definition
                .putArray("inspections")
                .addObject()
                .put("id", "50h")
                .put("minutes", 5)
                .put("everyHours", 50);
        instance.post("events", "{\"id\": \"d\", \"fleet\": \"north\", \"fleetDefined\": " + definition + "}");
        Map<String, byte[]> files = new LinkedHashMap<>(file("parts.csv", "system,slot,type,age\nd,m,motor,2\n"));
        assertThat(preview("north", files).get("doubts").toString()).contains("no inspection will apply to d");

        Map<String, byte[]> table = file("checks.csv", "Drone,Inspection,Hours since\nd,50h,30\nc,50h,7\n");
        files.putAll(table);
        send("north", files);
        assertThat(instance.ok("system?fleet=north&system=c")
                        .at("/inspections/0/clock/hours")
                        .asDouble())
                .isEqualTo(7);
        send("north", file("log.csv", "drone,date,hours\nd,2026-03-02,4\n"));
        assertThat(instance.ok("system?fleet=north&system=d")
                        .at("/inspections/0/clock/hours")
                        .asDouble())
                .isEqualTo(34);
        assertThat(preview("north", table).get("events").asInt()).isZero();
    }
}
