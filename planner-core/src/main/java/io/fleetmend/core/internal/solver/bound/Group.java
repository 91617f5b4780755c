package io.fleetmend.core.internal.solver.bound;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Like systems, which share one subproblem; or one shelf, which has no members. */
public final class Group {
    /** The systems that are still undecided. */
    public final List<Integer> members = new ArrayList<>(1);

    /** Null if they may not fly, and if they must. */
    final @Nullable Menu menu;

    final @Nullable Offer offer;

    /** Its number in the linear program, and how many systems it stands for. */
    int number;

    double size;

    Group(@Nullable Menu menu, @Nullable Offer offer) {
        this.menu = menu;
        this.offer = offer;
    }
}
