/** Every system of a fleet by reliability, beside the stock and what falls due. */
import { h } from "preact";
import { useState } from "preact/hooks";
import { survivorsInWords } from "../../plan/words.js";
import { byName, count, number, reliability, survivors } from "../../ui/format.js";
import { noun, nouns, nounsTitle, nounTitle } from "../../ui/nouns.js";
import { actions, aside, empty, field, figures, hint, panel, SIGNS } from "../../ui/parts.js";
import { dataTable, numberColumn, textColumn, useFirst } from "../../ui/table.js";
import { a, div, input, li, option, select, span, strong, ul } from "../../ui/tags.js";
import { useLive } from "../api.js";
import { startBreak } from "../forms/breaks.js";
import { reportFault } from "../forms/slots.js";
import { addSystems, logFlight } from "../forms/systems.js";
import {
  address,
  illustrative,
  inWords,
  link,
  loaded,
  nextBreak,
  partLink,
  shortBy,
  systemLink,
  when,
} from "../page.js";
import { urgency } from "./due.js";

/** @import { Overview, PageProps, SystemState } from "../types.d.ts" */

const SERIALS_FOUND = 50;
const SHORTEST_SERIAL_SEARCH = 2;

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
export function condition({ ready, unfitSlots, hold, dueInspections }) {
  if (ready) return { tone: "good", name: "Ready" };
  if (hold !== undefined || unfitSlots.length > 0) return { tone: "bad", name: hold === undefined ? "Down" : "Held" };
  return { tone: "warn", name: dueInspections.length > 0 ? "Inspection due" : "Below the floor" };
}

/**
 * @param {string} fleet
 * @param {SystemState} state
 */
function tile(fleet, state) {
  const { system, unfitSlots } = state;
  const { tone, name } = condition(state);
  const causes = [...(state.hold === undefined ? [] : ["held"]), ...unfitSlots, ...state.dueInspections];
  const detail = causes.length > 0 ? causes.join(", ") : reliability(state.reliability);
  const marks = [
    state.findings > 0 && count(state.findings, "finding"),
    state.priority && "flies first",
    !state.donor && "never a donor",
  ].filter(Boolean);
  const title = [`${system}: ${name}`, detail, ...marks].join(", ");
  return li(
    { key: system },
    a(
      { class: `tile ${tone}`, href: address("system", { fleet, system }), title, "aria-label": title },
      strong({}, system),
      span(
        {},
        `${SIGNS[tone]} ${state.hold === undefined && unfitSlots.length > 1 ? count(unfitSlots.length, "fault") : (causes[0] ?? detail)}`,
      ),
      marks.length > 0 && aside(marks.join(", ")),
    ),
  );
}

/** @param {{fleet: string, search: string}} props */
function Serials({ fleet, search }) {
  const parts = useLive("parts", { fleet, search, limit: SERIALS_FOUND }, { once: true, keep: true }).data?.parts ?? [];
  return (
    parts.length > 0 && [
      dataTable(
        parts,
        [
          { name: "Serial", cell: ({ serial, partType }) => [partLink(fleet, serial), aside(partType)] },
          {
            name: "Where",
            cell: ({ place, system, slot }) => (system ? [systemLink(fleet, system), aside(slot)] : inWords(place)),
          },
          { name: "Age", numeric: true, cell: ({ age = 0, unit }) => `${number(age)} ${unit}` },
        ],
        5,
      ),
      parts.length === SERIALS_FOUND && hint("More serials match. Type more of it."),
    ]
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
        `${nounTitle()}, serial or failed slot`,
        input({
          type: "search",
          size: 18,
          maxLength: 200,
          value: search,
          onInput: (event) => setSearch(event.currentTarget.value),
        }),
      ),
      field(
        "Show",
        select(
          { onChange: (event) => setFilter(event.currentTarget.value) },
          option({ value: "" }, `All (${number(systems.length)})`),
          only("good", "Ready"),
          only("warn", "Needs work"),
          only("bad", "Down or held"),
        ),
      ),
      field(
        "Order",
        select(
          { onChange: (event) => setOrder(event.currentTarget.value) },
          Object.keys(ORDERS).map((name) => option({}, name)),
        ),
      ),
    ),
    wanted.length >= SHORTEST_SERIAL_SEARCH && h(Serials, { fleet, search: wanted }),
    found.length === 0
      ? empty(`No ${noun()} matches by name.`)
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
    [
      "Down",
      number(systems.filter((state) => condition(state).tone === "bad").length),
      "held, or with a failed or expired part",
    ],
    [
      "Latest plan",
      plan ? link("plan", { fleet: summary.fleet }, `${number(plan.readyCount)} ready`) : "None yet",
      plan ? when(plan.plannedAt) : "one is made at each break",
    ],
    ["Next break", nextBreak(summary), link("breaks", { fleet: summary.fleet }, "Schedule")],
  );
}

/** @param {{fleet: string}} props */
function DueSoon({ fleet }) {
  return panel(
    "Due soon",
    loaded(useLive("due", { fleet, days: 7, missions: 5 }), ({ due }) =>
      due.length === 0
        ? empty("No inspection or life limit comes in the next five missions or seven days.")
        : [
            dataTable(due.slice(0, 5), [
              {
                name: "What",
                cell: ({ system, slot, subject }) => [
                  system ? systemLink(fleet, system) : "On the shelf",
                  aside(slot ?? subject),
                ],
              },
              { name: "Due", numeric: true, cell: urgency },
            ]),
            link("due", { fleet }, `The due list (${number(due.length)} soon)`),
          ],
    ),
  );
}

/** @param {PageProps} props */
export function SystemsPage({ fleet, overview }) {
  const stock = dataTable(
    overview.stock,
    [textColumn("Part type", (shelf) => shelf.partType), numberColumn("New", (shelf) => shelf.spares), shortBy],
    10,
  );
  return loaded(useLive("systems", { fleet }), (answer) => [
    illustrative(overview),
    actions(
      answer.systems.length > 0 && [startBreak(overview), logFlight(overview), reportFault(fleet)],
      addSystems(overview),
    ),
    headline(overview, answer.systems),
    hint(survivorsInWords()),
    div(
      { class: "split" },
      div({ class: "stack" }, panel("Stock", stock), h(DueSoon, { fleet })),
      panel(
        `${nounsTitle()}, with their chance of completing the next mission`,
        answer.systems.length === 0
          ? empty(`The fleet has no ${nouns()} yet. Add them above, or upload a table of their parts.`)
          : h(Tiles, { fleet, systems: answer.systems }),
      ),
    ),
  ]);
}
