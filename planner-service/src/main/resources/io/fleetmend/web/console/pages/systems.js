/** Every system of a fleet by reliability, beside the stock and what falls due. */
import { h } from "preact";
import { useState } from "preact/hooks";
import { byName, count, number, reliability, survivors } from "../../ui/format.js";
import { aside, empty, field, figures, panel, SIGNS } from "../../ui/parts.js";
import { dataTable, numberColumn, textColumn, useFirst } from "../../ui/table.js";
import { a, div, input, li, option, select, span, strong, ul } from "../../ui/tags.js";
import { useLive } from "../api.js";
import { reportFault } from "../forms.js";
import { address, link, loaded, nextBreak, shortBy, when } from "../page.js";

/** @import { Overview, PageProps, Slot, SystemState } from "../types.d.ts" */

/** @type {Record<string, (left: SystemState, right: SystemState) => number>} */
const ORDERS = {
  "Least reliable first": (left, right) =>
    left.reliability - right.reliability ||
    right.unfitSlots.length - left.unfitSlots.length ||
    byName(left.system, right.system),
  "Most reliable first": (left, right) =>
    right.reliability - left.reliability ||
    left.unfitSlots.length - right.unfitSlots.length ||
    byName(left.system, right.system),
  "By name": (left, right) => byName(left.system, right.system),
};

/**
 * @param {SystemState} state
 * @returns {{tone: "good" | "warn" | "bad", name: string}}
 */
export function condition({ ready, unfitSlots }) {
  if (ready) return { tone: "good", name: "Ready" };
  return unfitSlots.length > 0 ? { tone: "bad", name: "Down" } : { tone: "warn", name: "Below the floor" };
}

/**
 * @param {string} fleet
 * @param {SystemState} state
 */
function tile(fleet, state) {
  const { system, unfitSlots } = state;
  const { tone, name } = condition(state);
  const detail = unfitSlots.length > 0 ? unfitSlots.join(", ") : reliability(state.reliability);
  const title = `${system}: ${name}, ${detail}`;
  return li(
    { key: system },
    a(
      { class: `tile ${tone}`, href: address("system", { fleet, system }), title, "aria-label": title },
      strong({}, system),
      span({}, `${SIGNS[tone]} ${unfitSlots.length > 1 ? count(unfitSlots.length, "fault") : detail}`),
    ),
  );
}

/** @param {{fleet: string, systems: SystemState[]}} props */
function Tiles({ fleet, systems }) {
  const [search, setSearch] = useState("");
  const [filter, setFilter] = useState("");
  const [order, setOrder] = useState("Least reliable first");
  const wanted = search.trim().toLowerCase();
  const found = systems
    .filter((state) => filter === "" || condition(state).tone === filter)
    .filter((state) => [state.system, ...state.unfitSlots].some((name) => name.toLowerCase().includes(wanted)))
    .sort(ORDERS[order]);
  const [shown, more] = useFirst(found, 1000);
  /** @type {(tone: "good" | "warn" | "bad", name: string) => import("../../ui/tags.js").View} */
  const only = (tone, name) =>
    option(
      { value: tone },
      `${SIGNS[tone]} ${name} (${number(systems.filter((state) => condition(state).tone === tone).length)})`,
    );
  return [
    div(
      { class: "toolbar" },
      field(
        "System or failed slot",
        input({ type: "search", size: 12, value: search, onInput: (event) => setSearch(event.currentTarget.value) }),
      ),
      field(
        "Show",
        select(
          { onChange: (event) => setFilter(event.currentTarget.value) },
          option({ value: "" }, `All (${number(systems.length)})`),
          only("good", "Ready"),
          only("warn", "Below the floor"),
          only("bad", "Down"),
        ),
      ),
      field(
        "Order",
        select(
          { onChange: (event) => setOrder(event.currentTarget.value) },
          Object.keys(ORDERS).map((name) => option({}, name)),
        ),
      ),
      reportFault(fleet),
    ),
    found.length === 0
      ? empty("No system matches. Clear the search or show all.")
      : ul(
          { class: "tiles" },
          shown.map((state) => tile(fleet, state)),
        ),
    more,
  ];
}

/**
 * @param {Overview} overview
 * @param {SystemState[]} systems
 */
function headline({ summary }, systems) {
  const ready = systems.filter((state) => state.ready);
  const plan = summary.latestPlan;
  return figures(
    [
      "Ready now",
      `${number(ready.length)} of ${number(systems.length)}`,
      `${survivors(ready.reduce((sum, state) => sum + state.reliability, 0))} expected survivors`,
    ],
    ["Down", number(systems.filter((state) => state.unfitSlots.length > 0).length), "with a failed or expired part"],
    [
      "Latest plan",
      plan ? link("plan", { fleet: summary.fleet }, `${number(plan.readyCount)} ready`) : "None yet",
      plan ? when(plan.plannedAt) : "one is made at each break",
    ],
    ["Next break", nextBreak(summary), link("breaks", { fleet: summary.fleet }, "Schedule")],
  );
}

/**
 * @param {string} fleet
 * @param {Slot[]} slots
 */
const dueSoon = (fleet, slots) =>
  panel(
    "Due soon",
    slots.length === 0
      ? empty("No part reaches its life limit in the next five missions.")
      : dataTable(
          slots,
          [
            {
              name: "Part",
              sort: (row) => row.system,
              cell: ({ system, slot }) => [link("system", { fleet, system }, system), aside(slot)],
            },
            numberColumn(
              "Missions left",
              (row) => row.missionsLeft ?? 0,
              (left) => (left === 0 ? "expired" : number(left)),
            ),
          ],
          5,
        ),
  );

/** @param {PageProps} props */
export function SystemsPage({ fleet, overview }) {
  const stock = dataTable(
    overview.stock,
    [
      textColumn("Part type", (shelf) => shelf.partType),
      numberColumn("New", (shelf) => shelf.spares),
      numberColumn("Used", (shelf) => shelf.usedSpares.length),
      shortBy,
    ],
    10,
  );
  return loaded(useLive("systems", { fleet }), (answer) => [
    headline(overview, answer.systems),
    div(
      { class: "split" },
      div({ class: "stack" }, panel("Stock", stock), dueSoon(fleet, answer.dueSoon)),
      panel(
        "Systems by reliability for the next mission",
        answer.systems.length === 0
          ? empty(
              "The fleet has no system yet. Send systemRegistered events, or a file with “fleetmend send --problem”.",
            )
          : h(Tiles, { fleet, systems: answer.systems }),
      ),
    ),
  ]);
}
