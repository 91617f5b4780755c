/** The terms that a plan was made under, and what they cost: the outlook, the overrules and the money. */
import { amount, count, number } from "../ui/format.js";
import { capitalized, inFleetWords, systemCount } from "../ui/nouns.js";
import { badge, figures, notice, panel } from "../ui/parts.js";
import { dataTable } from "../ui/table.js";
import { p } from "../ui/tags.js";

/** @import { Outlook, Plan } from "./types.d.ts" */

/**
 * What the plan assumed of the missions after the next, which decides how much of the stock it spends.
 * @param {Plan} plan
 * @param {Outlook | undefined} outlook
 * @param {import("../ui/tags.js").View} change the control that changes it
 */
export function outlookNotice({ explanation, tasks, cost }, outlook, change) {
  if (!outlook && cost) {
    return notice("plain", p({}, "This plan weighs each part against its price, for a fleet that flies on."), change);
  }
  if (!outlook || outlook.missions <= 1) {
    return notice(
      "plain",
      p({}, "This plan is for the next mission alone, and saves no stock for later ones."),
      change,
    );
  }
  const deliveries = outlook.deliveries ?? [];
  const held = explanation.heldBack.map(({ spares, partType }) => `${number(spares)} ${partType}`).join(", ");
  const moved = tasks.filter((task) => task.kind === "cannibalize").length;
  const supply = deliveries[0]
    ? `with ${count(deliveries.length, "delivery", "deliveries")} on the way, the first after ${count(Math.min(...deliveries.map((each) => each.afterMissions)), "mission")}`
    : "with no delivery in that time";
  return notice(
    deliveries.length === 0 && held ? "warn" : "plain",
    p(
      {},
      `This plan assumes that the stock must last ${count(outlook.missions, "mission")}, ${supply}.`,
      held && ` So it holds back ${held}${moved > 0 ? `, while it takes ${count(moved, "part")} from donors` : ""}.`,
      cost && " Part types that can be bought are not rationed, but weighed against their price.",
    ),
    change,
  );
}

/** @param {Plan} plan */
export const overrules = ({ explanation: { overrules = [] } }) =>
  overrules.length > 0 &&
  panel(
    "What the overrules cost",
    dataTable(
      overrules,
      [
        { name: "Overrule", cell: ({ text }) => capitalized(inFleetWords(text)) },
        {
          name: "Cost",
          numeric: true,
          cell: ({ readyCountCost }) => readyCountCost > 0 && badge("warn", `${systemCount(readyCountCost)} fewer`),
        },
      ],
      5,
    ),
  );

/** @param {Plan} plan */
export const money = ({ cost }) =>
  cost &&
  figures(
    [
      "Cost of the work",
      amount(cost.parts + cost.labour),
      `${amount(cost.parts)} in new parts, ${amount(cost.labour)} in labour`,
    ],
    [
      "Expected cost of lost sorties",
      amount(cost.lostSorties),
      "those that fail in the next mission, or are not flown",
    ],
    [
      "Expected saving",
      amount(cost.expectedSaving),
      `in the long run, against no work; ${amount(cost.preventiveSaving)} of it from optional tasks`,
    ],
  );
