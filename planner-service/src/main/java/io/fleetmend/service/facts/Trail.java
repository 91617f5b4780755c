package io.fleetmend.service.facts;

import io.fleetmend.service.state.FleetState;
import io.fleetmend.service.state.Layout;
import io.fleetmend.service.state.Part;
import io.fleetmend.service.state.PartId;
import io.fleetmend.service.state.Position;
import io.fleetmend.service.state.Whereabouts;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where a part is now, by whatever name it once had. Either {@code slot} or {@code loose} is set.
 *
 * @param names from that one to the present one
 */
public record Trail(Part part, List<PartId> names, @Nullable Position slot, Whereabouts.@Nullable Loose loose) {
    /** Null for a part that is not on record, or that has no serial and has never left its slot. */
    public static @Nullable Trail of(FleetState fleet, PartId id) {
        List<PartId> names = new ArrayList<>(List.of(id));
        Whereabouts where = fleet.whereabouts(id);
        while (where instanceof Whereabouts.Renamed renamed && !names.contains(renamed.id())) {
            names.add(renamed.id());
            where = fleet.whereabouts(renamed.id());
        }
        if (where instanceof Whereabouts.Fitted fitted) {
            Layout layout = fleet.layout(fitted.slot().system());
            Part part = layout == null ? null : layout.partIn(fitted.slot().slot());
            return part == null || !names.contains(part.id()) ? null : new Trail(part, names, fitted.slot(), null);
        }
        return where instanceof Whereabouts.Loose loose ? new Trail(loose.part(), names, null, loose) : null;
    }
}
