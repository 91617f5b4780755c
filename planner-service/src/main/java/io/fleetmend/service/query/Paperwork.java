package io.fleetmend.service.query;

import static java.util.Objects.requireNonNull;

import io.fleetmend.core.task.Task;
import io.fleetmend.service.shard.Shards;
import io.fleetmend.service.state.Break;
import io.fleetmend.service.state.Fact;
import io.fleetmend.service.state.FleetState;
import io.fleetmend.service.state.Flight;
import io.fleetmend.service.state.HistoryEntry;
import io.fleetmend.service.state.Locator;
import io.fleetmend.service.state.Readings;
import io.fleetmend.service.state.RecordState;
import io.fleetmend.service.state.Series;
import io.fleetmend.service.state.Signature;
import io.fleetmend.service.state.Stamp;
import io.fleetmend.service.state.Step;
import io.fleetmend.service.state.Subject;
import io.fleetmend.service.state.SystemState;
import io.fleetmend.service.state.TaskStatus;
import io.fleetmend.service.state.TrackedTask;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Who signed what: single events, imports, the reports of tasks, and releases to service. */
public final class Paperwork {
    /** How far back in a subject's steps its latest fact that counts is sought. */
    private static final int STEPS_SEARCHED = 50;

    /** An import of more events than this is nobody's alone. */
    private static final int SIGNATURES_READ = 25_000;

    /**
     * What became of an event's id, or of an import's.
     *
     * @param onRecord false if it was rejected, has yet to arrive, or was a routine reading
     * @param reportedBy the one who signed all of it, if there is one
     */
    public record Receipt(boolean onRecord, @Nullable String reportedBy) {}

    /** A batch of events, from the time of its first until that of its last. For flights, those are landings. */
    public record Import(
            String importId,
            Instant from,
            Instant until,
            @Nullable String reportedBy,
            boolean voided) {}

    /**
     * The latest report of a task that counts.
     *
     * @param fittedSerial of the part that went in, if it has one
     * @param detail where that part came from, or why the task failed
     */
    public record TaskSignature(
            Signature signature,
            @Nullable String fittedSerial,
            @Nullable String detail) {}

    /** A failed task, which later revisions no longer list. */
    public record FailedTask(String id, Task task) {}

    private record Entry(Signature signature, boolean voided) {}

    private final Shards shards;

    Paperwork(Shards shards) {
        this.shards = shards;
    }

    public Receipt receipt(String fleet, String id) {
        return read(fleet, state -> {
            RecordState record = state.record();
            Locator single = record.locate(id);
            List<Locator> events = single != null
                    ? List.of(single)
                    : record.imported(id).after(Stamp.NEVER, SIGNATURES_READ).stream()
                            .map(Series.Dated::value)
                            .toList();
            List<Optional<String>> signers = events.stream()
                    .map(where ->
                            entry(record, where).map(entry -> entry.signature().reportedBy()))
                    .distinct()
                    .limit(2)
                    .toList();
            boolean oneSigner = signers.size() == 1 && events.size() < SIGNATURES_READ;
            return new Receipt(!events.isEmpty(), oneSigner ? signers.get(0).orElse(null) : null);
        });
    }

    /** The one that arrived last comes first. */
    public List<Import> imports(String fleet, int limit) {
        record Ends(String id, Series.Dated<Locator> last) {}
        return read(fleet, state -> {
            RecordState record = state.record();
            return record.importIds().stream()
                    .map(id -> new Ends(
                            id, record.imported(id).before(Stamp.END, 1).get(0)))
                    .sorted(Comparator.comparing((Ends ends) -> ends.last().stamp())
                            .reversed())
                    .flatMap(ends -> entry(record, ends.last().value()).stream().map(last -> {
                        Locator first = requireNonNull(
                                        record.imported(ends.id()).firstAfter(Stamp.NEVER))
                                .value();
                        return new Import(
                                ends.id(),
                                entry(record, first).orElse(last).signature().time(),
                                last.signature().time(),
                                last.signature().reportedBy(),
                                last.voided());
                    }))
                    .limit(limit)
                    .toList();
        });
    }

    public Map<String, String> importChoices(String fleet) {
        return read(fleet, state -> {
            Map<String, String> choices = new TreeMap<>();
            state.record()
                    .importChoiceKeys()
                    .forEach(key ->
                            choices.put(key, requireNonNull(state.record().importChoice(key))));
            return choices;
        });
    }

    public Optional<String> importChoice(String fleet, String key) {
        return read(fleet, state -> Optional.ofNullable(state.record().importChoice(key)));
    }

