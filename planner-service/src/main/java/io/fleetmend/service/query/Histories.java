package io.fleetmend.service.query;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.fleetmend.core.problem.Mission;
import io.fleetmend.service.facts.Ages;
import io.fleetmend.service.rules.Deeds;
import io.fleetmend.service.state.Fact;
import io.fleetmend.service.state.FleetState;
import io.fleetmend.service.state.Flight;
import io.fleetmend.service.state.HistoryEntry;
import io.fleetmend.service.state.Inheritance;
import io.fleetmend.service.state.Layout;
import io.fleetmend.service.state.Part;
import io.fleetmend.service.state.PartId;
import io.fleetmend.service.state.Position;
import io.fleetmend.service.state.Readings;
import io.fleetmend.service.state.RecordState;
import io.fleetmend.service.state.Series;
import io.fleetmend.service.state.Signature;
import io.fleetmend.service.state.Stamp;
import io.fleetmend.service.state.Step;
import io.fleetmend.service.state.Subject;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads histories from the record, a page at a time. Each age in them is worked out from the record as it now is. */
final class Histories {
    static final int ALL = Integer.MAX_VALUE - 1;

    private static final int READ_AT_ONCE = 256;

    /** An entry, which is made only if its page is asked for. */
    private record Row<T>(Cursor at, Supplier<T> entry) {}

    private final FleetState fleet;
    private final Ages ages;

    Histories(FleetState fleet, Ages ages) {
        this.fleet = fleet;
        this.ages = ages;
    }

    Page<HistoryEntry> ofSystem(String system, Cursor after, int limit) {
        RecordState record = fleet.record();
        Layout present = fleet.layout(system);
        Stamp unlisted = present != null && present.standing() == Layout.Standing.UNLISTED
                ? present.papers().listed()
                : null;
        List<Row<HistoryEntry>> rows = new ArrayList<>();
        rows.addAll(rows(record.steps(Subject.system(system)), after, limit, step -> lines(step, unlisted)));
        rows.addAll(rows(
                record.flights(system),
                after,
                limit,
                flight -> flight.stamp().isInherited() ? List.of() : List.of(() -> entry(system, flight.value()))));
        rows.addAll(rows(record.readings(system), after, limit, report -> readings(system, report)));
        for (Inheritance.Entry old :
                fleet.inheritance().ofSystem(system, after.inherited() ? after.stamp() : null, limit + 1)) {
            rows.add(inherited(old, () -> {
                Flight corrected = old.entry().flown() == null
                        ? null
                        : record.flights(system).get(old.landing());
                return corrected == null ? old.entry() : old.entry().corrected(correction(corrected));
            }));
        }
        return page(rows, limit);
    }

    Page<HistoryEntry> ofPart(String serial, Cursor after, int limit) {
        List<Row<HistoryEntry>> rows = new ArrayList<>();
        for (String type : fleet.record().typesWithSerial(serial)) {
            rows.addAll(rows(
                    fleet.record().steps(Subject.part(new PartId(type, serial))),
                    after,
                    limit,
                    step -> lines(step, null)));
        }
        fleet.inheritance()
                .ofPart(serial, after.inherited() ? after.stamp() : null, limit + 1)
                .forEach(old -> rows.add(inherited(old, old::entry)));
        return page(rows, limit);
    }

    Page<FactView> ofFleet(Cursor after, int limit) {
        return page(
                rows(
                        fleet.record().facts(),
                        after,
                        limit,
                        dated -> List.of(() -> {
                            Fact fact = dated.value();
                            Signature event = fact.signature();
                            return new FactView(
                                    event.time(),
                                    event.eventId(),
                                    Deeds.ALL.read(fact.kind(), fact.deed()).describe(),
                                    event.reportedBy(),
                                    event.note(),
                                    event.importId(),
                                    correction(fact));
                        })),
                limit);
    }

    /** One more than the limit, if there are so many, to tell whether another page follows. */
    private static <S, T> List<Row<T>> rows(
            Series<S> series, Cursor after, int limit, Function<Series.Dated<S>, List<Supplier<T>>> lines) {
        List<Row<T>> rows = new ArrayList<>();
        Stamp before = after.stamp().next();
        for (boolean more = !after.inherited(); more && rows.size() <= limit; ) {
            List<Series.Dated<S>> batch = series.before(before, READ_AT_ONCE);
            for (Series.Dated<S> each : batch) {
                List<Supplier<T>> own = lines.apply(each);
                IntStream.range(0, own.size())
                        .mapToObj(line -> new Row<>(new Cursor(false, each.stamp(), line), own.get(line)))
                        .filter(row -> row.at().compareTo(after) > 0)
                        .forEach(rows::add);
                before = each.stamp();
            }
            more = batch.size() == READ_AT_ONCE;
        }
        return rows;
    }

    private static Row<HistoryEntry> inherited(Inheritance.Entry old, Supplier<HistoryEntry> entry) {
        return new Row<>(new Cursor(true, new Stamp(old.offset(), old.index()), 0), entry);
    }

