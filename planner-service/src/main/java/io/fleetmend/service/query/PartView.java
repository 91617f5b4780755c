package io.fleetmend.service.query;

import io.fleetmend.core.internal.form.Member;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.problem.Unit;
import io.fleetmend.service.state.Definition;
import io.fleetmend.service.state.Layout;
import io.fleetmend.service.state.LoosePart;
import io.fleetmend.service.state.Part;
import io.fleetmend.service.state.Position;
import io.fleetmend.service.state.SystemState;
import io.fleetmend.service.state.Whereabouts;
import org.jspecify.annotations.Nullable;

/**
 * A part as it is now.
 *
 * @param place "fitted", or where else it is, such as "unserviceable"
 * @param status "working", "failed", "damaged", "low-health" or "expired"; "empty" for a slot without a part
 * @param detail who has it for repair, or why it is gone
 * @param ageDays null unless its type has a calendar limit
 */
public record PartView(
        String partType,
        @Nullable String serial,
        String place,
        @Nullable String system,
        @Nullable String slot,
        String status,
        @Nullable Double age,
        Unit unit,
        @Nullable Double lifeLimit,
        @Nullable Double health,
        @Nullable String detail,
        @Nullable Double ageDays,
        @Nullable Double lifeDays) {

    static PartView of(Definition definition, SystemState system, int index, long time) {
        Layout.Slot slot = system.layout().slots().get(index);
        return slot.part() == null
                ? new PartView(
                        slot.type(),
                        null,
                        "fitted",
                        system.id(),
                        slot.name(),
                        "empty",
                        null,
                        slot.unit(),
                        null,
                        null,
                        null,
                        null,
                        null)
                : of(
                        definition,
                        slot.part(),
                        system.condition().age(index),
                        "fitted",
                        new Position(system.id(), slot.name()),
                        null,
                        time);
    }

    static PartView of(Definition definition, LoosePart loose, long time) {
        Whereabouts.Loose where = loose.where();
        return of(definition, where.part(), loose.wear().age(), Member.word(where.place()), null, where.detail(), time);
    }

    private static PartView of(
            Definition definition,
            Part part,
            double age,
            String place,
            @Nullable Position at,
            @Nullable String detail,
            long time) {
        PartType type = definition.partType(part.type());
        Double limit = type == null ? null : type.lifeLimit();
        Double lifeDays = type == null ? null : type.lifeDays();
        String status = Member.word(part.status());
        if (part.works() && !part.isFit(type == null ? null : type.minHealth())) {
            status = "low-health";
        } else if (part.works()
                && ((limit != null && age >= limit)
                        || (lifeDays != null && part.days().at(time) >= lifeDays))) {
            status = "expired";
        }
        return new PartView(
                part.type(),
                part.serial(),
                place,
                at == null ? null : at.system(),
                at == null ? null : at.slot(),
                status,
                age,
                part.unit(),
                limit,
                part.health(),
                detail,
                lifeDays == null ? null : part.days().at(time),
                lifeDays);
    }

    public boolean defective() {
        return !status.equals("working");
    }
}
