package io.fleetmend.service.rules;

import static io.fleetmend.service.rules.Payloads.breakStarts;
import static io.fleetmend.service.rules.Payloads.definition;
import static io.fleetmend.service.rules.Payloads.minute;
import static io.fleetmend.service.rules.Payloads.scheduled;
import static org.assertj.core.api.Assertions.assertThat;

import io.fleetmend.avro.BreakCancelled;
import io.fleetmend.avro.BreakScheduled;
import io.fleetmend.avro.DeliveryCancelled;
import io.fleetmend.avro.DeliveryExpected;
import io.fleetmend.avro.FleetDefined;
import io.fleetmend.avro.OutlookDelivery;
import io.fleetmend.avro.OutlookSpec;
import io.fleetmend.avro.ReplanRequested;
import io.fleetmend.avro.StockDelivered;
import io.fleetmend.core.problem.Outlook;
import io.fleetmend.service.query.UpcomingBreak;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class OutlooksTest {
    private static final int DAY = 24 * 60;

    private final Hangar hangar = new Hangar("a");

    private static BreakScheduled.Builder daily() {
        return scheduled("daily", minute(DAY)).setEverySeconds(DAY * 60L);
    }

    private static DeliveryExpected expected(String id, int minute, int motors) {
        return new DeliveryExpected(id, minute(minute), Map.of("motor", motors));
    }

    private static Outlook.Delivery after(int missions, int motors) {
        return new Outlook.Delivery(missions, Map.of("motor", motors));
    }

    private static Outlook outlookAt(Hangar hangar, int minute) {
        return hangar.problemOf(hangar.at(minute, breakStarts("at" + minute)).orElseThrow())
                .outlook();
    }

    @Test
    void withoutLaterBreaksThereIsNone() {
        hangar.at(0, expected("box", DAY, 3));

        assertThat(outlookAt(hangar, 10)).isNull();
    }

    @Test
    void eachDeliveryServesTheFirstBreakAfterItArrives() {
        hangar.at(0, daily().setCount(5).build());
        hangar.at(0, expected("overdue", 5, 1));
        hangar.at(0, expected("on the dot", 2 * DAY, 2));
        hangar.at(0, expected("just after", 2 * DAY + 1, 4));
        hangar.at(0, expected("too late", 5 * DAY + 1, 8));

        assertThat(outlookAt(hangar, DAY)).isEqualTo(new Outlook(5, List.of(after(1, 3), after(2, 4))));
    }

    @Test
    void cancelledBreaksAndFinishedDeliveriesAreLeftOut() {
        hangar.at(0, daily().setCount(5).build());
        hangar.at(0, expected("came", 2 * DAY, 1));
        hangar.at(0, expected("lost", 2 * DAY, 2));
        hangar.at(1, new BreakCancelled("daily", minute(3 * DAY)));
        hangar.at(1, new StockDelivered(Map.of("motor", 1), "came"));
        hangar.at(1, new DeliveryCancelled("lost"));

        assertThat(outlookAt(hangar, DAY)).isEqualTo(new Outlook(4, List.of()));
    }

    @Test
    void aSeriesWithoutEndIsCutAtTheHorizon() {
        hangar.at(0, daily().build());

        assertThat(outlookAt(hangar, DAY).missions()).isEqualTo(60);
    }

    @Test
    void aStatedOutlookCountsDown() {
        FleetDefined definition = definition();
        definition.setOutlook(new OutlookSpec(2, List.of(new OutlookDelivery(1, Map.of("motor", 4)))));
        Hangar stated = new Hangar(definition, "a");

        assertThat(outlookAt(stated, 10)).isEqualTo(new Outlook(2, List.of(after(1, 4))));
        assertThat(outlookAt(stated, 100)).isEqualTo(new Outlook(1, List.of()));
        assertThat(outlookAt(stated, 200)).isNull();
    }

    @Test
    void aDailySeriesInATimeZoneKeepsItsLocalTime() {
        Instant beforeTheChange = Instant.parse("2024-03-30T21:00:00Z");
        hangar.at(
                0, daily().setStart(beforeTheChange).setTimeZone("Europe/Oslo").build());
        hangar.at(1, new BreakCancelled("daily", beforeTheChange));

        assertThat(hangar.view().upcoming())
                .extracting(UpcomingBreak::breakId)
                .containsExactly("daily@2024-03-31T20:00:00Z");
    }

    @Test
    void aReplanCanMakeTheStockLastAnotherNumberOfMissions() {
        hangar.at(0, daily().build());
        hangar.at(0, expected("near", 2 * DAY, 2));
        hangar.at(0, expected("far", 70 * DAY, 4));
        assertThat(outlookAt(hangar, 10)).isEqualTo(new Outlook(60, List.of(after(2, 2))));

        assertThat(replanned(100)).isEqualTo(new Outlook(100, List.of(after(2, 2), after(70, 4))));
        assertThat(replanned(2)).isEqualTo(new Outlook(2, List.of()));
        assertThat(replanned(null)).isEqualTo(new Outlook(2, List.of()));
        assertThat(replanned(1)).isNull();
        assertThat(outlookAt(hangar, 20).missions()).isEqualTo(60);
    }

    private Outlook replanned(Integer missions) {
        return hangar.problemOf(hangar.at(11, new ReplanRequested(null, null, null, missions))
                        .orElseThrow())
                .outlook();
    }
}
