package io.fleetmend.service.html;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import io.fleetmend.core.fit.Agreement;
import io.fleetmend.core.fit.Fit;
import io.fleetmend.core.json.PlanJson;
import io.fleetmend.core.plan.FrontierPoint;
import io.fleetmend.core.plan.Plan;
import io.fleetmend.core.problem.PartType;
import io.fleetmend.core.problem.Problem;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Self-contained pages: one file each, with its data, scripts and styles inside, that loads nothing from anywhere. */
public final class HtmlPages {
    private static final String ENTRY = "report/main.js";
    private static final ObjectMapper JSON =
            new ObjectMapper().setDefaultPropertyInclusion(JsonInclude.Include.NON_NULL);

    private HtmlPages() {}

    /** The summary, the timetables, the explanations and a work card for each technician. */
    public static String plan(Plan plan) {
        return page("Plan for " + plan.fleet(), "plan", PlanJson.writeLine(plan, Map.of()), null);
    }

    /** The same in the fleet's own words, and with the outlook that the plan assumed. */
    public static String plan(Plan plan, Problem problem) {
        return page("Plan for " + plan.fleet(), "plan", PlanJson.writeLine(plan, Map.of()), problem);
    }

    public static String frontier(String fleet, List<FrontierPoint> points) {
        return page("Frontier of " + fleet, "frontier", JSON.valueToTree(points).toString(), null);
    }

    public static String fit(Map<String, Fit> fits) {
        return fit(fits, List.of(), Map.of());
    }

    /**
     * The figures and a probability plot for each part type, in the map's order.
     *
     * @param configured types whose unit and lifetime are known
     * @param agreements of those lifetimes with the data
     */
    public static String fit(Map<String, Fit> fits, List<PartType> configured, Map<String, Agreement> agreements) {
        List<ObjectNode> content = new ArrayList<>();
        fits.forEach((id, fit) -> {
            ObjectNode entry = JSON.createObjectNode().put("type", id).set("fit", JSON.valueToTree(fit));
            configured.stream()
                    .filter(type -> type.id().equals(id))
                    .forEach(type -> entry.put("unit", type.unit().name().toLowerCase(Locale.ROOT))
                            .set("configured", JSON.valueToTree(type.life())));
            if (agreements.containsKey(id)) {
                entry.set("agreement", JSON.valueToTree(agreements.get(id)));
            }
            content.add(entry);
        });
        return page("Fitted lifetimes", "fit", JSON.valueToTree(content).toString(), null);
    }

    public static String report(Report report) {
        return page(report.title(), "report", JSON.valueToTree(report).toString(), null);
    }

    private static String page(String title, String kind, String content, @Nullable Problem problem) {
        Map<String, String> modules = BrowserCode.modules(ENTRY);
        modules.replaceAll((name, source) ->
                "data:text/javascript;base64," + Base64.getEncoder().encodeToString(source.getBytes(UTF_8)));
        Shell shell = new Shell(ENTRY, modules, BrowserCode.styles("base", "table", "plan"));
        ObjectNode data = JSON.createObjectNode().put("kind", kind).putRawValue("content", new RawValue(content));
        if (problem != null && problem.systemNoun() != null) {
            data.put("systemNoun", problem.systemNoun());
        }
        if (problem != null && problem.outlook() != null) {
            data.set("outlook", JSON.valueToTree(problem.outlook()));
        }
        return shell.html(title, shell.policy("data:"), data.toString());
    }
}
