package io.fleetmend.cli.stream;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The four calls of Confluent's registry API that clients need, in memory, with outages on request. */
final class StandInRegistry implements AutoCloseable {
    /** Above 255, so that a wrong byte order shows. */
    private static final int FIRST_ID = 70_001;

    private static final ObjectMapper JSON = new ObjectMapper();

    private record Answer(int status, String body) {}

    private final HttpServer server;
    private final List<JsonNode> entries = new ArrayList<>();
    private final Map<String, List<Integer>> subjects = new HashMap<>();
    private Answer failure;
    private int failures;
    private Headers headers;

    StandInRegistry() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            Answer answer = answer(exchange);
            byte[] body = answer.body.getBytes(UTF_8);
            exchange.getResponseHeaders().add("Content-Type", "application/vnd.schemaregistry.v1+json");
            exchange.sendResponseHeaders(answer.status, body.length);
            exchange.getResponseBody().write(body);
            exchange.close();
        });
        server.start();
    }

    String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    /** Gives this answer to everything until {@link #recover}. */
    synchronized void fail(int status, String body) {
        failure = new Answer(status, body);
        failures = 0;
    }

    synchronized int failures() {
        return failures;
    }

    synchronized void recover() {
        failure = null;
    }

    synchronized String lastAuthorization() {
        return lastHeader("Authorization");
    }

    synchronized String lastHeader(String name) {
        return headers.getFirst(name);
    }

    synchronized Set<String> subjects() {
        return Set.copyOf(subjects.keySet());
    }

    static ObjectNode entry(String schema) {
        return JSON.createObjectNode().put("schema", schema);
    }

    synchronized int register(String subject, JsonNode entry) {
        if (!entries.contains(entry)) {
            entries.add(entry);
        }
        List<Integer> versions = subjects.computeIfAbsent(subject, name -> new ArrayList<>());
        if (!versions.contains(entries.indexOf(entry))) {
            versions.add(entries.indexOf(entry));
        }
        return FIRST_ID + entries.indexOf(entry);
    }

    private synchronized Answer answer(HttpExchange exchange) throws IOException {
        JsonNode request = JSON.readTree(exchange.getRequestBody());
        headers = exchange.getRequestHeaders();
        if (failure != null) {
            failures++;
            return failure;
        }
        String call =
                exchange.getRequestMethod() + " " + exchange.getRequestURI().getPath();
        String[] path = call.split("/", -1);
        if (call.matches("GET /schemas/ids/\\d+")) {
            int index = Integer.parseInt(path[3]) - FIRST_ID;
            return index >= 0 && index < entries.size()
                    ? new Answer(200, entries.get(index).toString())
                    : missing(40403);
        }
        if (call.matches("POST /subjects/[^/]+/versions")) {
            return id(register(path[2], request));
        }
        if (!call.matches("POST /subjects/[^/]+|GET /subjects/[^/]+/versions/\\d+")) {
            return missing(404);
        }
        List<Integer> versions = subjects.get(path[2]);
        if (versions == null) {
            return missing(40401);
        }
        if (call.startsWith("POST")) {
            return versions.contains(entries.indexOf(request))
                    ? id(FIRST_ID + entries.indexOf(request))
                    : missing(40403);
        }
        int version = Integer.parseInt(path[4]);
        return version <= versions.size()
                ? new Answer(200, entries.get(versions.get(version - 1)).toString())
                : missing(40402);
    }

    private static Answer id(int id) {
        return new Answer(200, "{\"id\": " + id + "}");
    }

    private static Answer missing(int code) {
        return new Answer(404, "{\"error_code\": " + code + ", \"message\": \"Not found\"}");
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
