package io.fleetmend.service.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.javalin.http.Context;
import java.security.MessageDigest;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Decides who may ask for what. */
final class Guard {
    /** @param right "none", "read" or "write" */
    record Access(
            String right,
            boolean tokens,
            boolean tokenRefused,
            @Nullable Role role,
            @Nullable String name) {}

    private static final Pattern LOOPBACK =
            Pattern.compile("(localhost|127(\\.\\d{1,3}){3}|\\[::1]|\\[(0:){7}1])(:\\d+)?", Pattern.CASE_INSENSITIVE);
    private static final Pattern SCHEME = Pattern.compile("^https?://");
    private static final String BEARER = "Bearer ";

    private final HttpSettings settings;

    Guard(HttpSettings settings) {
        this.settings = settings;
    }

    /**
     * Keeps other sites' pages out. Without tokens the host is checked too, since a foreign name that resolves to
     * loopback would make such a page its own origin. With tokens any host will do: probes, proxies and other instances
     * use names that this one cannot know, and a foreign page has no token.
     */
    void checkOrigin(Context request) {
        String host = Objects.requireNonNullElse(request.header("Host"), "");
        if (!usesTokens() && !LOOPBACK.matcher(host).matches()) {
            throw new Refusal(
                    403, "the Host header is not a loopback name; use localhost, or start the service with tokens");
        }
        String origin = request.header("Origin");
        if (origin == null) {
            return;
        }
        String sender = SCHEME.matcher(origin).replaceFirst("");
        boolean proxied = usesTokens() && sender.equalsIgnoreCase(request.header("X-Forwarded-Host"));
        if (!sender.equalsIgnoreCase(host) && !proxied) {
            throw new Refusal(
                    403,
                    "requests from pages of another origin are refused; a proxy must pass on Host or X-Forwarded-Host");
        }
    }

    void require(Role needed, Context request) {
        // A foreign page's image or script tag sends no Origin, yet could keep the server busy.
        String mode = request.header("Sec-Fetch-Mode");
        if ("no-cors".equals(mode) && !"same-origin".equals(request.header("Sec-Fetch-Site"))) {
            throw new Refusal(403, "requests from pages of another origin are refused");
        }
        Caller caller = callerOf(request);
        if (caller == null) {
            request.header("WWW-Authenticate", "Bearer realm=\"fleetmend\"");
            throw new Refusal(401, "the token is missing or wrong; send \"Authorization: Bearer <token>\"");
        }
        if (caller.role().compareTo(needed) < 0) {
            throw new Refusal(
                    403,
                    caller.role() == Role.VIEWER
                            ? "this token can only read; sending events takes the write token, or a technician's or a chief's"
                            : "this takes the chief's token");
        }
        caller.attachTo(request);
    }

    /** Tells the console whether to ask for a token, without a failed request. */
    Access access(Context request) {
        Caller caller = callerOf(request);
        return caller == null
                ? new Access("none", true, request.header("Authorization") != null, null, null)
                : new Access(
                        caller.role() == Role.VIEWER ? "read" : "write",
                        usesTokens(),
                        false,
                        caller.role(),
                        caller.name());
    }

    private boolean usesTokens() {
        return settings.readToken() != null || settings.people() != null;
    }

    private @Nullable Caller callerOf(Context request) {
        if (!usesTokens()) {
            return new Caller(Role.CHIEF, null);
        }
        String header = request.header("Authorization");
        if (header == null || !header.regionMatches(true, 0, BEARER, 0, BEARER.length())) {
            return null;
        }
        String token = header.substring(BEARER.length()).strip();
        if (matches(token, settings.writeToken())) {
            return new Caller(Role.CHIEF, null);
        }
        if (matches(token, settings.readToken())) {
            return new Caller(Role.VIEWER, null);
        }
        NamedTokens people = settings.people();
        return people == null ? null : people.bearerOf(token);
    }

    /** Takes the same time wherever the two differ. */
    private static boolean matches(String given, @Nullable String secret) {
        return secret != null && MessageDigest.isEqual(given.getBytes(UTF_8), secret.getBytes(UTF_8));
    }
}
