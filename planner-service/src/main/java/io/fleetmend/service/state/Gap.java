package io.fleetmend.service.state;

import java.time.Instant;

/**
 * Events of a fleet may be missing, and nobody has acknowledged that yet.
 *
 * @param foundAt of the latest cause, if there were several
 * @param cause a clause, such as "events expired before they were read"
 */
public record Gap(Instant foundAt, String cause) {}
