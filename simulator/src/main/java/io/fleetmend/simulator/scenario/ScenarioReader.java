package io.fleetmend.simulator.scenario;

import io.fleetmend.core.internal.json.Document;
import io.fleetmend.core.internal.json.Fields;
import io.fleetmend.core.problem.Costs;
import io.fleetmend.core.problem.InvalidProblemException;
import io.fleetmend.core.problem.Limits;
import io.fleetmend.core.problem.Mission;
import io.fleetmend.core.problem.NearestName;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.core.problem.Weibull;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the fields of a scenario file and checks their ranges and references. */
final class ScenarioReader {

    private static final int MOST_FLEETS = 200;
    private static final int MOST_ENTRIES = 1_000;
    private static final int MOST_MINUTES = 525_600;
    private static final int USUAL_OUTLOOK = 100;

    private final Problem problem;
    private final List<String> partTypes;

    private ScenarioReader(Problem problem) {
        this.problem = problem;
        partTypes = problem.partTypes().stream().map(PartType::id).toList();
    }

    static Scenario read(String json, Function<String, Problem> problems) {
        // The problems come first, so that what refers to them is checked against the real thing.
        List<String> files = Document.parse(json, false).read(in -> in.list("fleets", fleet -> fleet.text("problem")));
        Map<String, Problem> loaded = new HashMap<>();
        Set<String> ids = new HashSet<>();
        Document document = Document.parse(json, true);
        if (files.isEmpty() || files.size() > MOST_FLEETS) {
            document.report("fleets", "must list 1 to " + MOST_FLEETS + " fleets");
            document.check();
        }
        Scenario scenario = document.read(in -> {
            in.optionalText("description");
            return new Scenario(in.list("fleets", fleet -> {
                Problem problem = loaded.computeIfAbsent(fleet.text("problem"), problems);
                Campaign campaign = new ScenarioReader(problem).campaign(fleet);
                if (!ids.add(campaign.fleet())) {
                    fleet.reject(
                            "id", "two fleets are called " + NearestName.quote(campaign.fleet()) + "; give one an id");
                }
                return campaign;
            }));
        });
        document.check();
        return scenario;
    }

    private Campaign campaign(Fields in) {
        if (problem.underway() != null || problem.systems().isEmpty()) {
            in.reject("problem", "must name a problem that has systems and no \"underway\"");
        }
        List<Campaign.Special> specials = entries(in, "specials", this::special);
        double shortest = Stream.concat(
                        Stream.of(
                                problem.breakMinutes() + 60 * problem.mission().hours()),
                        specials.stream()
                                .map(s -> s.breakMinutes() + 60 * s.mission().hours()))
                .reduce(0.0, Math::max);
        if (shortest >= MOST_MINUTES) {
            in.reject("problem", "a break and its mission must together take less than a year");
        }
        int cycle = (int) Math.min(MOST_MINUTES, Math.floor(shortest) + 1);
        Map<String, Weibull> trueLives = new TreeMap<>();
        entries(in, "trueLives", life -> trueLife(life, trueLives));
        return new Campaign(
                priced(in, named(in)),
                in.optionalObject("systems", this::copies),
                whole(in, "missions", null, 1, Limits.MISSIONS),
                whole(
                        in,
                        "everyMinutes",
                        (int) Math.max(
                                cycle,
                                Math.min(
                                        MOST_MINUTES,
                                        Math.floor(1_440 * problem.mission().days()))),
                        cycle,
                        MOST_MINUTES),
                whole(in, "outlookMissions", USUAL_OUTLOOK, 0, MOST_ENTRIES),
                specials,
                entries(in, "deliveries", this::delivery),
                entries(in, "damage", this::damage),
                Objects.requireNonNullElse(
                        in.optionalObject("mishaps", ScenarioReader::mishaps), new Campaign.Mishaps(0, 0, 0, 1, 0, 0)),
                trueLives);
    }

    /** The problem under the fleet's id. Its own outlook gives way to the campaign's. */
    private Problem named(Fields in) {
        try {
            return problem.toBuilder()
                    .fleet(Objects.requireNonNullElse(in.optionalText("id"), problem.fleet()))
                    .outlook(null)
                    .underway(null)
                    .build();
        } catch (InvalidProblemException e) {
            in.reject("id", e.faults().get(0).message());
            return problem;
        }
    }

    /** With the scenario's costs and prices in the place of the problem's own. */
    private Problem priced(Fields in, Problem fleet) {
        Costs costs = in.optionalObject(
                "costs",
                given -> new Costs(
                        positive(given, "lostSortie", Limits.MONEY),
                        number(given, "labourPerHour", 0.0, 0, Limits.MONEY)));
        Map<String, PartType> types = new LinkedHashMap<>();
        fleet.partTypes().forEach(type -> types.put(type.id(), type));
        entries(in, "prices", given -> {
            String id = given.text("type");
            double price = number(given, "price", null, 0, Limits.MONEY);
            Integer lead = given.optionalWhole("resupplyMissions") == null
                    ? null
                    : whole(given, "resupplyMissions", null, 0, Limits.MISSIONS);
            if (types.computeIfPresent(
                            id,
                            (key, type) -> type.toBuilder()
                                    .price(price)
                                    .resupplyMissions(lead)
                                    .build())
                    == null) {
                given.reject(
                        "type",
                        "there is no part type " + NearestName.quote(id) + "; " + NearestName.hint(id, types.keySet()));
            }
            return id;
        });
        try {
            return fleet.toBuilder()
                    .costs(costs == null ? fleet.costs() : costs)
                    .partTypes(List.copyOf(types.values()))
                    .build();
        } catch (InvalidProblemException e) {
            // The value out of range has been reported at its own place.
            return fleet;
        }
    }

