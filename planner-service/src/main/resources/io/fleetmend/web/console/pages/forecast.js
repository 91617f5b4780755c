/** What the coming missions will need, and what to order for them. */
import { useEffect, useState } from "preact/hooks";
import { lineChart } from "../../ui/charts.js";
import { count, date, number } from "../../ui/format.js";
import { nounsTitle } from "../../ui/nouns.js";
import { actions, aside, badge, columns, empty, field, hint, meter, notice, panel } from "../../ui/parts.js";
import { actionColumn, dataTable, numberColumn, textColumn } from "../../ui/table.js";
import { button, form, p } from "../../ui/tags.js";
import { asFailure, call } from "../api.js";
import { decimal, FormValues, fields, wholeNumber } from "../controls.js";
import { eventButton } from "../events.js";
import { download, sentence } from "../page.js";

/** @import { Answers, Band, PageProps, Purchase } from "../types.d.ts" */
/** @typedef {{fleet: string, missions: number, chance: number, budget?: number}} Question */
/** @typedef {Answers["forecast"]} Answer */

const DAY_MILLIS = 86_400_000;
const MOST_CHARTED_TYPES = 24;

/**
 * Asks until the service has finished.
 * @param {Question & {format?: string}} question
 * @param {(share: number) => boolean} goOn told how far it is
 */
async function finished(question, goOn) {
  for (;;) {
    const response = await call("forecast", question);
    if (response.status !== 202) return response;
    if (!goOn((await response.json()).done)) return undefined;
  }
}

/**
 * @param {Answer} answer
 * @param {number} missions
 */
const breakAfter = ({ firstBreak, daysApart }, missions) =>
  new Date(Date.parse(firstBreak) + Math.round(missions * daysApart * DAY_MILLIS)).toISOString();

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
  panel(heading, lineChart({ label: "Mission", whole: true }, { label }, lines));

/**
 * @param {string} fleet
 * @param {Answer} answer
 * @param {Purchase} line
 * @param {() => void} after
 */
function accept(fleet, answer, { partType, quantity, arrivesAfterMissions }, after) {
  const expectedAt = breakAfter(answer, arrivesAfterMissions);
  const deliveryId = `${partType.slice(0, 100)} for ${expectedAt.slice(0, 10)} #${answer.made}`;
  return eventButton({
    fleet,
    opener: "Accept",
    title: `Order ${number(quantity)} ${partType}`,
    submit: "Announce the delivery",
    fields: () =>
      p(
        {},
        `Plans and forecasts will count on them from ${date(expectedAt)}. Place the order with your supplier, and receive it under Stock.`,
      ),
    payload: () => ({ deliveryExpected: { deliveryId, expectedAt, spares: { [partType]: quantity } } }),
    after,
  });
}

/**
 * @param {Question} question
 * @param {Answer} answer
 * @param {() => void} again
 */
function purchaseList(question, answer, again) {
  const { purchases, chance } = answer.forecast;
  if (purchases.length === 0) return empty("Nothing to order.");
  const save = async () => {
    const response = await finished({ ...question, format: "csv" }, () => true);
    if (response) download(`purchases-${question.fleet}`, "csv", await response.blob());
  };
  return [
    hint(
      `${number(purchases.reduce((sum, line) => sum + line.cost, 0))} in all, for a chance of ${Math.round(100 * chance)}% for each type of not running out. Where several types would run out, their sorties overlap.`,
    ),
    dataTable(purchases, [
      textColumn("Part type", (line) => line.partType),
      numberColumn("Quantity", (line) => line.quantity),
      {
        name: "Order by",
        cell: (line) =>
          line.late
            ? badge("warn", "now, and it may be late")
            : line.orderAfterMissions === 0
              ? "now"
              : date(breakAfter(answer, line.orderAfterMissions)),
      },
      textColumn("Arrives", (line) => date(breakAfter(answer, line.arrivesAfterMissions))),
      numberColumn("Cost", (line) => line.cost),
      {
        name: "Sorties it buys",
        numeric: true,
        cell: ({ sorties }) => (sorties === undefined ? "–" : number(Math.round(sorties))),
      },
      actionColumn((line) => accept(question.fleet, answer, line, again)),
    ]),
    actions(button({ type: "button", onClick: save }, "Download as CSV")),
  ];
}

/** @param {Answer} answer */
const demandTable = (answer) =>
  dataTable(answer.forecast.partTypes, [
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
          ? "hardly"
          : [
              runsOut === undefined
                ? `chance ${Math.round(100 * runOutChance)}%`
                : date(breakAfter(answer, runsOut - 1)),
              aside(`perhaps by mission ${runsOutAtWorst}`),
            ],
    },
  ]);

/**
 * @param {Question} question
 * @param {Answer} answer
 * @param {() => void} again
 */
function results(question, answer, again) {
  const { futures, breaks, partTypes, purchases, notes, missions, coveredMissions } = answer.forecast;
  return [
    !answer.scheduled &&
      notice(
        "plain",
        `No series of breaks is scheduled, so they are taken to be ${count(answer.daysApart, "day")} apart.`,
      ),
    coveredMissions < missions && notice("warn", `The budget lasts for ${count(coveredMissions, "mission")}.`),
    panel("What to order", purchaseList(question, answer, again)),
    panel(
      "Demand for new parts",
      demandTable(answer),
      hint(`From ${number(futures)} futures. A range holds nine of ten. ${notes.join(" ")}`),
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
  ];
}

/** @param {PageProps} props */
export function ForecastPage({ fleet }) {
  const [question, setQuestion] = useState(/** @type {Question} */ ({ fleet, missions: 30, chance: 0.95 }));
  const [state, setState] = useState(/** @type {{done?: number, answer?: Answer, error?: string}} */ ({ done: 0 }));
  useEffect(() => {
    let wanted = true;
    setState({ done: 0 });
    finished({ ...question, fleet }, (done) => {
      if (wanted) setState({ done });
      return wanted;
    })
      .then((response) => response?.json())
      .then((answer) => wanted && setState({ answer: { ...answer, made: Date.now().toString(36) } }))
      .catch((error) => wanted && setState({ error: sentence(asFailure(error).message) }));
    return () => {
      wanted = false;
    };
  }, [fleet, question]);
  return [
    form(
      {
        class: "stack",
        onSubmit: (event) => {
          event.preventDefault();
          const values = new FormValues(event.currentTarget);
          const budget = values.text("budget");
          setQuestion({
            fleet,
            missions: Number(values.text("missions")),
            chance: Number(values.text("chance")) / 100,
            budget: budget ? Number(budget) : undefined,
          });
        },
      },
      fields(
        field("Missions ahead", wholeNumber("missions", 30, 1, { max: 1000, required: true })),
        field("Chance of not running out (%)", wholeNumber("chance", 95, 50, { max: 99, required: true })),
        field("Budget (optional)", decimal("budget", undefined, { required: false })),
      ),
      actions(button({ type: "submit", class: "primary", disabled: state.done !== undefined }, "Forecast")),
    ),
    state.done !== undefined && meter(state.done, `Flying futures: ${Math.round(100 * state.done)}%`),
    state.error && notice("bad", state.error),
    state.answer && results({ ...question, fleet }, state.answer, () => setQuestion({ ...question })),
  ];
}
