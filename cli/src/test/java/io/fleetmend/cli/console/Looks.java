package io.fleetmend.cli.console;

import java.util.ArrayList;
import java.util.List;

/** How the page or its open dialog looks on a phone, a tablet and a desktop. */
final class Looks {
    private static final String OFF_SCREEN = """
            return [document.documentElement, ...document.querySelectorAll("dialog[open], .table, .tabs")]
              .filter((box) => box.scrollWidth > box.clientWidth + 1).map((box) => box.innerText.slice(0, 60));
            """;

    private Looks() {}

    /** Axe's rules are run on a desktop, and for a page on a phone too, where its layout is another. */
    static List<String> faults(Browser browser, String what) {
        List<String> faults = new ArrayList<>();
        browser.hides("Loading…");
        browser.script("document.querySelectorAll('details').forEach((each) => { each.open = true; })");
        boolean page = browser.all("dialog[open]").isEmpty();
        for (int width : List.of(Browser.PHONE, Browser.TABLET, Browser.DESKTOP)) {
            browser.resize(width);
            browser.script("return new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))");
            ((List<?>) browser.script(OFF_SCREEN))
                    .forEach(text -> faults.add(what + " is wider than " + width + ": " + text));
            if (width == Browser.DESKTOP || (page && width == Browser.PHONE)) {
                Axe.faults(browser).forEach(fault -> faults.add(what + " at " + width + ": " + fault));
            }
        }
        return faults;
    }
}
