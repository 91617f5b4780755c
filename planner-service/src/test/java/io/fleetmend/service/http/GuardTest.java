package io.fleetmend.service.http;

import static io.fleetmend.service.http.Instance.READ;
import static io.fleetmend.service.http.Instance.WRITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.BindException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class GuardTest {
    private static final String EVENT =
            "{\"id\": \"x\", \"fleet\": \"north\", \"stockCounted\": {\"partType\": \"motor\", \"spares\": 3}}";

    @Test
    void anAddressOutsideLoopbackNeedsTwoDifferentGoodTokens() {
        assertRefused(null, null, "needs tokens");
        assertRefused("", " ", "needs tokens");
        assertRefused(READ, null, "only one");
        assertRefused(READ, READ, "the same");
        assertRefused(READ, "short", "16 to 1024");

        HttpSettings settings = new HttpSettings("0.0.0.0", 0, READ + "\n", WRITE);
        assertThat(settings.readToken()).isEqualTo(READ);
        assertThat(settings.toString()).doesNotContain(READ, WRITE);
    }

    private static void assertRefused(String read, String write, String message) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new HttpSettings("0.0.0.0", 0, read, write))
                .withMessageContaining(message);
    }

    @Test
    void withoutTokensOnlyLoopbackHostsAndTheOwnOriginPass() throws IOException {
        try (Instance open = Instance.open().withFleet("north")) {
            for (String host : List.of("localhost", "LOCALHOST:9", "127.0.0.1:1", "[::1]:1")) {
                assertThat(open.statusOf("GET /api/v1/fleets HTTP/1.1", "Host: " + host))
                        .as(host)
                        .isEqualTo(200);
            }
            for (String host : List.of("other.example", "localhost.example", "127.0.0.1.example")) {
                assertThat(open.statusOf("GET /api/v1/fleets HTTP/1.1", "Host: " + host))
                        .as(host)
                        .isEqualTo(403);
                assertThat(open.statusOf("GET / HTTP/1.1", "Host: " + host))
                        .as(host)
                        .isEqualTo(403);
            }
            int before = open.appended.size();
            for (String origin : List.of("https://other.example", "null", "http://127.0.0.1:1")) {
                assertThat(open.post("events", EVENT, "Origin", origin).status())
                        .as(origin)
                        .isEqualTo(403);
            }
            assertThat(open.appended).hasSize(before);
            assertThat(open.post("events", EVENT, "Origin", "http://" + open.hostAndPort())
                            .status())
                    .isEqualTo(202);
            assertThat(open.get("fleets", "Sec-Fetch-Mode", "no-cors", "Sec-Fetch-Site", "cross-site")
                            .status())
                    .isEqualTo(403);
        }
    }

    @Test
    void theReadTokenLooksAndOnlyTheWriteTokenSends() throws IOException {
        try (Instance locked = Instance.withTokens(READ, WRITE).withFleet("north")) {
            for (String path : List.of("fleets", "/metrics")) {
                assertThat(locked.get(path).status()).isEqualTo(401);
                assertThat(locked.get(path, "Authorization", "Bearer " + READ + "x")
                                .status())
                        .isEqualTo(401);
                assertThat(locked.get(path, "Authorization", "Bearer " + READ).status())
                        .isEqualTo(200);
                assertThat(locked.get(path, "Authorization", "bearer " + WRITE).status())
                        .isEqualTo(200);
            }
            assertThat(locked.get("fleets", "Fleetmend-Forwarded", "true").status())
                    .isEqualTo(401);
            assertThat(locked.post("events", EVENT, "Authorization", "Bearer " + READ)
                            .status())
                    .isEqualTo(403);
            assertThat(locked.post("events", EVENT, "Authorization", "Bearer " + WRITE)
                            .status())
                    .isEqualTo(202);
        }
    }

    @Test
    void withTokensProbesAndProxiesMayUseTheirOwnNames() throws IOException {
        try (Instance locked = Instance.withTokens(READ, WRITE)) {
            assertThat(locked.statusOf("GET /health/ready HTTP/1.1", "Host: pod.example:8080"))
                    .isEqualTo(200);
            String bearer = "Bearer " + READ;
            String origin = "https://ops.example";
            assertThat(locked.get("fleets", "Authorization", bearer, "Origin", origin)
                            .status())
                    .isEqualTo(403);
            assertThat(locked.get(
                                    "fleets",
                                    "Authorization",
                                    bearer,
                                    "Origin",
                                    origin,
                                    "X-Forwarded-Host",
                                    "ops.example")
                            .status())
                    .isEqualTo(200);
        }
    }

    @Test
    void thePolicyAllowsNoInlineCodeAndNoFraming() throws IOException {
        try (Instance open = Instance.open()) {
            assertThat(open.get("/").header("Content-Security-Policy"))
                    .contains("default-src 'none'", "frame-ancestors 'none'")
                    .doesNotContain("unsafe");
        }
    }

    @Test
    void aServerIsLiveBeforeItIsReadyAndKeepsItsPort() throws IOException {
        try (WebServer early = WebServer.start(new HttpSettings("127.0.0.1", 0, null, null))) {
            Function<String, Integer> status =
                    path -> Instance.send(HttpRequest.newBuilder(URI.create(early.address() + path)))
                            .status();
            assertThat(Stream.of("health/live", "health/ready", "api/v1/fleets").map(status))
                    .containsExactly(200, 503, 503);
            assertThatThrownBy(() -> WebServer.start(new HttpSettings("127.0.0.1", early.port(), null, null)))
                    .isInstanceOf(BindException.class)
                    .hasMessageContainingAll("port " + early.port(), "--http-port");
        }
    }
}
