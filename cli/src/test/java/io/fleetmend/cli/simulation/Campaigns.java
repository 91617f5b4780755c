package io.fleetmend.cli.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetmend.core.json.ProblemJson;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.simulator.Round;
import io.fleetmend.simulator.Simulation;
import io.fleetmend.simulator.Timeline;
import io.fleetmend.simulator.link.Link;
import io.fleetmend.simulator.scenario.Campaign;
import io.fleetmend.simulator.scenario.Scenario;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** Campaigns flown through the simulator's own classes. */
final class Campaigns {

    private static final long STEPS = 2000;

    private Campaigns() {}

    static Campaign read(Path folder, String fields) throws IOException {
        String scenario = Files.readString(Path.of(Scenarios.write(folder, fields)));
        Problem problem = ProblemJson.read(Files.readString(folder.resolve("problem.json")));
        return Scenario.read(scenario, file -> problem).campaigns().get(0);
    }

    static List<Round> fly(Campaign campaign, long seed, Link link) throws InterruptedException {
        List<Round> rounds = new ArrayList<>();
        Timeline timeline = Timeline.virtual(campaign, Instant.parse("2020-01-01T00:00:00Z"));
        new Simulation(campaign, new Simulation.Run(campaign.fleet(), seed, STEPS), timeline, link).fly(rounds::add);
        assertThat(link.rejections()).isEmpty();
        return rounds;
    }
}
