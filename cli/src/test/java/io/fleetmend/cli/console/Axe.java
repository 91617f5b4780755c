package io.fleetmend.cli.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;

/** Deque's accessibility rules, run on what the browser shows. */
final class Axe {
    private static final String RUN = """
            return axe.run(document.querySelector("dialog[open]") ?? document, {resultTypes: ["violations"]})
              .then(({violations}) => violations
                .filter(({impact}) => impact === "serious" || impact === "critical")
                .map(({id, nodes}) => `${id}: ${nodes[0].html}`));
            """;

    private Axe() {}

    /** The serious and critical faults of the open dialog, or else of the page. */
    static List<String> faults(Browser browser) {
        if (!Boolean.TRUE.equals(browser.script("return 'axe' in window"))) {
            try (InputStream source = Axe.class.getResourceAsStream("/axe.min.js")) {
                browser.script(new String(source.readAllBytes(), UTF_8));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return ((List<?>) browser.script(RUN)).stream().map(String::valueOf).toList();
    }
}
