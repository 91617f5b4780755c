package io.fleetmend.core.internal.verify;

import io.fleetmend.core.json.ProblemJson;
import io.fleetmend.core.plan.Plan;
import io.fleetmend.core.problem.Problem;
import io.fleetmend.core.task.Task;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A small problem that uses every rule, with a valid timetable for tests to break one rule at a time. */
final class Hangar {
    static final double FLOOR = 0.9;

    private static final String PROBLEM = """
            {"fleet": "hangar", "mission": {"hours": 2}, "breakMinutes": 60,
             "goal": {"maximize": "ready-count", "minReliability": 0.9},
             "accesses": [{"id": "shell", "openMinutes": 2, "closeMinutes": 2},
                          {"id": "bay", "openMinutes": 1, "closeMinutes": 1, "access": "shell"}],
             "partTypes": [
               {"id": "board", "shape": 2, "scale": 100, "spares": 2, "replaceMinutes": 4, "cannibalizeMinutes": 6,
                "ageReduction": 0.5, "access": "bay", "skill": "soldering"},
               {"id": "arm", "shape": 2, "scale": 100, "spares": 1, "replaceMinutes": 5, "crew": 2, "lifeLimit": 50,
                "usedSpares": [{"serial": "good", "age": 48}, {"serial": "expired", "age": 48.5}]}],
             "technicians": [{"id": "ann", "skills": ["soldering"]}, {"id": "bo"},
                             {"id": "cy", "skills": ["soldering"], "fromMinute": 10, "untilMinute": 40}],
             "systems": [
               {"id": "a", "components": [{"slot": "board", "type": "board", "age": 80, "working": false},
                                          {"slot": "arm", "type": "arm", "age": 10, "working": false, "serial": "a1"}]},
               {"id": "b", "components": [{"slot": "board", "type": "board", "age": 10},
                                          {"slot": "arm", "type": "arm", "age": 49, "replaceMinutes": 3}]},
               {"id": "donor", "components": [{"slot": "board", "type": "board", "age": 30},
                                              {"slot": "dead", "type": "board", "age": 30, "working": false},
                                              {"slot": "arm", "type": "arm", "age": 5}]}]}
            """;

    private Hangar() {}

    static Problem problem() {
        return ProblemJson.read(PROBLEM);
    }

    static Problem problemWith(String text, String replacement) {
        return ProblemJson.read(PROBLEM.replace(text, replacement));
    }

    /** The tasks by a name for each, to be changed at will. */
    static Map<String, Task> timetable() {
        Map<String, Task> tasks = new LinkedHashMap<>();
        tasks.put("open shell", at(Task.open("a", "shell"), 0, 2, "ann"));
        tasks.put("open donor shell", at(Task.open("donor", "shell"), 0, 2, "bo"));
        tasks.put("open bay", at(Task.open("a", "bay"), 2, 3, "ann"));
        tasks.put("open donor bay", at(Task.open("donor", "bay"), 2, 3, "bo"));
        tasks.put("board", at(Task.cannibalize("a", "board", "donor", "board"), 3, 9, "ann"));
        tasks.put("close bay", at(Task.close("a", "bay"), 9, 10, "ann"));
        tasks.put("close shell", at(Task.close("a", "shell"), 10, 12, "ann"));
        tasks.put("new arm", at(Task.replace("a", "arm", null), 10, 15, "bo", "cy"));
        tasks.put("used arm", at(Task.replace("b", "arm", "good"), 37, 40, "bo", "cy"));
        return tasks;
    }

    static Task at(Task task, int start, int end, String... crew) {
        return task.scheduled(List.of(crew), start, end);
    }

    static Plan plan(Problem problem, Map<String, Task> tasks) {
        return Appraisal.of(problem, List.copyOf(tasks.values()), FLOOR);
    }
}
