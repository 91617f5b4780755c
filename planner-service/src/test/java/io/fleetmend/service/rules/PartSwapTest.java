package io.fleetmend.service.rules;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetmend.avro.EventVoided;
import io.fleetmend.avro.MissionFlown;
import io.fleetmend.avro.PartsSwapped;
import io.fleetmend.avro.SystemRegistered;
import io.fleetmend.service.rules.RejectedEventException.Reason;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PartSwapTest {
    private static final PartsSwapped SWAP = new PartsSwapped("a", "motor", "b", "motor");

    private static Hangar twoDrones(boolean serials) {
        Hangar hangar = new Hangar();
        for (String id : List.of("a", "b")) {
            SystemRegistered drone = Payloads.drone(id);
            drone.getComponents().get(0).setAge(id.equals("a") ? 10 : 30);
            drone.getComponents().get(0).setSerial(serials ? "of-" + id : null);
            hangar.at(0, drone);
        }
        return hangar;
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void eachPartTakesItsAgeAlongAndALateFlightFollowsIt(boolean serials) {
        Hangar hangar = twoDrones(serials);
        hangar.at(300, SWAP);
        hangar.at(500, new MissionFlown("a", 1.0, 1.0));
        hangar.at(200, new MissionFlown("a", 2.0, 1.0));

        assertThat(hangar.motor("a")).isEqualTo((serials ? "of-b" : "null") + " 31.0");
        assertThat(hangar.motor("b")).isEqualTo((serials ? "of-a" : "null") + " 12.0");
    }

    @Test
    void oneVoidPutsBothBack() {
        Hangar hangar = twoDrones(true);
        hangar.send("swap", Payloads.minute(300), SWAP);
        hangar.at(500, new MissionFlown("a", 1.0, 1.0));
        hangar.at(600, new EventVoided("swap", null));

        assertThat(List.of(hangar.motor("a"), hangar.motor("b"))).containsExactly("of-a 11.0", "of-b 30.0");
    }

    @Test
    void itTakesTwoSlotsOfOneType() {
        Hangar hangar = twoDrones(true);
        String otherSlot = hangar.components("b").get(1).slot();

        hangar.rejects(1, new PartsSwapped("a", "motor", "a", "motor"), Reason.INVALID, "name two slots");
        hangar.rejects(1, new PartsSwapped("a", "motor", "b", otherSlot), Reason.CONFLICT, "of one type");
        hangar.rejects(1, new PartsSwapped("a", "motor", "c", "motor"), Reason.UNKNOWN_REFERENCE, "no system");
    }
}
