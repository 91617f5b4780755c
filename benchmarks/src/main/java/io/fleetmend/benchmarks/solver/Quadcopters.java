package io.fleetmend.benchmarks.solver;

import io.fleetmend.core.problem.Access;
import io.fleetmend.core.problem.Cannibalization;
import io.fleetmend.core.problem.Component;
import io.fleetmend.core.problem.FleetSystem;
import io.fleetmend.core.problem.Goal;
import io.fleetmend.core.problem.Labour;
import io.fleetmend.core.problem.Mission;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.core.problem.Technician;
import io.fleetmend.core.problem.Unit;
import io.fleetmend.core.problem.Weibull;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Synthetic fleets of drones with 20 parts, named {@code [shop-|floor-]REGIME-DRONES[-age-reduction]}. A name and a seed
 * give the same fleet on any machine.
 */
public final class Quadcopters {
    private static final Pattern NAME = Pattern.compile(
            "(?<kind>shop-|floor-)?(?<regime>routine|spares-short|crew-short|strict|damage)-(?<drones>[1-9]\\d{0,4})(?<rule>-age-reduction)?");
    private static final int BREAK_MINUTES = 240;
    private static final Labour SOLDERER = new Labour(1, "soldering");
    private static final List<Access> COVERS =
            List.of(new Access("shell", 4, 5, null, Labour.ANYONE), new Access("bay", 3, 3, "shell", Labour.ANYONE));

    /** A part type under shop rules, how many a drone has, and how much more often than average it is found failed. */
    private record Kind(PartType type, int slots, double frailty) {}

    private static final List<Kind> KINDS = List.of(
            new Kind(type("propeller", 2.7, 120, 2, 3), 4, 1.8),
            new Kind(type("motor", 2.3, 330, 11, 19), 4, 1),
            new Kind(type("esc", 1.7, 500, 15, 25).withShopRules(SOLDERER, "shell"), 4, 0.8),
            new Kind(type("arm", 1.3, 1400, 19, 32).withShopRules(new Labour(2, null), null), 4, 0.5),
            new Kind(type("battery", 1, 1, 3, 5).withLife(new Weibull(3.4, 310), Unit.CYCLES, 230.0), 1, 2),
            new Kind(type("gnss", 1, 1200, 10, 17), 1, 1),
            new Kind(type("radio", 1.4, 850, 8, 13).withShopRules(Labour.ANYONE, "shell"), 1, 1),
            new Kind(type("autopilot", 0.8, 2500, 24, 41).withShopRules(SOLDERER, "bay"), 1, 0.7));

    private Quadcopters() {}

    static boolean isName(String text) {
        return NAME.matcher(text).matches();
    }

    public static Problem named(String name, int seed) {
        Matcher parts = NAME.matcher(name);
        if (!parts.matches()) {
            throw new IllegalArgumentException(name + " is not the name of a fleet, such as damage-100");
        }
        Regime regime =
                Regime.valueOf(parts.group("regime").toUpperCase(Locale.ROOT).replace('-', '_'));
        int drones = Integer.parseInt(parts.group("drones"));
        boolean shop = "shop-".equals(parts.group("kind"));
        SplittableRandom random = new SplittableRandom(31L * name.hashCode() + seed);
        int labour = drones * regime.minutesPerDrone;
        int crew = Math.max(shop ? 4 : 1, (labour + BREAK_MINUTES - 1) / BREAK_MINUTES);
        int minutes = Math.max(shop ? 90 : 0, labour / crew);
        return new Problem(
                name,
                new Mission(3, 6.0),
                minutes,
                "floor-".equals(parts.group("kind"))
                        ? new Goal.LowestReliability(Math.max(1, drones * 3 / 5))
                        : new Goal.ReadyCount(regime.floor),
                parts.group("rule") == null ? Cannibalization.DONOR_AGE : Cannibalization.AGE_REDUCTION,
                KINDS.stream()
                        .map(kind -> stocked(kind, drones * regime.failed * regime.sparesPerFailure, shop, random))
                        .toList(),
                shop ? COVERS : List.of(),
                IntStream.range(0, crew)
                        .mapToObj(t -> shop ? shopHand(t, minutes) : Technician.of("t" + t))
                        .toList(),
                IntStream.range(0, drones)
                        .mapToObj(d -> drone(d, regime, random))
                        .toList(),
                null,
                null);
    }

    private static PartType type(String id, double shape, double scale, int replaceMinutes, int cannibalizeMinutes) {
        return PartType.of(id, new Weibull(shape, scale), replaceMinutes).withCannibalization(cannibalizeMinutes, 0.5);
    }

    private static PartType stocked(Kind kind, double sparesPerSlot, boolean shop, SplittableRandom random) {
        double spares = sparesPerSlot * kind.slots() * kind.frailty() * random.nextDouble(0.6, 1.4);
        PartType type = kind.type().withStock((int) Math.round(spares), List.of());
        return shop ? type : type.withShopRules(Labour.ANYONE, null).withLife(type.life(), type.unit(), null);
    }

    /** One in three can solder, and one in four comes late. */
    private static Technician shopHand(int number, int breakMinutes) {
        return new Technician(
                "t" + number,
                number % 3 == 0 ? List.of("soldering") : List.of(),
                number % 4 == 3 ? breakMinutes / 3 : 0,
                null);
    }

    /** The parts of one drone have seen similar use. */
    private static FleetSystem drone(int number, Regime regime, SplittableRandom random) {
        double wear = random.nextDouble(0.35, 1);
        List<Component> components = new ArrayList<>();
        for (Kind kind : KINDS) {
            String type = kind.type().id();
            double oldest = wear * Math.min(kind.type().life().scale(), 600);
            for (int slot = 1; slot <= kind.slots(); slot++) {
                double age = Math.round(10 * oldest * random.nextDouble(0.05, 0.85)) / 10.0;
                components.add(Component.of(
                        type + "-" + slot, type, age, random.nextDouble() >= regime.failed * kind.frailty()));
            }
        }
        return new FleetSystem(String.format(Locale.ROOT, "d%05d", number + 1), components);
    }
}
