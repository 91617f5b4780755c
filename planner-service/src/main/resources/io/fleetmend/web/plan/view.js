/** A whole plan, the same in a saved page and in the console. */
import { byName, count, duration, elapsed, number, reliability, survivors } from "../ui/format.js";
import { inFleetWords, noun, nounsTitle, nounTitle, systemCount } from "../ui/nouns.js";
import { badge, columns, empty, figures, hint, meter, name, notice, panel } from "../ui/parts.js";
import { actionColumn, dataTable, numberColumn, textColumn } from "../ui/table.js";
import { div, li, span, ul } from "../ui/tags.js";
import { gantt } from "./gantt.js";
import { money, overrules } from "./terms.js";
import { distanceInWords, partsOf, survivorsInWords } from "./words.js";

/** @import { Plan, Setting, Task } from "./types.d.ts" */

/** @type {Setting} for a plan that has no clock time, and whose names lead nowhere */
export const UNLINKED = { time: elapsed, system: name, technician: name };

const REASONS = {
  donor: "Donor",
  "parts-short": "Parts short",
  labour: "No time left",
  "floor-out-of-reach": "Floor out of reach",
  "no-crew": "Nobody can do it",
  held: "Held",
  locked: "Slot left alone",
};

/**
 * @param {Plan} plan
 * @param {Setting} setting
 */
function summary(plan, { time }) {
  const { explanation, tasks } = plan;
  const finish = tasks.reduce((last, task) => Math.max(last, task.endMinute), 0);
  const length = duration(plan.breakMinutes);
  const likely = plan.likelyReady;
  return [
    figures(
      [
        "Ready to fly",
        `${number(plan.readyCount)} of ${number(plan.systems.length)}`,
        `${number(explanation.readyCountBefore)} before${likely ? `; likely ${number(likely.mean)} by the break's end, seldom under ${number(likely.low)}` : ""}`,
      ],
      [
        "Expected survivors",
        survivors(plan.expectedSurvivors),
        `${survivors(explanation.expectedSurvivorsBefore)} before`,
      ],
      ["Lowest reliability", plan.readyCount > 0 ? reliability(plan.lowestReliability) : "–", "among the ready"],
      [
        "Work",
        count(tasks.length, "task"),
        tasks.length > 0 ? `done by ${time(finish)}; break of ${length}` : `break of ${length}`,
      ],
    ),
    hint(survivorsInWords(), likely && " “Likely” allows for tasks that overrun, if nothing is replanned."),
    !plan.fallback && notice(plan.status === "optimal" ? "good" : "plain", distanceInWords(plan)),
    plan.shortfall > 0 && notice("bad", `${systemCount(plan.shortfall)} of those required cannot be made ready.`),
    explanation.notes.map((note) => notice("warn", inFleetWords(note))),
  ];
}

/** @param {Plan} plan */
function whatToOrder({ explanation, systems }) {
  /** @type {Map<string, number>} */
  const waiting = new Map();
  for (const type of systems.flatMap((system) => system.grounding?.partTypes ?? [])) {
    waiting.set(type, (waiting.get(type) ?? 0) + 1);
  }
  const awaited = [...waiting].sort((left, right) => right[1] - left[1]);
  return panel(
    "What to order",
    explanation.additions.length > 0
      ? [
          hint("The additions that help most, each confirmed by planning with it."),
          ul(
            { class: "list" },
            explanation.additions.map((addition) => li({}, inFleetWords(addition.text))),
          ),
        ]
      : empty("No small addition of spares, people or minutes was found that improves this plan."),
    awaited.length > 0 &&
      dataTable(awaited, [
        textColumn("Awaited part", (row) => row[0]),
        numberColumn(`${nounsTitle()} waiting`, (row) => row[1]),
      ]),
  );
}

/** @param {Plan} plan */
const stock = ({ explanation }) =>
  panel(
    "Stock after the break",
    dataTable(explanation.stock, [
      textColumn("Part type", (row) => row.partType),
      numberColumn("New fitted", (row) => row.sparesUsed),
      numberColumn(
        "New left",
        (row) => row.sparesLeft,
        (left) => (left === 0 ? badge("warn", "none") : number(left)),
      ),
      numberColumn("Used fitted", (row) => row.usedSparesUsed),
      numberColumn("Used left", (row) => row.usedSparesLeft),
    ]),
    explanation.heldBack.map((held) =>
      hint(`Held back: ${number(held.spares)} ${held.partType}. ${inFleetWords(held.reason)}`),
    ),
  );

/**
 * @param {Plan} plan
 * @param {Setting} setting
 */
