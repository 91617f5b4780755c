package io.fleetmend.service.html;

import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;

/**
 * The console's one page and the modules that it loads.
 *
 * @param policy the content security policy under which the page works
 * @param modules their source by path, relative to the page
 */
public record ConsolePage(String html, String policy, Map<String, String> modules) {
    private static final String ENTRY = "console/main.js";

    /** Reads the browser code from the jar. */
    public static ConsolePage load() {
        Map<String, String> addresses = new TreeMap<>();
        Map<String, String> modules = new HashMap<>();
        BrowserCode.modules(ENTRY).forEach((name, source) -> {
            addresses.put(name, "./assets/" + name);
            modules.put("assets/" + name, source);
        });
        Shell shell =
                new Shell(ENTRY, addresses, BrowserCode.styles("base", "table", "plan", "console", "forms", "card"));
        String policy = shell.policy("'self'") + "; connect-src 'self'";
        return new ConsolePage(shell.html("Fleetmend", policy, "{}"), policy, Map.copyOf(modules));
    }
}
