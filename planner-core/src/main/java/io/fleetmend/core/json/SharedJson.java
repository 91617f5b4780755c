package io.fleetmend.core.json;

import io.fleetmend.core.internal.json.Fields;
import io.fleetmend.core.internal.json.JsonOutput;
import io.fleetmend.core.problem.Goal;
import io.fleetmend.core.task.Task;
import java.util.List;

/** The parts that problems and plans have in common: goals and tasks. */
final class SharedJson {
    enum Maximize {
        READY_COUNT,
        LOWEST_RELIABILITY
    }

    private SharedJson() {}

    static Goal readGoal(Fields in) {
        Maximize maximize = in.optionalChoice("maximize", List.of(Maximize.values()));
        if (maximize == null) {
            in.text("maximize");
            in.ignore("minReliability", "requiredSystems");
            return new Goal.ReadyCount(0);
        }
        boolean count = maximize == Maximize.READY_COUNT;
        String other = count ? "requiredSystems" : "minReliability";
        if (in.names().contains(other)) {
            in.reject(other, "does not go with \"" + JsonOutput.word(maximize) + "\"; remove it or change maximize");
        }
        return count
                ? new Goal.ReadyCount(in.number("minReliability"))
                : new Goal.LowestReliability(in.whole("requiredSystems"));
    }

    static JsonOutput writeGoal(Goal goal) {
        Maximize maximize = goal instanceof Goal.ReadyCount ? Maximize.READY_COUNT : Maximize.LOWEST_RELIABILITY;
        return Binding.write(goal, new JsonOutput().put("maximize", maximize));
    }

    static Task readTask(Fields in) {
        String partType = in.optionalText("partType");
        String removed = in.optionalText("removedSerial");
        String fitted = in.optionalText("fittedSerial");
        Task.Kind kind = in.choice("kind", List.of(Task.Kind.values()));
        String system = in.text("system");
        Task work = switch (kind) {
            case REPLACE -> Task.replace(system, in.text("slot"), in.optionalText("usedSpare"));
            case CANNIBALIZE -> Task.cannibalize(system, in.text("slot"), in.text("donorSystem"), in.text("donorSlot"));
            case OPEN -> Task.open(system, in.text("access"));
            case CLOSE -> Task.close(system, in.text("access"));
            case INSPECT -> Task.inspect(system, in.text("inspection"));
        };
        Task task = work.scheduled(in.texts("technicians"), in.whole("startMinute"), in.whole("endMinute"));
        task = task.withPurpose(in.optionalObject("purpose", inner -> Binding.read(inner, Task.Purpose.class)));
        return partType == null ? task : task.withParts(new Task.Parts(partType, removed, fitted));
    }

    static JsonOutput writeTask(Task task) {
        JsonOutput out = new JsonOutput()
                .put("kind", task.kind())
                .put("system", task.system())
                .put("slot", task.slot())
                .put("access", task.access())
                .put("inspection", task.inspection())
                .put("usedSpare", task.usedSpare())
                .put("donorSystem", task.donorSystem())
                .put("donorSlot", task.donorSlot())
                .put("technicians", task.technicians())
                .put("startMinute", task.startMinute())
                .put("endMinute", task.endMinute());
        Task.Parts parts = task.parts();
        if (parts != null) {
            out.put("partType", parts.partType())
                    .put("removedSerial", parts.removedSerial())
                    .put("fittedSerial", parts.fittedSerial());
        }
        Task.Purpose purpose = task.purpose();
        return purpose == null ? out : out.put("purpose", Binding.write(purpose));
    }
}
