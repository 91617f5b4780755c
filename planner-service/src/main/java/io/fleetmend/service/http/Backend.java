package io.fleetmend.service.http;

import io.fleetmend.avro.FleetEvent;
import io.fleetmend.service.PlannerService;
import io.fleetmend.service.query.FleetQueries;
import java.time.Clock;
import java.util.List;
import java.util.Optional;

/** What the server needs of the service. */
interface Backend {
    boolean live();

    boolean ready();

    /** What keeps it from being ready, or is amiss although it is. */
    default List<String> troubles() {
        return List.of();
    }

    /** Answers for the fleets that this instance holds. */
    FleetQueries queries();

    /** The {@code host:port} of the instance that holds this fleet, if that is another one. */
    Optional<String> remoteOwner(String fleet);

    /** The {@code host:port} of every other instance. */
    List<String> otherInstances();

    /** Returns once the broker has the events. */
    void append(List<FleetEvent> events);

    /** Real solves that are running or waiting. */
    int solves();

    default Clock clock() {
        return Clock.systemUTC();
    }

    static Backend of(PlannerService service) {
        return new Backend() {
            @Override
            public boolean live() {
                return service.live();
            }

            @Override
            public boolean ready() {
                return service.ready();
            }

            @Override
            public List<String> troubles() {
                return service.troubles();
            }

            @Override
            public FleetQueries queries() {
                return service.queries();
            }

            @Override
            public Optional<String> remoteOwner(String fleet) {
                return service.isLocal(fleet)
                        ? Optional.empty()
                        : service.owner(fleet).filter(otherInstances()::contains);
            }

            @Override
            public List<String> otherInstances() {
                return service.otherInstances();
            }

            @Override
            public void append(List<FleetEvent> events) {
                service.append(events);
            }

            @Override
            public int solves() {
                return service.runningJobs() + service.waitingJobs();
            }
        };
    }
}
