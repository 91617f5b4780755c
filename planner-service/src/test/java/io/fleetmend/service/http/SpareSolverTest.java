package io.fleetmend.service.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class SpareSolverTest {
    private final AtomicBoolean realSolve = new AtomicBoolean();
    private final SpareSolver solver = new SpareSolver(realSolve::get, Duration.ZERO);

    private static String awaiting(CountDownLatch latch) {
        try {
            latch.await();
            return "finished";
        } catch (InterruptedException e) {
            return "best so far";
        }
    }

    @Test
    void doesNotStartBesideARealSolve() {
        realSolve.set(true);
        AtomicBoolean ran = new AtomicBoolean();

        assertThatThrownBy(() -> solver.run(() -> ran.getAndSet(true))).hasMessageContaining("they go first");
        assertThat(ran).isFalse();
    }

    @Test
    void stopsWhenARealSolveBeginsAndSaysSo() {
        SpareSolver.Result<String> result = solver.run(() -> {
            realSolve.set(true);
            return awaiting(new CountDownLatch(1));
        });

        assertThat(result).isEqualTo(new SpareSolver.Result<>("best so far", true));
    }

    @Test
    void runsOneAtATimeAndTurnsAFourthAway() {
        CountDownLatch release = new CountDownLatch(1);
        AtomicInteger running = new AtomicInteger();
        Supplier<Integer> solve = () -> {
            int atOnce = running.incrementAndGet();
            awaiting(release);
            running.decrementAndGet();
            return atOnce;
        };
        List<CompletableFuture<Integer>> requests = IntStream.range(0, 4)
                .mapToObj(n -> CompletableFuture.supplyAsync(
                                () -> solver.run(solve).value(), task -> new Thread(task).start())
                        .exceptionally(failure -> ((Refusal) failure.getCause()).status()))
                .toList();

        CompletableFuture.anyOf(requests.toArray(CompletableFuture<?>[]::new)).join();
        release.countDown();

        assertThat(requests.stream().map(CompletableFuture::join)).containsExactlyInAnyOrder(1, 1, 1, 429);
    }
}
