package io.fleetmend.intake.flights;

import io.fleetmend.intake.Finding;
import io.fleetmend.intake.Flight;
import io.fleetmend.intake.autopilot.Identity;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that some files tell of one vehicle.
 *
 * @param system null when nothing names it
 * @param files those that tell of it
 */
public record Sighting(
        Identity identity, @Nullable String system, List<String> files, List<Flight> flights, List<Finding> findings) {
    /** Such as: 3 flights and 1 finding in a.ulg and 2 more files. */
    public String summary() {
        return (flights.isEmpty() ? "" : count(flights.size(), "flight"))
                + (flights.isEmpty() || findings.isEmpty() ? "" : " and ")
                + (findings.isEmpty() ? "" : count(findings.size(), "finding"))
                + " in " + files.get(0)
                + (files.size() == 1 ? "" : " and " + count(files.size() - 1, "more file"));
    }

    Sighting since(Instant time) {
        return new Sighting(
                identity,
                system,
                files,
                flights.stream()
                        .filter(flight -> !flight.when().time().isBefore(time))
                        .toList(),
                findings.stream()
                        .filter(finding -> !finding.time().isBefore(time))
                        .toList());
    }

    private static String count(int number, String thing) {
        return number + " " + thing + (number == 1 ? "" : "s");
    }
}
