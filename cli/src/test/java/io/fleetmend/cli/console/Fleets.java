package io.fleetmend.cli.console;

import io.fleetmend.core.json.ProblemJson;
import io.fleetmend.core.problem.Problem;

/** A fleet small enough that its best plan can be seen by eye. */
final class Fleets {
    private Fleets() {}

    /**
     * The one spare motor goes to d1, whose frame is sound. The wreck gives its motor to d2. A spare frame would let the
     * wreck fly only if there were a second motor too.
     */
    static Problem small(String name) {
        return ProblemJson.read("""
                {"fleet": "%s", "mission": {"hours": 1}, "breakMinutes": 120,
                 "goal": {"maximize": "ready-count", "minReliability": 0.9},
                 "partTypes": [
                   {"id": "motor", "shape": 2, "scale": 100, "spares": 1, "replaceMinutes": 10, "cannibalizeMinutes": 20},
                   {"id": "frame", "shape": 1, "scale": 1000, "replaceMinutes": 30}],
                 "technicians": [{"id": "ana <b>"}],
                 "systems": [
                   {"id": "d1", "components": [
                     {"slot": "m", "type": "motor", "age": 9, "working": false, "serial": "M-1"},
                     {"slot": "f", "type": "frame", "age": 9}]},
                   {"id": "d2", "components": [
                     {"slot": "m", "type": "motor", "age": 9, "working": false, "serial": "M-2", "replaceMinutes": 200},
                     {"slot": "f", "type": "frame", "age": 9}]},
                   {"id": "wreck</script>", "components": [
                     {"slot": "m", "type": "motor", "age": 9, "serial": "M-3"},
                     {"slot": "f", "type": "frame", "age": 9, "working": false}]}]}
                """.formatted(name));
    }
}