function donors(plan, setting) {
  const { onDonor } = setting;
  const moves = plan.tasks
    .filter((task) => task.kind === "cannibalize")
    .sort((left, right) => byName(left.donorSystem ?? "", right.donorSystem ?? ""));
  /** @param {Task} task */
  const part = (task) => [partsOf(task).partType, " ", span({ class: "hint unbroken" }, partsOf(task).fittedSerial)];
  return (
    moves.length > 0 &&
    panel(
      "Who gives what to whom",
      dataTable(moves, [
        textColumn("Donor", (task) => task.donorSystem ?? "", setting.system),
        textColumn("From slot", (task) => task.donorSlot ?? ""),
        { name: "Part", cell: part, sort: (task) => partsOf(task).partType ?? "" },
        textColumn("Receiver", (task) => task.system, setting.system),
        textColumn("Into slot", (task) => task.slot ?? ""),
        numberColumn("At", (task) => task.startMinute, setting.time),
        ...(onDonor
          ? [
              actionColumn(
                (/** @type {Task} */ task) =>
                  moves.find((move) => move.donorSystem === task.donorSystem) === task &&
                  onDonor(task.donorSystem ?? ""),
              ),
            ]
          : []),
      ]),
    )
  );
}

/**
 * @param {Plan} plan
 * @param {Setting} setting
 */
function grounded(plan, setting) {
  const { onGrounded } = setting;
  const down = plan.systems.filter((system) => !system.ready).sort((left, right) => byName(left.id, right.id));
  return (
    down.length > 0 &&
    panel(
      `Staying down (${number(down.length)})`,
      dataTable(down, [
        textColumn(nounTitle(), (system) => system.id, setting.system),
        textColumn("Reason", ({ grounding }) => (grounding && REASONS[grounding.reason]) ?? "Other"),
        { name: "Why", cell: (system) => inFleetWords(system.grounding?.detail ?? "") },
        ...(onGrounded
          ? [
              actionColumn(
                (/** @type {(typeof down)[number]} */ { id, grounding }) =>
                  grounding?.reason !== "held" && onGrounded(id),
              ),
            ]
          : []),
      ]),
    )
  );
}

/**
 * @param {Plan} plan
 * @param {Setting} setting
 */
function flying(plan, setting) {
  const ready = plan.systems
    .filter((system) => system.ready)
    .sort((left, right) => left.reliability - right.reliability);
  return panel(
    `Flying (${number(ready.length)})`,
    ready.length === 0
      ? empty(`No ${noun()} can be made ready in this break.`)
      : dataTable(ready, [
          textColumn(nounTitle(), (system) => system.id, setting.system),
          numberColumn("Reliability before", (system) => system.reliabilityBefore, reliability),
          numberColumn("After", (system) => system.reliability, reliability),
          numberColumn(
            "Ready at",
            (system) => system.readyAtMinute ?? 0,
            (minute) => (minute === 0 ? "no work" : setting.time(minute)),
          ),
        ]),
  );
}

/**
 * @param {Plan} plan
 * @param {Setting} setting
 */
const loads = ({ explanation }, setting) =>
  panel(
    "Technicians' load",
    dataTable(explanation.loads, [
      textColumn("Technician", (load) => load.technician, setting.technician),
      numberColumn("Tasks", (load) => load.tasks),
      {
        name: "Busy",
        numeric: true,
        sort: (load) => load.busyMinutes,
        cell: (load) =>
          meter(
            load.busyMinutes / Math.max(1, load.availableMinutes),
            `${load.busyMinutes} of ${load.availableMinutes} min`,
          ),
      },
    ]),
  );

/**
 * @param {Plan} plan
 * @param {Setting} setting
 */
const nearLimit = ({ explanation }, setting) =>
  explanation.nearLifeLimit.length > 0 &&
  panel(
    "Parts near their life limit",
    dataTable(explanation.nearLifeLimit, [
      textColumn(nounTitle(), (part) => part.system, setting.system),
      textColumn("Slot", (part) => part.slot),
      textColumn("Part type", (part) => part.partType),
      numberColumn("Age", (part) => part.age),
      numberColumn("Limit", (part) => part.lifeLimit),
      numberColumn("Missions left", (part) => part.missionsLeft),
    ]),
  );

/**
 * @param {Plan} plan
 * @param {Setting} setting
 */
export const planView = (plan, setting) =>
  div(
    { class: "stack plan" },
    summary(plan, setting),
    money(plan),
    overrules(plan),
    plan.tasks.length === 0
      ? panel("Timetable", empty("There is no work in this plan."))
      : [
          panel("Timetable by technician", gantt(plan, "technician", setting)),
          panel(`Timetable by ${noun()}`, gantt(plan, "system", setting)),
        ],
    columns(whatToOrder(plan), stock(plan)),
    donors(plan, setting),
    grounded(plan, setting),
    columns(flying(plan, setting), loads(plan, setting)),
    nearLimit(plan, setting),
  );
