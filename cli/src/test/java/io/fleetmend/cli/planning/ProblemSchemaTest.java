package io.fleetmend.cli.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import io.fleetmend.core.json.ProblemJson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ProblemSchemaTest {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final Path STARTER = Path.of("src/main/resources/io/fleetmend/cli/planning/starter");

    /** Every field once. Nothing refers to the last of each list, so that only the schema's own rules apply to it. */
    private static final String FULL = """
            {"$schema": "s", "description": "d", "fleet": "f", "mission": {"hours": 2, "cycles": 4, "days": 1}, "breakMinutes": 60,
             "goal": {"maximize": "ready-count", "minReliability": 0.5}, "cannibalization": "off", "holdOnFinding": true,
             "partTypes": [{"id": "REF", "shape": 2, "scale": 300, "replaceMinutes": 10},
              {"id": "p", "shape": 2, "scale": 300, "replaceMinutes": 10, "unit": "hours", "spares": 1, "lifeLimit": 9, "crew": 1,
               "pooled": true, "minHealth": 80, "lifeDays": 9, "price": 1, "resupplyMissions": 1,
               "usedSpares": [{"serial": "u", "age": 5, "ageDays": 1}], "cannibalizeMinutes": 5, "ageReduction": 0.5, "skill": "s", "access": "REF"}],
             "accesses": [{"id": "REF", "openMinutes": 1, "closeMinutes": 1},
              {"id": "a", "openMinutes": 1, "closeMinutes": 1, "access": "REF", "crew": 1, "skill": "s"}],
             "technicians": [{"id": "t", "skills": ["s"], "untilMinute": 30}, {"id": "u", "fromMinute": 0}],
             "systems": [{"id": "d", "hold": "bent", "donor": false, "priority": true,
              "inspections": [{"id": "REF", "hours": 1, "cycles": 1, "days": 1, "required": true}], "components": [{"slot": "e", "type": "REF", "age": 1, "empty": true, "working": false},
              {"empty": false, "slot": "m", "type": "REF", "age": 1, "working": true, "serial": "x",
               "shape": 1, "scale": 1, "replaceMinutes": 1, "cannibalizeMinutes": 1, "ageReduction": 0, "ageDays": 1, "locked": true}]}],
             "inspections": [{"id": "REF", "minutes": 1}, {"id": "i", "minutes": 1, "everyHours": 1, "everyCycles": 1, "everyDays": 1,
              "includes": ["REF"], "crew": 1, "skill": "s", "access": "REF", "afterFindings": ["*"]}], "taskSpread": 0.5, "costs": {"lostSortie": 1, "labourPerHour": 1}, "minGain": 0.5,
             "outlook": {"missions": 5, "goesOn": true, "deliveries": [{"afterMissions": 2, "spares": {"REF": 4}}]},
             "underway": {"minute": 5, "kept": [], "pending": []}, "systemNoun": "drone"}
            """;

    private final JsonNode definition = JSON.readTree(ProblemJson.schema());
    private final Schema schema = SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
            .getSchema(definition);

    ProblemSchemaTest() throws IOException {}

    private static void collectFields(JsonNode node, JsonPointer at, List<JsonPointer> fields) {
        for (Map.Entry<String, JsonNode> field : node.properties()) {
            fields.add(at.appendProperty(field.getKey()));
            collectFields(field.getValue(), at.appendProperty(field.getKey()), fields);
        }
        for (int i = 0; node.isArray() && i < node.size(); i++) {
            collectFields(node.get(i), at.appendIndex(i), fields);
        }
    }

    @Test
    void theSchemaAndTheReaderAgreeOnEveryChangeOfEveryField() throws IOException {
        JsonNode values = JSON.readTree(
                "[-1, 0, 0.5, 1, 2, 101, 1001, 10001, 20001, 100001, 200001, 100000001, 1e16, \"\", \"word\", true, [1], {\"x\": 1}]");
        for (String text : List.of(
                FULL,
                FULL.replace(
                        "\"ready-count\", \"minReliability\": 0.5",
                        "\"lowest-reliability\", \"requiredSystems\": 1"))) {
            JsonNode full = JSON.readTree(text);
            assertThat(schema.validate(full)).isEmpty();
            List<JsonPointer> fields = new ArrayList<>();
            collectFields(full, JsonPointer.empty(), fields);
            for (JsonPointer field : fields) {
                String name = field.last().getMatchingProperty();
                values.forEach(value -> agree(full, field, parent -> parent.set(name, value)));
                agree(full, field, parent -> parent.put("unheardOf", 1));
                if (!name.equals("systems")) {
                    agree(full, field, parent -> parent.remove(name));
                }
            }
        }
    }

    @Test
    void theFullFileHasEveryFieldOfTheSchemaButThoseOfTasks() throws IOException {
        List<JsonPointer> fields = new ArrayList<>();
        collectFields(JSON.readTree(FULL), JsonPointer.empty(), fields);
        List<JsonPointer> declared = new ArrayList<>();
        collectFields(definition, JsonPointer.empty(), declared);
        assertThat(fields.stream().map(field -> field.toString().replaceAll("/\\d+", "")))
                .containsAll(declared.stream()
                        .map(JsonPointer::toString)
                        .filter(path ->
                                path.matches("((/items)?/properties/[^/]+)+") && !path.matches(".*/(kept|pending)/.*"))
                        .map(path -> path.replaceAll("/items|/properties", ""))
                        .toList());
    }

    private void agree(JsonNode full, JsonPointer field, Consumer<ObjectNode> change) {
        JsonNode changed = full.deepCopy();
        change.accept((ObjectNode) changed.at(field.head()));
        Throwable refusal = catchThrowable(() -> ProblemJson.read(changed.toString()));
        // A schema cannot follow references.
        if (refusal == null || !refusal.getMessage().lines().allMatch(line -> line.contains("there is no "))) {
            assertThat(schema.validate(changed).isEmpty())
                    .as("%s = %s: %s", field, changed.at(field), refusal)
                    .isEqualTo(refusal == null);
        }
    }

    @Test
    void everyExampleMeetsTheSchemaAndCanBeRead() throws IOException {
        try (Stream<Path> examples = Files.walk(Path.of("../examples"))) {
            List<Path> problems = Stream.concat(examples, Stream.of(STARTER.resolve("problem.json")))
                    .filter(file -> file.getFileName().toString().matches("(problem|experiment-.*)\\.json"))
                    .toList();
            assertThat(problems).hasSizeGreaterThan(5);
            for (Path file : problems) {
                assertThat(schema.validate(JSON.readTree(file.toFile())))
                        .as("%s", file)
                        .isEmpty();
                assertThat(ProblemJson.readWithoutSystems(Files.readString(file))
                                .partTypes())
                        .isNotEmpty();
            }
        }
    }
}
