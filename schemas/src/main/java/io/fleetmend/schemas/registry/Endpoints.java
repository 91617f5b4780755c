package io.fleetmend.schemas.registry;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.fleetmend.schemas.codec.SchemaUnavailableException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** HTTP to a registry's addresses. No message of its own holds a password. */
final class Endpoints {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final String MEDIA_TYPE = "application/vnd.schemaregistry.v1+json";
    private static final int TIMEOUT_MILLIS = 5_000;
    private static final int MOST_BYTES = 8 << 20;

    /** The body is missing if it was not JSON. */
    record Answer(int status, JsonNode body) {
        boolean succeeded() {
            return status == HttpURLConnection.HTTP_OK;
        }

        int errorCode() {
            return body.path("error_code").asInt();
        }

        private boolean outage() {
            return status >= 500 || status == 408 || status == 429;
        }

        @Override
        public String toString() {
            String message = body.path("message").asText().replaceAll("\\p{Cc}", " ");
            return ("HTTP " + status + " " + message.substring(0, Math.min(message.length(), 300))).strip();
        }
    }

    private final List<URI> addresses;
    private final String userInfo;
    private final String token;

    /** Confluent Cloud wants to be told which registry and which identity pool a token is for. */
    private final Map<String, String> tokenHeaders;

    Endpoints(Map<String, ?> config) {
        addresses = Stream.of(setting(config, SchemaRegistry.URL).split(",", -1))
                .map(Endpoints::address)
                .toList();
        userInfo = setting(config, "basic.auth.user.info");
        token = headerValue(config, "bearer.auth.token");
        tokenHeaders = Map.of(
                "target-sr-cluster", headerValue(config, "bearer.auth.logical.cluster"),
                "Confluent-Identity-Pool-Id", headerValue(config, "bearer.auth.identity.pool.id"));
    }

    private static String headerValue(Map<String, ?> config, String name) {
        String value = setting(config, name);
        if (!value.matches("[!-~]*")) {
            throw new IllegalArgumentException(name + " must be ASCII without spaces; give its value alone");
        }
        return value;
    }

    /** Empty if it is not set. */
    static String setting(Map<String, ?> config, String name) {
        Object value = config.get(name);
        return value == null ? "" : value.toString().strip();
    }

    private static URI address(String text) {
        String fix = "the schema registry's address is not a URL; write it like http://localhost:8081";
        try {
            URI uri = new URI(text.strip().replaceFirst("/+$", ""));
            if (uri.getRawAuthority() == null
                    || !String.valueOf(uri.getScheme()).matches("https?")) {
                throw new IllegalArgumentException(fix);
            }
            return uri;
        } catch (URISyntaxException e) {
            // The cause would repeat the address, password included.
            throw new IllegalArgumentException(fix);
        }
    }

    /**
     * POSTs the body, or GETs without one, and returns the answer of the first address that is in service.
     *
     * @throws SchemaUnavailableException if none is
     */
    Answer ask(String path, @Nullable JsonNode body) {
        String trouble = "";
        IOException cause = null;
        for (URI address : addresses) {
            String host = address.getRawAuthority().replaceFirst(".*@", "");
            try {
                Answer answer = exchange(address, path, body);
                if (!answer.outage()) {
                    return answer;
                }
                trouble = host + " is out of service (" + answer + ")";
            } catch (IOException e) {
                cause = e;
                trouble = host + " does not answer (" + e.getClass().getSimpleName() + ": " + e.getMessage() + ")";
            }
        }
        throw new SchemaUnavailableException("the schema registry at " + trouble, cause);
    }

    private Answer exchange(URI address, String path, @Nullable JsonNode body) throws IOException {
        String base = address.toString().replaceFirst("//[^/]*@", "//");
        var connection = (HttpURLConnection) URI.create(base + path).toURL().openConnection();
        try {
            connection.setConnectTimeout(TIMEOUT_MILLIS);
            connection.setReadTimeout(TIMEOUT_MILLIS);
            connection.setInstanceFollowRedirects(false);
            connection.setRequestProperty("Accept", MEDIA_TYPE + ", application/json");
            authorize(connection, address);
            if (body != null) {
                connection.setDoOutput(true);
                connection.setRequestProperty("Content-Type", MEDIA_TYPE);
                try (OutputStream out = connection.getOutputStream()) {
                    JSON.writeValue(out, body);
                }
            }
            int status = connection.getResponseCode();
            try (InputStream in = status >= 400 ? connection.getErrorStream() : connection.getInputStream()) {
                return new Answer(status, in == null ? MissingNode.getInstance() : parse(in.readNBytes(MOST_BYTES)));
            }
        } finally {
            connection.disconnect();
        }
    }

    private void authorize(HttpURLConnection connection, URI address) {
        String basic = address.getUserInfo() == null ? userInfo : address.getUserInfo();
        if (!token.isEmpty()) {
            connection.setRequestProperty("Authorization", "Bearer " + token);
            tokenHeaders.forEach((name, value) -> {
                if (!value.isEmpty()) {
                    connection.setRequestProperty(name, value);
                }
            });
        } else if (!basic.isEmpty()) {
            connection.setRequestProperty(
                    "Authorization", "Basic " + Base64.getEncoder().encodeToString(basic.getBytes(UTF_8)));
        }
    }

    private static JsonNode parse(byte[] body) throws IOException {
        try {
            return JSON.readTree(body);
        } catch (JsonProcessingException e) {
            return MissingNode.getInstance();
        }
    }
}
