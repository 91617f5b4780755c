package io.fleetmend.cli.simulation;

import io.fleetmend.avro.FleetEvent;
import io.fleetmend.avro.PublishedPlan;
import io.fleetmend.core.SolveOptions;
import io.fleetmend.core.fit.LifeRecord;
import io.fleetmend.core.plan.Plan;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.service.InMemoryFleet;
import io.fleetmend.service.rules.RejectedEventException;
import io.fleetmend.simulator.link.Inbox;
import io.fleetmend.simulator.link.LocalLink;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;

/** The service's own rules and state without a broker. It plans on the sender's thread. */
public final class InProcessLink implements LocalLink {

    private final BiFunction<Problem, SolveOptions, Plan> solver;
    private final Map<String, InMemoryFleet> fleets = new HashMap<>();
    private final Inbox inbox = new Inbox();
    private final List<String> rejections = new ArrayList<>();

    public InProcessLink(BiFunction<Problem, SolveOptions, Plan> solver) {
        this.solver = solver;
    }

    @Override
    public void send(FleetEvent event) {
        try {
            fleets.computeIfAbsent(event.getFleet(), id -> new InMemoryFleet(solver))
                    .apply(event)
                    .ifPresent(inbox::add);
        } catch (RejectedEventException e) {
            rejections.add(String.valueOf(e.getMessage()));
        }
    }

    @Override
    public Optional<PublishedPlan> await(String fleet, String breakId, int revision) {
        return inbox.take(fleet, breakId, revision);
    }

    @Override
    public List<String> rejections() {
        return List.copyOf(rejections);
    }

    @Override
    public Map<String, List<LifeRecord>> lives(String fleet) {
        InMemoryFleet known = fleets.get(fleet);
        return known == null ? Map.of() : known.queries().livesToFit(fleet);
    }

    @Override
    public void close() {}
}
