package io.fleetmend.cli.report;

import static io.fleetmend.cli.report.Figures.count;
import static io.fleetmend.cli.report.Figures.fixed;
import static io.fleetmend.cli.report.Figures.precise;

import io.fleetmend.cli.Terminal;
import io.fleetmend.core.internal.json.JsonOutput;
import io.fleetmend.core.plan.Explanation;
import io.fleetmend.core.plan.Grounding;
import io.fleetmend.core.plan.Overrule;
import io.fleetmend.core.plan.Plan;
import io.fleetmend.core.plan.SystemOutcome;
import io.fleetmend.core.problem.Goal;
import io.fleetmend.core.task.Task;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A plan as text. What a crew chief decides on comes first, and the lists that grow with the fleet come last. */
public final class PlanText {
    private static final int WIDTH = 110;

    private final Plan plan;
    private final Explanation explanation;
    private final StringBuilder out = new StringBuilder();

    private PlanText(Plan plan) {
        this.plan = plan;
        explanation = plan.explanation();
    }

    /** The summary, and a line for each note, with no final line end. */
    public static String summary(Plan plan) {
        return PlanSummary.of(plan)
                + plan.explanation().notes().stream()
                        .map(note -> "\nNote: " + Terminal.safe(note))
                        .collect(Collectors.joining());
    }

    /** The whole plan, with a final line end. */
    public static String full(Plan plan) {
        return new PlanText(plan).render();
    }

    private String render() {
        String goal = plan.goal() instanceof Goal.ReadyCount most
                ? "the most systems at a reliability of " + precise(most.minReliability()) + " or more"
                : count(((Goal.LowestReliability) plan.goal()).requiredSystems(), "system")
                        + ", the weakest as reliable as can be";
        out.append("Plan for " + Terminal.safe(plan.fleet()) + ": " + goal + "\n\n" + summary(plan) + "\n");
        phrases(
                "What would help most",
                explanation.additions().stream().map(Explanation.Addition::text).toList());
        phrases(
                "What the overrules cost",
                explanation.overrules().stream().map(Overrule::text).toList());
        stock();
        phrases(
                "Held back for later missions",
                explanation.heldBack().stream()
                        .map(held -> held.spares() + " " + held.partType() + ": " + held.reason())
                        .toList());
        work();
        ready();
        grounded();
        nearLifeLimit();
        return out.toString();
    }

    private void stock() {
        boolean anyUsed = explanation.stock().stream().anyMatch(s -> s.usedSparesUsed() + s.usedSparesLeft() > 0);
        int columns = anyUsed ? 5 : 3;
        String[] headings = {"Part type", "New: fitted", "left", "Used: fitted", "left"};
        TextTable table = new TextTable(Arrays.copyOf(headings, columns));
        for (Explanation.Stock s : explanation.stock()) {
            Object[] cells = {s.partType(), s.sparesUsed(), s.sparesLeft(), s.usedSparesUsed(), s.usedSparesLeft()};
            table.row(Arrays.copyOf(cells, columns));
        }
        if (!explanation.stock().isEmpty()) {
            heading("Spares").append(table.render());
        }
    }

    private void work() {
        Map<String, List<Task>> byTechnician = new LinkedHashMap<>();
        Map<String, Integer> shifts = new HashMap<>();
        for (Explanation.Load load : explanation.loads()) {
            byTechnician.put(load.technician(), new ArrayList<>());
            shifts.put(load.technician(), load.availableMinutes());
        }
        for (Task task : plan.tasks()) {
            task.technicians()
                    .forEach(id -> byTechnician
                            .computeIfAbsent(id, none -> new ArrayList<>())
                            .add(task));
        }
        List<String> idle = new ArrayList<>();
        byTechnician.forEach((technician, tasks) -> {
            if (tasks.isEmpty()) {
                idle.add(technician);
            } else {
                card(technician, tasks, shifts.get(technician));
            }
        });
        names("Technicians with no task", idle);
    }

    private void card(String technician, List<Task> tasks, @Nullable Integer shift) {
        tasks.sort(Comparator.comparingInt(Task::startMinute));
        TextTable table = new TextTable("From", "To", "System", "Task", "Why");
        for (Task task : tasks) {
            String others = task.technicians().stream()
                    .filter(id -> !id.equals(technician))
                    .collect(Collectors.joining(", "));
            table.row(
                    task.startMinute(),
                    task.endMinute(),
                    task.system(),
                    describe(task) + (others.isEmpty() ? "" : "; with " + others),
                    why(task.purpose()));
        }
        int busy = tasks.stream().mapToInt(Task::minutes).sum();
        heading("Technician " + technician + ": " + count(tasks.size(), "task") + ", "
                        + (shift == null ? count(busy, "minute") : busy + " of " + count(shift, "minute")))
                .append(table.render());
    }

