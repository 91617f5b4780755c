package io.fleetmend.simulator.recording;

import io.fleetmend.avro.FleetEvent;
import io.fleetmend.avro.PublishedPlan;
import io.fleetmend.core.plan.Plan;
import io.fleetmend.core.plan.SystemOutcome;
import io.fleetmend.core.task.Task;
import io.fleetmend.mapping.Plans;
import io.fleetmend.simulator.link.Link;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** Feeds a recording to a service, once, and holds each new plan against the recorded one. */
public final class Replay {

    /**
     * A recorded plan, and how the new one differs.
     *
     * @param differences empty when the plans are the same
     * @param otherStart how the fleet differs before any work is planned; null if the plans show no such difference
     */
    public record Verdict(
            String fleet,
            String breakId,
            int revision,
            List<String> differences,
            @Nullable String otherStart) {}

    private static final double SAME_RELIABILITY = 1e-7;

    private final Link link;
    private final UnaryOperator<String> names;
    private final Clock clock;
    private final double speed;
    private final RecordedWork work = new RecordedWork();
    private @Nullable Instant latest;
    private Instant due;

    /**
     * @param names the id to send each recorded fleet under
     * @param speed how many times as fast as it happened; infinite does not wait
     */
    public Replay(Link link, UnaryOperator<String> names, Clock clock, double speed) {
        this.link = link;
        this.names = names;
        this.clock = clock;
        this.speed = speed;
        due = clock.instant();
    }

    public void play(Recording recording, Consumer<Verdict> verdicts) throws IOException, InterruptedException {
        recording.<InterruptedException>forEach((SpecificRecord entry) -> {
            if (entry instanceof FleetEvent event) {
                send(event);
            } else {
                verdicts.accept(check((PublishedPlan) entry));
            }
        });
    }

    private void send(FleetEvent event) throws InterruptedException {
        Instant time = event.getTime();
        if (time != null && (latest == null || time.isAfter(latest))) {
            if (latest != null && Double.isFinite(speed)) {
                due = due.plusMillis((long) ((time.toEpochMilli() - (double) latest.toEpochMilli()) / speed));
                Thread.sleep(Math.max(0, Duration.between(clock.instant(), due).toMillis()));
            }
            latest = time;
        }
        if (!work.translate(event)) {
            return;
        }
        event.setFleet(names.apply(event.getFleet()));
        if (event.getFleetDefined() != null) {
            // The breaks that the wall clock started are in the recording, and must not start a second time.
            event.getFleetDefined().setOwnClock(true);
        }
        link.send(event);
    }

    private Verdict check(PublishedPlan recorded) {
        PublishedPlan again = link.await(
                        names.apply(recorded.getFleet()), recorded.getBreakId(), recorded.getRevision())
                .orElse(null);
        boolean early = work.wasEarly(recorded);
        work.planned(recorded, again);
        if (again == null) {
            return new Verdict(
                    recorded.getFleet(),
                    recorded.getBreakId(),
                    recorded.getRevision(),
                    List.of("no plan came"),
                    "the events bring no such revision");
        }
        Plan was = Plans.toCore(recorded);
        Plan is = Plans.toCore(again);
        String start = otherStart(was, is);
        return new Verdict(
                recorded.getFleet(),
                recorded.getBreakId(),
                recorded.getRevision(),
                differences(was, is),
                start == null && early ? "a task that was done early frees its crew" : start);
    }

    /** What both plans say of the fleet that they were made from does not depend on the solver. */
    private static @Nullable String otherStart(Plan was, Plan is) {
        Map<String, Double> before = new HashMap<>();
        is.systems().forEach(system -> before.put(system.id(), system.reliabilityBefore()));
        for (SystemOutcome system : was.systems()) {
            Double now = before.remove(system.id());
            if (now == null) {
                return system.id() + " is not in the fleet";
            }
            if (Math.abs(now - system.reliabilityBefore()) > SAME_RELIABILITY) {
                return "the parts of " + system.id() + " are others, or of other ages";
            }
        }
        if (!before.isEmpty()) {
            return Collections.min(before.keySet()) + " is in the fleet";
        }
        Map<String, List<Integer>> stock = stock(is);
        return stock(was).entrySet().stream()
                .filter(type -> !type.getValue().equals(stock.getOrDefault(type.getKey(), List.of(0, 0))))
                .map(type -> "the stock of " + type.getKey() + " is another")
                .findFirst()
                .orElse(null);
    }

    /** New and used spares by type. */
    private static Map<String, List<Integer>> stock(Plan plan) {
        Map<String, List<Integer>> stock = new TreeMap<>();
        plan.explanation()
                .stock()
                .forEach(type -> stock.put(
                        type.partType(),
                        List.of(type.sparesUsed() + type.sparesLeft(), type.usedSparesUsed() + type.usedSparesLeft())));
        return stock;
    }

    /** Everything but the fleet's id counts. */
    private static List<String> differences(Plan was, Plan is) {
        List<String> found = new ArrayList<>();
        BiConsumer<String, Function<Plan, Object>> figure = (name, of) -> {
            if (!of.apply(was).equals(of.apply(is))) {
                found.add(name + " " + of.apply(was) + " became " + of.apply(is));
            }
        };
        figure.accept("ready count", Plan::readyCount);
        figure.accept("expected survivors", Plan::expectedSurvivors);
        figure.accept("status", plan -> plan.status().name().toLowerCase(Locale.ROOT));
        if (!was.tasks().equals(is.tasks())) {
            Set<Task> again = new HashSet<>(is.tasks());
            List<Task> gone =
                    was.tasks().stream().filter(task -> !again.contains(task)).toList();
            found.add(was.tasks().size() + " tasks became " + is.tasks().size()
                    + (gone.isEmpty()
                            ? ""
                            : ", with " + gone.size() + " changed or gone, the first on "
                                    + gone.get(0).system()));
        }
        Function<Plan, Object> rest =
                plan -> List.of(plan.goal(), plan.breakMinutes(), plan.bound(), plan.systems(), plan.explanation());
        if (found.isEmpty() && !rest.apply(was).equals(rest.apply(is))) {
            found.add("the same work, with another bound or explanation");
        }
        return found;
    }
}
