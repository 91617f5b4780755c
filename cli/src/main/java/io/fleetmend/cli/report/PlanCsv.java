package io.fleetmend.cli.report;

import io.fleetmend.core.internal.json.JsonOutput;
import io.fleetmend.core.plan.Plan;
import io.fleetmend.core.task.Task;
import io.fleetmend.intake.Csv;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** The tasks of a plan, one a row, in the plan's order. */
public final class PlanCsv {
    private static final List<String> HEADER = List.of(
            "startMinute",
            "endMinute",
            "technicians",
            "kind",
            "system",
            "slot",
            "access",
            "partType",
            "usedSpare",
            "donorSystem",
            "donorSlot",
            "removedSerial",
            "fittedSerial",
            "inspection",
            "reason",
            "needed",
            "oldPart",
            "why");

    private PlanCsv() {}

    public static String write(Plan plan) {
        return Csv.write(
                Stream.<List<?>>concat(Stream.of(HEADER), plan.tasks().stream().map(PlanCsv::row))
                        .toList());
    }

    private static List<?> row(Task task) {
        Task.Parts parts = Objects.requireNonNullElse(task.parts(), new Task.Parts("", null, null));
        Task.Purpose purpose = task.purpose();
        Task.Destination oldPart = purpose == null ? null : purpose.oldPart();
        return Arrays.asList(
                task.startMinute(),
                task.endMinute(),
                String.join(" & ", task.technicians()),
                JsonOutput.word(task.kind()),
                task.system(),
                task.slot(),
                task.access(),
                parts.partType(),
                task.usedSpare(),
                task.donorSystem(),
                task.donorSlot(),
                parts.removedSerial(),
                parts.fittedSerial(),
                task.inspection(),
                purpose == null ? null : JsonOutput.word(purpose.reason()),
                purpose == null ? null : purpose.needed(),
                oldPart == null ? null : JsonOutput.word(oldPart),
                purpose == null ? null : purpose.why());
    }
}
