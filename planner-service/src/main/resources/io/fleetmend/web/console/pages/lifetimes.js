/** The lifetimes that the fleet's own failures give, beside those that plans are made with. */
import { evidence, fitView } from "../../fit/plot.js";
import { significant } from "../../ui/format.js";
import { columns, hint, notice, panel } from "../../ui/parts.js";
import { div, p } from "../../ui/tags.js";
import { useLive } from "../api.js";
import { eventButton } from "../events.js";
import { loaded } from "../page.js";

/** @import { Weibull } from "../../fit/plot.js" */
/** @import { Lifetime, PageProps } from "../types.d.ts" */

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
  const { partType, unit, configured, fit, agreement } = lifetime;
  const fitted = fit.failures > 0 && fit.estimate?.life;
  return panel(
    partType,
    div({ class: "title" }, hint(evidence(fit)), fitted && adopt(fleet, lifetime, fitted)),
    fit.estimate
      ? [notice(agreement.disagrees ? "warn" : "good", agreement.text), fitView(fit, `Age in ${unit}`, configured)]
      : hint(
          "No part of this type has been seen in use yet. Report missions and failures, and its fit will show here.",
        ),
  );
}

/** @param {PageProps} props */
export function LifetimesPage({ fleet }) {
  return loaded(useLive("lifetimes", { fleet }), ({ lifetimes }) => {
    const doubtful = lifetimes.filter((each) => each.agreement.disagrees).map((each) => each.partType);
    return [
      doubtful.length > 0
        ? notice(
            "warn",
            `The failures seen disagree with the configured lifetime of: ${doubtful.join(", ")}. Plans use the configured one until you adopt a fit.`,
          )
        : hint(
            "Fitted from this fleet's own missions and failures. Plans use the configured lifetimes until you adopt a fit.",
          ),
      columns(lifetimes.map((each) => comparison(fleet, each))),
    ];
  });
}
