/** Draws a saved page from the JSON that it carries. */
import { render } from "preact";
import { evidence, fitView } from "../fit/plot.js";
import { tasksByTechnician, workCard } from "../plan/card.js";
import { frontierView } from "../plan/frontier.js";
import { outlookNotice } from "../plan/terms.js";
import { planView, UNLINKED } from "../plan/view.js";
import { goalInWords } from "../plan/words.js";
import { barChart, lineChart } from "../ui/charts.js";
import { setNoun } from "../ui/nouns.js";
import { columns, hint, notice, panel } from "../ui/parts.js";
import { dataTable } from "../ui/table.js";
import { a, button, div, h1, h2, header, main } from "../ui/tags.js";

/** @import { FrontierPoint, Outlook, Plan } from "../plan/types.d.ts" */
/** @import { Fit, Weibull } from "../fit/plot.js" */
/** @import { Bar, Series } from "../ui/charts.js" */
/** @import { View } from "../ui/tags.js" */
/** @typedef {{type: string, fit: Fit, unit?: string, configured?: Weibull, agreement?: {disagrees: boolean, text: string}}} Fitted */
/**
 * @typedef {{heading: string, note: string} & (
 *   | {kind: "Table", columns: string[], rows: string[][]}
 *   | {kind: "Bars", valueLabel: string, bars: Bar[]}
 *   | {kind: "Lines", xLabel: string, yLabel: string, series: Series[]})} Section
 */
/**
 * @typedef {{kind: "plan", content: Plan, systemNoun?: string, outlook?: Outlook}
 *   | {kind: "frontier", content: FrontierPoint[]}
 *   | {kind: "fit", content: Fitted[]}
 *   | {kind: "report", content: {subtitle: string, sections: Section[]}}} Page
 */

/**
 * @param {string} subtitle
 * @param {View} actions
 */
const title = (subtitle, actions = null) =>
  header({ class: "title" }, div({}, h1({}, document.title), hint(subtitle)), div({ class: "actions" }, actions));

function printCards() {
  document.body.classList.add("cards-only");
  addEventListener("afterprint", () => document.body.classList.remove("cards-only"), { once: true });
  print();
}

/**
 * @param {Plan} plan
 * @param {Outlook | undefined} outlook
 */
function planPage(plan, outlook) {
  const cards = [...tasksByTechnician(plan.tasks)].map(([id, tasks]) => workCard(id, tasks, plan.fleet, UNLINKED));
  return [
    title(
      `${goalInWords(plan.goal)}. Times are hours and minutes from the start of the break.`,
      cards.length > 0 && [
        a({ href: "#cards" }, "Work cards"),
        button({ type: "button", onClick: printCards }, "Print the work cards"),
      ],
    ),
    outlook && div({ class: "plan" }, outlookNotice(plan, outlook, null)),
    planView(plan, UNLINKED),
    cards.length > 0 && div({ class: "stack cards", id: "cards" }, h2({ class: "screen-only" }, "Work cards"), cards),
  ];
}

/** @param {Section} section */
function content(section) {
  if (section.kind === "Bars") return barChart(section.valueLabel, section.bars);
  if (section.kind === "Lines") return lineChart({ label: section.xLabel }, { label: section.yLabel }, section.series);
  return dataTable(
    section.rows,
    section.columns.map((name, index) => ({
      name,
      numeric: index > 0 && section.rows.every((row) => /^([-+−]?\d|[-–]?$)/.test(row[index] ?? "")),
      cell: (row) => row[index],
    })),
    100,
  );
}

/**
 * Bar charts that follow one another stand side by side.
 * @param {Section[]} sections
 */
function reportPage(sections) {
  /** @type {View[][]} */
  const groups = [];
  sections.forEach((section, index) => {
    if (section.kind !== "Bars" || sections[index - 1]?.kind !== "Bars") groups.push([]);
    groups.at(-1)?.push(panel(section.heading, section.note && hint(section.note), content(section)));
  });
  return groups.map((group) => columns(...group));
}

/** @param {Page} page */
function view(page) {
  switch (page.kind) {
    case "plan":
      setNoun(page.systemNoun);
      return planPage(page.content, page.outlook);
    case "frontier":
      return [title("The highest floor for each ready count"), panel("Frontier", frontierView(page.content))];
    case "fit":
      return [
        title("Weibull lifetimes. Failures that lie along the line agree with the fit."),
        columns(
          page.content.map(({ type, fit, unit, configured, agreement }) =>
            panel(
              type || "All parts",
              hint(evidence(fit)),
              agreement &&
                notice(agreement.disagrees ? "warn" : "plain", agreement.disagrees && "Warning: ", agreement.text),
              fitView(fit, unit, configured),
            ),
          ),
        ),
      ];
    case "report":
      return [title(page.content.subtitle), reportPage(page.content.sections)];
  }
}

render(main({ class: "stack" }, view(JSON.parse(document.getElementById("page")?.textContent ?? ""))), document.body);
