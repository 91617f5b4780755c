package io.fleetmend.service.query;

import io.fleetmend.avro.PublishedPlan;
import io.fleetmend.core.problem.Outlook;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.service.facts.Ages;
import io.fleetmend.service.rules.Outlooks;
import io.fleetmend.service.rules.ScheduleRules;
import io.fleetmend.service.shard.Activity;
import io.fleetmend.service.shard.Shards;
import io.fleetmend.service.state.AsOf;
import io.fleetmend.service.state.Definition;
import io.fleetmend.service.state.ExpectedDelivery;
import io.fleetmend.service.state.FleetState;
import io.fleetmend.service.state.Freshness;
import io.fleetmend.service.state.HistoryEntry;
import io.fleetmend.service.state.Layout;
import io.fleetmend.service.state.LifeRecord;
import io.fleetmend.service.state.Orders;
import io.fleetmend.service.state.Papers;
import io.fleetmend.service.state.PartitionState;
import io.fleetmend.service.state.PlanHeadline;
import io.fleetmend.service.state.Progress;
import io.fleetmend.service.state.RejectedEvent;
import io.fleetmend.service.state.Roster;
import io.fleetmend.service.state.Stamp;
import io.fleetmend.service.state.SystemState;
import io.fleetmend.service.state.TaskStatus;
import io.fleetmend.service.state.TrackedTask;
import io.fleetmend.service.state.Whereabouts;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Answers from the partitions that this instance owns, on any thread. A question about a fleet of another partition
 * throws {@link NotServedException}. A list with a limit is newest first.
 */
public final class FleetQueries {
    /** Keeps the ticks of a version apart from its count of events. */
    private static final int TICK_BITS = 32;

    private final Shards shards;

    private final Clock clock;

    /** The clock tells how many days have passed for parts and inspections. */
    public FleetQueries(Shards shards, Clock clock) {
        this.clock = clock;
        this.shards = shards;
    }

    public Paperwork paperwork() {
        return new Paperwork(shards);
    }

    /** In order of id. */
    public List<FleetSummary> fleets() {
        return shards.all().stream()
                .flatMap(shard -> shard.read(PartitionState::fleets).stream())
                .flatMap(tally -> summary(tally.fleet()).stream())
                .sorted(Comparator.comparing(FleetSummary::id))
                .toList();
    }

    /** Reads no system, so it is cheap in a fleet of any size. */
    public Optional<FleetSummary> summary(String id) {
        Activity activity = shards.of(id).activity(id);
        return ofDefined(
                id,
                (fleet, definition) -> new FleetSummary(
                        id,
                        fleet.tally().systems(),
                        fleet.breaks().headlines(1).stream().findFirst().orElse(null),
                        upcoming(fleet, definition).stream()
                                .map(UpcomingBreak::start)
                                .findFirst()
                                .orElse(null),
                        activity.lastEventAt(),
                        activity.version() + ticks(fleet, definition),
                        fleet.provenance().gap()));
    }

    /** A fleet also changes with no event: by the hour if it counts days, and when a break ends. */
    private long ticks(FleetState fleet, Definition definition) {
        AsOf asOf = asOf(fleet, definition);
        Problem problem = definition.problem();
        boolean calendar = problem.inspections().stream().anyMatch(kind -> kind.everyDays() != null)
                || problem.partTypes().stream().anyMatch(type -> type.lifeDays() != null);
        return (asOf.breakNumber()
                        + (calendar ? asOf.time() / Duration.ofHours(1).toMillis() : 0))
                << TICK_BITS;
    }

    /** Differs after any change to the fleet, its jobs or its plans. It does not touch the store. */
    public long version(String id) {
        return shards.of(id).activity(id).version();
    }

    public Optional<FleetView> fleet(String id) {
        record Copy(
                Problem problem,
                Roster roster,
                AsOf asOf,
                boolean ownClock,
                List<UpcomingBreak> upcoming,
                List<ExpectedDelivery> deliveries) {}
        return ofRecord(id, (fleet, definition) -> {
                    List<UpcomingBreak> upcoming = upcoming(fleet, definition);
                    Outlook outlook = Outlooks.at(
                            fleet,
                            definition,
                            upcoming.isEmpty() ? Instant.EPOCH : upcoming.get(0).start(),
                            !upcoming.isEmpty());
                    AsOf asOf = asOf(fleet, definition);
                    return new Copy(
                            fleet.stock()
                                    .fill(definition.problem(), asOf.time())
                                    .withOutlook(outlook),
                            fleet.roster().active(),
                            asOf,
                            definition.ownClock(),
                            upcoming,
                            fleet.stock().deliveries());
                })
                .map(copy -> {
                    List<SystemState> systems = copy.roster().systems();
                    Freshness freshness = Freshness.of(systems);
                    return new FleetView(
                            SystemState.fill(copy.problem(), systems, copy.asOf()),
                            freshness.oldest(),
                            freshness.newest(),
                            copy.ownClock(),
                            copy.upcoming(),
                            copy.deliveries());
                });
    }

