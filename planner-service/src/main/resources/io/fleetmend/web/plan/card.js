/** One technician's tasks in order, for a tablet or a sheet of paper. */
import { byName, count, duration } from "../ui/format.js";
import { aside } from "../ui/parts.js";
import { div, h3, p, section, span, strong, table, tbody, td, th, thead, tr } from "../ui/tags.js";
import { action, source } from "./words.js";

/** @import { View } from "../ui/tags.js" */
/** @import { Plan, Setting, Task } from "./types.d.ts" */

/**
 * The tasks of each technician who has any, by name.
 * @param {Plan} plan
 */
export function tasksByTechnician(plan) {
  /** @type {Map<string, Task[]>} */
  const work = new Map();
  for (const task of plan.tasks.toSorted((left, right) => left.startMinute - right.startMinute)) {
    for (const id of task.technicians) {
      const tasks = work.get(id) ?? [];
      tasks.push(task);
      work.set(id, tasks);
    }
  }
  return new Map([...work].sort(([left], [right]) => byName(left, right)));
}

/** @param {Task} task */
function serials({ slot, parts, usedSpare }) {
  /** @type {(name: string, serial: string | undefined) => View} */
  const line = (name, serial) => div({ class: "serial" }, span({}, name), serial ?? span({ class: "blank" }));
  return slot && [line("Off", parts?.removedSerial), line("On", parts?.fittedSerial ?? usedSpare)];
}

/**
 * @param {string} technician
 * @param {Task[]} tasks
 * @param {string} caption which fleet and plan the sheet belongs to
 * @param {Setting} setting
 * @param {(task: Task) => View} result what stands in the last column
 */
export function workCard(technician, tasks, caption, setting, result = () => span({ class: "tick" })) {
  const minutes = tasks.reduce((sum, task) => sum + task.endMinute - task.startMinute, 0);
  /** @param {Task} task */
  function row(task) {
    const others = task.technicians.filter((id) => id !== technician);
    return tr(
      {},
      td({ class: "when" }, strong({}, setting.time(task.startMinute)), aside(`to ${setting.time(task.endMinute)}`)),
      td({}, strong({}, setting.system(task.system))),
      td({}, strong({}, action(task)), div({}, source(task)), others.length > 0 && aside(`with ${others.join(", ")}`)),
      td({}, serials(task)),
      td({ class: "result" }, result(task)),
    );
  }
  return section(
    { class: "card", "aria-label": `Work card of ${technician}` },
    h3({}, `Work card: ${technician}`),
    p({ class: "hint" }, `${caption} · ${count(tasks.length, "task")} · ${duration(minutes)}`),
    table(
      {},
      thead(
        {},
        tr(
          {},
          ["Time", "System", "Work", "Serials", "Done"].map((name) => th({ scope: "col" }, name)),
        ),
      ),
      tbody({}, tasks.map(row)),
    ),
  );
}
