package io.fleetmend.core.internal.solver.dive;

import io.fleetmend.core.internal.solver.bound.Flight;
import io.fleetmend.core.internal.solver.bound.Group;
import io.fleetmend.core.internal.solver.bound.Relaxation;
import io.fleetmend.core.internal.solver.bound.Sale;
import io.fleetmend.core.internal.solver.ledger.Ledger;
import io.fleetmend.core.internal.solver.simplex.Column;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The relaxation's plan as it stands: how much of each flight and of each shift pattern it uses. */
final class SplitPlan {
    /** A level this close to a whole number is that number. */
    private static final double ROUNDING = 1e-3;

    /** A column in use. It is a flight of a group, or else a pattern for a kind of technician. */
    record Share(@Nullable Group group, int kind, Column column, double level) {
        int whole() {
            return (int) (level + ROUNDING);
        }

        boolean isSplit() {
            return level - whole() > ROUNDING;
        }
    }

    final List<Share> flights = new ArrayList<>();
    final List<Share> patterns = new ArrayList<>();

    /** How many systems fly, and how many parts they take from donors. */
    double flying;

    double partsTaken;

    private final Relaxation relaxation;
    private final Ledger ledger;

    /** Patterns are listed for so many kinds of technician. */
    SplitPlan(Relaxation relaxation, Ledger ledger, int kinds) {
        this.relaxation = relaxation;
        this.ledger = ledger;
        for (Group group : relaxation.groups()) {
            for (Column column : group.members.isEmpty() ? List.<Column>of() : relaxation.columns(group)) {
                double level = column instanceof Flight ? relaxation.level(column) : 0;
                if (level > ROUNDING) {
                    flights.add(new Share(group, -1, column, level));
                    flying += level;
                    for (int source : ((Flight) column).sources) {
                        partsTaken += source >= 0 ? level : 0;
                    }
                }
            }
        }
        for (int kind = 0; kind < kinds; kind++) {
            for (Column column : relaxation.patterns(kind)) {
                if (relaxation.level(column) > ROUNDING) {
                    patterns.add(new Share(null, kind, column, relaxation.level(column)));
                }
            }
        }
    }

    boolean fliesASystem() {
        return flying > 1 - 10 * ROUNDING;
    }

    /** What the group would lose if it had to do without this column. */
    double regret(Share share) {
        Group group = share.group();
        double second = Double.NEGATIVE_INFINITY;
        for (Column other : group == null ? relaxation.patterns(share.kind()) : relaxation.columns(group)) {
            second = other.equals(share.column()) ? second : Math.max(second, relaxation.profit(other));
        }
        return relaxation.profit(share.column()) - second;
    }

    /** What flying earns a member of the group over staying down, as far as its columns show. */
    double margin(Group group) {
        double flight = Double.NEGATIVE_INFINITY;
        double sale = 0;
        for (Column column : relaxation.columns(group)) {
            flight = column instanceof Flight ? Math.max(flight, relaxation.profit(column)) : flight;
            sale = column instanceof Sale ? Math.max(sale, relaxation.profit(column)) : sale;
        }
        return flight - sale;
    }

    /** The parts of the systems that stay down by at least this share. They are the last members of their groups. */
    PartPicker partsOnOffer(double leastShare) {
        PartPicker picker = new PartPicker(ledger);
        for (Group group : relaxation.groups()) {
            int next = group.members.size();
            double down = 0;
            long covers = 0;
            for (Column column : next == 0 ? List.<Column>of() : relaxation.columns(group)) {
                double level = column instanceof Sale ? relaxation.level(column) : 0;
                if (level > ROUNDING) {
                    down += level;
                    covers = level >= leastShare ? covers | ((Sale) column).covers : covers;
                    for (; next > 0 && down >= leastShare + group.members.size() - next - ROUNDING; next--) {
                        picker.offer(group.members.get(next - 1), covers | ((Sale) column).covers);
                    }
                }
            }
            if (group.members.size() == 1 && next == 0) {
                picker.offer(group.members.get(0), covers | ledger.donorCovers(group.members.get(0)));
            }
        }
        return picker;
    }
}
