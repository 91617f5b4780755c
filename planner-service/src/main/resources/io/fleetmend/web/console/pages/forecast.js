/** What the coming missions will need, and what to order for them. */
import { useEffect, useState } from "preact/hooks";
import { lineChart } from "../../ui/charts.js";
import { amount, clock, count, duration, number } from "../../ui/format.js";
import { nouns, nounsTitle } from "../../ui/nouns.js";
import { actions, aside, badge, columns, empty, field, hint, meter, notice, panel } from "../../ui/parts.js";
import { actionColumn, dataTable, numberColumn, textColumn } from "../../ui/table.js";
import { button, div, form, p } from "../../ui/tags.js";
import { asFailure, call, refreshAll } from "../api.js";
import { decimal, FormValues, fields, wholeNumber } from "../controls.js";
import { accept, changedTypes, dayAfter } from "../forms/purchases.js";
import { address, download, illustrative, link, sentence } from "../page.js";

/** @import { Shown } from "../forms/purchases.js" */
/** @import { Answers, Band, Overview, PageProps } from "../types.d.ts" */
/** @typedef {{done?: number, waiting?: boolean, shown?: Shown, error?: string}} State */

const MOST_CHARTED_TYPES = 24;
const MOST_NAMED_TYPES = 5;
const RETRY_MILLIS = 1000;
const TEMPORARY = [429, 503];

/**
 * Asks until the service has finished, and waits its turn behind another forecast.
 * @param {import("../api.js").Query} question
 * @param {(state: State) => boolean} goOn told how far it is
 * @returns {Promise<Answers["forecast"] | undefined>}
 */
async function finished(question, goOn) {
  for (let state = /** @type {State} */ ({ done: 0 }); goOn(state); ) {
    try {
      const response = await call("forecast", question);
      if (response.status !== 202) return await response.json();
      state = await response.json();
    } catch (error) {
      if (!TEMPORARY.includes(asFailure(error).status)) throw error;
      state = { done: 0, waiting: true };
      await new Promise((resume) => setTimeout(resume, RETRY_MILLIS));
    }
  }
  return undefined;
}

/** @param {string} text the service's, which names a field as a file has it */
const inFormWords = (text) =>
  text
    .replace("a price and resupplyMissions", "a price and “Missions until an order comes” under Setup")
    .replace(/^damage is .*EVERY:SHARE.*/, "for damage, give both the missions between two strikes and the share");

/**
 * @param {string} name
 * @param {Band[]} bands
 */
const series = (name, bands) => ({
  name,
  points: bands.map(({ mean, low, high }, index) => ({ x: index + 1, y: mean, low, high })),
});

/** @type {(heading: string, label: string, ...lines: ReturnType<typeof series>[]) => import("../../ui/tags.js").View} */
const chart = (heading, label, ...lines) =>
  panel(heading, lineChart({ label: "Mission", whole: true }, { label, whole: true, fromZero: true }, lines));

/**
 * @param {Shown} shown
 * @param {Overview} overview
 * @param {string[]} changed
 */
function purchaseList(shown, overview, changed) {
  const { purchases, chance, missions, coveredMissions } = shown.forecast;
  if (purchases.length === 0) {
    return empty(
      shown.warnings.length > 0
        ? "The list is empty, but see the warnings above."
        : "Nothing to order: at this chance, the stock and the open orders are enough.",
    );
  }
  const save = () =>
    download(`purchases-${overview.summary.fleet}`, "csv", new Blob([shown.purchasesCsv], { type: "text/csv" }));
  return [
    hint(
      `${amount(purchases.reduce((sum, line) => sum + line.cost, 0))} in all, for a chance of ${number(100 * chance)}% for each type of not running out`,
      coveredMissions < missions && ` in the first ${count(coveredMissions, "mission")}`,
      ". Where several types would run out, their sorties overlap.",
    ),
    dataTable(
      purchases,
      [
        textColumn("Part type", (line) => line.partType),
        numberColumn("Quantity", (line) => line.quantity),
        {
          name: "Order by",
          sort: (line) => line.orderAfterMissions,
          cell: (line) =>
            line.orderAfterMissions > 0
              ? dayAfter(shown, line.orderAfterMissions)
              : line.late
                ? badge("warn", "now; may be late")
                : "now",
        },
        {
          name: "Arrives",
          sort: (line) => line.arrivesAfterMissions,
          cell: (line) => dayAfter(shown, line.arrivesAfterMissions),
        },
        numberColumn("Cost", (line) => line.cost, amount),
        {
          name: "Sorties it buys",
          numeric: true,
          cell: ({ sorties }) => (sorties === undefined ? "–" : number(sorties < 10 ? sorties : Math.round(sorties))),
        },
        actionColumn((line) => accept(shown, line, overview, changed)),
      ],
      50,
    ),
    actions(button({ type: "button", onClick: save }, "Download as CSV")),
  ];
}

