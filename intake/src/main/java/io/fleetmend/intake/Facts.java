package io.fleetmend.intake;

import java.util.List;

/** All that some files tell. */
public record Facts(List<Flight> flights, List<Finding> findings) {
    public Facts {
        flights = List.copyOf(flights);
        findings = List.copyOf(findings);
    }
}
