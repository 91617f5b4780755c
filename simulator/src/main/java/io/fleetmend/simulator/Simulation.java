package io.fleetmend.simulator;

import io.fleetmend.avro.BreakScheduled;
import io.fleetmend.avro.BreakStarted;
import io.fleetmend.avro.FleetDefined;
import io.fleetmend.avro.HealthReported;
import io.fleetmend.avro.MissionFlown;
import io.fleetmend.avro.PlanSystem;
import io.fleetmend.avro.PlanTask;
import io.fleetmend.avro.PublishedPlan;
import io.fleetmend.avro.Reading;
import io.fleetmend.avro.SolverSpec;
import io.fleetmend.avro.StockCounted;
import io.fleetmend.avro.TaskCompleted;
import io.fleetmend.avro.TaskFailed;
import io.fleetmend.avro.UsedSpareSpec;
import io.fleetmend.core.problem.Limits;
import io.fleetmend.core.problem.Mission;
import io.fleetmend.core.problem.Outlook;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.core.task.Task;
import io.fleetmend.mapping.Plans;
import io.fleetmend.mapping.Problems;
import io.fleetmend.mapping.Specs;
import io.fleetmend.simulator.link.Link;
import io.fleetmend.simulator.scenario.Campaign;
import io.fleetmend.simulator.world.Dice;
import io.fleetmend.simulator.world.Hangar;
import io.fleetmend.simulator.world.Shift;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.apache.avro.specific.SpecificRecord;

/** Flies one fleet through its campaign, once. What it knows of plans, and the planner of it, passes over the link. */
public final class Simulation {

    /** Told of a run's progress, on its thread. */
    public interface Observer {
        default void planned(PublishedPlan plan) {}

        void flown(Round round);
    }

    /**
     * What makes one run of a campaign differ from another.
     *
     * @param fleet the id to report under, which must be new to the service; it has no bearing on what happens
     * @param seed of everything that happens to the fleet, and of the solver
     * @param steps the solver's budget for each plan
     */
    public record Run(String fleet, long seed, long steps) {}

    private static final String SCHEDULE = "campaign";

    private final Campaign campaign;
    private final Run run;
    private final Timeline timeline;
    private final Link link;
    private final Dice dice;
    private final Hangar hangar;
    private final Reporter reporter;
    private final Supplies supplies;
    private final Buyer buyer;
    private final Books books;

    /** For each system that has given a part and not flown since, the mission before which it first did. */
    private final Map<String, Integer> donorSince = new HashMap<>();

    public Simulation(Campaign campaign, Run run, Timeline timeline, Link link) {
        this(campaign, run, timeline, link, Buyer.byForecast(campaign, run.seed()));
    }

    public Simulation(Campaign campaign, Run run, Timeline timeline, Link link, Buyer buyer) {
        this.buyer = buyer;
        books = new Books(campaign.start());
        this.campaign = campaign;
        this.run = run;
        this.timeline = timeline;
        this.link = link;
        dice = new Dice(run.seed()).of(campaign.fleet());
        hangar = new Hangar(campaign, dice.of("parts"));
        reporter = new Reporter(run.fleet(), link, campaign.mishaps().repeatChance(), dice.of("repeats"));
        supplies = new Supplies(campaign, timeline, dice.of("deliveries"));
    }

    /** The fleet with which this seed begins, and in its outlook every delivery, as if none were late or lost. */
    public static Problem atStart(Campaign campaign, long seed) {
        List<Outlook.Delivery> deliveries = IntStream.range(0, campaign.missions())
                .boxed()
                .flatMap(flown -> campaign.deliveries().stream()
                        .filter(delivery -> delivery.when().includes(flown + 1))
                        .map(delivery -> new Outlook.Delivery(flown, delivery.spares())))
                .limit(Limits.MISSIONS)
                .toList();
        return new Hangar(campaign, new Dice(seed).of(campaign.fleet()).of("parts"))
                .inventory()
                .withOutlook(new Outlook(campaign.missions(), deliveries));
    }

