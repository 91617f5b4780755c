package io.fleetmend.service.http;

import static io.fleetmend.service.http.Instance.READ;
import static io.fleetmend.service.http.Instance.WRITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The certificates are made by the JDK's own keytool, for the name localhost alone. */
class TlsTest {
    private static final char[] PASSWORD = "for-this-test".toCharArray();

    @TempDir
    static Path folder;

    private static KeyStore store;

    @BeforeAll
    static void makeCertificates() throws Exception {
        Path file = folder.resolve("store.p12");
        for (String alias : List.of("RSA", "EC", "EC-other")) {
            Process keytool = new ProcessBuilder(
                            Path.of(System.getProperty("java.home"), "bin", "keytool")
                                    .toString(),
                            "-genkeypair",
                            "-alias",
                            alias,
                            "-keyalg",
                            alias.replace("-other", ""),
                            "-dname",
                            "CN=" + alias,
                            "-ext",
                            "san=dns:localhost",
                            "-keystore",
                            file.toString(),
                            "-storepass",
                            String.valueOf(PASSWORD))
                    .redirectErrorStream(true)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .start();
            assertThat(keytool.waitFor()).isZero();
        }
        store = KeyStore.getInstance(file.toFile(), PASSWORD);
    }

    private static Path pem(String kind, byte[] der) throws IOException {
        return Files.writeString(
                Files.createTempFile(folder, "", ".pem"),
                "-----BEGIN " + kind + "-----\n" + Base64.getMimeEncoder().encodeToString(der) + "\n-----END " + kind
                        + "-----\n");
    }

    private static Path certificate(String alias) throws Exception {
        return pem("CERTIFICATE", store.getCertificate(alias).getEncoded());
    }

    private static Path key(String alias) throws Exception {
        return pem("PRIVATE KEY", store.getKey(alias, PASSWORD).getEncoded());
    }

    private static Instance serving(Tls tls) throws IOException {
        return new Instance(new HttpSettings("127.0.0.1", 0, READ, WRITE, null, tls));
    }

    private static HttpResponse<String> get(Instance instance, String route) throws Exception {
        TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        trust.init(store);
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(null, trust.getTrustManagers(), null);
        String origin = "https://localhost:" + instance.server.port();
        HttpRequest request = HttpRequest.newBuilder(URI.create(origin + WebServer.API + route))
                .headers("Authorization", "Bearer " + READ, "Origin", origin)
                .build();
        return HttpClient.newBuilder().sslContext(context).build().send(request, HttpResponse.BodyHandlers.ofString());
    }

    @Test
    void instancesWithOneCertificateServeItAndTrustNoOther() throws Exception {
        Tls tls = Tls.read(certificate("EC"), key("EC"));
        try (Instance here = serving(tls);
                Instance there = serving(tls).withFleet("far");
                Instance stranger = serving(Tls.read(certificate("EC-other"), key("EC-other")))
                        .withFleet("odd")) {
            here.owners.put("far", there.hostAndPort());
            here.owners.put("odd", stranger.hostAndPort());

            assertThat(here.server.address()).startsWith("https://");
            assertThat(get(here, "fleet?fleet=far").statusCode()).isEqualTo(200);
            assertThat(get(here, "fleet?fleet=odd").statusCode()).isEqualTo(503);
        }
    }

    @Test
    void theOlderFormOfAKeyIsRead() throws Exception {
        // An RSA key in PKCS #8 is 26 bytes of wrapping, and then the key in PKCS #1.
        byte[] wrapped = store.getKey("RSA", PASSWORD).getEncoded();
        Path key = pem("RSA PRIVATE KEY", Arrays.copyOfRange(wrapped, 26, wrapped.length));
        try (Instance instance = serving(Tls.read(certificate("RSA"), key))) {
            assertThat(get(instance, "fleets").statusCode()).isEqualTo(200);
        }
    }

    @Test
    void aWrongFileIsNamedWithItsFix() throws Exception {
        assertRefused(certificate("EC"), key("EC-other"), "is not the key of that certificate");
        assertRefused(certificate("EC"), key("RSA"), "is not the key of that certificate");
        assertRefused(key("EC"), certificate("EC"), "holds no certificate");
        assertRefused(certificate("EC"), certificate("EC"), "holds no key");
        assertRefused(certificate("EC"), pem("ENCRYPTED PRIVATE KEY", new byte[9]), "has a password");
        assertRefused(folder.resolve("absent"), key("EC"), "cannot be read");
    }

    private static void assertRefused(Path certificate, Path key, String message) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Tls.read(certificate, key))
                .withMessageContainingAll(folder.toString(), message);
    }
}
