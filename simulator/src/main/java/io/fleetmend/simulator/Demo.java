package io.fleetmend.simulator;

import io.fleetmend.avro.PublishedPlan;
import io.fleetmend.core.json.ProblemJson;
import io.fleetmend.simulator.link.KafkaLink;
import io.fleetmend.simulator.link.Link;
import io.fleetmend.simulator.scenario.Campaign;
import io.fleetmend.simulator.scenario.Scenario;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.Clock;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.apache.kafka.common.errors.InterruptException;
import org.jspecify.annotations.Nullable;

/** The swarm that {@code fleetmend demo} flies. */
public final class Demo {

    private static final Duration WATCHED_MISSION = Duration.ofSeconds(20);
    private static final Duration PATIENCE = Duration.ofMinutes(5);
    private static final long STEPS = 300_000;

    private Demo() {}

    static Campaign campaign() {
        return Scenario.read(resource("scenario.json"), file -> ProblemJson.read(resource(file)))
                .campaigns()
                .get(0);
    }

    /**
     * Flies 100 drones against the service on this broker, whose topics must exist.
     *
     * @param missions flown as fast as they are planned; null flies on until interrupted, at a pace for watching
     */
    public static void fly(Map<String, Object> kafka, @Nullable Integer missions, Consumer<PublishedPlan> onPlan)
            throws InterruptedException {
        Clock clock = Clock.systemUTC();
        Campaign campaign = missions == null ? campaign() : campaign().withMissions(missions);
        try (Link link = new KafkaLink(kafka, clock, PATIENCE)) {
            String fleet = FleetNames.unused(campaign.fleet(), KafkaLink.fleetsOn(kafka));
            Timeline timeline = missions == null
                    ? Timeline.paced(campaign, clock, 60.0 * campaign.everyMinutes() / WATCHED_MISSION.toSeconds())
                    : Timeline.virtual(campaign, clock.instant());
            new Simulation(campaign, new Simulation.Run(fleet, 1, STEPS), timeline, link)
                    .fly(new Simulation.Observer() {
                        @Override
                        public void planned(PublishedPlan plan) {
                            onPlan.accept(plan);
                        }

                        @Override
                        public void flown(Round round) {}
                    });
        } catch (InterruptException e) {
            Thread.interrupted();
            throw new InterruptedException(e.getMessage());
        }
    }

    private static String resource(String name) {
        try (InputStream in = Objects.requireNonNull(Demo.class.getResourceAsStream("demo/" + name))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
