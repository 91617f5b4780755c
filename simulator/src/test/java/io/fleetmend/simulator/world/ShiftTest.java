package io.fleetmend.simulator.world;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetmend.core.task.Task;
import io.fleetmend.simulator.Campaigns;
import io.fleetmend.simulator.scenario.Campaign;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ShiftTest {

    private static final Task OPEN = Task.open("d", "lid").scheduled(List.of("ann"), 0, 5);
    private static final Task BOARD = Task.replace("d", "board", null).scheduled(List.of("bo"), 5, 15);
    private static final Task CLOSE = Task.close("d", "lid").scheduled(List.of("ann"), 15, 20);

    private Hangar hangar;
    private Shift shift;

    private List<Shift.Result> work(String mishaps, Task... tasks) {
        Campaign campaign = Campaigns.with("\"missions\": 1, \"mishaps\": {" + mishaps + "}");
        hangar = new Hangar(campaign, new Dice(1));
        shift = new Shift(hangar, campaign, 30, new Dice(2));
        return Stream.of(tasks).map(shift::work).toList();
    }

    @Test
    void withoutMishapsTheTimetableHolds() {
        assertThat(work("", OPEN, BOARD, CLOSE))
                .extracting(Shift.Result::endMinute)
                .containsExactly(5, 15, 20);
        assertThat(hangar.stock().get(1).spares()).isZero();
        assertThat(shift.isClosed("d")).isTrue();
    }

    @Test
    void anOverrunDelaysTheWorkBehindTheCoverUntilTheBreakIsOver() {
        List<Shift.Result> results = work("\"overrunChance\": 1, \"overrunFactor\": 1.8", OPEN, BOARD, CLOSE);
        assertThat(results).extracting(Shift.Result::endMinute).containsExactly(9, 27, 27);
        assertThat(results).extracting(Shift.Result::setback).containsExactly(null, null, Shift.Setback.OUT_OF_TIME);
        assertThat(shift.isClosed("d")).isFalse();
    }

    @Test
    void aFailedTaskLeavesTheSlotAndMayRuinTheSpare() {
        assertThat(work("\"taskFailChance\": 1, \"partLostChance\": 1", BOARD)
                        .get(0)
                        .setback())
                .isEqualTo(Shift.Setback.PART_LOST);
        assertThat(hangar.stock().get(1).spares()).isZero();
        assertThat(hangar.inventory().systems().get(0).components().get(1).age())
                .isEqualTo(7);
    }

    @Test
    void aPartThatIsNotOnTheShelfCannotBeFitted() {
        Task task = Task.replace("d", "rotor", "lost").scheduled(List.of("bo"), 0, 10);
        assertThat(work("", task).get(0).setback()).isEqualTo(Shift.Setback.NO_PART);
    }
}
