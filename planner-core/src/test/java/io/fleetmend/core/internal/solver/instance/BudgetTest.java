package io.fleetmend.core.internal.solver.instance;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class BudgetTest {
    @Test
    void aSliceEndsAtItsShareOfTheTimeLeft() {
        AtomicLong clock = new AtomicLong();
        Budget whole = Budget.ofTime(Duration.ofNanos(1000), clock::get);
        clock.set(200);
        Budget half = whole.slice(0.5);

        clock.set(599);
        assertThat(half.isOver()).isFalse();
        clock.set(600);
        assertThat(half.isOver()).isTrue();
        assertThat(whole.isOver()).isFalse();
    }

    @Test
    void whatASliceSpendsIsGoneFromTheWhole() {
        Budget whole = Budget.ofSteps(100);
        whole.slice(0.5).spend(70);

        assertThat(whole.affords(30)).isTrue();
        assertThat(whole.affords(31)).isFalse();
    }

    @Test
    void anInterruptEndsAnyBudget() {
        Thread.currentThread().interrupt();
        boolean over = Budget.ofSteps(100).isOver();

        assertThat(Thread.interrupted()).as("the flag is left for the caller").isTrue();
        assertThat(over).isTrue();
    }
}
