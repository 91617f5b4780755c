/** What the fleet is planned by, and the forms that change it. */
import { goalInWords } from "../../plan/words.js";
import { amount, count, duration, number } from "../../ui/format.js";
import { nouns } from "../../ui/nouns.js";
import { actions, columns, field, hint, notice, panel } from "../../ui/parts.js";
import { li, p, ul } from "../../ui/tags.js";
import { ask, useLive } from "../api.js";
import { branch, line } from "../controls.js";
import { eventButton, onlyFor } from "../events.js";
import { isUnderway, replan } from "../forms/breaks.js";
import { inUnits } from "../forms/inspections.js";
import { address, loaded } from "../page.js";
import { Slip } from "../sending.js";
import { controlsOf, entryOf, redefine } from "../setup/definition.js";
import { BREAK, COSTS, GOALS, MISSION, settingFields } from "../setup/fields.js";
import { listPanels } from "../setup/lists.js";

/** @import { View } from "../../ui/tags.js" */
/** @import { FormValues } from "../controls.js" */
/** @import { Entry } from "../setup/definition.js" */
/** @import { Definition, PageProps } from "../types.d.ts" */

/**
 * @param {string} fleet
 * @param {string} heading
 * @param {View[]} facts
 * @param {() => View} fields
 * @param {(values: FormValues) => Entry} changes
 */
const section = (fleet, heading, facts, fields, changes) =>
  panel(
    heading,
    ul(
      { class: "list" },
      facts.filter(Boolean).map((fact) => li({}, fact)),
    ),
    actions(
      eventButton({
        fleet,
        opener: "Edit",
        title: `Edit ${heading.toLowerCase()}`,
        submit: "Save",
        done: `${heading}: saved`,
        fields,
        payload: (values) => redefine(fleet, (now) => ({ ...now, ...changes(values) })),
      }),
    ),
  );

/**
 * @param {string} fleet
 * @param {Definition} definition
 */
const mission = (fleet, definition) =>
  section(
    fleet,
    "Mission and break",
    [
      `A mission is ${inUnits({ ...definition.mission, days: definition.mission.days || undefined })}`,
      `A break is ${duration(definition.breakMinutes)}`,
    ],
    () => controlsOf([...MISSION, ...BREAK], { ...definition.mission, breakMinutes: definition.breakMinutes }),
    (values) => ({ mission: entryOf(MISSION, values), ...entryOf(BREAK, values) }),
  );

/**
 * @param {string} fleet
 * @param {Definition} definition
 */
const goal = (fleet, definition) =>
  section(
    fleet,
    "Goal",
    [goalInWords(definition.goal)],
    () =>
      branch({
        name: "maximize",
        text: "Plans aim for",
        preset: definition.goal.maximize,
        choices: [
          ["ready-count", `As many ${nouns()} as possible, each safe enough`],
          ["lowest-reliability", "A fixed number, the weakest as safe as can be"],
        ],
        below: (chosen) => controlsOf(GOALS[chosen]?.() ?? [], definition.goal),
      }),
    (values) => ({
      goal: {
        maximize: values.chosen("maximize"),
        ...entryOf(GOALS[values.chosen("maximize") ?? ""]?.() ?? [], values),
      },
    }),
  );

/**
 * @param {string} fleet
 * @param {Definition} definition
 */
const costs = (fleet, { costs: given }) =>
  section(
    fleet,
    "Costs",
    given
      ? [`A lost sortie costs ${amount(given.lostSortie)}`, `Labour costs ${amount(given.labourPerHour ?? 0)} an hour`]
      : ["None are given, so plans count no money"],
    () => [
      hint("With costs, a working part is changed only when that saves money. Give each part type its price too."),
      controlsOf(COSTS, given ?? {}),
    ],
    (values) => {
      if (values.number("lostSortie") === undefined && values.number("labourPerHour") !== undefined)
        throw new Slip("Give the cost of a lost sortie too, or leave both empty.");
      return { costs: values.number("lostSortie") === undefined ? undefined : entryOf(COSTS, values) };
    },
  );

/**
 * @param {string} fleet
 * @param {Definition} definition
 */
const rules = (fleet, definition) =>
  section(
    fleet,
    "Rules",
    [
      definition.cannibalization === "off" ? "No parts are taken from donors" : "Parts may be taken from donors",
      definition.outlook
        ? `The stock must last ${count(definition.outlook.missions, "more mission")}`
        : definition.outlookHorizon > 1
          ? `While breaks are scheduled, the stock must last ${count(definition.outlookHorizon, "mission")}`
          : "The stock is not rationed",
      Boolean(definition.taskSpread) && `Task times vary by ${number(100 * (definition.taskSpread ?? 0))}%`,
      Boolean(definition.minGain) && `A working part is changed only for a gain of ${definition.minGain} or more`,
      definition.holdOnFinding && "An open finding is a hold",
      !definition.autoReplan && "Breaks are replanned only on request",
    ],
    () => controlsOf(settingFields(), definition),
    (values) => entryOf(settingFields(), values),
  );

/** @param {string} fleet */
const confirmFigures = (fleet) =>
  notice(
    "warn",
    p(
      {},
      "This fleet began with illustrative figures: its lifetimes and minutes are invented, and plans are only as true as they are. Put in your own, and then remove this warning.",
    ),
    eventButton({
      fleet,
      opener: "The figures are ours now",
      title: "Remove the warning",
      submit: "Remove it",
      done: "The warning is removed",
      fields: () => hint("Do so once the lifetimes, limits, minutes and ages are your own."),
      payload: () => ({ importChoicesKept: { choices: { illustrative: "" } } }),
    }),
  );

/** @param {string} fleet */
const deleteFleet = (fleet) =>
  eventButton({
    fleet,
    opener: "Delete this fleet",
    title: `Delete ${fleet}`,
    submit: "Delete it for good",
    done: `${fleet} is deleted`,
    danger: true,
    fields: () => [
      notice("bad", "This erases the fleet with all its logbooks, and cannot be undone."),
      field("Type the fleet's name", line("confirm", { required: true })),
    ],
    payload(values) {
      if (values.text("confirm") !== fleet.trim()) throw new Slip("That is not this fleet's name.");
      return { fleetDeleted: { confirm: fleet } };
    },
    async applied() {
      const { fleets, complete } = await ask("fleets");
      return complete && fleets.every((each) => each.fleet !== fleet);
    },
    after: () => location.assign(address("")),
  });

/** @param {PageProps} props */
export const SetupPage = ({ fleet, overview }) =>
  loaded(useLive("definition", { fleet }), (definition) => [
    overview.illustrative && confirmFigures(fleet),
    isUnderway(overview) &&
      onlyFor(
        "chief",
        notice(
          "plain",
          p(
            {},
            "A break is under way. Changes here reach its plan when it is replanned; the mission and the minutes hold from the next break.",
          ),
          replan(overview),
        ),
      ),
    columns(mission(fleet, definition), goal(fleet, definition), costs(fleet, definition), rules(fleet, definition)),
    listPanels(fleet, definition),
    actions(deleteFleet(fleet)),
  ]);