    private Campaign.Copies copies(Fields in) {
        int slots = problem.systems().stream()
                .mapToInt(system -> system.components().size())
                .max()
                .orElse(1);
        return new Campaign.Copies(
                whole(in, "count", null, 1, Math.min(Limits.SYSTEMS, Limits.COMPONENTS / slots)),
                number(in, "wear", 0.0, 0, 2));
    }

    private Campaign.Special special(Fields in) {
        Double cycles = problem.mission().cycles();
        if (in.optionalNumber("cycles") != null) {
            cycles = positive(in, "cycles", Limits.USE);
        }
        double hours =
                in.optionalNumber("hours") == null ? problem.mission().hours() : positive(in, "hours", Limits.USE);
        return new Campaign.Special(
                occasion(in),
                new Mission(hours, cycles, problem.mission().days()),
                whole(in, "breakMinutes", problem.breakMinutes(), 0, Limits.MINUTES));
    }

    private Campaign.Delivery delivery(Fields in) {
        return new Campaign.Delivery(
                occasion(in),
                in.object("spares", this::spares),
                chance(in, "delayChance"),
                whole(in, "delayMissions", 1, 1, Limits.MISSIONS),
                chance(in, "lossChance"));
    }

    private Map<String, Integer> spares(Fields in) {
        Map<String, Integer> spares = new TreeMap<>();
        for (String type : in.names()) {
            spares.put(partType(in, type, type), whole(in, type, null, 0, Limits.SPARES));
        }
        return spares;
    }

    private Campaign.Damage damage(Fields in) {
        return new Campaign.Damage(
                occasion(in),
                number(in, "share", null, 0, 1),
                whole(in, "parts", 1, 1, Limits.SLOTS),
                in.texts("partTypes").stream()
                        .map(type -> partType(in, "partTypes", type))
                        .toList());
    }

    private static Campaign.Mishaps mishaps(Fields in) {
        return new Campaign.Mishaps(
                chance(in, "taskFailChance"),
                chance(in, "partLostChance"),
                chance(in, "overrunChance"),
                number(in, "overrunFactor", 1.5, 1, 100),
                chance(in, "lateReportChance"),
                chance(in, "repeatedReportChance"));
    }

    private Weibull trueLife(Fields in, Map<String, Weibull> lives) {
        Weibull life = new Weibull(positive(in, "shape", Limits.SHAPE), positive(in, "scale", Limits.USE));
        if (lives.put(partType(in, "type", in.text("type")), life) != null) {
            in.reject("type", "has a true life already; keep one");
        }
        return life;
    }

    private static Campaign.Occasion occasion(Fields in) {
        return new Campaign.Occasion(
                whole(in, "mission", null, 1, Limits.MISSIONS), whole(in, "every", 0, 0, Limits.MISSIONS));
    }

    private String partType(Fields in, String field, String type) {
        if (in.names().contains(field) && !partTypes.contains(type)) {
            in.reject(
                    field,
                    "the problem has no part type " + NearestName.quote(type) + "; "
                            + NearestName.hint(type, partTypes));
        }
        return type;
    }

    private static <T> List<T> entries(Fields in, String name, Function<Fields, T> reader) {
        List<T> entries = in.optionalList(name, reader);
        if (entries.size() > MOST_ENTRIES) {
            in.reject(name, "has more than " + MOST_ENTRIES + " entries; repeat one with \"every\"");
        }
        return entries;
    }

    /** The field is required if there is no value for when it is absent. */
    private static int whole(Fields in, String name, @Nullable Integer absent, int least, int most) {
        Integer value = in.optionalWhole(name);
        if (value == null) {
            return absent != null ? absent : in.names().contains(name) ? unusable(in, name) : in.whole(name);
        }
        if (value < least || value > most) {
            in.reject(name, "must be from " + least + " to " + most + ", not " + value);
        }
        return value;
    }

    /** The field is required if there is no value for when it is absent. */
    private static double number(Fields in, String name, @Nullable Double absent, int least, double most) {
        Double value = in.optionalNumber(name);
        if (value == null) {
            return absent != null ? absent : in.names().contains(name) ? unusable(in, name) : in.number(name);
        }
        if (value < least || value > most) {
            in.reject(name, "must be from " + least + " to " + (long) most + ", not " + value);
        }
        return value;
    }

    private static int unusable(Fields in, String name) {
        in.reject(name, "is required; give a number");
        return 0;
    }

    private static double chance(Fields in, String name) {
        return number(in, name, 0.0, 0, 1);
    }

    private static double positive(Fields in, String name, double most) {
        double value = in.number(name);
        if (in.names().contains(name) && (value <= 0 || value > most)) {
            in.reject(name, "must be above 0 and at most " + (long) most);
        }
        return value;
    }
}