    public Optional<Statement> statement(String id) {
        return ofRecord(
                        id,
                        (fleet, definition) -> Statement.copy(
                                fleet, definition, asOf(fleet, definition).time()))
                .map(Supplier::get);
    }

    private AsOf asOf(FleetState fleet, Definition definition) {
        return AsOf.now(fleet, definition, clock.instant());
    }

    public Optional<TaskTimes> taskTimes(String id) {
        return ofRecord(id, TaskTimes::of);
    }

    /** A system's standing overrules, and those for only the break that is under way or else the next. */
    public Orders orders(String id, String system) {
        return ofRecord(id, (fleet, definition) -> {
                    Layout layout = fleet.layout(system);
                    Orders orders =
                            layout == null ? Orders.NONE : layout.papers().orders();
                    long number = asOf(fleet, definition).breakNumber();
                    return new Orders(orders.standing(), orders.onlyFor(number), number);
                })
                .orElse(Orders.NONE);
    }

    private static List<UpcomingBreak> upcoming(FleetState fleet, Definition definition) {
        return fleet.schedules().stream()
                .map(schedule -> {
                    Instant start = schedule.start(schedule.next());
                    return new UpcomingBreak(
                            schedule.id(),
                            schedule.breakId(start),
                            start,
                            ScheduleRules.minutes(schedule, definition),
                            schedule.everySeconds());
                })
                .sorted(Comparator.comparing(UpcomingBreak::start))
                .toList();
    }

    public List<BreakView> breaks(String id, int limit) {
        return read(
                id,
                fleet -> fleet.breaks().latest(limit).stream()
                        .map(each -> {
                            Progress progress = fleet.breaks().progress(each.id());
                            return new BreakView(
                                    each.id(),
                                    each.start(),
                                    each.minutes(),
                                    (int) Math.min(Integer.MAX_VALUE, each.missed()),
                                    progress.published(),
                                    progress.solving());
                        })
                        .toList());
    }

    public List<PlanHeadline> plans(String id, int limit) {
        return read(id, fleet -> fleet.breaks().headlines(limit));
    }

    public Optional<PlanView> plan(String id, String breakId, int revision) {
        return read(id, fleet -> Optional.ofNullable(fleet.breaks().plan(breakId, revision)))
                .map(stored -> {
                    PublishedPlan plan = stored.read();
                    Map<String, TaskStatus> progress = new LinkedHashMap<>();
                    plan.getTasks().forEach(task -> progress.put(task.getId(), TaskStatus.OPEN));
                    read(id, fleet -> fleet.breaks().tasks(breakId))
                            .forEach(task -> progress.replace(TrackedTask.id(task.number()), task.status()));
                    return new PlanView(plan, progress);
                });
    }

    /** Exactly what the solver was given for a revision. */
    public Optional<Problem> problem(String id, String breakId, int revision) {
        return read(id, fleet -> Optional.ofNullable(fleet.breaks().snapshot(breakId, revision)))
                .map(snapshot -> snapshot.problem(snapshot.roster().systems()));
    }

    public Page<HistoryEntry> systemHistory(String id, String system, Cursor after, int limit) {
        return history(id, histories -> histories.ofSystem(system, after, limit));
    }

    public Page<HistoryEntry> partHistory(String id, String serial, Cursor after, int limit) {
        return history(id, histories -> histories.ofPart(serial, after, limit));
    }

    public Page<FactView> facts(String id, Cursor after, int limit) {
        return history(id, histories -> histories.ofFleet(after, limit));
    }

    private <T> Page<T> history(String id, Function<Histories, Page<T>> reader) {
        return ofRecord(id, (fleet, definition) -> reader.apply(new Histories(fleet, new Ages(fleet))))
                .orElse(new Page<>(List.of(), null));
    }

    public Optional<Logbook> systemLogbook(String id, String system) {
        return ofRecord(
                        id,
                        (fleet, definition) ->
                                new Logbooks(fleet, definition, asOf(fleet, definition)).ofSystem(system))
                .flatMap(book -> book);
    }

    public Optional<Logbook> partLogbook(String id, String serial) {
        return ofRecord(
                        id,
                        (fleet, definition) -> new Logbooks(fleet, definition, asOf(fleet, definition)).ofPart(serial))
                .flatMap(book -> book);
    }

    /** The open findings of a system. */
    public List<Papers.Finding> findings(String id, String system) {
        return ofRecord(id, (fleet, definition) -> Optional.ofNullable(fleet.layout(system)))
                .flatMap(layout -> layout)
                .map(layout -> layout.papers().findings())
                .orElse(List.of());
    }

