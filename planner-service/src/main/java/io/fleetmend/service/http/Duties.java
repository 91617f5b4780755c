package io.fleetmend.service.http;

import io.fleetmend.avro.EventVoided;
import io.fleetmend.avro.FindingReported;
import io.fleetmend.avro.FleetEvent;
import io.fleetmend.avro.HealthReported;
import io.fleetmend.avro.InspectionDone;
import io.fleetmend.avro.InspectionRequired;
import io.fleetmend.avro.MissionFlown;
import io.fleetmend.avro.PartsSwapped;
import io.fleetmend.avro.ReplanRequested;
import io.fleetmend.avro.SystemReleased;
import io.fleetmend.avro.TaskCompleted;
import io.fleetmend.avro.TaskFailed;
import io.fleetmend.avro.TaskStarted;
import io.fleetmend.core.problem.NearestName;
import io.fleetmend.mapping.Events;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** Which events a caller may send, and under whose name. A kind that is not listed here is the chief's alone. */
final class Duties {
    private static final Set<Class<?>> OF_A_TECHNICIAN = Set.of(
            TaskStarted.class,
            TaskCompleted.class,
            TaskFailed.class,
            SystemReleased.class,
            FindingReported.class,
            InspectionDone.class,
            InspectionRequired.class,
            PartsSwapped.class);

    private final @Nullable NamedTokens people;
    private final Lookup lookup;

    Duties(@Nullable NamedTokens people, Lookup lookup) {
        this.people = people;
        this.lookup = lookup;
    }

    /** Puts a named caller's name on each event, or refuses all of them. */
    void sign(Caller caller, List<FleetEvent> events) {
        String name = caller.name();
        for (int i = 0; i < events.size(); i++) {
            FleetEvent event = events.get(i);
            String claimed = event.getReportedBy();
            if (claimed != null && (name != null ? !name.equals(claimed) : people != null && people.has(claimed))) {
                throw refusal(
                        i,
                        "this token cannot sign as " + NearestName.quote(claimed)
                                + "; leave reportedBy out, or use that person's token");
            }
            if (caller.role() != Role.CHIEF && !isOfATechnician(name, event)) {
                throw refusal(
                        i,
                        event.getEventVoided() != null
                                ? "a technician takes back only their own reports; ask the chief"
                                : "a technician reports work, faults and flights; this takes the chief's token");
            }
            if (name != null) {
                event.setReportedBy(name);
            }
        }
    }

    /** Whatever would lift a fault, set an age or take back another's word is the chief's. */
    private boolean isOfATechnician(@Nullable String name, FleetEvent event) {
        SpecificRecord payload = Events.payload(event);
        if (payload instanceof HealthReported report) {
            return report.getReadings().stream()
                    .allMatch(reading -> Boolean.FALSE.equals(reading.getWorking())
                            && reading.getAge() == null
                            && reading.getSerial() == null
                            && reading.getHealth() == null);
        }
        if (payload instanceof MissionFlown flight) {
            return flight.getReplaces() == null || isOwn(name, event.getFleet(), flight.getReplaces());
        }
        if (payload instanceof EventVoided taken) {
            return isOwn(name, event.getFleet(), taken.getEventId());
        }
        if (payload instanceof ReplanRequested replan) {
            return replan.getOutlookMissions() == null;
        }
        return OF_A_TECHNICIAN.contains(payload.getClass());
    }

    private boolean isOwn(@Nullable String name, String fleet, String id) {
        return name != null && Objects.equals(name, lookup.receipt(fleet, id).reportedBy());
    }

    private static Refusal refusal(int index, String why) {
        return new Refusal(403, "event " + (index + 1) + ": " + why + " (no event was sent)");
    }
}
