/** The forms about one system's inspections. */
import { number } from "../../ui/format.js";
import { noun } from "../../ui/nouns.js";
import { field, hint } from "../../ui/parts.js";
import { div, fieldset, legend } from "../../ui/tags.js";
import { branch, checkbox, decimal, fetched, fields, line, noteField, pastField } from "../controls.js";
import { eventButton } from "../events.js";

/** @import { FormValues } from "../controls.js" */
/** @import { Clock } from "../types.d.ts" */

/**
 * @param {string} fleet
 * @param {string} system
 */
export const failureFields = (fleet, system) => [
  field("What was found", line("failure", { required: true })),
  fetched("system", { fleet, system }, ({ slots }) =>
    fieldset(
      { class: "stack" },
      legend({}, "Faulty parts"),
      hint(
        `Those that you tick are marked as failed. With none, the ${noun()} is held, and must pass this inspection later.`,
      ),
      div(
        { class: "ticks" },
        slots.filter((each) => each.working).map(({ slot }) => checkbox("faults", slot, { value: slot })),
      ),
    ),
  ),
];

/** @param {FormValues} values */
export const failureOf = (values) => ({ failure: values.text("failure"), faults: values.all("faults") });

/**
 * @param {string} fleet
 * @param {string} system
 * @param {string} inspection
 */
export const recordInspection = (fleet, system, inspection) =>
  eventButton({
    fleet,
    role: "technician",
    opener: "Record",
    title: `Record ${inspection} on ${system}`,
    submit: "Record it",
    done: `${inspection} on ${system} is on record`,
    fields: () => [
      hint("For an inspection that is on no card."),
      branch({
        name: "result",
        text: "Result",
        choices: [
          ["passed", "Passed"],
          ["failed", "A defect was found"],
        ],
        below: (result) => result === "failed" && failureFields(fleet, system),
      }),
      pastField(),
      noteField(),
    ],
    payload: (values) => ({ ...values.envelope(), inspectionDone: { system, inspection, ...failureOf(values) } }),
  });

/**
 * @param {string} fleet
 * @param {string} system
 * @param {string} inspection
 */
export const requireInspection = (fleet, system, inspection) =>
  eventButton({
    fleet,
    role: "technician",
    opener: "Require",
    title: `Require ${inspection} on ${system}`,
    submit: "Require it",
    done: `${system} must have ${inspection} before it flies`,
    fields: () => [
      hint(`${system} does not fly until it has had it.`),
      field("Why, such as a hard landing", line("reason", { required: true })),
    ],
    payload: (values) => ({ inspectionRequired: { system, inspection, reason: values.text("reason") } }),
  });

/** @param {Partial<Clock>} clock */
export const clockFields = ({ hours = 0, cycles = 0, days = 0 }) =>
  fields(
    field("Hours flown since", decimal("hours", Number(hours.toFixed(2)))),
    field("Cycles since", decimal("cycles", Number(cycles.toFixed(2)))),
    field("Days since", decimal("days", Number(days.toFixed(2)))),
  );

/** @param {FormValues} values */
export const clockOf = (values) => ({
  hours: values.number("hours"),
  cycles: values.number("cycles"),
  days: values.number("days"),
});

/**
 * @param {string} fleet
 * @param {string} system
 * @param {string} inspection
 * @param {Clock | undefined} clock absent if the inspection does not apply to the system yet
 */
export const setClock = (fleet, system, inspection, clock) =>
  eventButton({
    fleet,
    opener: clock ? "Correct" : "Apply",
    title: `When did ${system} last have ${inspection}?`,
    submit: "Save",
    done: `${inspection} on ${system} is saved`,
    fields: () => [
      clockFields(clock ?? {}),
      clock && checkbox("removed", `It does not apply to this ${noun()}`),
      noteField(),
    ],
    payload: (values) => ({
      ...values.envelope(),
      inspectionsChanged: values.checked("removed")
        ? { system, removed: [inspection] }
        : { system, clocks: [{ id: inspection, ...clockOf(values), required: clock?.required }] },
    }),
  });

/** @param {{hours?: number, cycles?: number, days?: number}} amounts */
export const inUnits = (amounts, between = ", ") =>
  Object.entries(amounts)
    .flatMap(([unit, amount]) =>
      amount === undefined ? [] : `${number(amount)} ${amount === 1 ? unit.slice(0, -1) : unit}`,
    )
    .join(between);
