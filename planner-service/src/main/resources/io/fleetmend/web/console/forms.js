/** The forms that more than one page offers. */
import { h } from "preact";
import { useState } from "preact/hooks";
import { byName } from "../ui/format.js";
import { empty, field, hint, notice } from "../ui/parts.js";
import { div, input, option, select } from "../ui/tags.js";
import { useLive } from "./api.js";
import { eventButton } from "./events.js";
import { loaded } from "./page.js";

/** @import { Overview } from "./types.d.ts" */

/** @type {[everySeconds: number | "", name: string][]} */
const REPEATS = [
  ["", "Once"],
  [3600, "Every hour"],
  [4 * 3600, "Every 4 hours"],
  [12 * 3600, "Every 12 hours"],
  [24 * 3600, "Every day"],
  [7 * 24 * 3600, "Every week"],
];

/**
 * @param {string} name
 * @param {number | undefined} value
 */
export const wholeNumber = (name, value, min = 0) =>
  input({ type: "number", name, defaultValue: value, min, step: 1, required: true });

/**
 * @param {string} name
 * @param {string[]} choices
 * @param {Parameters<typeof select>[0]} attributes
 */
const choice = (name, choices, attributes = {}) =>
  select(
    { name, required: true, ...attributes },
    option({ value: "" }, "Choose…"),
    choices.map((value) => option({ key: value, value }, value)),
  );

/** @param {{fleet: string, system: string}} props */
function SlotChoice({ fleet, system }) {
  const { data } = useLive("system", { fleet, system }, { once: true });
  return field("Slot", choice("slot", data?.slots.map(({ slot }) => slot) ?? []));
}

/** @param {{fleet: string, preset: string}} props */
function FaultFields({ fleet, preset }) {
  const [system, setSystem] = useState(preset);
  const systems = useLive("systems", { fleet }, { once: true });
  return loaded(systems, (answer) => [
    field(
      "System",
      choice("system", answer.systems.map((each) => each.system).sort(byName), {
        value: system,
        onChange: (event) => setSystem(event.currentTarget.value),
      }),
    ),
    system && h(SlotChoice, { key: system, fleet, system }),
    hint("The part is marked as failed. The system stays down until it is replaced."),
  ]);
}

/** @param {string} fleet */
export const reportFault = (fleet, system = "") =>
  eventButton({
    fleet,
    opener: "Report a fault",
    title: "Report a fault",
    submit: "Report",
    fields: () => h(FaultFields, { fleet, preset: system }),
    payload: (values) => ({
      healthReported: { system: values.text("system"), readings: [{ slot: values.text("slot"), working: false }] },
    }),
  });

/**
 * @param {string} fleet
 * @param {string} breakId
 */
export const replan = (fleet, breakId) =>
  eventButton({
    fleet,
    opener: "Replan",
    title: `Replan break ${breakId}`,
    submit: "Ask for a new revision",
    fields: () => [
      hint(
        "Finished and running tasks stay. The minutes that remain are planned again, with as few changes as can be.",
      ),
      field("Reason (optional)", input({ name: "reason", maxLength: 200 })),
    ],
    payload: (values) => ({ replanRequested: { breakId, reason: values.text("reason") } }),
  });

/**
 * A time as a datetime-local field holds it.
 * @param {Date} date
 */
const localTime = (date) => new Date(date.getTime() - 60_000 * date.getTimezoneOffset()).toISOString().slice(0, 19);

/** @param {Overview} overview */
const startBreak = ({ summary, breakMinutes }) =>
  eventButton({
    fleet: summary.fleet,
    opener: "Start a break now",
    title: "Start a break",
    submit: "Start and plan",
    fields: () => [
      hint("The fleet is planned as it is now, and the plan is published."),
      field("Name", input({ name: "name", required: true, maxLength: 100, defaultValue: localTime(new Date()) })),
      field("Length in minutes", wholeNumber("minutes", breakMinutes, 1)),
    ],
    payload: (values) => ({ breakStarted: { breakId: values.text("name"), minutes: values.number("minutes") } }),
  });

/** @param {Overview} overview */
function scheduleBreak({ summary, breakMinutes }) {
  const { timeZone } = Intl.DateTimeFormat().resolvedOptions();
  return eventButton({
    fleet: summary.fleet,
    opener: "Schedule a break",
    title: "Schedule a break",
    submit: "Schedule",
    style: "primary",
    fields() {
      const start = new Date();
      start.setHours(start.getHours() + 1, 0, 0);
      return [
        summary.ownClock &&
          notice("warn", "This fleet runs on its producer's clock, so the service starts no break for it."),
        field("Name (a name in use replaces that schedule)", input({ name: "name", required: true, maxLength: 100 })),
        field(
          `Start, in ${timeZone}`,
          input({ type: "datetime-local", name: "start", required: true, defaultValue: localTime(start).slice(0, 16) }),
        ),
        field("Length in minutes", wholeNumber("minutes", breakMinutes, 1)),
        field(
          "Repeat",
          select(
            { name: "every" },
            REPEATS.map(([value, name]) => option({ value }, name)),
          ),
        ),
        field("Minutes to plan ahead of the start", wholeNumber("lead", 0)),
      ];
    },
    payload: (values) => ({
      breakScheduled: {
        scheduleId: values.text("name"),
        start: new Date(values.text("start") ?? "").toISOString(),
        minutes: values.number("minutes"),
        everySeconds: values.number("every"),
        leadSeconds: 60 * (values.number("lead") ?? 0),
        timeZone,
      },
    }),
  });
}

/** @param {Overview} overview */
export const breakActions = (overview) => div({ class: "actions" }, scheduleBreak(overview), startBreak(overview));

/** @param {Overview} overview */
export const noPlanYet = (overview) =>
  overview.breaks.some((each) => each.solving)
    ? notice("plain", "The first plan is being solved. It will show here.")
    : [empty("There is no plan yet. One is made at the start of each break."), breakActions(overview)];
