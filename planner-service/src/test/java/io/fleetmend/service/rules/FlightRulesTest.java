package io.fleetmend.service.rules;

import static io.fleetmend.service.rules.Payloads.FLEET;
import static io.fleetmend.service.rules.Payloads.definition;
import static io.fleetmend.service.rules.Payloads.minute;
import static io.fleetmend.service.rules.RejectedEventException.Reason.UNKNOWN_REFERENCE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import io.fleetmend.avro.EventVoided;
import io.fleetmend.avro.FleetDefined;
import io.fleetmend.avro.MissionFlown;
import io.fleetmend.avro.Pack;
import io.fleetmend.avro.UsedSpareSpec;
import io.fleetmend.avro.UsedSparesChanged;
import io.fleetmend.core.problem.Component;
import io.fleetmend.core.problem.UsedSpare;
import io.fleetmend.service.query.Logbook;
import io.fleetmend.service.query.PartView;
import io.fleetmend.service.state.LifeRecord;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FlightRulesTest {
    private static Hangar pooled() {
        FleetDefined definition = definition();
        definition.getPartTypes().get(1).setPooled(true);
        definition.getPartTypes().get(1).setMinHealth(80.0);
        Hangar hangar = new Hangar(definition, "a", "b");
        hangar.at(0, new UsedSparesChanged("battery", List.of(new UsedSpareSpec("spare", 40.0)), List.of()));
        return hangar;
    }

    private static void report(Hangar hangar, String source, int fromSecond, int untilSecond) {
        MissionFlown flight = new MissionFlown("a", (untilSecond - fromSecond) / 3_600.0, 1.0);
        flight.setSource(source);
        flight.setTakeOff(minute(100).plusSeconds(fromSecond));
        hangar.send(source + fromSecond, minute(100).plusSeconds(untilSecond), flight);
    }

    private static MissionFlown flownWith(String system, String serial, Double cycles, Double health) {
        MissionFlown flight = new MissionFlown(system, 0.5, 1.0);
        flight.setPacks(List.of(new Pack(serial, null, cycles, health)));
        return flight;
    }

    private static String battery(Hangar hangar, String system) {
        Component battery = hangar.components(system).get(1);
        return battery.empty() ? "empty" : battery.serial() + " " + battery.age() + (battery.working() ? "" : " unfit");
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5, 6})
    void twoHopsFromFourSourcesCountOnceInAnyOrder(long seed) {
        Hangar hangar = new Hangar("a");
        List<Runnable> reports = Arrays.asList(
                () -> report(hangar, "onboard", 0, 360),
                () -> report(hangar, "onboard", 365, 725),
                () -> report(hangar, "tlog", 8, 369),
                () -> report(hangar, "bridge", 3, 730),
                () -> report(hangar, "table", -30, 690));
        Collections.shuffle(reports, new Random(seed));
        reports.forEach(Runnable::run);
        assertThat(hangar.components("a")).extracting(Component::age).containsExactly(10.2, 7.0);

        hangar.at(200, new EventVoided("onboard0", null));
        assertThat(hangar.components("a").get(0).age()).isCloseTo(10 + 721 / 3_600.0, within(1e-8));
    }

    @Test
    void aLogThatWasCutShortIsMadeUpByAWorseReport() {
        Hangar hangar = new Hangar("a");
        report(hangar, "bridge", 0, 1_800);
        report(hangar, "onboard", 0, 360);

        assertThat(hangar.components("a")).extracting(Component::age).containsExactly(10.5, 6.0);
        assertThat(hangar.queries().systemLogbook(FLEET, "a").orElseThrow().timeInService())
                .isEqualTo(new Logbook.Service(1, 0.5, 1));
    }

    @Test
    void eachFlightAgesThePackThatFlewItAndTheOtherGoesToTheShelf() {
        Hangar hangar = pooled();
        hangar.at(100, flownWith("a", "spare", null, null));
        hangar.at(200, flownWith("b", "a-b", null, null));
        hangar.at(-500, flownWith("b", "spare", null, null));

        assertThat(battery(hangar, "a")).isEqualTo("spare 42.0");
        assertThat(battery(hangar, "b")).isEqualTo("a-b 6.0");
        assertThat(hangar.view().problem().partTypes().get(1).usedSpares()).containsExactly(new UsedSpare("b-b", 5));
        assertThat(hangar.motor("b")).isEqualTo("b-m 11.0");
    }

    @Test
    void zeroCyclesAreUnknown() {
        Hangar hangar = pooled();
        hangar.at(100, flownWith("a", "a-b", 0.0, 0.0));
        assertThat(battery(hangar, "a")).isEqualTo("a-b 6.0");

        hangar.rejects(200, flownWith("a", "stranger", 0.0, null), UNKNOWN_REFERENCE, "among the used spares");
        hangar.at(200, flownWith("a", "stranger", 77.0, null));
        assertThat(battery(hangar, "a")).isEqualTo("stranger 77.0");
    }

    @Test
    void aPackBelowItsLeastHealthIsUnfitInASlotAndOnTheShelfAndIsNoFailure() {
        Hangar hangar = pooled();
        hangar.at(100, flownWith("a", "a-b", null, 79.0));
        assertThat(battery(hangar, "a")).isEqualTo("a-b 6.0 unfit");

        hangar.at(200, flownWith("a", "spare", null, 95.0));
        assertThat(hangar.view().problem().partTypes().get(1).usedSpares()).isEmpty();
        assertThat(hangar.queries().unserviceable(FLEET))
                .extracting(PartView::serial, PartView::status)
                .containsExactly(tuple("a-b", "low-health"));
        assertThat(hangar.queries().lives(FLEET).get("battery")).isNotEmpty().noneMatch(LifeRecord::failed);
    }
}
