/** One technician's tasks in order, for a tablet or a sheet of paper. */
import { byName, count, duration } from "../ui/format.js";
import { aside } from "../ui/parts.js";
import { div, h3, p, section, span, strong, table, tbody, td, th, thead, tr } from "../ui/tags.js";
import { action, partsOf, source } from "./words.js";

/** @import { View } from "../ui/tags.js" */
/** @import { Setting, Task } from "./types.d.ts" */

const blank = () => span({ class: "blank" });
const ON_PAPER = { result: () => span({ class: "tick" }), unknownSerial: blank };

/**
 * The tasks of each technician who has any, by name.
 * @template {Task} Each
 * @param {Each[]} all
 */
export function tasksByTechnician(all) {
  /** @type {Map<string, Each[]>} */
  const work = new Map();
  for (const task of all.toSorted((left, right) => left.startMinute - right.startMinute)) {
    for (const id of task.technicians) {
      const tasks = work.get(id) ?? [];
      tasks.push(task);
      work.set(id, tasks);
    }
  }
  return new Map([...work].sort(([left], [right]) => byName(left, right)));
}

/**
 * @param {Task} task
 * @param {View} unknown stands for the fitted part's serial when there is none on record
 */
function serials(task, unknown) {
  const { removedSerial, fittedSerial } = partsOf(task);
  /** @type {(name: string, serial: View) => View} */
  const line = (name, serial) => div({ class: "serial" }, span({}, name), serial);
  return task.slot && [line("Off", removedSerial ?? blank()), line("On", fittedSerial ?? task.usedSpare ?? unknown)];
}

/**
 * @template {Task} Each
 * @param {string} technician
 * @param {Each[]} tasks
 * @param {string} caption which fleet and plan the sheet belongs to
 * @param {Setting} setting
 * @param {{result: (task: Each) => View, unknownSerial: (task: Each) => View}} entries what the technician fills in
 */
export function workCard(technician, tasks, caption, setting, entries = ON_PAPER) {
  const minutes = tasks.reduce((sum, task) => sum + task.endMinute - task.startMinute, 0);
  /** @param {Each} task */
  function row(task) {
    const others = task.technicians.filter((id) => id !== technician);
    return tr(
      { key: task.id },
      td(
        { class: "unbroken" },
        strong({}, setting.time(task.startMinute)),
        aside(`to ${setting.time(task.endMinute)}`),
      ),
      td({}, strong({}, setting.system(task.system))),
      td({}, strong({}, action(task)), div({}, source(task)), others.length > 0 && aside(`with ${others.join(", ")}`)),
      td({}, serials(task, entries.unknownSerial(task))),
      td({ class: "result" }, entries.result(task)),
    );
  }
  return section(
    { class: "card", "aria-label": `Work card of ${technician}` },
    h3({}, `Work card: ${technician}`),
    p({ class: "hint" }, `${caption} · ${count(tasks.length, "task")} · ${duration(minutes)}`),
    table(
      {},
      // The head repeats on every printed sheet, so it names the technician.
      thead(
        {},
        tr(
          {},
          ["Time", "System", `Work of ${technician}`, "Serials", "Done"].map((name) => th({ scope: "col" }, name)),
        ),
      ),
      tbody({}, tasks.map(row)),
    ),
  );
}
