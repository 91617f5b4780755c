package io.fleetmend.simulator.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fleetmend.core.json.InvalidJsonException;
import io.fleetmend.core.json.ProblemJson;
import io.fleetmend.simulator.Campaigns;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScenarioTest {

    @Test
    void aSpecialMissionRepeatsAndKeepsWhatItDoesNotChange() {
        Campaign campaign =
                Campaigns.with("\"missions\": 9, \"specials\": [{\"mission\": 3, \"every\": 4, \"hours\": 20}]");
        assertThat(IntStream.rangeClosed(1, 9).filter(n -> campaign.mission(n).hours() == 20))
                .containsExactly(3, 7);
        assertThat(campaign.breakMinutes(3)).isEqualTo(30);
        assertThat(campaign.everyMinutes())
                .as("leaves room for the longest mission")
                .isGreaterThan(30 + 20 * 60);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "mision": 5                                                             | did you mean "missions"
            "missions": 0                                                           | fleets[0].missions: must be from 1
            "missions": null                                                        | fleets[0].missions: is required
            "missions": 5, "id": ""                                                 | fleets[0].id
            "missions": 5, "everyMinutes": 60                                       | must be from 631
            "missions": 5, "systems": {"count": 20001}                              | count: must be from 1 to 20000
            "missions": 5, "mishaps": {"taskFailChance": 5}                         | must be from 0 to 1
            "missions": 5, "deliveries": [{"mission": 1, "spares": {"rotr": 1}}]    | did you mean "rotor"
            "missions": 5, "deliveries": [{"mission": 1, "spares": {"rotor": -1}}]  | spares.rotor: must be from 0
            "missions": 5, "damage": [{"mission": 1}]                               | "share" is missing
            "missions": 5, "damage": [{"mission": 1, "share": 1, "partTypes": ["x"]}] | no part type "x"
            "missions": 5, "trueLives": [{"type": "rotor", "shape": 0, "scale": 1}] | shape: must be above 0
            "missions": 5, "specials": [{"mission": 1, "hours": 1e9}]               | less than a year
            """)
    void aMistakeIsNamedWithItsPlace(String fields, String message) {
        assertThatThrownBy(() -> Campaigns.with(fields))
                .isInstanceOf(InvalidJsonException.class)
                .hasMessageContaining("line 1")
                .hasMessageContaining(message);
    }

    @Test
    void twoFleetsNeedTwoNames() {
        String fleet = "{\"problem\": \"p\", \"missions\": 1}";
        assertThatThrownBy(() -> Scenario.read(
                        "{\"fleets\": [" + fleet + "," + fleet + "]}", file -> ProblemJson.read(Campaigns.PROBLEM)))
                .hasMessageContaining("two fleets are called \"test\"");
    }
}
