package io.fleetmend.service.rules;

import static io.fleetmend.service.rules.Payloads.FLEET;
import static io.fleetmend.service.rules.Payloads.breakStarts;
import static io.fleetmend.service.rules.Payloads.definition;
import static io.fleetmend.service.rules.Payloads.donatedMotor;
import static io.fleetmend.service.rules.Payloads.drone;
import static io.fleetmend.service.rules.Payloads.flown;
import static io.fleetmend.service.rules.Payloads.motor;
import static io.fleetmend.service.rules.Payloads.newMotor;
import static io.fleetmend.service.rules.RejectedEventException.Reason.CONFLICT;
import static io.fleetmend.service.rules.RejectedEventException.Reason.INVALID;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.fleetmend.avro.FindingCleared;
import io.fleetmend.avro.FindingReported;
import io.fleetmend.avro.FleetDefined;
import io.fleetmend.avro.HealthReported;
import io.fleetmend.avro.PartRepaired;
import io.fleetmend.avro.PartScrapped;
import io.fleetmend.avro.PartSentForRepair;
import io.fleetmend.avro.Reading;
import io.fleetmend.avro.StockCounted;
import io.fleetmend.avro.SystemCrashed;
import io.fleetmend.avro.SystemReleased;
import io.fleetmend.avro.UsedSpareSpec;
import io.fleetmend.core.problem.FleetSystem;
import io.fleetmend.core.problem.UsedSpare;
import io.fleetmend.service.query.Cursor;
import io.fleetmend.service.query.Logbook;
import io.fleetmend.service.query.Page;
import io.fleetmend.service.query.PartView;
import io.fleetmend.service.state.HistoryEntry;
import io.fleetmend.service.state.LifeRecord;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class PartLifeTest {
    private final Hangar hangar = new Hangar("a", "b");

    @Test
    void aFailedPartGoesForRepairAndComesBackOverhauled() {
        hangar.at(10, motor("a", 14.0, false, null));
        hangar.at(20, newMotor("a", "new"));
        hangar.rejects(25, newMotor("b", "a-m"), CONFLICT, "on the unserviceable list");
        hangar.at(30, new PartSentForRepair("motor", "a-m", "the maker"));
        assertThat(hangar.queries().unserviceable(FLEET))
                .extracting(PartView::place, PartView::detail)
                .containsExactly(tuple("away-for-repair", "the maker"));

        hangar.at(40, new PartRepaired("motor", "a-m", true));
        assertThat(hangar.motors().usedSpares()).containsExactly(new UsedSpare("a-m", 0));
        assertThat(hangar.motorLives()).containsExactly(new LifeRecord("a-m", 10, 14, true));
    }

    @Test
    void aSerialInASecondPlaceIsRefusedWithTheFirst() {
        String place = "is in slot \"motor\" of \"a\"";
        hangar.rejects(10, newMotor("b", "a-m"), CONFLICT, place);
        hangar.rejects(10, drone("c", "a-m", 0, true), CONFLICT, place);
        hangar.rejects(10, new StockCounted("motor", 1, List.of(new UsedSpareSpec("a-m", 1.0))), CONFLICT, place);
        hangar.rejects(10, new PartScrapped("motor", "a-m"), CONFLICT, place);
        hangar.rejects(10, newMotor("a", "a-m"), CONFLICT, place);
    }

    @Test
    void aCrashKeepsWhatIsSalvagedAndIsNoFailure() {
        hangar.at(10, flown("a", 2));
        hangar.at(10, flown("b", 3));
        hangar.at(20, new SystemCrashed("a", List.of("motor"), List.of("battery")));
        hangar.at(20, new HealthReported("b", List.of(new Reading("motor", null, null, null, null, true))));

        assertThat(hangar.view().problem().systems())
                .extracting(FleetSystem::id)
                .containsExactly("b");
        assertThat(hangar.motor("b")).isEqualTo("b-m 13.0 failed");
        assertThat(hangar.motors().usedSpares()).containsExactly(new UsedSpare("a-m", 12));
        assertThat(hangar.queries().unserviceable(FLEET))
                .extracting(PartView::serial, PartView::status)
                .containsExactly(tuple("a-b", "damaged"));
        assertThat(hangar.motorLives()).hasSize(2).noneMatch(LifeRecord::failed);
    }

    @Test
    void aFindingFromAnOldLogHoldsTheSystemUntilItIsClearedAndTheReleaseSigned() {
        FleetDefined definition = definition();
        definition.setHoldOnFinding(true);
        Hangar careful = new Hangar(definition, "a");
        careful.at(-900, new FindingReported("a", "thrust-loss", "Potential thrust loss", null));
        careful.at(5, drone("a"));

        assertThat(careful.at(10, breakStarts("night")).orElseThrow().getReadyCount())
                .isZero();
        careful.rejects(11, new SystemReleased("a"), INVALID, "add reportedBy");
        assertThatThrownBy(() -> careful.at(11, new SystemReleased("a"), event -> event.setReportedBy("kim")))
                .hasMessageContaining("held: an open finding");

        assertThat(careful.at(12, new FindingCleared("a", null)).orElseThrow().getReadyCount())
                .isEqualTo(1);
        careful.at(13, new SystemReleased("a"), event -> event.setReportedBy("kim"));
        assertThat(careful.history("a").get(0))
                .extracting(HistoryEntry::kind, HistoryEntry::reportedBy)
                .containsExactly(HistoryEntry.Kind.RELEASED, "kim");
    }

    @Test
    void aPartsLogbookHasTheFlightsOfEachOfItsStays() {
        hangar.at(-100, flown("a", 1));
        hangar.at(10, flown("b", 9));
        hangar.at(20, donatedMotor("b", "a"));
        hangar.at(30, flown("b", 2));

        Logbook book = hangar.queries().partLogbook(FLEET, "a-m").orElseThrow();
        assertThat(book.timeInService()).isEqualTo(new Logbook.Service(2, 3, 4));
        assertThat(book.parts()).extracting(PartView::system, PartView::age).containsExactly(tuple("b", 13.0));
        assertThat(book.entries())
                .extracting(entry -> entry.kind() + " " + entry.system())
                .containsExactly("FLOWN a", "REGISTERED a", "REMOVED a", "FITTED b", "FLOWN b");
    }

    @Test
    void pagesOfAnySizeMakeUpTheWholeHistory() {
        for (int i = 1; i <= 300; i++) {
            hangar.at(i, i % 7 == 0 ? newMotor("a", "m" + i) : flown("a", 1));
        }
        List<HistoryEntry> paged = new ArrayList<>();
        for (String next = Cursor.START.toString(); next != null; ) {
            Page<HistoryEntry> page =
                    hangar.queries().systemHistory(FLEET, "a", Cursor.parse(next), 1 + paged.size() % 9);
            paged.addAll(page.entries());
            next = page.next();
        }

        assertThat(paged).hasSize(343).isEqualTo(hangar.history("a"));
    }
}
