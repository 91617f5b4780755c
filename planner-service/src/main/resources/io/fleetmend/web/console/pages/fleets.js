/** The first page: every fleet at a glance. */
import { count, number } from "../../ui/format.js";
import { aside, badge, hint, notice, panel } from "../../ui/parts.js";
import { dataTable, textColumn } from "../../ui/table.js";
import { div, h1, p, span, strong } from "../../ui/tags.js";
import { useLive } from "../api.js";
import { link, loaded, nextBreak, when } from "../page.js";

/** @import { FleetSummary } from "../types.d.ts" */

const SHORTAGES_NAMED = 2;

const firstSteps = () =>
  panel(
    "No fleet yet",
    p({}, "Send a problem file. Its fleet shows here at once, with a first plan:"),
    div({ class: "command" }, "fleetmend send --problem examples/quadcopters/problem.json"),
    hint(
      "“fleetmend init” writes a starter file for your own fleet. Add --bootstrap-server unless Kafka is at localhost:9092.",
    ),
  );

/** @param {FleetSummary} fleet */
function shortages({ shortages }) {
  if (shortages.length === 0) return badge("good", "None");
  const others = shortages.length - SHORTAGES_NAMED;
  const named = shortages.slice(0, SHORTAGES_NAMED).map(({ partType, missing }) => `${number(missing)} ${partType}`);
  return [
    badge("warn", count(shortages.length, "type")),
    aside(named.join(", ") + (others > 0 ? ` and ${others} more` : "")),
  ];
}

/** @param {FleetSummary} summary */
const latestPlan = ({ fleet, latestPlan: plan }) =>
  plan
    ? [
        link("plan", { fleet }, span({ class: "unbroken" }, `${number(plan.readyCount)} ready`)),
        plan.fallback ? div({}, badge("bad", "Solver failed")) : aside(when(plan.plannedAt)),
      ]
    : link("plan", { fleet }, "None yet");

/** @param {FleetSummary[]} fleets */
const overview = (fleets) =>
  div(
    { class: "panel" },
    dataTable(
      fleets,
      [
        textColumn(
          "Fleet",
          (row) => row.fleet,
          (fleet) => strong({}, link("fleet", { fleet }, fleet)),
        ),
        {
          name: "Ready now",
          sort: (row) => row.ready / Math.max(1, row.systems),
          cell: (row) => span({ class: "unbroken" }, strong({}, number(row.ready)), ` of ${number(row.systems)}`),
        },
        { name: "Latest plan", cell: latestPlan },
        { name: "Next break", sort: (row) => row.nextBreak ?? "never", cell: nextBreak },
        { name: "Parts short", sort: (row) => row.shortages.length, cell: shortages },
        {
          name: "Last event",
          sort: (row) => row.lastEventAt ?? "",
          cell: (row) => [
            row.lastEventAt && when(row.lastEventAt),
            row.oldestReading && !row.ownClock && aside(["oldest reading ", when(row.oldestReading)]),
          ],
        },
      ],
      100,
    ),
  );

export function FleetsPage() {
  return [
    h1({}, "Fleets"),
    loaded(useLive("fleets"), ({ fleets, complete }) => [
      !complete && notice("warn", "An instance or Kafka is out of reach, so fleets may be missing or stale."),
      fleets.length > 0 ? overview(fleets) : complete && firstSteps(),
    ]),
  ];
}