    /** How many each system has, of those that have any. */
    public Map<String, Integer> openFindings(String fleet) {
        Map<String, Integer> counts = new TreeMap<>();
        for (SystemState system : read(fleet, state -> {
                    state.inheritance().upgrade();
                    return state.roster();
                })
                .systems()) {
            if (!system.layout().papers().findings().isEmpty()) {
                counts.put(system.id(), system.layout().papers().findings().size());
            }
        }
        return counts;
    }

    /** Of all revisions. */
    public List<FailedTask> failedTasks(String fleet, String breakId) {
        return read(fleet, state -> state.breaks().tasks(breakId)).stream()
                .filter(task -> task.status() == TaskStatus.FAILED)
                .map(task -> new FailedTask(TrackedTask.id(task.number()), task.task()))
                .toList();
    }

    /** When the latest break ends. Empty if there is none, or a flight or an inventory has ended it. */
    public Optional<Instant> breakEnd(String fleet) {
        return read(fleet, state -> {
            String id = state.tally().latestBreak();
            Break latest = id == null ? null : state.breaks().get(id);
            return latest == null || state.breaks().progress(latest.id()).closed()
                    ? Optional.empty()
                    : Optional.of(latest.start().plus(Duration.ofMinutes(latest.minutes())));
        });
    }

    /** By the id of each of these tasks that has one. */
    public Map<String, TaskSignature> taskSignatures(String fleet, String breakId, Collection<String> taskIds) {
        return read(fleet, state -> {
            RecordState record = state.record();
            Map<String, TaskSignature> found = new TreeMap<>();
            for (String id : taskIds) {
                TrackedTask task = state.breaks().task(breakId, id);
                if (task != null && task.status() != TaskStatus.OPEN) {
                    counted(record, Subject.task(breakId, id)).stream()
                            .findFirst()
                            .ifPresent(step -> found.put(id, signature(record, task.task(), step.stamp())));
                }
            }
            return found;
        });
    }

    private static TaskSignature signature(RecordState record, Task task, Stamp at) {
        Step step = record.steps(Subject.system(task.system())).get(at);
        Optional<Step.Line> outcome = (step == null ? List.<Step.Line>of() : step.lines())
                .stream()
                        .filter(line ->
                                line.kind() == HistoryEntry.Kind.FITTED || line.kind() == HistoryEntry.Kind.TASK_FAILED)
                        .findFirst();
        return new TaskSignature(
                requireNonNull(record.facts().get(at)).signature(),
                outcome.map(Step.Line::part).map(part -> part.serial()).orElse(null),
                outcome.map(Step.Line::detail).orElse(null));
    }

    /** For each of these systems whose release to service is the latest entry of its history, flights apart. */
    public Map<String, Signature> releases(String fleet, Collection<String> systems) {
        return read(fleet, state -> {
            RecordState record = state.record();
            Map<String, Signature> found = new TreeMap<>();
            for (String system : systems) {
                counted(record, Subject.system(system)).stream()
                        .filter(step -> !step.value().lines().isEmpty())
                        .findFirst()
                        .filter(step -> step.value().lines().get(0).kind() == HistoryEntry.Kind.RELEASED)
                        .ifPresent(step -> found.put(
                                system,
                                requireNonNull(record.facts().get(step.stamp())).signature()));
            }
            return found;
        });
    }

    /** The latest first. */
    private static List<Series.Dated<Step>> counted(RecordState record, Subject subject) {
        return record.steps(subject).before(Stamp.END, STEPS_SEARCHED).stream()
                .filter(step ->
                        Objects.requireNonNull(record.facts().get(step.stamp())).counts())
                .toList();
    }

    private static Optional<Entry> entry(RecordState record, Locator where) {
        return switch (where.kind()) {
            case FACT -> {
                Fact fact = record.facts().get(where.stamp());
                yield Optional.ofNullable(fact == null ? null : new Entry(fact.signature(), fact.voidedBy() != null));
            }
            case FLIGHT -> {
                Flight flight = record.flights(where.system()).get(where.stamp());
                yield Optional.ofNullable(
                        flight == null ? null : new Entry(flight.signature(), flight.voidedBy() != null));
            }
            case READINGS -> {
                Readings readings = record.readings(where.system()).get(where.stamp());
                yield Optional.ofNullable(readings)
                        .flatMap(kept -> Optional.ofNullable(kept.signature())
                                .map(by -> new Entry(by, kept.voidedBy() != null)));
            }
            case INHERITED, FINAL -> Optional.empty();
        };
    }

    private <T> T read(String fleet, Function<FleetState, T> reader) {
        return shards.of(fleet).read(partition -> reader.apply(partition.fleet(fleet)));
    }
}
