package io.fleetmend.core.internal.outlook;

import io.fleetmend.core.problem.Outlook;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** The missions ahead, cut into a few dozen stages so that pricing costs the same for any outlook. */
final class Horizon {

    private static final int USUAL_STAGES = 20;
    private static final int MOST_STAGES = 48;

    /** A stage is short beside the shortest lifetime, or the relaxation could not retire a part before it fails. */
    private static final double STAGE_SHARE_OF_LIFE = 0.2;

    /** The nearest deliveries each start a stage; later ones count from the next stage that starts. */
    private static final int EXACT_DELIVERIES = 8;

    private final List<Integer> bounds = new ArrayList<>(List.of(0, 1));

    /**
     * Stage 0 is the next mission alone. A horizon of more than about eight of the shortest lifetimes is cut short.
     *
     * @param shortestLife in missions
     */
    Horizon(Outlook outlook, double shortestLife) {
        int length = (int) Math.max(
                1, Math.min(Math.ceil(outlook.missions() / (double) USUAL_STAGES), shortestLife * STAGE_SHARE_OF_LIFE));
        TreeSet<Integer> arrivals = outlook.deliveries().stream()
                .map(Outlook.Delivery::afterMissions)
                .distinct()
                .sorted()
                .limit(EXACT_DELIVERIES)
                .collect(Collectors.toCollection(TreeSet::new));
        while (missions() < outlook.missions() && stages() < MOST_STAGES) {
            int end = missions() + Math.min(length, outlook.missions() - missions());
            Integer arrival = arrivals.higher(missions());
            bounds.add(arrival == null ? end : Math.min(end, arrival));
        }
    }

    int stages() {
        return bounds.size() - 1;
    }

    int missions() {
        return bounds.get(stages());
    }

    int length(int stage) {
        return bounds.get(stage + 1) - bounds.get(stage);
    }

    /** The first stage that can use parts which arrive after this many missions; {@link #stages()} if none can. */
    int firstStageAfter(int missions) {
        int found = Collections.binarySearch(bounds, missions);
        return Math.min(stages(), found >= 0 ? found : -found - 1);
    }
}
