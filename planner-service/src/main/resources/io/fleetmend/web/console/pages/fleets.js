/** The first page: every fleet at a glance. */
import { h } from "preact";
import { useState } from "preact/hooks";
import { count, number } from "../../ui/format.js";
import { aside, badge, hint, name, notice } from "../../ui/parts.js";
import { dataTable } from "../../ui/table.js";
import { a, div, h1, span, strong } from "../../ui/tags.js";
import { useLive } from "../api.js";
import { onlyFor } from "../events.js";
import { address, link, loaded, nextBreak, when } from "../page.js";
import { FirstSteps } from "./start.js";

/** @import { FleetSummary } from "../types.d.ts" */

const SHORTAGES_NAMED = 2;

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
        {
          name: "Fleet",
          sort: (row) => row.fleet,
          cell: ({ fleet, gap }) => [
            strong({}, link("fleet", { fleet }, name(fleet))),
            gap && [" ", badge("bad", "Gap in the record")],
          ],
        },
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
  const reading = useLive("fleets");
  // The first fleet appears while it is being made, which must not take its form away.
  const [first, setFirst] = useState(false);
  if (!first && reading.data?.complete && reading.data.fleets.length === 0) setFirst(true);
  return [
    h1({}, "Fleets"),
    loaded(reading, ({ fleets, complete }) => [
      !complete && notice("warn", "An instance or Kafka is out of reach, so fleets may be missing or stale."),
      fleets.length > 0 && [
        overview(fleets),
        !first && onlyFor("chief", div({}, a({ class: "button", href: address("start") }, "Start a new fleet"))),
      ],
      fleets.length === 0 &&
        complete &&
        hint("No fleet yet. Start one here, and it is a few clicks to its first plan."),
    ]),
    first && h(FirstSteps, {}),
  ];
}