    /** Flies every mission. It throws {@link IllegalStateException} if a plan does not come. */
    public void fly(Observer observer) throws InterruptedException {
        register();
        for (int mission = 1; mission <= campaign.missions(); mission++) {
            PublishedPlan plan = startBreak(mission);
            observer.planned(plan);
            reporter.catchUp();
            observer.flown(takeOff(mission, plan, carryOut(mission, plan)));
        }
        reporter.catchUp();
    }

    private void register() {
        Instant time = timeline.at(1, 0);
        List<SpecificRecord> inventory = Problems.inventory(hangar.inventory());
        FleetDefined definition = (FleetDefined) inventory.get(0);
        definition.setOwnClock(true);
        // A revision would arrive at a moment that depends on the machine, and no two runs would be alike.
        definition.setAutoReplan(false);
        definition.setOutlookHorizon(campaign.outlookMissions());
        definition.setSolver(new SolverSpec(run.seed(), run.steps(), null));
        inventory.forEach(payload -> reporter.send(time, payload));
        reporter.send(
                time,
                BreakScheduled.newBuilder()
                        .setScheduleId(SCHEDULE)
                        .setStart(time)
                        .setEverySeconds(timeline.periodSeconds())
                        .setCount(campaign.missions())
                        .build());
    }

    private PublishedPlan startBreak(int mission) throws InterruptedException {
        Instant time = timeline.at(mission, 0);
        timeline.waitUntil(time);
        hangar.startBreak(Duration.between(timeline.at(1, 0), time).toMinutes() / 1_440.0);
        supplies.before(mission, hangar).forEach(news -> reporter.send(time, news));
        for (int n = 0; n < campaign.damage().size(); n++) {
            Campaign.Damage damage = campaign.damage().get(n);
            if (damage.when().includes(mission)) {
                hangar.damage(damage, dice.of("damage", mission, n))
                        .forEach((system, failures) -> reporter.send(time, health(system, failures, true)));
            }
        }
        buy(mission, time);
        String breakId = "before-mission-" + mission;
        reporter.send(
                time,
                BreakStarted.newBuilder()
                        .setBreakId(breakId)
                        .setScheduleId(SCHEDULE)
                        .setStart(time)
                        .setMinutes(campaign.breakMinutes(mission))
                        .setMission(Specs.toAvro(campaign.mission(mission)))
                        .build());
        return link.await(run.fleet(), breakId, 1)
                .orElseThrow(
                        () -> new IllegalStateException("no plan came for fleet " + run.fleet() + " before mission "
                                + mission + "; "
                                + link.rejections().stream()
                                        .findFirst()
                                        .map(reason -> "the service rejected an event: " + reason)
                                        .orElse("check that 'fleetmend serve' runs on this broker")));
    }

    private void buy(int mission, Instant time) {
        List<PartType> forSale = campaign.start().partTypes().stream()
                .filter(type -> type.resupplyMissions() != null)
                .toList();
        Map<String, Integer> orders = forSale.isEmpty()
                ? Map.of()
                : buyer.orders(hangar.inventory().withOutlook(supplies.outlook(mission)), mission);
        for (PartType type : forSale) {
            Integer parts = orders.get(type.id());
            if (parts != null) {
                books.buy(type.id(), parts);
                reporter.send(time, supplies.order(type, parts, mission));
            }
        }
        // What takes no time to come is there for this break.
        supplies.before(mission, hangar).forEach(news -> reporter.send(time, news));
    }

    /** What a break's work came to. */
    private static final class Work {
        final Set<String> unfinished = new HashSet<>();
        final Set<String> leftOpen = new HashSet<>();
        int sparesUsed;
        int cannibalizations;
        int failedTasks;
        long minutes;
    }

    private record Report(int minute, SpecificRecord payload) {}

