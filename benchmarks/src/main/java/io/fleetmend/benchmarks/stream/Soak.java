package io.fleetmend.benchmarks.stream;

import io.fleetmend.avro.PublishedPlan;
import io.fleetmend.avro.Rejection;
import io.fleetmend.benchmarks.Table;
import io.fleetmend.core.json.ProblemJson;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.schemas.topic.Topics;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Two instances under steady load, killed at random moments; afterwards the books must balance. */
final class Soak {
    private static final int FLEETS = 8;
    private static final int TICK_MILLIS = 50;
    private static final int MISSIONS_A_TICK = 25;
    private static final double BREAK_CHANCE = 0.05;
    private static final double WIPE_CHANCE = 0.2;
    private static final int LONGEST_PAUSE_TICKS = 60;
    private static final Duration PATIENCE = Duration.ofMinutes(5);

    /** The table, and whether nothing was lost or doubled. */
    record Result(Table table, boolean clean) {}

    private final SplittableRandom random;
    private final List<Ledger> ledgers = new ArrayList<>();

    Soak(long seed) {
        random = new SplittableRandom(seed);
    }

    Result run(int kills) throws Exception {
        String[] options = {"--time-limit", "300ms"};
        try (var rig = new Rig();
                var first = new ServeProcess(rig, "first", List.of(), options);
                var second = new ServeProcess(rig, "second", List.of(), options)) {
            for (int i = 0; i < FLEETS; i++) {
                Problem fleet = Fleets.of("fleet-" + i, 100);
                rig.load(fleet);
                ledgers.add(new Ledger(fleet));
            }
            first.awaitReady();
            second.awaitReady();
            int wipes = 0;
            for (int kill = 1; kill <= kills; kill++) {
                ServeProcess victim = random.nextBoolean() ? first : second;
                feed(rig, random.nextInt(LONGEST_PAUSE_TICKS));
                victim.kill();
                if (random.nextDouble() < WIPE_CHANCE) {
                    victim.wipe();
                    wipes++;
                }
                feed(rig, random.nextInt(LONGEST_PAUSE_TICKS));
                victim.start();
                // Most kills should meet a working service; the others fall into a start or a restore.
                if (random.nextInt(4) > 0) {
                    feedUntilRecovered(rig, victim);
                }
                System.err.println("kill " + kill + " of " + kills);
            }
            return audit(rig, first, kills, wipes);
        }
    }

    private void feed(Rig rig, int ticks) throws InterruptedException {
        for (int tick = 0; tick < ticks; tick++) {
            for (int i = 0; i < MISSIONS_A_TICK; i++) {
                anyLedger().fly(rig, random);
            }
            anyLedger().deliver(rig, random);
            if (random.nextDouble() < BREAK_CHANCE) {
                anyLedger().startBreak(rig);
            }
            Thread.sleep(TICK_MILLIS);
        }
    }

    /** Goes on until the instance is back, and everything that was sent by then is processed. */
    private void feedUntilRecovered(Rig rig, ServeProcess instance) throws Exception {
        feedUntil(rig, instance::ready);
        long sent = rig.flush();
        feedUntil(rig, () -> rig.processed(Rig.GROUP) >= sent);
    }

    private void feedUntil(Rig rig, Callable<Boolean> condition) throws Exception {
        Instant deadline = Instant.now().plus(PATIENCE);
        while (!condition.call()) {
            if (Instant.now().isAfter(deadline)) {
                throw new IllegalStateException("the service did not recover from a kill");
            }
            feed(rig, 5);
        }
    }

    private Ledger anyLedger() {
        return ledgers.get(random.nextInt(FLEETS));
    }

    private Result audit(Rig rig, ServeProcess instance, int kills, int wipes) throws Exception {
        ledgers.forEach(ledger -> ledger.startBreak(rig));
        long events = rig.flush();
        rig.awaitProcessed(Rig.GROUP, events);
        Set<String> due = ledgers.stream()
                .flatMap(ledger -> ledger.breaks().stream().map(id -> ledger.fleet() + "/" + id + "/1"))
                .collect(Collectors.toSet());
        Instant deadline = Instant.now().plus(PATIENCE);
        while (!Set.copyOf(published(rig)).containsAll(due) && Instant.now().isBefore(deadline)) {
            Thread.sleep(1000);
        }
        int mismatches = 0;
        for (Ledger ledger : ledgers) {
            mismatches += ledger.mismatches(ProblemJson.read(instance.get("/api/v1/problem?fleet=" + ledger.fleet())));
        }
        List<String> plans = published(rig);
        long found = due.stream().filter(Set.copyOf(plans)::contains).count();
        long lost = due.size() - found;
        long extra = plans.size() - found;
        int rejected = rig.read(Topics.REJECTED, Rejection.class).size();
        var table = new Table(
                "Kills",
                "Wiped folders",
                "Events",
                "Breaks",
                "Plans lost",
                "Plans doubled",
                "Wrong ages and stocks",
                "Rejected");
        table.row(Stream.<Number>of(kills, wipes, events, due.size(), lost, extra, mismatches, rejected)
                .map(count -> Table.fixed(count.doubleValue(), 0))
                .toArray(String[]::new));
        return new Result(table, lost + extra + mismatches + rejected == 0);
    }

    private static List<String> published(Rig rig) {
        return rig.read(Topics.PLANS, PublishedPlan.class).stream()
                .map(plan -> plan.getFleet() + "/" + plan.getBreakId() + "/" + plan.getRevision())
                .toList();
    }
}
