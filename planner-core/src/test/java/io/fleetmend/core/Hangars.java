package io.fleetmend.core;

import io.fleetmend.core.json.ProblemJson;
import io.fleetmend.core.problem.Component;
import io.fleetmend.core.problem.FleetSystem;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.core.problem.Technician;
import java.util.List;
import java.util.stream.IntStream;

/** Small fleets of systems that have only motors. */
final class Hangars {
    static final SolveOptions OPTIONS = SolveOptions.steps(300_000);

    private Hangars() {}

    /** A problem with one technician, 60 minutes and a floor of 0.5. A motor takes 20 minutes. */
    static Problem.Builder with(int spares, FleetSystem... systems) {
        return ProblemJson.read("""
        {"fleet": "f", "mission": {"hours": 10, "days": 1}, "breakMinutes": 60, "technicians": [{"id": "t"}],
         "goal": {"maximize": "ready-count", "minReliability": 0.5},
         "partTypes": [{"id": "motor", "shape": 2, "scale": 100, "replaceMinutes": 20, "cannibalizeMinutes": 20,
                        "lifeLimit": 500, "lifeDays": 100, "spares": %d}],
         "systems": [{"id": "x", "components": [{"slot": "m0", "type": "motor", "age": 0}]}]}
        """.formatted(spares)).toBuilder().systems(List.of(systems));
    }

    /** A system with a motor of each age. A negative age stands for a failed one. */
    static FleetSystem.Builder system(String id, double... ages) {
        return FleetSystem.builder()
                .id(id)
                .components(IntStream.range(0, ages.length)
                        .mapToObj(n -> Component.of("m" + n, "motor", Math.abs(ages[n]), ages[n] >= 0))
                        .toList());
    }

    static List<Technician> crew(int size) {
        return IntStream.range(0, size).mapToObj(n -> Technician.of("t" + n)).toList();
    }
}
