package io.fleetmend.benchmarks.stream;

import io.fleetmend.avro.PublishedPlan;
import io.fleetmend.avro.Rejection;
import io.fleetmend.benchmarks.Table;
import io.fleetmend.core.json.ProblemJson;
import io.fleetmend.schemas.codec.Codec;
import io.fleetmend.schemas.topic.PublishedSchemas;
import io.fleetmend.schemas.topic.Subscription;
import io.fleetmend.schemas.topic.Topics;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.common.errors.InterruptException;

/** A steady flow of events for some fleets, a subscriber that times their plans, and the audit of both at the end. */
final class Traffic implements AutoCloseable {
    private static final int FLEETS = 8;
    private static final int SYSTEMS = 100;
    private static final Duration TICK = Duration.ofMillis(50);
    private static final int MISSIONS_A_TICK = 5;
    private static final double BREAK_CHANCE = 0.025;
    private static final double LATE_CHANCE = 0.1;
    private static final double VOID_CHANCE = 0.25;
    private static final Duration PATIENCE = Duration.ofMinutes(10);

    /** The figures of the audit by their headings, and whether nothing was lost or doubled. */
    record Audit(Map<String, String> figures, boolean clean) {}

    private final Rig rig;
    private final SplittableRandom random;
    private final boolean voids;
    private final List<Ledger> ledgers = new ArrayList<>();
    private final Map<String, Long> askedAt = new HashMap<>();
    private final Map<String, Long> seenAt = new ConcurrentHashMap<>();
    private final Thread subscriber = new Thread(this::subscribe, "subscriber");
    private long events;
    private long late;
    private long voided;

    Traffic(Rig rig, SplittableRandom random, boolean voids) {
        this.rig = rig;
        this.random = random;
        this.voids = voids;
        for (int i = 0; i < FLEETS; i++) {
            ledgers.add(new Ledger(rig, Fleets.of("fleet-" + i, SYSTEMS)));
        }
        subscriber.setDaemon(true);
        subscriber.start();
    }

    private void subscribe() {
        Codec<PublishedPlan> codec = Codec.of(PublishedPlan.class, new PublishedSchemas(rig.config()));
        try (var plans = Subscription.fromBeginning(rig.config(), Topics.PLANS)) {
            while (!Thread.currentThread().isInterrupted()) {
                for (var record : plans.poll(Duration.ofSeconds(1))) {
                    seenAt.putIfAbsent(name(codec.decode(record.value())), System.nanoTime());
                }
            }
        } catch (InterruptException e) {
            // The run is over.
        }
    }

    private static String name(PublishedPlan plan) {
        return plan.getFleet() + "/" + plan.getBreakId() + "/" + plan.getRevision();
    }

    void flow(Duration time) throws InterruptedException {
        for (long end = System.nanoTime() + time.toNanos();
                System.nanoTime() - end < 0;
                Thread.sleep(TICK.toMillis())) {
            for (int i = 0; i < MISSIONS_A_TICK; i++) {
                boolean delayed = random.nextDouble() < LATE_CHANCE;
                any().fly(random, delayed);
                late += delayed ? 1 : 0;
            }
            any().deliver(random);
            events += MISSIONS_A_TICK + 1;
            if (voids && random.nextDouble() < VOID_CHANCE && any().voidOne(random)) {
                voided++;
                events++;
            }
            if (random.nextDouble() < BREAK_CHANCE) {
                startBreak(any());
            }
        }
    }

    private void startBreak(Ledger ledger) {
        askedAt.put(ledger.fleet() + "/" + ledger.startBreak() + "/1", System.nanoTime());
        events++;
    }

    void flowUntil(String what, Callable<Boolean> condition) throws Exception {
        Instant deadline = Instant.now().plus(PATIENCE);
        while (!condition.call()) {
            if (Instant.now().isAfter(deadline)) {
                throw new IllegalStateException("waited in vain for " + what);
            }
            flow(TICK.multipliedBy(5));
        }
    }

    /** Goes on until every break so far has had its plan, and every event so far is processed. */
    void flowUntilCaughtUp() throws Exception {
        Set<String> due = Set.copyOf(askedAt.keySet());
        long sent = rig.flush();
        flowUntil("the backlog", () -> seenAt.keySet().containsAll(due) && rig.processed(Rig.GROUP) >= sent);
    }

    private Ledger any() {
        return ledgers.get(random.nextInt(FLEETS));
    }

    Audit audit(ServeProcess instance) throws Exception {
        ledgers.forEach(this::startBreak);
        rig.awaitProcessed(Rig.GROUP, rig.flush());
        Instant deadline = Instant.now().plus(PATIENCE);
        while (!seenAt.keySet().containsAll(askedAt.keySet()) && Instant.now().isBefore(deadline)) {
            Thread.sleep(TICK.toMillis());
        }
        int wrong = 0;
        for (Ledger ledger : ledgers) {
            wrong += ledger.mismatches(ProblemJson.read(instance.get("/api/v1/problem?fleet=" + ledger.fleet())));
        }
        List<PublishedPlan> plans = rig.read(Topics.PLANS, PublishedPlan.class);
        long found = plans.stream()
                .map(Traffic::name)
                .distinct()
                .filter(askedAt::containsKey)
                .count();
        Map<String, Long> faults = new LinkedHashMap<>();
        faults.put("Plans lost", askedAt.size() - found);
        faults.put("Plans doubled", plans.size() - found);
        faults.put(
                "Plans that fell back or told of a gap",
                plans.stream()
                        .filter(plan -> plan.getFallback() || plan.getRecordGap() != null)
                        .count());
        faults.put("Wrong ages and stocks", (long) wrong);
        faults.put("Rejected", (long) rig.read(Topics.REJECTED, Rejection.class).size());

        Map<String, String> figures = new LinkedHashMap<>();
        figures.put("Events", Table.fixed((double) events, 0));
        figures.put("Late", Table.fixed((double) late, 0));
        figures.put("Voided", Table.fixed((double) voided, 0));
        figures.put("Breaks", Table.fixed(askedAt.size(), 0));
        faults.forEach((heading, count) -> figures.put(heading, Table.fixed(count.doubleValue(), 0)));
        var delays = new Samples();
        askedAt.forEach((plan, asked) -> delays.add((seenAt.getOrDefault(plan, System.nanoTime()) - asked) / 1e9));
        figures.put("Break to plan, s", delays.describe(1));
        return new Audit(figures, faults.values().stream().allMatch(count -> count == 0));
    }

    @Override
    public void close() {
        subscriber.interrupt();
    }
}