    private Work carryOut(int mission, PublishedPlan plan) throws InterruptedException {
        Shift shift = new Shift(hangar, campaign, plan.getBreakMinutes(), dice.of("shift", mission));
        Work work = new Work();
        List<Report> reports = new ArrayList<>();
        boolean partMissing = false;
        for (PlanTask planned : plan.getTasks()) {
            Task task = Plans.toCore(planned);
            Shift.Result result = shift.work(task);
            Shift.Setback setback = result.setback();
            boolean partLost = setback == Shift.Setback.PART_LOST;
            work.minutes += result.minutesWorked();
            if (setback == null || partLost) {
                if (task.donorSystem() != null) {
                    work.cannibalizations++;
                    donorSince.putIfAbsent(task.donorSystem(), mission);
                } else if (task.kind() == Task.Kind.REPLACE && task.usedSpare() == null) {
                    work.sparesUsed++;
                    books.use(hangar.typeIn(task));
                }
            }
            if (setback != null) {
                work.failedTasks++;
                work.unfinished.add(task.system());
                partMissing |= setback == Shift.Setback.NO_PART;
            }
            reports.add(new Report(
                    result.endMinute(),
                    setback == null
                            ? new TaskCompleted(
                                    plan.getBreakId(), planned.getId(), null, result.fittedSerial(), result.scrapped())
                            : new TaskFailed(plan.getBreakId(), planned.getId(), setback.reason(), partLost)));
        }
        work.unfinished.stream().filter(id -> !shift.isClosed(id)).forEach(work.leftOpen::add);
        reports.sort(Comparator.comparingInt(Report::minute));
        for (Report report : reports) {
            Instant time = timeline.at(mission, Math.min(report.minute(), plan.getBreakMinutes()));
            timeline.waitUntil(time);
            reporter.send(time, report.payload());
        }
        countStock(timeline.at(mission, plan.getBreakMinutes()), partMissing);
        return work;
    }

    /** New parts are counted after every break; the used spares only when a part was not where the plan said. */
    private void countStock(Instant time, boolean usedToo) {
        for (PartType type : hangar.stock()) {
            List<UsedSpareSpec> used = type.usedSpares().stream()
                    .map(spare -> new UsedSpareSpec(spare.serial(), spare.age()))
                    .toList();
            reporter.send(time, new StockCounted(type.id(), type.spares(), usedToo ? used : null));
        }
    }

    private Round takeOff(int number, PublishedPlan plan, Work work) throws InterruptedException {
        Mission mission = campaign.mission(number);
        Instant landing = timeline.at(number, plan.getBreakMinutes() + 60 * mission.hours());
        timeline.waitUntil(landing);
        List<Double> reliabilities = new ArrayList<>();
        int completed = 0;
        for (PlanSystem system : plan.getSystems()) {
            String id = system.getId();
            if (!system.getReady() || work.leftOpen.contains(id) || !hangar.canFly(id, mission)) {
                continue;
            }
            double reliability = system.getReliability();
            if (work.unfinished.contains(id)) {
                // A change that was not made grounds the system only if it was needed for the floor.
                reliability = hangar.believedReliability(id, mission);
                if (reliability
                        < Objects.requireNonNullElse(plan.getGoal().getMinReliability(), plan.getLowestReliability())) {
                    continue;
                }
            }
            donorSince.remove(id);
            reliabilities.add(reliability);
            List<Hangar.Failure> failures = hangar.fly(id, mission);
            BiConsumer<Instant, SpecificRecord> report =
                    dice.of("late", number, id).chance(campaign.mishaps().lateChance())
                            ? reporter::sendLate
                            : reporter::send;
            report.accept(landing, new MissionFlown(id, mission.hours(), mission.cycles()));
            if (failures.isEmpty()) {
                completed++;
            } else {
                report.accept(landing, health(id, failures, false));
            }
        }
        return new Round(
                number,
                hangar.size(),
                plan.getReadyCount(),
                reliabilities,
                completed,
                work.sparesUsed,
                work.cannibalizations,
                work.failedTasks,
                work.minutes,
                donorSince.values().stream()
                        .mapToInt(since -> number - since + 1)
                        .max()
                        .orElse(0),
                books.close(work.minutes, hangar.size() - completed));
    }

    private static HealthReported health(String system, List<Hangar.Failure> failures, boolean damaged) {
        return new HealthReported(
                system,
                failures.stream()
                        .map(failure ->
                                new Reading(failure.slot(), failure.age(), false, null, null, damaged ? true : null))
                        .toList());
    }
}
