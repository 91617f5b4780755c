package io.fleetmend.core.problem;

import io.fleetmend.core.internal.form.Property;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A kind of part, with its stock.
 *
 * @param spares new parts in stock
 * @param cannibalizeMinutes null when the type is never cannibalized
 * @param lifeLimit the age that a part may reach but not pass in a mission
 * @param access the cover that the part sits behind
 * @param pooled the parts go from system to system between flights, and one that comes off goes to the shelf
 * @param minHealth percent; the service counts a part whose reported health is below it as not working
 */
public record PartType(
        @Property(doc = "The type's id.", key = true) String id,
        @Property(inline = true) Weibull life,

        @Property(doc = "The unit of age, scale and lifeLimit.", absent = "hours")
        Unit unit,

        @Property(doc = "Minutes to fit a new or used spare.", min = 1, max = Limits.MINUTES)
        int replaceMinutes,

        @Property(doc = "New parts in stock.", absent = "0", max = Limits.SPARES, neverNull = true, always = true)
        int spares,

        @Property(doc = "Working parts on the shelf.", absent = "[]", last = true)
        List<UsedSpare> usedSpares,

        @Property(
                doc = "Minutes to move a part from a donor. Without it, none is moved.",
                min = 1,
                max = Limits.MINUTES)
        @Nullable
        Integer cannibalizeMinutes,

        @Property(doc = "Under age-reduction, the share of its age that a slot loses.", absent = "0", max = 1)
        double ageReduction,

        @Property(doc = "The age that a part may reach but not pass in a mission.", aboveMin = true, max = Limits.USE)
        @Nullable
        Double lifeLimit,

        @Property(inline = true) Labour labour,

        @Property(doc = "The cover that the part sits behind.", refersTo = "access") @Nullable
        String access,

        @Property(
                doc = "Shared between systems, as batteries are: a flight ages the part that flew it.",
                absent = "false")
        boolean pooled,

        @Property(doc = "The state of health, in percent, below which the service counts a part as unfit.", max = 100)
        @Nullable
        Double minHealth,

        @Property(
                doc = "The days since new that a part may reach but not pass in a mission.",
                aboveMin = true,
                max = Limits.USE)
        @Nullable
        Double lifeDays,

        @Property(doc = "The price of a new part.", max = Limits.MONEY) @Nullable
        Double price,

        @Property(doc = "It can be bought, and arrives this many missions after the order.", max = Limits.MISSIONS)
        @Nullable
        Integer resupplyMissions) {

    public PartType {
        usedSpares = List.copyOf(usedSpares);
    }

    /** A type with no pool, least health, calendar limit or price. To copy one, use {@link #toBuilder}. */
    public PartType(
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
        this(
                id,
                life,
                unit,
                replaceMinutes,
                spares,
                usedSpares,
                cannibalizeMinutes,
                ageReduction,
                lifeLimit,
                labour,
                access,
                false,
                null,
                null,
                null,
                null);
    }

    /** A type counted in hours, with no stock, no limit and no shop rule, that is never cannibalized. */
    public static PartType of(String id, Weibull life, int replaceMinutes) {
        return builder().id(id).life(life).replaceMinutes(replaceMinutes).build();
    }

    public PartType withStock(int fresh, List<UsedSpare> used) {
        return toBuilder().spares(fresh).usedSpares(used).build();
    }

    public PartType withLife(Weibull lifetime, Unit countedIn, @Nullable Double limit) {
        return toBuilder().life(lifetime).unit(countedIn).lifeLimit(limit).build();
    }

    public PartType withCannibalization(@Nullable Integer minutes, double reduction) {
        return toBuilder().cannibalizeMinutes(minutes).ageReduction(reduction).build();
    }

    public PartType withShopRules(Labour needs, @Nullable String cover) {
        return toBuilder().labour(needs).access(cover).build();
    }

    /** A builder that starts from the values which a file may leave out. */
    public static Builder builder() {
        return new Builder(null);
    }

    /** A builder that starts from every value of this one. */
    public Builder toBuilder() {
        return new Builder(this);
    }

    /** Has a setter for each component. */
    public static final class Builder {
        private final Draft<PartType> draft;

        private Builder(@Nullable PartType original) {
            draft = new Draft<>(PartType.class, original);
        }

        public Builder id(String id) {
            return draft.set(this, "id", id);
        }

        public Builder life(Weibull life) {
            return draft.set(this, "life", life);
        }

        public Builder unit(Unit unit) {
            return draft.set(this, "unit", unit);
        }

        public Builder replaceMinutes(int replaceMinutes) {
            return draft.set(this, "replaceMinutes", replaceMinutes);
        }

        public Builder spares(int spares) {
            return draft.set(this, "spares", spares);
        }

        public Builder usedSpares(List<UsedSpare> usedSpares) {
            return draft.set(this, "usedSpares", usedSpares);
        }

        public Builder cannibalizeMinutes(@Nullable Integer cannibalizeMinutes) {
            return draft.set(this, "cannibalizeMinutes", cannibalizeMinutes);
        }

        public Builder ageReduction(double ageReduction) {
            return draft.set(this, "ageReduction", ageReduction);
        }

        public Builder lifeLimit(@Nullable Double lifeLimit) {
            return draft.set(this, "lifeLimit", lifeLimit);
        }

        public Builder labour(Labour labour) {
            return draft.set(this, "labour", labour);
        }

        public Builder access(@Nullable String access) {
            return draft.set(this, "access", access);
        }

        public Builder pooled(boolean pooled) {
            return draft.set(this, "pooled", pooled);
        }

        public Builder minHealth(@Nullable Double minHealth) {
            return draft.set(this, "minHealth", minHealth);
        }

        public Builder lifeDays(@Nullable Double lifeDays) {
            return draft.set(this, "lifeDays", lifeDays);
        }

        public Builder price(@Nullable Double price) {
            return draft.set(this, "price", price);
        }

        public Builder resupplyMissions(@Nullable Integer resupplyMissions) {
            return draft.set(this, "resupplyMissions", resupplyMissions);
        }

        public PartType build() {
            return draft.build();
        }
    }
}
