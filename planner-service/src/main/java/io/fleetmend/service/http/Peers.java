package io.fleetmend.service.http;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import io.javalin.http.Context;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Asks other instances about the fleets that they hold. Only reads are passed on, since any instance can send an
 * event, so the write token never travels between instances.
 */
final class Peers {
    /** Marks a request from another instance. It is answered from local state and never passed on again. */
    private static final String FORWARDED = "Fleetmend-Forwarded";

    private static final Duration LISTING = Duration.ofSeconds(3);
    private static final Duration READING = Duration.ofSeconds(30);
    private static final Duration SOLVING = Duration.ofMinutes(2);

    /** @param complete whether every instance answered in full */
    record Gathered(List<JsonNode> items, boolean complete) {}

    private final HttpSettings settings;
    private @Nullable HttpClient client;

    Peers(HttpSettings settings) {
        this.settings = settings;
    }

    static boolean isForwarded(Context request) {
        return request.header(FORWARDED) != null;
    }

    /** Gives the owner's answer as this instance's own. */
    void forward(Context request, String owner) {
        if (isForwarded(request)) {
            throw Refusal.unavailable("the fleet is moving between instances");
        }
        boolean post = request.method().name().equals("POST");
        HttpRequest.Builder outgoing = requestTo(owner, request).timeout(post ? SOLVING : READING);
        if (post) {
            outgoing.POST(HttpRequest.BodyPublishers.ofByteArray(Json.body(request)));
        }
        String known = request.header("If-None-Match");
        if (known != null && known.chars().allMatch(c -> c >= ' ' && c <= '~')) {
            outgoing.header("If-None-Match", known);
        }
        HttpResponse<byte[]> answer = exchange(owner, outgoing);
        for (String header : Stream.concat(Stream.of("ETag", "Retry-After"), Download.HEADERS.stream())
                .toList()) {
            answer.headers().firstValue(header).ifPresent(value -> request.header(header, value));
        }
        request.status(answer.statusCode())
                .contentType(answer.headers().firstValue("Content-Type").orElse(Json.TYPE))
                .result(answer.body());
    }

    /** Reads a route of the owner. Empty if it knows no such name. */
    <T> Optional<T> ask(String owner, String route, Map<String, String> query, Class<T> type) {
        Stream<String> pairs = query.entrySet().stream().map(pair -> pair.getKey() + "=" + encode(pair.getValue()));
        HttpResponse<byte[]> answer =
                exchange(owner, requestTo(owner, WebServer.API + route, pairs).timeout(READING));
        if (answer.statusCode() == 404) {
            return Optional.empty();
        }
        try {
            if (answer.statusCode() == 200) {
                return Optional.of(Json.MAPPER
                        .readerFor(type)
                        .without(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
                        .readValue(answer.body()));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        throw Refusal.unavailable("the instance that holds this fleet, " + owner + ", is not ready");
    }

    private HttpResponse<byte[]> exchange(String owner, HttpRequest.Builder outgoing) {
        HttpResponse<byte[]> answer;
        try {
            answer = send(outgoing).join();
        } catch (CompletionException e) {
            throw Refusal.unavailable("the instance that holds this fleet, " + owner + ", does not answer");
        }
        if (answer.statusCode() == 401 || answer.statusCode() == 403) {
            throw new Refusal(
                    502,
                    "the instance that holds this fleet, " + owner
                            + ", refused this one; give every instance the same tokens, with FLEETMEND_READ_TOKEN among them");
        }
        return answer;
    }

    /** Puts the same request to each instance at once, and joins the lists in this field of their answers. */
    Gathered gather(Context request, List<String> instances, String field) {
        List<CompletableFuture<HttpResponse<byte[]>>> pending = instances.stream()
                .map(instance -> send(requestTo(instance, request).timeout(LISTING)))
                .toList();
        List<JsonNode> items = new ArrayList<>();
        boolean complete = true;
        for (CompletableFuture<HttpResponse<byte[]>> each : pending) {
            try {
                JsonNode answer = Json.MAPPER.readTree(each.join().body());
                answer.path(field).forEach(items::add);
                complete &= answer.path("complete").asBoolean(false);
            } catch (IOException | CompletionException e) {
                complete = false;
            }
        }
        return new Gathered(items, complete);
    }

    /** The query is encoded anew, because browsers leave characters in it that a {@link URI} refuses. */
    private HttpRequest.Builder requestTo(String instance, Context request) {
        return requestTo(
                instance,
                request.path(),
                request.queryParamMap().entrySet().stream()
                        .flatMap(entry ->
                                entry.getValue().stream().map(value -> encode(entry.getKey()) + "=" + encode(value))));
    }

    private HttpRequest.Builder requestTo(String instance, String path, Stream<String> query) {
        URI address = URI.create(
                settings.scheme() + "://" + instance + path + query.collect(Collectors.joining("&", "?", "")));
        HttpRequest.Builder builder = HttpRequest.newBuilder(address).header(FORWARDED, "true");
        return settings.readToken() == null
                ? builder
                : builder.header("Authorization", "Bearer " + settings.readToken());
    }

    private static String encode(String text) {
        return URLEncoder.encode(text, StandardCharsets.UTF_8);
    }

    /** The client is made at first use: it is slow to start, and a lone instance never needs it. */
    private synchronized CompletableFuture<HttpResponse<byte[]>> send(HttpRequest.Builder outgoing) {
        if (client == null) {
            HttpClient.Builder builder = HttpClient.newBuilder()
                    .version(HttpClient.Version.HTTP_1_1)
                    .proxy(HttpClient.Builder.NO_PROXY)
                    .connectTimeout(LISTING);
            Tls tls = settings.tls();
            client = (tls == null ? builder : builder.sslContext(tls.context())).build();
        }
        return client.sendAsync(outgoing.build(), HttpResponse.BodyHandlers.ofByteArray());
    }
}
