package io.fleetmend.cli.stream;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetmend.avro.MissionFlown;
import io.fleetmend.avro.StockDelivered;
import io.fleetmend.core.Planner;
import io.fleetmend.core.SolveOptions;
import io.fleetmend.core.json.ProblemJson;
import io.fleetmend.service.InMemoryFleet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.avro.specific.SpecificRecord;

/** What a fleet must look like: its events applied once each, with no Kafka to go wrong. */
final class Undisturbed {
    private Undisturbed() {}

    static void assertSameState(Api api, Outside outside, String fleet) {
        var model = new InMemoryFleet((problem, options) ->
                Planner.plan(problem, SolveOptions.steps(0).withoutAdditions()));
        outside.sent(fleet).forEach(model::apply);
        assertThat(ProblemJson.write(api.problem(fleet)))
                .isEqualTo(ProblemJson.write(
                        model.queries().fleet(fleet).orElseThrow().problem()));
    }

    /** Missions and deliveries, which show in the state if one is lost or applied twice. */
    static List<SpecificRecord> traffic(int systems, int events) {
        return IntStream.range(0, events)
                .<SpecificRecord>mapToObj(i -> i % 10 == 0
                        ? new StockDelivered(Map.of("rotor", 1), null)
                        : new MissionFlown(Swarm.system(i % systems), 1.0 / 64, 1.0 / 64))
                .toList();
    }
}