/** @param {Shown} shown */
const demandTable = (shown) =>
  dataTable(shown.forecast.partTypes, [
    textColumn("Part type", (part) => part.partType),
    numberColumn("In stock", (part) => part.spares),
    numberColumn("On order", (part) => part.arriving),
    {
      name: "Needed",
      numeric: true,
      cell: ({ demand }) =>
        demand.slice(-1).map(({ mean, low, high }) => [number(mean), aside(`${number(low)} to ${number(high)}`)]),
    },
    {
      name: "Runs out, with no further orders",
      cell: ({ runsOut, runsOutAtWorst, runOutChance }) =>
        runsOutAtWorst === undefined
          ? "unlikely"
          : [
              runsOut === undefined ? `chance ${Math.round(100 * runOutChance)}%` : dayAfter(shown, runsOut - 1),
              runsOut !== runsOutAtWorst && aside(`perhaps from ${dayAfter(shown, runsOutAtWorst - 1)}`),
            ],
    },
  ]);

/**
 * @param {Shown} shown
 * @param {Overview} overview
 * @param {() => void} again
 */
function results(shown, overview, again) {
  const { futures, breaks, partTypes, purchases, notes, missions } = shown.forecast;
  if (overview.summary.systems === 0) return empty(`There is nothing to forecast until the fleet has ${nouns()}.`);
  const changed = changedTypes(shown, overview);
  const more = changed.length > MOST_NAMED_TYPES ? " and others" : "";
  return [
    changed.length > 0 &&
      notice(
        "warn",
        p(
          {},
          `The stock or the orders of ${changed.slice(0, MOST_NAMED_TYPES).join(", ")}${more} have changed since this forecast.`,
        ),
        button({ type: "button", onClick: again }, "Forecast again"),
      ),
    shown.warnings.length > 0 &&
      notice(
        "warn",
        shown.warnings.map((warning) => p({}, inFormWords(warning))),
      ),
    !shown.scheduled &&
      notice(
        "plain",
        `No series of breaks is scheduled, so the dates take them to be ${duration(24 * 60 * shown.daysApart)} apart. Schedule one under `,
        link("breaks", { fleet: overview.summary.fleet }, "Breaks"),
        ".",
      ),
    panel("What to order", purchaseList(shown, overview, changed)),
    panel(
      "Demand for new parts",
      demandTable(shown),
      hint(
        `As of ${clock(shown.madeAt)}, from ${number(futures)} simulated futures of ${count(missions, "mission")}. A range holds nine of ten. `,
        inFormWords(notes.join(" ")),
      ),
    ),
    columns(
      chart(
        "Ready",
        nounsTitle(),
        ...(purchases.length > 0
          ? [
              series(
                "With these orders",
                breaks.map((each) => each.ready),
              ),
            ]
          : []),
        series(
          "With no further orders",
          breaks.map((each) => each.readyWithoutOrders),
        ),
      ),
      chart(
        "Labour",
        "Hours in the break",
        series(
          "Labour",
          breaks.map((each) => each.labourHours),
        ),
      ),
      breaks.some((each) => each.inspections.mean > 0) &&
        chart(
          "Inspections",
          "In the break",
          series(
            "Inspections",
            breaks.map((each) => each.inspections),
          ),
        ),
      partTypes
        .slice(0, MOST_CHARTED_TYPES)
        .map(({ partType, demand }) => chart(`Demand for ${partType}`, "New parts so far", series(partType, demand))),
    ),
    partTypes.length > MOST_CHARTED_TYPES && hint(`Only the first ${MOST_CHARTED_TYPES} part types have a chart.`),
  ];
}

