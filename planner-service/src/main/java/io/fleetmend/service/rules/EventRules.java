package io.fleetmend.service.rules;

import static java.util.Objects.requireNonNull;

import io.fleetmend.avro.BreakCancelled;
import io.fleetmend.avro.BreakMissed;
import io.fleetmend.avro.BreakScheduled;
import io.fleetmend.avro.BreakStarted;
import io.fleetmend.avro.DeliveryCancelled;
import io.fleetmend.avro.DeliveryExpected;
import io.fleetmend.avro.EventVoided;
import io.fleetmend.avro.FindingCleared;
import io.fleetmend.avro.FindingReported;
import io.fleetmend.avro.FleetDefined;
import io.fleetmend.avro.FleetDeleted;
import io.fleetmend.avro.FleetEvent;
import io.fleetmend.avro.GapAcknowledged;
import io.fleetmend.avro.GapFound;
import io.fleetmend.avro.HealthReported;
import io.fleetmend.avro.ImportChoicesKept;
import io.fleetmend.avro.InspectionDone;
import io.fleetmend.avro.InspectionRequired;
import io.fleetmend.avro.InspectionsChanged;
import io.fleetmend.avro.LifeAdopted;
import io.fleetmend.avro.MissionFlown;
import io.fleetmend.avro.OverruleChanged;
import io.fleetmend.avro.PartRepaired;
import io.fleetmend.avro.PartScrapped;
import io.fleetmend.avro.PartSentForRepair;
import io.fleetmend.avro.PartsSwapped;
import io.fleetmend.avro.ReplanRequested;
import io.fleetmend.avro.StockCounted;
import io.fleetmend.avro.StockDelivered;
import io.fleetmend.avro.SystemCrashed;
import io.fleetmend.avro.SystemRegistered;
import io.fleetmend.avro.SystemReleased;
import io.fleetmend.avro.SystemRetired;
import io.fleetmend.avro.TaskCompleted;
import io.fleetmend.avro.TaskFailed;
import io.fleetmend.avro.TaskStarted;
import io.fleetmend.avro.TechnicianJoined;
import io.fleetmend.avro.TechnicianLeft;
import io.fleetmend.avro.TimesAdopted;
import io.fleetmend.avro.UsedSparesChanged;
import io.fleetmend.mapping.Events;
import io.fleetmend.service.rules.RejectedEventException.Reason;
import io.fleetmend.service.state.FleetState;
import io.fleetmend.service.state.Locator;
import io.fleetmend.service.state.Stamp;
import io.fleetmend.service.store.EntryTooLargeException;
import java.time.Instant;
import java.util.Map;
import java.util.function.BiConsumer;
import org.apache.avro.specific.SpecificRecord;

/** Sends each event to its rule, once. */
public final class EventRules {
    private static final Map<Class<?>, BiConsumer<Change, SpecificRecord>> RULES = Map.ofEntries(
            rule(FleetDefined.class, FleetRules::define),
            rule(FleetDeleted.class, FleetRules::delete),
            rule(LifeAdopted.class, FleetRules::adopt),
            rule(TechnicianJoined.class, FleetRules::join),
            rule(TechnicianLeft.class, FleetRules::leave),
            rule(SystemRegistered.class, SystemRules::register),
            rule(SystemRetired.class, SystemRules::retire),
            rule(SystemCrashed.class, SystemRules::crash),
            rule(SystemReleased.class, ReleaseRules::release),
            rule(OverruleChanged.class, OverruleRules::change),
            rule(InspectionDone.class, InspectionRules::done),
            rule(InspectionRequired.class, InspectionRules::require),
            rule(InspectionsChanged.class, InspectionRules::change),
            rule(TimesAdopted.class, TimeRules::adopt),
            rule(FindingReported.class, SystemRules::find),
            rule(FindingCleared.class, SystemRules::clear),
            rule(MissionFlown.class, FlightRules::fly),
            rule(HealthReported.class, HealthRules::report),
            rule(StockCounted.class, StockRules::count),
            rule(StockDelivered.class, StockRules::deliver),
            rule(UsedSparesChanged.class, StockRules::changeShelf),
            rule(DeliveryExpected.class, StockRules::expect),
            rule(DeliveryCancelled.class, StockRules::cancel),
            rule(PartSentForRepair.class, RepairRules::send),
            rule(PartRepaired.class, RepairRules::takeBack),
            rule(PartScrapped.class, RepairRules::scrap),
            rule(PartsSwapped.class, PartSwap::report),
            rule(ImportChoicesKept.class, ImportChoices::keep),
            rule(BreakScheduled.class, ScheduleRules::schedule),
            rule(BreakCancelled.class, ScheduleRules::cancel),
            rule(BreakMissed.class, ScheduleRules::miss),
            rule(BreakStarted.class, BreakRules::start),
            rule(ReplanRequested.class, BreakRules::replan),
            rule(TaskStarted.class, TaskRules::start),
            rule(TaskCompleted.class, TaskRules::complete),
            rule(TaskFailed.class, TaskRules::fail),
            rule(GapFound.class, ProvenanceRules::find),
            rule(GapAcknowledged.class, ProvenanceRules::acknowledge),
            rule(EventVoided.class, VoidRules::apply));

    private EventRules() {}

    /**
     * Writes the event's effect into the fleet's transaction, without committing it.
     *
     * @param arrival the timestamp of the event's record
     * @throws RejectedEventException after which the transaction must be dropped
     */
    public static Applied apply(FleetState fleet, FleetEvent event, Instant arrival, long offset) {
        Checks.name(event.getId(), "id");
        Checks.name(event.getFleet(), "fleet");
        Checks.time(event.getTime(), "time");
        Checks.name(event.getReportedBy(), "reportedBy");
        Checks.name(event.getImportId(), "importId");
        Checks.text(event.getNote(), "note");
        SpecificRecord payload = payloadOf(event);
        ProvenanceRules.admit(fleet, event);
        if (payload instanceof FleetDeleted && fleet.deletion().wasBy(event.getId())) {
            return Applied.DUPLICATE;
        }
        if (payload instanceof FleetDefined) {
            fleet.deletion().erase(Integer.MAX_VALUE);
        } else if (fleet.definition() == null) {
            throw Checks.unknown("fleet", fleet.id(), "send fleetDefined first");
        }
        // Health reports look for their own repeats, since most need not read the table of ids.
        if (!(payload instanceof HealthReported) && fleet.record().locate(event.getId()) != null) {
            return Applied.DUPLICATE;
        }
        Change change = new Change(fleet, event, arrival, offset);
        try {
            requireNonNull(RULES.get(payload.getClass())).accept(change, payload);
        } catch (EntryTooLargeException e) {
            throw new RejectedEventException(Reason.OVER_LIMIT, String.valueOf(e.getMessage()));
        }
        Locator kept = change.locator();
        if (kept != null) {
            fleet.record().remember(event.getId(), kept);
            if (event.getImportId() != null && kept.kind() != Locator.Kind.FINAL) {
                fleet.record()
                        .imported(event.getImportId())
                        .put(Stamp.of(0, change.stamp().number()), kept);
            }
        }
        return change.result();
    }

    private static SpecificRecord payloadOf(FleetEvent event) {
        try {
            return Events.payload(event);
        } catch (IllegalArgumentException e) {
            throw Checks.invalid(String.valueOf(e.getMessage()));
        }
    }

    private static <T> Map.Entry<Class<?>, BiConsumer<Change, SpecificRecord>> rule(
            Class<T> type, BiConsumer<Change, T> rule) {
        return Map.entry(type, (change, payload) -> rule.accept(change, type.cast(payload)));
    }
}
