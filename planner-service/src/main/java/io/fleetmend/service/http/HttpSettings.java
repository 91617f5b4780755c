package io.fleetmend.service.http;

import io.fleetmend.core.problem.NearestName;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Where the server listens and who may use it. Give both tokens or neither; neither is allowed on loopback only.
 *
 * @param port 0 for any free port
 * @param readToken lets its bearer look and try what-ifs; instances show it to one another
 * @param writeToken also lets its bearer send events
 */
public record HttpSettings(
        String host,
        int port,
        @Nullable String readToken,
        @Nullable String writeToken) {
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
            if (!loopback) {
                throw new IllegalArgumentException(
                        "HTTP on " + host + " is open to other machines and needs tokens; " + FIX);
            }
        } else if (readToken == null || writeToken == null) {
            throw new IllegalArgumentException("only one of the two HTTP tokens is set; " + FIX);
        } else if (readToken.equals(writeToken)) {
            throw new IllegalArgumentException("the two HTTP tokens are the same; " + FIX);
        } else if (!TOKEN.matcher(readToken).matches()
                || !TOKEN.matcher(writeToken).matches()) {
            throw new IllegalArgumentException(
                    "an HTTP token must be 16 to 1024 ASCII characters without spaces; " + FIX);
        }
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
