package io.fleetmend.cli.planning;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.fleetmend.cli.testing.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FlightsCommandTest {
    private static final Path LOGS = Path.of("../examples/logs");

    @Test
    void aFolderGivesEachFlightOnceWithItsFindingsAndUnknownVehicles() throws IOException {
        JsonNode result = new ObjectMapper()
                .readTree(Outcome.of("flights", LOGS, "--format", "json").result());

        assertThat(result.findValuesAsText("airborneSeconds")).containsExactly("240", "120", "180");
        assertThat(result.at("/flights/2/alsoIn/0").asText()).endsWith("station.tlog");
        assertThat(result.at("/findings/0/code").asText()).isEqualTo("thrust-loss");
        assertThat(result.get("unknownVehicles")).hasSize(2);
        assertThat(Outcome.of("flights", LOGS).result()).startsWith("3 flights, 0:09:00 in the air");
    }

    @Test
    void theListOfVehiclesNeedsOnlyItsSystemsFilledIn(@TempDir Path folder) throws IOException {
        String list = Outcome.of("flights", LOGS, "--list-vehicles").result();
        Path table = Files.writeString(folder.resolve("mine.csv"), list.replaceFirst("(?m)^\"\",", "=kite<1>,"));

        Outcome text = Outcome.of("flights", LOGS, "--vehicles", table);
        assertThat(text.err()).isEmpty();
        assertThat(text.result()).contains("=kite<1>", "Unknown vehicles", "2 flights in");
        assertThat(Outcome.of("flights", LOGS, "--vehicles", table, "--format", "csv")
                        .result())
                .hasLineCount(4)
                .contains("'=kite<1>");
        assertThat(Outcome.of("flights", LOGS, "--vehicles", table, "--format", "html")
                        .result())
                .contains("kite")
                .doesNotContain("kite<1>");
    }

    @Test
    void theFlagsThatARefusalOffersApplyToTheVehicles(@TempDir Path folder) throws IOException {
        String rows = "system,hardwareId,from\nЧайка,0047002B 34385105 36363539,01/04/2026\n";
        Path table = Files.write(folder.resolve("mine.csv"), rows.getBytes("windows-1251"));

        assertThat(Outcome.of("flights", LOGS, "--vehicles", table).refusal()).contains("--encoding");
        assertThat(Outcome.of("flights", LOGS, "--vehicles", table, "--encoding", "cp1251", "--date-order", "mdy")
                        .result())
                .contains("Чайка");
    }

    @Test
    void olderFlightsAndFindingsCanBeLeftOut() {
        Outcome later = Outcome.of("flights", LOGS, "--since", "2026-03-16 19:03", "--zone", "Asia/Seoul");

        assertThat(later.result()).startsWith("1 flight, 0:03:00").doesNotContain("Findings");
        assertThat(later.err()).contains("left out 2 flights");
        assertThat(Outcome.of("flights", LOGS, "--since", "2026-03-16T09:40Z", "--zone", "Asia/Seoul")
                        .result())
                .startsWith("1 flight");
        assertThat(Outcome.of("flights", LOGS, "--since", "16.3.2026").refusal())
                .contains("2030-01-31");
    }

    @Test
    void aTableOfOneDroneTakesItsNameFromTheFlag(@TempDir Path folder) throws IOException {
        Path table = Files.writeString(folder.resolve("book.txt"), "date,minutes\n2026-03-02 10:15,12\n");

        assertThat(Outcome.of("flights", table, "--system", "kite-1", "--format", "json")
                        .result())
                .contains("\"system\": \"kite-1\"", "\"airborneSeconds\": 720");
    }
}
