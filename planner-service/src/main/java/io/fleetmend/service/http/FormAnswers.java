package io.fleetmend.service.http;

import io.fleetmend.avro.FleetDefined;
import io.fleetmend.schemas.codec.Codec;
import io.fleetmend.service.query.FleetQueries;
import io.fleetmend.service.query.Paperwork;
import io.fleetmend.service.query.Statement;
import io.javalin.http.Context;
import java.util.Map;

/** Answers what a form or an upload must know of a fleet before it sends events, and what became of them. */
record FormAnswers(FleetAnswers answers, FleetQueries queries, String fleet, Context request) {
    private static final Codec<FleetDefined> DEFINITIONS = Codec.of(FleetDefined.class);

    /** The payload that would define the fleet as it is. A form edits it and sends it back. */
    String definition() {
        Statement statement = statement();
        return DEFINITIONS.toJson(statement.define(statement.problem()));
    }

    Object record() {
        return Lookup.answer(statement(), queries.paperwork().importChoices(fleet));
    }

    private Statement statement() {
        return queries.statement(fleet).orElseThrow(answers::unknownFleet);
    }

    Object flights() {
        return new Lookup.Flights(
                queries.flights(fleet, Parameters.time(request, "from"), Parameters.time(request, "until")));
    }

    Object parts() {
        return Map.of(
                "parts",
                PartSearch.find(
                        Parameters.required(request, "search"),
                        answers.view().problem(),
                        queries.unserviceable(fleet),
                        Parameters.limit(request)));
    }

    Object imports() {
        return Map.of("imports", queries.paperwork().imports(fleet, Parameters.limit(request)));
    }

    /** It answers for a fleet that is still to be defined, too. */
    Paperwork.Receipt receipt() {
        return queries.paperwork().receipt(fleet, Parameters.required(request, "id"));
    }
}
