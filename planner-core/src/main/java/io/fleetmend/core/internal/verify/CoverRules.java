package io.fleetmend.core.internal.verify;

import io.fleetmend.core.task.Task;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** Covers open before the work behind them and close after it. */
final class CoverRules {
    private record Cover(String system, String access) {
        static Cover of(Task task) {
            return new Cover(task.system(), Objects.requireNonNull(task.access()));
        }

        @Override
        public String toString() {
            return access + " of " + system;
        }
    }

    private final Audit audit;

    /** The task that opens each cover, new or kept; of kept ones, only those that no kept task has undone. */
    private final Map<Cover, Task> opens = new LinkedHashMap<>();

    /** New closing tasks. */
    private final Map<Cover, Task> closes = new HashMap<>();

    private CoverRules(Audit audit) {
        this.audit = audit;
    }

    /** Returns the systems that end the break with a cover open. */
    static Set<String> check(Audit audit, List<Task> tasks) {
        CoverRules rules = new CoverRules(audit);
        rules.eachCoverOpensAndClosesOnce(tasks);
        for (Task task : tasks) {
            rules.coversOver(task).forEach(cover -> rules.isOpenBefore(cover, task));
            if (task.kind() == Task.Kind.CLOSE) {
                rules.isOpenBefore(Cover.of(task), task);
            }
        }
        Stream.concat(audit.kept().stream(), tasks.stream()).forEach(rules::coversCloseAfter);
        return rules.leftOpen();
    }

    private void eachCoverOpensAndClosesOnce(List<Task> tasks) {
        Map<Cover, Task> lastKept = new LinkedHashMap<>();
        for (Task task : audit.kept()) {
            if (task.access() != null) {
                lastKept.merge(Cover.of(task), task, (a, b) -> b.endMinute() >= a.endMinute() ? b : a);
            }
        }
        lastKept.forEach((cover, task) -> {
            if (task.kind() == Task.Kind.OPEN) {
                opens.put(cover, task);
            }
        });
        for (Task task : tasks) {
            if (task.access() == null) {
                continue;
            }
            Cover cover = Cover.of(task);
            Task kept = lastKept.get(cover);
            if ((task.kind() == Task.Kind.OPEN ? opens : closes).putIfAbsent(cover, task) != null) {
                audit.fault(task, "happens twice");
            } else if (task.kind() == Task.Kind.OPEN && kept != null && kept.endMinute() > task.startMinute()) {
                audit.fault(task, "starts while the cover is still being closed");
            }
        }
    }

    /** The covers directly over a task's work: on the donor too, and the outer one for work on a cover. */
    private List<Cover> coversOver(Task task) {
        List<Cover> covers = new ArrayList<>();
        String outer = switch (task.kind()) {
            case OPEN, CLOSE -> audit.access(task).access();
            case INSPECT -> audit.inspection(task.inspection()).access();
            case REPLACE, CANNIBALIZE -> null;
        };
        if (outer != null) {
            covers.add(new Cover(task.system(), outer));
        }
        for (Slot slot : Slot.of(task)) {
            String access = audit.type(slot).access();
            if (access != null) {
                covers.add(new Cover(slot.system(), access));
            }
        }
        return covers;
    }

    private void isOpenBefore(Cover cover, Task task) {
        Task open = opens.get(cover);
        if (open == null || open.endMinute() > task.startMinute()) {
            audit.fault(task, "starts before " + cover + " is open");
        }
    }

    private void coversCloseAfter(Task task) {
        for (Cover cover : coversOver(task)) {
            Task close = closes.get(cover);
            if (close != null && close.startMinute() < task.endMinute()) {
                audit.fault(task, "has not ended when " + cover + " is closed");
            }
        }
    }

    private Set<String> leftOpen() {
        Set<String> systems = new HashSet<>();
        opens.forEach((cover, open) -> {
            if (!closes.containsKey(cover)) {
                systems.add(cover.system());
                if (coversOver(open).stream().anyMatch(closes::containsKey)) {
                    audit.fault(cover + " is left open under a cover that is closed");
                }
            }
        });
        return systems;
    }
}
