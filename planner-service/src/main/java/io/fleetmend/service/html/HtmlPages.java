package io.fleetmend.service.html;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.fleetmend.core.fit.Fit;
import io.fleetmend.core.json.PlanJson;
import io.fleetmend.core.plan.FrontierPoint;
import io.fleetmend.core.plan.Plan;
import java.util.Base64;
import java.util.List;
import java.util.Map;

/** Self-contained pages: one file each, with its data, scripts and styles inside, that loads nothing from anywhere. */
public final class HtmlPages {
    private static final String ENTRY = "report/main.js";
    private static final ObjectMapper JSON =
            new ObjectMapper().setDefaultPropertyInclusion(JsonInclude.Include.NON_NULL);

    private HtmlPages() {}

    /** The summary, the timetables, the explanations and a work card for each technician. */
    public static String plan(Plan plan) {
        return page("Plan for " + plan.fleet(), "plan", PlanJson.writeLine(plan, Map.of()));
    }

    public static String frontier(String fleet, List<FrontierPoint> points) {
        return page("Frontier of " + fleet, "frontier", JSON.valueToTree(points).toString());
    }

    /** The figures and a probability plot for each part type, in the map's order. */
    public static String fit(Map<String, Fit> fits) {
        List<Map<String, Object>> content = fits.entrySet().stream()
                .map(entry -> Map.<String, Object>of("type", entry.getKey(), "fit", entry.getValue()))
                .toList();
        return page("Fitted lifetimes", "fit", JSON.valueToTree(content).toString());
    }

    public static String report(Report report) {
        return page(report.title(), "report", JSON.valueToTree(report).toString());
    }

    private static String page(String title, String kind, String content) {
        Map<String, String> modules = BrowserCode.modules(ENTRY);
        modules.replaceAll((name, source) ->
                "data:text/javascript;base64," + Base64.getEncoder().encodeToString(source.getBytes(UTF_8)));
        Shell shell = new Shell(ENTRY, modules, BrowserCode.styles("base", "plan"));
        return shell.html(title, shell.policy("data:"), "{\"kind\":\"" + kind + "\",\"content\":" + content + "}");
    }
}
