package io.fleetmend.service.html;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.Map;

/** The HTML around the browser code, and the content security policy that lets that code run and nothing else. */
final class Shell {
    private static final String ICON =
            "data:image/svg+xml,%3Csvg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 16 16'%3E"
                    + "%3Crect width='16' height='16' rx='3' fill='%231558b0'/%3E"
                    + "%3Cpath d='M4 8l3 3 5-6' fill='none' stroke='white' stroke-width='2'/%3E%3C/svg%3E";

    private final String importMap;
    private final String start;
    private final String styles;

    /** @param addresses where each module is loaded from, by name */
    Shell(String entry, Map<String, String> addresses, String styles) {
        ObjectNode map = JsonNodeFactory.instance.objectNode();
        addresses.forEach(map.putObject("imports")::put);
        this.importMap = map.toString();
        this.start = "import \"" + entry + "\";";
        this.styles = styles;
    }

    /** @param scripts the source expression that covers the modules' addresses */
    String policy(String scripts) {
        return "default-src 'none'; script-src %s %s %s; style-src %s; img-src data:; base-uri 'none'; form-action 'none'"
                .formatted(scripts, hash(importMap), hash(start), hash(styles));
    }

    /** @param data JSON for the entry module, which finds it in the element {@code #page} */
    String html(String title, String policy, String data) {
        // In JSON a "<" can only stand inside a string, where its escape means the same and cannot end the script.
        return """
                <!doctype html>
                <html lang="en">
                <head>
                <meta charset="utf-8">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                <meta http-equiv="Content-Security-Policy" content="%s">
                <title>%s</title>
                <link rel="icon" href="%s">
                <style>%s</style>
                <script type="application/json" id="page">%s</script>
                <script type="importmap">%s</script>
                <script type="module">%s</script>
                </head>
                <body><noscript>This page needs JavaScript.</noscript></body>
                </html>
                """.formatted(
                        policy,
                        title.replace("&", "&amp;").replace("<", "&lt;"),
                        ICON,
                        styles,
                        data.replace("<", "\\u003c"),
                        importMap,
                        start);
    }

    private static String hash(String text) {
        try {
            byte[] digest = MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8));
            return "'sha256-" + Base64.getEncoder().encodeToString(digest) + "'";
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java platform has SHA-256", e);
        }
    }
}
