package io.fleetmend.core.internal.solver.anneal;

import java.util.Locale;

/** The terms of the score. OptaPlanner lists each as a constraint of this name when it explains one. */
enum ScoreRule {
    /** A flying system earns its reliability. */
    RELIABILITY,
    /** It pays what the rules charge for its tasks and for flying. */
    RULE_COSTS,
    /** It pays for the used parts that it takes, and forgoes what its own would fetch. */
    USED_PARTS,
    /** It pays for hazard above the floor and for slots that cannot fly. In a strict stage that is a hard rule. */
    FLOOR,
    /** Work costs its price, and more beyond what there is. In a strict stage that is a hard rule. */
    LABOUR,
    /** Likewise for new spares. */
    SPARES;

    String constraintName() {
        return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
}
