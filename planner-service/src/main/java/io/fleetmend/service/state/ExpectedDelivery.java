package io.fleetmend.service.state;

import java.time.Instant;
import java.util.Map;

/** New parts, by type, that are on their way. */
public record ExpectedDelivery(String id, Instant expectedAt, Map<String, Integer> spares) {}
