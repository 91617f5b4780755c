/** The lifetimes that the fleet's own failures give, beside those that plans are made with. */
import { evidence, fitView } from "../../fit/plot.js";
import { count, number, significant } from "../../ui/format.js";
import { aside, columns, empty, hint, notice, panel } from "../../ui/parts.js";
import { actionColumn, dataTable, numberColumn, textColumn } from "../../ui/table.js";
import { div, p } from "../../ui/tags.js";
import { useLive } from "../api.js";
import { eventButton } from "../events.js";
import { inWords, loaded } from "../page.js";

/** @import { Weibull } from "../../fit/plot.js" */
/** @import { Answers, Lifetime, PageProps } from "../types.d.ts" */

/**
 * @param {string} fleet
 * @param {Lifetime} lifetime
 * @param {Weibull} fitted
 */
function adopt(fleet, { partType, unit, configured, fit, agreement }, fitted) {
  /** @param {Weibull} life */
  const inFigures = ({ shape, scale }) => `shape ${significant(shape)} and scale ${significant(scale)} ${unit}`;
  return eventButton({
    fleet,
    opener: "Adopt the fit",
    title: `Adopt the fit for ${partType}`,
    submit: "Adopt",
    style: agreement.disagrees ? "primary" : "",
    fields: () => [
      p({}, `Later plans will use ${inFigures(fitted)} in place of ${inFigures(configured)}.`),
      hint(`The fit rests on ${evidence(fit)}.`),
      fit.note && notice("warn", fit.note),
    ],
    payload: () => ({ lifeAdopted: { partType, ...fitted } }),
  });
}

/**
 * @param {string} fleet
 * @param {Lifetime} lifetime
 */
function comparison(fleet, lifetime) {
  const { partType, unit, configured, fit, agreement, adoptable } = lifetime;
  const fitted = adoptable && fit.estimate?.life;
  return panel(
    partType,
    div({ class: "title" }, hint(evidence(fit)), fitted && adopt(fleet, lifetime, fitted)),
    !adoptable &&
      fit.failures > 0 &&
      hint("A fit can be adopted once ten or more failures settle both its shape and its scale."),
    fit.estimate
      ? [notice(agreement.disagrees ? "warn" : "plain", agreement.text), fitView(fit, unit, configured)]
      : hint(
          "No part of this type has been seen in use yet. Report missions and failures, and its fit will show here.",
        ),
  );
}

/**
 * @param {string} fleet
 * @param {Answers["task-times"]} answer
 */
function taskTimes(fleet, { jobs, timed, ignored, configuredSpread, spread, offeredSpread }) {
  if (timed === 0)
    return empty("No task has been timed. Tap Start on a card as well as Done, and the real minutes show here.");
  /** @type {(what: string, text: string, timesAdopted: object) => import("../../ui/tags.js").View} */
  const offer = (what, text, timesAdopted) =>
    eventButton({
      fleet,
      opener: `Adopt ${what}`,
      title: `Adopt ${what}`,
      submit: "Adopt",
      fields: () => p({}, text),
      payload: () => ({ timesAdopted }),
    });
  /** @param {number} share */
  const percent = (share) => `${Math.round(100 * share)}%`;
  return [
    hint(
      `From ${count(timed, "timed task")}.`,
      ignored > 0 && ` Left out: ${number(ignored)} that took under a tenth or over ten times their minutes.`,
    ),
    dataTable(jobs, [
      textColumn("Job", ({ job, subject }) => `${inWords(job)} ${subject}`),
      numberColumn("Timed", (job) => job.tasks),
      numberColumn("Planned minutes", (job) => job.configuredMinutes),
      {
        name: "Real minutes",
        numeric: true,
        cell: ({ meanMinutes, low, high = 0 }) => [
          number(meanMinutes),
          low !== undefined && aside(`likely ${number(low)} to ${number(high)}`),
        ],
      },
      actionColumn(
        ({ job, subject, offeredMinutes: minutes }) =>
          minutes &&
          offer(`${minutes} min`, `Later plans will allow ${minutes} min to ${job} ${subject}.`, {
            times: [{ job, subject, minutes }],
          }),
      ),
    ]),
    spread !== undefined &&
      div(
        { class: "title" },
        p({}, `A job's times vary by ${percent(spread)}, and plans allow for ${percent(configuredSpread)}.`),
        offeredSpread !== undefined &&
          offer(percent(offeredSpread), "Later plans will allow for task times that vary this much.", {
            taskSpread: offeredSpread,
          }),
      ),
  ];
}

/** @param {PageProps} props */
export function LifetimesPage({ fleet }) {
  const times = useLive("task-times", { fleet });
  return loaded(useLive("lifetimes", { fleet }), ({ lifetimes }) => {
    const doubtful = lifetimes.filter((each) => each.agreement.disagrees).map((each) => each.partType);
    return [
      doubtful.length > 0
        ? notice(
            "warn",
            `The failures seen disagree with the configured lifetime of: ${doubtful.join(", ")}. Plans use the configured one until you adopt a fit, or change it under Setup.`,
          )
        : hint(
            "Fitted from this fleet's own missions and failures. Plans use the configured lifetimes until you adopt a fit.",
          ),
      columns(lifetimes.map((each) => comparison(fleet, each))),
      panel(
        "Task times",
        loaded(times, (answer) => taskTimes(fleet, answer)),
      ),
    ];
  });
}
