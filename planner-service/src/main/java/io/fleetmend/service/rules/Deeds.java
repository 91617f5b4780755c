package io.fleetmend.service.rules;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.fleetmend.core.problem.NearestName;
import io.fleetmend.service.facts.Deed;
import io.fleetmend.service.facts.Timeline;
import io.fleetmend.service.state.Definition;
import io.fleetmend.service.state.Signature;
import io.fleetmend.service.state.SlotReading;
import io.fleetmend.service.store.StoredJson;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Every kind of deed, by the name that it is stored under. */
public final class Deeds implements Deed.Repertoire {
    public static final Deeds ALL = new Deeds();

    private static final Map<String, Class<? extends Deed>> KINDS = Stream.<Class<? extends Deed>>of(
                    FleetRules.Define.class,
                    FleetRules.Adopt.class,
                    FleetRules.ChangeCrew.class,
                    Register.class,
                    SystemRules.Retire.class,
                    SystemRules.Find.class,
                    SystemRules.Clear.class,
                    ReleaseRules.Release.class,
                    OverruleRules.Overrule.class,
                    InspectionRules.Inspect.class,
                    InspectionRules.Require.class,
                    InspectionRules.SetClocks.class,
                    TimeRules.AdoptTimes.class,
                    Report.class,
                    StockRules.Restock.class,
                    StockRules.Deliver.class,
                    StockRules.Expect.class,
                    RepairRules.Send.class,
                    RepairRules.Return.class,
                    RepairRules.Scrap.class,
                    PartSwap.class,
                    TaskRules.Start.class,
                    Work.class)
            .collect(Collectors.toUnmodifiableMap(Class::getSimpleName, kind -> kind));

    private Deeds() {}

    @Override
    public Deed read(String kind, String json) {
        return StoredJson.read(json.getBytes(UTF_8), requireNonNull(KINDS.get(kind), kind));
    }

    @Override
    public Deed report(Definition definition, String system, List<SlotReading> readings) {
        return new Report(system, readings, HealthRules.pooledTypes(definition), false);
    }

    /** Such as: event "e7" (a count of motor, at 2030-01-31T22:00:00Z). */
    static String name(Timeline.Upset upset) {
        Signature signature = upset.fact().signature();
        String what = upset.deed().describe() + ", at " + signature.time();
        return signature.eventId().isEmpty()
                ? what + ","
                : "event " + NearestName.quote(signature.eventId()) + " (" + what + ")";
    }
}
