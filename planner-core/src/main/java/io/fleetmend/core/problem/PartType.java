package io.fleetmend.core.problem;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A kind of part, with its stock.
 *
 * @param spares new parts in stock
 * @param cannibalizeMinutes null when the type is never cannibalized
 * @param lifeLimit the age that a part may reach but not pass in a mission
 * @param access the cover that the part sits behind
 */
public record PartType(
        String id,
        Weibull life,
        Unit unit,
        int replaceMinutes,
        int spares,
        List<UsedSpare> usedSpares,
        @Nullable Integer cannibalizeMinutes,
        double ageReduction,
        @Nullable Double lifeLimit,
        Labour labour,
        @Nullable String access) {

    public PartType {
        usedSpares = List.copyOf(usedSpares);
    }

    /** A type counted in hours, with no stock, no limit and no shop rule, that is never cannibalized. */
    public static PartType of(String id, Weibull life, int replaceMinutes) {
        return new PartType(id, life, Unit.HOURS, replaceMinutes, 0, List.of(), null, 0, null, Labour.ANYONE, null);
    }

    public PartType withStock(int fresh, List<UsedSpare> used) {
        return new PartType(
                id,
                life,
                unit,
                replaceMinutes,
                fresh,
                used,
                cannibalizeMinutes,
                ageReduction,
                lifeLimit,
                labour,
                access);
    }

    public PartType withLife(Weibull lifetime, Unit countedIn, @Nullable Double limit) {
        return new PartType(
                id,
                lifetime,
                countedIn,
                replaceMinutes,
                spares,
                usedSpares,
                cannibalizeMinutes,
                ageReduction,
                limit,
                labour,
                access);
    }

    public PartType withCannibalization(@Nullable Integer minutes, double reduction) {
        return new PartType(
                id, life, unit, replaceMinutes, spares, usedSpares, minutes, reduction, lifeLimit, labour, access);
    }

    public PartType withShopRules(Labour needs, @Nullable String cover) {
        return new PartType(
                id,
                life,
                unit,
                replaceMinutes,
                spares,
                usedSpares,
                cannibalizeMinutes,
                ageReduction,
                lifeLimit,
                needs,
                cover);
    }
}