    private static String why(Task.@Nullable Purpose purpose) {
        if (purpose == null) {
            return "";
        }
        Task.Destination oldPart = purpose.oldPart();
        return (purpose.needed() ? "needed: " : "optional: ")
                + purpose.why()
                + (oldPart == null
                        ? ""
                        : switch (oldPart) {
                            case SHELF -> "; old part to the shelf";
                            case UNSERVICEABLE -> "; old part to unserviceable";
                            case SCRAP -> "; old part to scrap";
                        });
    }

    private static String describe(Task task) {
        if (task.inspection() != null) {
            return "inspect " + task.inspection();
        }
        if (task.access() != null) {
            return JsonOutput.word(task.kind()) + " " + task.access();
        }
        Task.Parts parts = Objects.requireNonNullElse(task.parts(), new Task.Parts("part", null, null));
        String serial = parts.fittedSerial() == null ? "" : " " + parts.fittedSerial();
        String source = task.donorSystem() != null
                ? parts.partType() + serial + " from " + task.donorSystem() + ", slot " + task.donorSlot()
                : task.usedSpare() != null
                        ? "used " + parts.partType() + " " + task.usedSpare() + " from the shelf"
                        : "a new " + parts.partType() + serial;
        return task.slot() + ": " + (parts.removedSerial() == null ? "" : "remove " + parts.removedSerial() + ", ")
                + "fit " + source;
    }

    private void ready() {
        List<SystemOutcome> ready = plan.systems().stream()
                .filter(SystemOutcome::ready)
                .sorted(Comparator.comparingInt(PlanText::readyAt))
                .toList();
        List<SystemOutcome> repaired =
                ready.stream().filter(system -> readyAt(system) > 0).toList();
        if (!repaired.isEmpty()) {
            TextTable table = new TextTable("Minute", "System", "Reliability", "Before");
            repaired.forEach(
                    s -> table.row(readyAt(s), s.id(), fixed(s.reliability(), 4), fixed(s.reliabilityBefore(), 4)));
            heading("Ready after work (" + repaired.size() + ")").append(table.render());
        }
        names(
                "Ready with no work",
                ready.stream()
                        .filter(system -> readyAt(system) == 0)
                        .map(system -> system.id() + " (" + fixed(system.reliability(), 4) + ")")
                        .toList());
    }

    private static int readyAt(SystemOutcome system) {
        return Objects.requireNonNullElse(system.readyAtMinute(), 0);
    }

    /** Systems that stay down for the very same reason share a line. */
    private void grounded() {
        Map<Grounding.Reason, Map<String, List<String>>> byReason = new TreeMap<>();
        for (SystemOutcome system : plan.systems()) {
            Grounding why = system.grounding();
            if (why != null) {
                byReason.computeIfAbsent(why.reason(), reason -> new LinkedHashMap<>())
                        .computeIfAbsent(why.detail(), detail -> new ArrayList<>())
                        .add(system.id());
            }
        }
        byReason.forEach((reason, details) -> {
            heading("Staying down: " + title(reason) + " ("
                    + details.values().stream().mapToInt(List::size).sum() + ")");
            details.forEach((detail, ids) -> wrap(ids, ": " + detail));
        });
    }

    private static String title(Grounding.Reason reason) {
        return switch (reason) {
            case DONOR -> "donors";
            case PARTS_SHORT -> "parts are short";
            case LABOUR -> "not enough working time";
            case FLOOR_OUT_OF_REACH -> "the floor is out of reach";
            case NO_CREW -> "nobody can do the job";
            case HELD -> "held";
            case LOCKED -> "a slot is locked";
        };
    }

    private void nearLifeLimit() {
        TextTable table = new TextTable("System", "Slot", "Part type", "Age", "Limit", "Missions left");
        for (Explanation.NearLimit part : explanation.nearLifeLimit()) {
            table.row(
                    part.system(),
                    part.slot(),
                    part.partType(),
                    precise(part.age()),
                    precise(part.lifeLimit()),
                    part.missionsLeft());
        }
        if (!explanation.nearLifeLimit().isEmpty()) {
            heading("Near their life limit (" + explanation.nearLifeLimit().size() + ")")
                    .append(table.render());
        }
    }

    private void phrases(String title, List<String> phrases) {
        if (!phrases.isEmpty()) {
            heading(title);
            phrases.forEach(
                    phrase -> out.append("  ").append(Terminal.safe(phrase)).append('\n'));
        }
    }

    private void names(String title, List<String> names) {
        if (!names.isEmpty()) {
            heading(title + " (" + names.size() + ")");
            wrap(names, "");
        }
    }

    private void wrap(List<String> items, String ending) {
        int lineStart = out.length();
        out.append("  ");
        for (int i = 0; i < items.size(); i++) {
            String item = Terminal.safe(items.get(i));
            if (i > 0 && out.length() - lineStart + item.length() + 3 > WIDTH) {
                lineStart = out.append(",\n").length();
                out.append("  ");
            } else if (i > 0) {
                out.append(", ");
            }
            out.append(item);
        }
        out.append(Terminal.safe(ending)).append('\n');
    }

    private StringBuilder heading(String title) {
        return out.append('\n').append(Terminal.safe(title)).append('\n');
    }
}
