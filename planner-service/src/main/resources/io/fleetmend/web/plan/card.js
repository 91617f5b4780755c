/** One technician's tasks in order, for a sheet of paper. */
import { byName, count, duration } from "../ui/format.js";
import { nounTitle } from "../ui/nouns.js";
import { aside } from "../ui/parts.js";
import { div, h3, p, section, span, strong, table, tbody, td, th, thead, tr } from "../ui/tags.js";
import { action, oldPartGoes, partsOf, reason, source } from "./words.js";

/** @import { View } from "../ui/tags.js" */
/** @import { Setting, Task } from "./types.d.ts" */

const blank = () => span({ class: "blank" });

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

/** @param {Task} task */
function serials(task) {
  const { removedSerial, fittedSerial } = partsOf(task);
  /** @type {(name: string, serial: View) => View} */
  const line = (name, serial) => div({ class: "serial" }, span({}, name), serial);
  return task.slot && [line("Off", removedSerial ?? blank()), line("On", fittedSerial ?? task.usedSpare ?? blank())];
}

/**
 * @template {Task} Each
 * @param {string} technician
 * @param {Each[]} tasks
 * @param {string} caption which fleet and plan the sheet belongs to
 * @param {Setting} setting
 * @param {{code?: View, isDone?: (task: Each) => boolean}} live what only the console knows
 */
export function workCard(technician, tasks, caption, setting, { code, isDone } = {}) {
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
      td(
        {},
        strong({}, action(task)),
        div({}, source(task)),
        reason(task) && aside(reason(task)),
        oldPartGoes(task) && aside(`The old part goes ${oldPartGoes(task)}.`),
        others.length > 0 && aside(`with ${others.join(", ")}`),
      ),
      td({}, serials(task)),
      td({ class: "result" }, span({ class: "tick" }, isDone?.(task) && "✓")),
    );
  }
  return section(
    { class: "card", "aria-label": `Work card of ${technician}` },
    div(
      { class: "card-head" },
      div(
        {},
        h3({}, `Work card: ${technician}`),
        p({ class: "hint" }, `${caption} · ${count(tasks.length, "task")} · ${duration(minutes)}`),
      ),
      code,
    ),
    table(
      {},
      // The head repeats on every printed sheet, so it names the technician.
      thead(
        {},
        tr(
          {},
          ["Time", nounTitle(), `Work of ${technician}`, "Serials", "Done"].map((name) => th({ scope: "col" }, name)),
        ),
      ),
      tbody({}, tasks.map(row)),
    ),
    div(
      { class: "signatures" },
      ["Work done by (signature)", "Checked by", "Date and time"].map((text) => span({}, text)),
    ),
  );
}
