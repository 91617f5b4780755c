package io.fleetmend.cli.stream;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.fleetmend.cli.testing.Patience;
import io.fleetmend.cli.testing.Program;
import io.fleetmend.core.json.ProblemJson;
import io.fleetmend.core.problem.Problem;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;

/** The HTTP side of one instance. */
record Api(int port) {
    private static final HttpClient CLIENT =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    /** Waits for a {@code fleetmend serve} or {@code demo} process to be ready. */
    static Api of(Program server) {
        return new Api(Integer.parseInt(
                server.awaitErr("console at http://[^:]+:(\\d+)/").group(1)));
    }

    /** The body of the first answer with status 200. While fleets move between instances there is none. */
    String get(String path) {
        HttpRequest request = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path))
                .build();
        return Patience.await("GET " + path)
                .until(
                        () -> CLIENT.send(request, HttpResponse.BodyHandlers.ofString()),
                        answer -> answer.statusCode() == 200)
                .body();
    }

    /** The fleet's present state. */
    Problem problem(String fleet) {
        return ProblemJson.read(get("/api/v1/problem?fleet=" + URLEncoder.encode(fleet, UTF_8)));
    }

    /** The sum of a metric over its labels. */
    double metric(String name) {
        return get("/metrics")
                .lines()
                .filter(line -> line.startsWith(name + " ") || line.startsWith(name + "{"))
                .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' ') + 1)))
                .sum();
    }
}
