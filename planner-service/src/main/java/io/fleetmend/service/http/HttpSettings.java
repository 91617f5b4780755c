package io.fleetmend.service.http;

import io.fleetmend.core.problem.NearestName;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where the server listens and who may use it. Give both shared tokens, or named ones with or without them. To give
 * none is allowed on loopback only.
 *
 * @param port 0 for any free port
 * @param readToken lets its bearer look and try what-ifs; instances show it to one another
 * @param writeToken also lets its bearer send events
 * @param tls null for plain HTTP
 */
public record HttpSettings(
        String host,
        int port,
        @Nullable String readToken,
        @Nullable String writeToken,
        @Nullable NamedTokens people,
        @Nullable Tls tls) {
    private static final Pattern TOKEN = Pattern.compile("[!-~]{16,1024}");
    private static final String FIX =
            "set FLEETMEND_READ_TOKEN and FLEETMEND_WRITE_TOKEN to two different secrets, such as from 'openssl rand -hex 24'";

    public HttpSettings {
        // A secret read from a file ends in a line break, and an unset variable often arrives empty.
        readToken = readToken == null || readToken.isBlank() ? null : readToken.strip();
        writeToken = writeToken == null || writeToken.isBlank() ? null : writeToken.strip();
        if (port < 0 || port > 65_535) {
            throw new IllegalArgumentException("the HTTP port must be from 0 to 65535, not " + port);
        }
        boolean loopback = resolve(host).isLoopbackAddress();
        if (readToken == null && writeToken == null) {
            if (!loopback && people == null) {
                throw new IllegalArgumentException("HTTP on " + host + " is open to other machines and needs tokens; "
                        + FIX + ", or give --tokens FILE");
            }
        } else if (people == null && (readToken == null || writeToken == null)) {
            throw new IllegalArgumentException("only one of the two HTTP tokens is set; " + FIX);
        } else if (Objects.equals(readToken, writeToken)) {
            throw new IllegalArgumentException("the two HTTP tokens are the same; " + FIX);
        } else if (Stream.of(readToken, writeToken)
                .anyMatch(token -> token != null && !TOKEN.matcher(token).matches())) {
            throw new IllegalArgumentException(
                    "an HTTP token must be 16 to 1024 ASCII characters without spaces; " + FIX);
        }
    }

    /** Plain HTTP, with no named token. */
    public HttpSettings(String host, int port, @Nullable String readToken, @Nullable String writeToken) {
        this(host, port, readToken, writeToken, null, null);
    }

    String scheme() {
        return tls == null ? "http" : "https";
    }

    static InetAddress resolve(String host) {
        try {
            if (host.isBlank()) {
                throw new UnknownHostException(host);
            }
            return InetAddress.getByName(host);
        } catch (UnknownHostException e) {
            throw new IllegalArgumentException(
                    "the HTTP host " + NearestName.quote(host) + " is unknown; give an address of this machine", e);
        }
    }

    /** Leaves the tokens out, so that they reach no log. */
    @Override
    public String toString() {
        return host + ":" + port;
    }
}
