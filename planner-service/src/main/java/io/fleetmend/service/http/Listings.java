package io.fleetmend.service.http;

import com.fasterxml.jackson.databind.JsonNode;
import io.fleetmend.service.query.FleetQueries;
import io.fleetmend.service.query.FleetSummary;
import io.fleetmend.service.shard.NotServedException;
import io.javalin.http.Context;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** The lists that span all instances. One that is down makes a list incomplete, not an error. */
final class Listings {
    private record Versioned(long version, Overview.Summary summary) {}

    private final Backend backend;
    private final Peers peers;

    /** A summary takes a pass over the whole fleet, so it is kept until the fleet changes. */
    private final Map<String, Versioned> summaries = new ConcurrentHashMap<>();

    Listings(Backend backend, Peers peers) {
        this.backend = backend;
        this.peers = peers;
    }

    Object fleets(Context request) {
        Peers.Gathered all = gather(request, "fleets", this::localFleets);
        // While a fleet moves, two instances may both list it.
        Map<String, JsonNode> byName = new TreeMap<>();
        all.items().forEach(fleet -> byName.putIfAbsent(fleet.path("fleet").asText(), fleet));
        return Map.of("fleets", byName.values(), "complete", all.complete());
    }

    Object rejections(Context request) {
        int limit = Parameters.limit(request);
        Peers.Gathered all =
                gather(request, "rejections", () -> backend.queries().rejections(limit));
        Comparator<JsonNode> byTime = Comparator.comparing(
                each -> Instant.parse(each.path("rejectedAt").asText()));
        List<JsonNode> latest = all.items().stream()
                .distinct()
                .sorted(byTime.reversed())
                .limit(limit)
                .toList();
        return Map.of("rejections", latest, "complete", all.complete());
    }

    private List<Overview.Summary> localFleets() {
        FleetQueries queries = backend.queries();
        List<FleetSummary> held = queries.fleets();
        summaries.keySet().retainAll(held.stream().map(FleetSummary::id).collect(Collectors.toSet()));
        List<Overview.Summary> result = new ArrayList<>();
        for (FleetSummary fleet : held) {
            Versioned kept = summaries.get(fleet.id());
            if (kept == null || kept.version() != fleet.version()) {
                kept = queries.fleet(fleet.id())
                        .map(view -> new Versioned(
                                fleet.version(),
                                Overview.of(fleet, view, List.of(), queries.paperwork())
                                        .summary()))
                        .orElse(null);
            }
            if (kept != null) {
                summaries.put(fleet.id(), kept);
                result.add(kept.summary());
            }
        }
        return result;
    }

    private Peers.Gathered gather(Context request, String field, Supplier<List<?>> local) {
        List<JsonNode> items = new ArrayList<>();
        boolean complete = backend.ready();
        try {
            local.get().forEach(item -> items.add(Json.MAPPER.valueToTree(item)));
        } catch (NotServedException e) {
            complete = false;
        }
        Peers.Gathered others =
                peers.gather(request, Peers.isForwarded(request) ? List.of() : backend.otherInstances(), field);
        items.addAll(others.items());
        return new Peers.Gathered(items, complete && others.complete());
    }
}
