package io.fleetmend.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import picocli.CommandLine.Option;

/** Reads from a running service's HTTP API, with the token in FLEETMEND_READ_TOKEN if there is one. */
public final class ApiOptions {
    private static final Duration TIMEOUT = Duration.ofSeconds(60);
    private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(5);

    @Option(names = "--url", paramLabel = "URL", description = "The console's address. Default: http://localhost:8080.")
    URI url = URI.create("http://localhost:8080");

    /** One parameter of a query. */
    public static String parameter(String name, Object value) {
        return name + "=" + URLEncoder.encode(value.toString(), UTF_8);
    }

    public String get(String route) throws IOException, InterruptedException {
        if (url.getHost() == null || !List.of("http", "https").contains(String.valueOf(url.getScheme()))) {
            throw new BadInputException("--url must be like http://localhost:8080, not " + url);
        }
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

    public static JsonNode json(String body) {
        try {
            return new ObjectMapper().readTree(body);
        } catch (JacksonException e) {
            return MissingNode.getInstance();
        }
    }
}