/**
 * As the route takes it. Half a risk is passed on too, so that it is refused and not ignored.
 * @param {number | undefined} every
 * @param {number | undefined} percent
 * @param {string[]} broken the parts and their types, which only the address can give
 */
function risk(every, percent, broken) {
  const share = percent === undefined ? undefined : Number((percent / 100).toFixed(4));
  return every === undefined && share === undefined ? undefined : [every, share, ...broken].join(":");
}

/**
 * The question is in the address, so that a reload keeps a budget.
 * @param {PageProps} props
 */
export function ForecastPage({ fleet, overview, query: { missions = "30", chance = "0.95", budget, damage } }) {
  const [every, share, ...broken] = damage?.split(":") ?? [];
  const [round, setRound] = useState(0);
  const [state, setState] = useState(/** @type {State} */ ({ done: 0 }));
  const asked = address("forecast", { fleet, missions, chance, budget, damage });
  const again = () => setRound((last) => last + 1);
  useEffect(() => {
    let wanted = true;
    /** @param {State} next */
    function show(next) {
      if (wanted) setState(next);
      return wanted;
    }
    finished({ fleet, missions, chance, budget, damage }, show)
      .then(async (answer) => {
        // An overview that is older than the forecast would look like a change since.
        await refreshAll();
        if (answer) show({ shown: { ...answer, madeAt: Date.now(), sent: new Map() } });
      })
      .catch((error) =>
        show({ error: sentence(inFormWords(asFailure(error).message.replace(/^the query parameter /, ""))) }),
      );
    return () => {
      wanted = false;
    };
  }, [asked, round]);
  return [
    illustrative(overview),
    form(
      {
        key: asked,
        class: "stack",
        onSubmit: (event) => {
          event.preventDefault();
          const values = new FormValues(event.currentTarget);
          const next = address("forecast", {
            fleet,
            missions: values.number("missions"),
            chance: Number((Number(values.number("chance")) / 100).toFixed(4)),
            budget: values.number("budget")?.toFixed(2).replace(/\.00$/, ""),
            damage: risk(values.number("every"), values.number("share"), broken),
          });
          if (next === asked) again();
          else location.hash = next;
        },
      },
      fields(
        field("Missions ahead", wholeNumber("missions", Number(missions), 1, { max: 1000 })),
        field(
          "Chance of not running out (%)",
          decimal("chance", Number((100 * Number(chance)).toFixed(2)), { min: 50, max: 99.5 }),
        ),
        field(
          "Budget (optional)",
          decimal("budget", budget ? Number(budget) : undefined, { required: false, max: 1e14 }),
        ),
        field(
          "Missions between two strikes of damage (optional)",
          decimal("every", every ? Number(every) : undefined, { required: false, min: 1, max: 1e6 }),
        ),
        field(
          `Share of the ${nouns()} that lose a part in one (%)`,
          decimal("share", share ? Number((100 * Number(share)).toFixed(2)) : undefined, { required: false, max: 100 }),
        ),
      ),
      actions(button({ type: "submit", class: "primary" }, "Forecast")),
    ),
    state.done !== undefined &&
      div(
        {},
        meter(state.done, state.waiting ? "Waiting for its turn…" : `Simulating: ${Math.round(100 * state.done)}%`),
        hint("A forecast pauses while a break is being planned."),
      ),
    state.error && notice("bad", state.error),
    state.shown && results(state.shown, overview, again),
  ];
}