    /** The flights that landed from one time until another, both inclusive, system by system. */
    public List<FlightView> flights(String id, Instant from, Instant until) {
        Stamp after = new Stamp(Math.max(0, from.toEpochMilli()), 0);
        Stamp upTo = new Stamp(Math.max(0, until.toEpochMilli()) + 1, 0);
        List<FlightView> flights = new ArrayList<>();
        // Events go on between two systems.
        for (String system :
                ofRecord(id, (fleet, definition) -> fleet.systemIds()).orElse(List.of())) {
            read(id, fleet -> new Ages(fleet).flights(system, after, upTo))
                    .forEach(flight -> flights.add(FlightView.of(system, flight.value())));
        }
        return flights;
    }

    /** The parts that wait for repair or are away for it, and the used spares whose health is too low. */
    public List<PartView> unserviceable(String id) {
        return ofRecord(
                        id,
                        (fleet, definition) -> definition.problem().partTypes().stream()
                                .flatMap(type -> Stream.of(
                                                Whereabouts.Place.UNSERVICEABLE,
                                                Whereabouts.Place.AWAY_FOR_REPAIR,
                                                Whereabouts.Place.SHELF)
                                        .flatMap(place -> fleet.stock().loose(place, type.id()).stream())
                                        .filter(part -> part.where().place() != Whereabouts.Place.SHELF
                                                || !part.where().part().isFit(type.minHealth())))
                                .map(part -> PartView.of(
                                        definition,
                                        part,
                                        asOf(fleet, definition).time()))
                                .toList())
                .orElse(List.of());
    }

    /** For each part type, a record of each life that was watched for some time, wherever the part is now. */
    public Map<String, List<LifeRecord>> lives(String id) {
        Map<String, List<LifeRecord>> lives = new TreeMap<>();
        Optional<Roster> roster = ofRecord(id, (fleet, definition) -> {
            for (PartType type : definition.problem().partTypes()) {
                List<LifeRecord> records = new ArrayList<>(fleet.inheritance().lives(type.id()));
                fleet.stock()
                        .endedLives(type.id())
                        .between(Stamp.NEVER, Stamp.END)
                        .forEach(life -> records.add(life.value()));
                for (Whereabouts.Place place : Whereabouts.Place.values()) {
                    fleet.stock().loose(place, type.id()).stream()
                            .filter(part -> part.where().part().unit() == type.unit())
                            .forEach(part -> records.add(part.life()));
                }
                lives.put(type.id(), records);
            }
            return fleet.roster();
        });
        for (SystemState system : roster.map(Roster::systems).orElse(List.of())) {
            for (int slot = 0; slot < system.layout().slots().size(); slot++) {
                LifeRecord life = system.life(slot);
                List<LifeRecord> records =
                        lives.get(system.layout().slots().get(slot).type());
                if (life != null && records != null) {
                    records.add(life);
                }
            }
        }
        lives.values().forEach(records -> records.removeIf(life -> !life.informative()));
        return lives;
    }

    /** The {@link #lives} as a fit takes them. */
    public Map<String, List<io.fleetmend.core.fit.LifeRecord>> livesToFit(String id) {
        Map<String, List<io.fleetmend.core.fit.LifeRecord>> byType = new TreeMap<>();
        lives(id)
                .forEach((type, lives) -> byType.put(
                        type,
                        lives.stream()
                                .map(life -> new io.fleetmend.core.fit.LifeRecord(
                                        life.age(), life.failed(), 1, life.entryAge()))
                                .toList()));
        return byType;
    }

    /** Of the last 1,000 of each local partition. */
    public List<RejectedEvent> rejections(int limit) {
        return shards.all().stream()
                .flatMap(shard -> shard.read(PartitionState::rejections).stream())
                .sorted(Comparator.comparing(RejectedEvent::rejectedAt)
                        .thenComparingLong(RejectedEvent::offset)
                        .reversed())
                .limit(limit)
                .toList();
    }

    private <T> T read(String id, Function<FleetState, T> reader) {
        return shards.of(id).read(partition -> reader.apply(partition.fleet(id)));
    }

    /** A fleet of an earlier format, which has had no event since, is upgraded for the length of the question. */
    private <T> Optional<T> ofRecord(String id, BiFunction<FleetState, Definition, T> reader) {
        return ofDefined(id, (fleet, definition) -> {
            fleet.inheritance().upgrade();
            return reader.apply(fleet, definition);
        });
    }

    private <T> Optional<T> ofDefined(String id, BiFunction<FleetState, Definition, T> reader) {
        return read(
                id,
                fleet -> Optional.ofNullable(fleet.definition()).map(definition -> reader.apply(fleet, definition)));
    }
}
