package io.fleetmend.core.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.fleetmend.core.internal.json.Document;
import io.fleetmend.core.oracle.RandomProblems;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProblemJsonTest {
    private static final String PROBLEM = """
            {"fleet": "north", "mission": {"hours": 2}, "breakMinutes": 60,
             "goal": {"maximize": "ready-count", "minReliability": 0.5},
             "partTypes": [{"id": "motor", "shape": 2, "scale": 300, "spares": 3, "replaceMinutes": 10}],
             "technicians": [{"id": "t1"}],
             "outlook": {"missions": 5, "deliveries": [{"afterMissions": 2, "spares": {"motor": 4}}]},
             "underway": {"minute": 5, "pending": [{"kind": "replace", "system": "d1", "slot": "m",
               "technicians": ["t1"], "startMinute": 6, "endMinute": 16, "partType": "motor", "removedSerial": "007"}]},
             "systems": [{"id": "d1", "components": [{"slot": "m", "type": "motor", "age": 40, "working": false}]}]}
            """;

    @Test
    void whatIsWrittenReadsBackEqual() {
        Stream.concat(
                        Stream.of(ProblemJson.read(PROBLEM)),
                        IntStream.range(0, 200)
                                .mapToObj(seed ->
                                        seed % 2 == 0 ? RandomProblems.small(seed) : RandomProblems.smallShop(seed)))
                .forEach(problem ->
                        assertThat(ProblemJson.read(ProblemJson.write(problem))).isEqualTo(problem));
    }

    @Test
    void anEmptySlotDoesNotWorkAndIsWrittenSo() {
        String written = ProblemJson.write(ProblemJson.read(PROBLEM.replace("\"working\": false", "\"empty\": true")));
        assertThat(written).contains("\"age\": 40, \"working\": false, \"empty\": true}");
    }

    @Test
    void commentsTrailingCommasAndAByteOrderMarkChangeNothing() {
        String edited = "\uFEFF// my fleet\n"
                + PROBLEM.replace("{\"id\": \"t1\"}", "{\"id\": \"t1\", \"untilMinute\": null,},")
                        .replace("60", "60.0");
        assertThat(ProblemJson.read(edited)).isEqualTo(ProblemJson.read(PROBLEM));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            "spares": 3      | "spare": 3               | line 3, column 58: partTypes[0].spare: unknown field; did you mean "spares"?
            "scale"          | "sacle"                  | partTypes[0].sacle: unknown field; did you mean "scale"?
            "spares": 3      | "spares": null           | partTypes[0].spares: is null
            "spares": 3      | "spares": 3, "spares": 0 | partTypes[0].spares: is given twice
            "spares": 3      | "spares": 2.5            | must be a whole number, not the number 2.5
            "spares": 3      | "spares": 1e12           | partTypes[0].spares: is too large
            "age": 40        | "age": "40"              | must be a number without quotes, not the text "40"
            "age": 40        | "age": NaN               | components[0].age: must be a finite number
            "age": 40        | "age": -1                | line 8, column 73: systems[0].components[0].age: is -1
            "working": false | "empty": true, "working": true | components[0].working: is true for an empty slot
            "working": false | "empty": true, "serial": "7" | components[0].serial: is given for an empty slot
            "working": false | "empty": null            | empty: is null; give a value, or leave the field out for false
            "id": "d1"       | "id": "d1", "hold": " "  | systems[0].hold: is blank; give the reason
            "spares": 3      | "minHealth": 101         | minHealth: is 101; use a number from 0 to 100
            "working": false | "working": "no"          | must be true or false
            "type": "motor"  | "type": "motr"           | did you mean "motor"?
            "ready-count"    | "ready_count"            | did you mean "ready-count"?
            "hours": 2       | "cycles": 2              | line 1, column 20: mission: the field "hours" is missing
            0.5              | 0.5, "requiredSystems": 1 | does not go with "ready-count"
            {"id": "t1"}     | "t1"                     | technicians[0]: must be an object
            "north"          | “north”                  | straight double quotes
            false}]}]}       | false}]                  | the text ends too early
            false}]}]}       | false}]}]} {}            | more text follows
            """)
    void oneMistakeIsOneFaultWithItsPlaceAndFix(String right, String wrong, String message) {
        assertThatThrownBy(() -> ProblemJson.read(PROBLEM.replace(right, wrong)))
                .isInstanceOfSatisfying(
                        InvalidJsonException.class, e -> assertThat(e.faults()).hasSize(1))
                .hasMessageContaining(message);
    }

    @Test
    void faultsOfSeveralKindsComeTogetherInTheOrderOfTheText() {
        String wrong = PROBLEM.replace("\"working\"", "\"workng\"").replace("\"shape\": 2", "\"shape\": 0");
        assertThatThrownBy(() -> ProblemJson.read(wrong))
                .isInstanceOfSatisfying(
                        InvalidJsonException.class,
                        e -> assertThat(e.faults())
                                .extracting(InvalidJsonException.Fault::line)
                                .containsExactly(3, 8));
    }

    @Test
    void anObjectOfManyMembersHasItsFaultsPlacedLikeAnyOther() {
        String many =
                IntStream.range(0, 40).mapToObj(i -> "\"p" + i + "\": [{}],\n").collect(Collectors.joining());
        assertThatThrownBy(() ->
                        ProblemJson.read(PROBLEM.replace("{\"id\": \"t1\"}", "{" + many + " \"p30\": 1, \"id\": 7}")))
                .hasMessageContaining("line 43, column 1: technicians[0].p39: unknown field")
                .hasMessageContaining("line 44, column 2: technicians[0].p30: is given twice")
                .hasMessageContaining("line 44, column 12: technicians[0].id: must be a text");
    }

    @Test
    void deepNestingAndHugeValuesAreRefused() {
        for (String text :
                List.of("[".repeat(100_000), "{\"fleet\": \"" + "x".repeat(200_000) + "\"}", "1".repeat(5000))) {
            assertThatThrownBy(() -> ProblemJson.read(text)).hasMessageContaining("too large to read");
        }
    }

    @Test
    void anyDamageGivesAProblemOrPlacedFaults() {
        SplittableRandom random = new SplittableRandom(1);
        String[] pieces = {"", "null", "[", "]", "{", "}", ",", ":", "\"", "-", "1e999", "[]", "{}", "\\", ".", "true"};
        String[] tokens = PROBLEM.split("(?<=[,:\\[\\]{}])|(?=[,:\\[\\]{}])", -1);
        for (int round = 0; round < 5000; round++) {
            String[] damaged = tokens.clone();
            for (int n = random.nextInt(1, 3); n > 0; n--) {
                String[] source = random.nextBoolean() ? pieces : tokens;
                damaged[random.nextInt(tokens.length)] = source[random.nextInt(source.length)];
            }
            String text = String.join("", damaged);
            Throwable thrown = catchThrowable(() -> ProblemJson.read(text));
            if (thrown != null) {
                assertThat(thrown)
                        .as(text)
                        .isInstanceOf(InvalidJsonException.class)
                        .hasMessageStartingWith("line ");
            }
        }
    }

    @Test
    void replacingNumbersKeepsAllOtherText() {
        String text = "// " + "é".repeat(40_000) + "\n" + PROBLEM;
        assertThat(Document.replaceNumbers(text, Map.of("/partTypes/0/scale", "281.5")))
                .isEqualTo(text.replace("300", "281.5"));
    }
}
