package io.fleetmend.cli.simulation;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.fleetmend.cli.BadInputException;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Fetches the problem behind a published plan from the service's HTTP API. */
@Command(
        name = "export",
        description = {
            "Print the exact problem behind a published plan, to change and give to 'plan'.",
            "A service that needs a token gets FLEETMEND_READ_TOKEN."
        })
@SuppressWarnings("NullAway.Init")
public final class ExportCommand implements Callable<Integer> {

    private static final Duration TIMEOUT = Duration.ofSeconds(60);
    private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(5);

    @Option(names = "--fleet", paramLabel = "ID", required = true, description = "The plan's fleet.")
    private String fleet;

    @Option(
            names = "--break",
            paramLabel = "ID",
            description = "The plan's break. Default: the latest that has a plan.")
    private @Nullable String breakId;

    @Option(names = "--revision", paramLabel = "N", description = "The plan's revision. Default: the break's latest.")
    private @Nullable Integer revision;

    @Option(names = "--url", paramLabel = "URL", description = "The console's address. Default: http://localhost:8080.")
    URI url = URI.create("http://localhost:8080");

    @Spec
    private CommandSpec spec;

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (url.getHost() == null || !List.of("http", "https").contains(String.valueOf(url.getScheme()))) {
            throw new BadInputException("--url must be like http://localhost:8080, not " + url);
        }
        String query = "?fleet=" + URLEncoder.encode(fleet, UTF_8);
        String id = breakId != null
                ? breakId
                : json(get("plan" + query)).path("breakId").asText();
        query += "&breakId=" + URLEncoder.encode(id, UTF_8) + (revision == null ? "" : "&revision=" + revision);
        spec.commandLine().getOut().print(get("problem" + query));
        return 0;
    }

    private String get(String route) throws IOException, InterruptedException {
        HttpRequest.Builder request = HttpRequest.newBuilder(
                        URI.create(url.toString().replaceFirst("/$", "") + "/api/v1/" + route))
                .timeout(TIMEOUT);
        String token = System.getenv("FLEETMEND_READ_TOKEN");
        if (token != null && !token.isBlank()) {
            request.header("Authorization", "Bearer " + token.strip());
        }
        HttpResponse<String> response;
        try {
            response = HttpClient.newBuilder()
                    .version(HttpClient.Version.HTTP_1_1)
                    .connectTimeout(CONNECT_TIMEOUT)
                    .build()
                    .send(request.build(), HttpResponse.BodyHandlers.ofString(UTF_8));
        } catch (IOException e) {
            throw new IOException("no service answers at " + url + "; start 'fleetmend serve' or correct --url", e);
        }
        int status = response.statusCode();
        if (status == 200) {
            return response.body();
        }
        String message = json(response.body()).path("error").asText(url + " answered with HTTP status " + status);
        if (status < 500) {
            throw new BadInputException(status == 401 ? message + "; set FLEETMEND_READ_TOKEN" : message);
        }
        throw new IOException(message);
    }

    private static JsonNode json(String body) {
        try {
            return new ObjectMapper().readTree(body);
        } catch (JacksonException e) {
            return MissingNode.getInstance();
        }
    }
}