    private static <T> Page<T> page(List<Row<T>> rows, int limit) {
        List<Row<T>> first =
                rows.stream().sorted(Comparator.comparing(Row::at)).limit(limit).toList();
        return new Page<>(
                first.stream().map(row -> row.entry().get()).toList(),
                rows.size() > limit ? first.get(limit - 1).at().toString() : null);
    }

    /** @param unlisted the inventory that the system is still left out of */
    private List<Supplier<HistoryEntry>> lines(Series.Dated<Step> step, @Nullable Stamp unlisted) {
        return step.value().lines().stream()
                .filter(line -> line.kind() != HistoryEntry.Kind.UNLISTED
                        || step.stamp().equals(unlisted))
                .<Supplier<HistoryEntry>>map(line -> () -> entry(step.stamp(), line))
                .toList();
    }

    private HistoryEntry entry(Stamp stamp, Step.Line line) {
        Fact fact = requireNonNull(fleet.record().facts().get(stamp));
        Signature event = fact.signature();
        Part part = line.part();
        Position at = line.system() == null || line.slot() == null ? null : new Position(line.system(), line.slot());
        return new HistoryEntry(
                event.time(),
                event.eventId(),
                line.kind() == HistoryEntry.Kind.UNLISTED ? HistoryEntry.Kind.RETIRED : line.kind(),
                line.system(),
                line.slot(),
                part == null ? null : part.type(),
                part == null ? null : part.serial(),
                part == null || !fact.counts() ? null : ages.of(part, at, stamp).age(),
                line.detail(),
                null,
                line.technicians().isEmpty() ? null : line.technicians(),
                event.reportedBy(),
                event.note(),
                event.importId(),
                correction(fact));
    }

    static HistoryEntry entry(String system, Flight flight) {
        String packs = flight.packs().stream().map(pack -> pack.id().name()).collect(Collectors.joining(", "));
        String detail = Stream.of(
                        flight.source() == null
                                ? ""
                                : "from the " + (flight.source().equals("onboard") ? "onboard log" : flight.source()),
                        packs.isEmpty() ? "" : "with " + packs,
                        flight.replaces() == null ? "" : "corrects " + flight.replaces())
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining("; "));
        return entry(
                flight.signature(),
                HistoryEntry.Kind.FLOWN,
                system,
                null,
                null,
                detail.isEmpty() ? null : detail,
                new Mission(flight.hours(), flight.cycles()),
                correction(flight));
    }

    /** Routine telemetry is no part of the history, unless someone voided it. */
    private static List<Supplier<HistoryEntry>> readings(String system, Series.Dated<Readings> report) {
        Readings readings = report.value();
        if (readings.signature() == null && readings.voidedBy() == null) {
            return List.of();
        }
        Signature event = requireNonNullElse(
                readings.signature(), new Signature("", report.stamp().instant(), null, null, null));
        return readings.slots().stream()
                .<Supplier<HistoryEntry>>map(reading -> () -> entry(
                        event,
                        HistoryEntry.Kind.READ,
                        system,
                        reading.slot(),
                        reading.age(),
                        null,
                        null,
                        voided(readings.voidedBy())))
                .toList();
    }

    private static HistoryEntry entry(
            Signature event,
            HistoryEntry.Kind kind,
            String system,
            @Nullable String slot,
            @Nullable Double age,
            @Nullable String detail,
            @Nullable Mission flown,
            HistoryEntry.@Nullable Correction correction) {
        return new HistoryEntry(
                event.time(),
                event.eventId(),
                kind,
                system,
                slot,
                null,
                null,
                age,
                detail,
                flown,
                null,
                event.reportedBy(),
                event.note(),
                event.importId(),
                correction);
    }

    private static HistoryEntry.@Nullable Correction voided(@Nullable Signature by) {
        return by == null ? null : new HistoryEntry.Correction(HistoryEntry.Reason.VOIDED, by, null);
    }

    private static HistoryEntry.@Nullable Correction correction(Fact fact) {
        return fact.lapse() != null
                ? new HistoryEntry.Correction(HistoryEntry.Reason.LAPSED, null, fact.lapse())
                : voided(fact.voidedBy());
    }

    private static HistoryEntry.@Nullable Correction correction(Flight flight) {
        Flight.Credit credit = flight.credit();
        if (!flight.stands()) {
            return flight.voidedBy() != null
                    ? voided(flight.voidedBy())
                    : new HistoryEntry.Correction(HistoryEntry.Reason.REPLACED, flight.replacedBy(), null);
        }
        return credit != null && !credit.remainder()
                ? null
                : new HistoryEntry.Correction(
                        HistoryEntry.Reason.OVERLAPPED,
                        null,
                        credit == null
                                ? "another report of this flight counts"
                                : "it adds the " + Math.round(credit.hours() * 3600)
                                        + " s that other reports of this flight lack");
    }
}
