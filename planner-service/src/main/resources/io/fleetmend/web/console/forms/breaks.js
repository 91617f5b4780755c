/** The forms that start, schedule and replan breaks. */
import { h } from "preact";
import { useState } from "preact/hooks";
import { empty, field, hint, notice } from "../../ui/parts.js";
import { div, input, select } from "../../ui/tags.js";
import { checkbox, fetched, fields, line, localTime, options, wholeNumber } from "../controls.js";
import { eventButton } from "../events.js";
import { address } from "../page.js";
import { redefine } from "../setup/definition.js";

/** @import { Outlook } from "../../plan/types.d.ts" */
/** @import { Choice } from "../controls.js" */
/** @import { Overview } from "../types.d.ts" */

/** @type {Choice[]} */
const REPEATS = [
  ["", "Once"],
  ["3600", "Every hour"],
  ["14400", "Every 4 hours"],
  ["43200", "Every 12 hours"],
  ["86400", "Every day"],
  ["604800", "Every week"],
];

const LASTING =
  "Plans ration new parts so that they last this long, counting only on the deliveries ordered under Stock. If you can restock, give the missions that an order takes to arrive; 1 rations nothing.";

/**
 * Whether the latest break can still be planned again.
 * @param {Overview} overview
 */
export const isUnderway = ({ breakEnd, summary }) =>
  breakEnd !== undefined && (summary.ownClock || Date.parse(breakEnd) > Date.now());

/** @param {Overview} overview */
export function replan(overview) {
  const { fleet, latestPlan } = overview.summary;
  return (
    latestPlan &&
    isUnderway(overview) &&
    eventButton({
      fleet,
      role: "technician",
      opener: "Replan",
      title: "Replan this break",
      submit: "Ask for a new revision",
      done: "A new revision is on its way",
      fields: () => [
        hint(
          "Finished and running tasks stay. The minutes that remain are planned again, with as few changes as can be.",
        ),
        field("Reason (optional)", line("reason")),
      ],
      payload: (values) => ({ replanRequested: { breakId: latestPlan.breakId, reason: values.text("reason") } }),
    })
  );
}

/**
 * @param {string} fleet
 * @param {number | undefined} missions
 */
const lastingFor = (fleet, missions = 1) =>
  redefine(fleet, (definition) => ({ ...definition, outlook: undefined, outlookHorizon: missions }));

/**
 * @param {Overview} overview
 * @param {Outlook | undefined} outlook of the latest plan
 */
export function changeOutlook(overview, outlook) {
  const { fleet, latestPlan } = overview.summary;
  const underway = isUnderway(overview);
  return eventButton({
    fleet,
    opener: "Change this",
    title: "How long must the stock last?",
    submit: underway ? "Save and replan" : "Save",
    done: underway ? "A new revision is on its way" : "Saved for the breaks to come",
    fields: () => [
      field(
        "Missions, the next one included",
        wholeNumber("missions", outlook?.missions ?? 1, 1, { max: 100_000 }),
        LASTING,
      ),
      underway
        ? checkbox("later", "For later scheduled breaks too", { defaultChecked: true })
        : hint("This break is over, so it holds for the scheduled breaks to come."),
    ],
    async payload(values) {
      const outlookMissions = values.number("missions");
      const later = !underway || values.checked("later") ? await lastingFor(fleet, outlookMissions) : [];
      const reason = `the stock must last ${outlookMissions === 1 ? "for this break alone" : `${outlookMissions} missions`}`;
      return [
        ...later,
        ...(underway ? [{ replanRequested: { breakId: latestPlan?.breakId, outlookMissions, reason } }] : []),
      ];
    },
  });
}

/** @param {Overview} overview */
export const startBreak = (overview) =>
  eventButton({
    fleet: overview.summary.fleet,
    opener: "Start a break now",
    title: "Start a break",
    submit: "Start and plan",
    done: "The break has started",
    style: isUnderway(overview) ? "" : "primary",
    fields: () => [
      hint("A break is the time between two missions. The fleet is planned as it is now, and the crew gets its cards."),
      isUnderway(overview) &&
        notice(
          "warn",
          "The last break is not over. A new one takes its place on the cards, so have the finished work reported first.",
        ),
      fields(
        field(
          "Name",
          line("name", { required: true, maxLength: 100, defaultValue: localTime(new Date()).replace("T", " ") }),
        ),
        field("Length in minutes", wholeNumber("minutes", overview.breakMinutes, 1)),
      ),
    ],
    payload: (values) => ({ breakStarted: { breakId: values.text("name"), minutes: values.number("minutes") } }),
    after() {
      if (!location.hash.startsWith("#/work")) location.assign(address("plan", { fleet: overview.summary.fleet }));
    },
  });

/** @param {{fleet: string}} props */
function Repeat({ fleet }) {
  const [every, setEvery] = useState("");
  return [
    field(
      "Repeat",
      select({ name: "every", onChange: (event) => setEvery(event.currentTarget.value) }, options(REPEATS)),
    ),
    every !== "" &&
      fetched("definition", { fleet }, ({ outlook, outlookHorizon }) =>
        outlook
          ? hint(`The fleet states that its stock must last ${outlook.missions} missions. Change that on the plan.`)
          : field("The stock must last, in missions", wholeNumber("missions", Math.max(1, outlookHorizon), 1), LASTING),
      ),
  ];
}

/** @param {Overview} overview */
function scheduleBreak({ summary: { fleet, ownClock }, breakMinutes }) {
  const { timeZone } = Intl.DateTimeFormat().resolvedOptions();
  return eventButton({
    fleet,
    opener: "Schedule a break",
    title: "Schedule a break",
    submit: "Schedule",
    done: "The break is scheduled",
    fields() {
      const start = new Date();
      start.setHours(start.getHours() + 1, 0, 0);
      return [
        ownClock && notice("warn", "This fleet runs on its producer's clock, so the service starts no break for it."),
        field("Name", line("name", { required: true, maxLength: 100 }), "A name in use replaces that schedule."),
        field(
          `Start, in ${timeZone}`,
          input({ type: "datetime-local", name: "start", required: true, defaultValue: localTime(start).slice(0, 16) }),
        ),
        fields(
          field("Length in minutes", wholeNumber("minutes", breakMinutes, 1)),
          field("Plan it this many minutes ahead", wholeNumber("lead", 0)),
        ),
        h(Repeat, { fleet }),
      ];
    },
    payload: async (values) => [
      ...(values.checked("missions") ? await lastingFor(fleet, values.number("missions")) : []),
      {
        breakScheduled: {
          scheduleId: values.text("name"),
          start: values.instant("start"),
          minutes: values.number("minutes"),
          everySeconds: values.number("every"),
          leadSeconds: 60 * (values.number("lead") ?? 0),
          timeZone,
        },
      },
    ],
  });
}

/** @param {Overview} overview */
export const breakActions = (overview) => div({ class: "actions" }, startBreak(overview), scheduleBreak(overview));

/** @param {Overview} overview */
export const noPlanYet = (overview) =>
  overview.breaks.some((each) => each.solving)
    ? notice("plain", "The first plan is being solved. It will show here.")
    : [empty("There is no plan yet. One is made at the start of each break."), breakActions(overview)];
