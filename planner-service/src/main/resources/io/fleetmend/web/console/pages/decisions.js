/** What-ifs and the frontier. Both are solved on request, and neither publishes anything. */
import { h } from "preact";
import { useState } from "preact/hooks";
import { frontierView } from "../../plan/frontier.js";
import { planView, UNLINKED } from "../../plan/view.js";
import { distanceInWords, survivorsInWords } from "../../plan/words.js";
import { number, reliability, survivors } from "../../ui/format.js";
import { noun, nouns, nounsTitle, systemCount } from "../../ui/nouns.js";
import { columns, empty, field, hint, notice, panel } from "../../ui/parts.js";
import { dataTable } from "../../ui/table.js";
import { button, details, div, form, input, option, select, strong, summary } from "../../ui/tags.js";
import { asFailure, call, useLive } from "../api.js";
import { FormValues, wholeNumber } from "../controls.js";
import { loaded, planName, sentence } from "../page.js";

/** @import { Plan } from "../../plan/types.d.ts" */
/** @import { View } from "../../ui/tags.js" */
/** @import { Answers, PageProps } from "../types.d.ts" */
/** @typedef {{fleet: string, breakId?: string, revision?: number}} Basis a plan's problem, or else the fleet as it is now */

const SOLVE_TIMEOUT_MILLIS = 120_000;

/** @type {[name: string, of: (plan: Plan) => number, format: (value: number) => string][]} */
const MEASURES = [
  ["Ready to fly", (plan) => plan.readyCount, number],
  ["Expected survivors", (plan) => plan.expectedSurvivors, survivors],
  ["Lowest reliability", (plan) => plan.lowestReliability, reliability],
  ["New parts used", (plan) => plan.explanation.stock.reduce((sum, row) => sum + row.sparesUsed, 0), number],
  ["Parts from donors", (plan) => plan.tasks.filter((task) => task.kind === "cannibalize").length, number],
  ["Minutes of work", (plan) => plan.explanation.loads.reduce((sum, load) => sum + load.busyMinutes, 0), number],
];

/**
 * @template {"what-if" | "frontier"} Route
 * @param {Route} route
 * @param {Basis} basis
 */
function useSolve(route, basis) {
  const [state, setState] = useState(/** @type {{busy?: boolean, error?: string, answer?: Answers[Route]}} */ ({}));
  /** @param {object} body */
  async function solve(body) {
    setState({ busy: true });
    try {
      const response = await call(route, basis, { body, timeout: SOLVE_TIMEOUT_MILLIS });
      setState({ answer: await response.json() });
    } catch (error) {
      setState({ error: sentence(asFailure(error).message) });
    }
  }
  const status = [
    state.busy && notice("plain", "Solving… This takes a few seconds."),
    state.error && notice("bad", state.error),
    state.answer?.cutShort &&
      notice("warn", "Cut short, because a real plan needed the solver. Another try may do better."),
  ];
  return { ...state, solve, status };
}

/** @param {{problem: Answers["problem"], busy?: boolean, solve: (changes: object) => void}} props */
function Changes({ problem, busy, solve }) {
  const { goal, partTypes, technicians } = problem;
  const [maximize, setMaximize] = useState(/** @type {string} */ (goal.maximize));
  const skills = [...new Set([...partTypes, ...(problem.accesses ?? [])].flatMap((job) => job.skill ?? []))];
  /** @param {FormValues} values */
  const changes = (values) => ({
    minReliability: values.number("floor"),
    requiredSystems: values.number("required"),
    breakMinutes: values.number("minutes"),
    technicians: values.number("technicians"),
    skills: skills.filter((skill) => skill === values.text("skill")),
    spares: Object.fromEntries(partTypes.map((type, index) => [type.id, values.number(`spares-${index}`)])),
  });
  const floor = goal.maximize === "ready-count" ? goal.minReliability : 0.9;
  const required = goal.maximize === "lowest-reliability" ? goal.requiredSystems : undefined;
  return form(
    {
      class: "stack",
      onSubmit(event) {
        event.preventDefault();
        solve(changes(new FormValues(event.currentTarget)));
      },
    },
    div(
      { class: "fields" },
      field(
        "Goal",
        select(
          { value: maximize, onChange: (event) => setMaximize(event.currentTarget.value) },
          option({ value: "ready-count" }, "Most ready"),
          option({ value: "lowest-reliability" }, "Highest floor"),
        ),
      ),
      div(
        { key: maximize },
        maximize === "ready-count"
          ? field(
              "Reliability floor",
              input({
                type: "number",
                name: "floor",
                min: 0,
                max: 1,
                step: "any",
                required: true,
                defaultValue: floor,
              }),
            )
          : field(`${nounsTitle()} required`, wholeNumber("required", required, 1)),
      ),
      field("Break, in minutes", wholeNumber("minutes", problem.breakMinutes)),
      field("Technicians", wholeNumber("technicians", technicians.length)),
      skills.length > 0 &&
        field(
          "Skill of added ones",
          select(
            { name: "skill" },
            option({ value: "" }, "None"),
            skills.map((value) => option({ value }, value)),
          ),
        ),
    ),
    strong({}, "New parts in stock"),
    div(
      { class: "fields" },
      partTypes.map((type, index) => field(type.id, wholeNumber(`spares-${index}`, type.spares))),
    ),
    div({ class: "actions" }, button({ type: "submit", class: "primary", disabled: busy }, "Run the what-if")),
  );
}

/**
 * @param {Plan | undefined} current
 * @param {Answers["what-if"]} answer
 */
function comparison(current, { plan: tried, effect }) {
  if (effect === "unchanged") return notice("plain", "Nothing was changed, so the plan is the same.");
  if (effect === "none")
    return notice(
      "plain",
      "This makes no difference: the best plan found can be carried out with the change and without it.",
    );
  /** @type {(name: string, cell: (measure: (typeof MEASURES)[number]) => View) => import("../../ui/table.js").Column<(typeof MEASURES)[number]>} */
  const column = (name, cell) => ({ name, cell, numeric: true });
  /** @type {(before: Plan, measure: (typeof MEASURES)[number]) => string} */
  const change = (before, [, of, format]) => {
    const size = format(Math.abs(of(tried) - of(before)));
    return size === format(0) ? "same" : `${of(tried) > of(before) ? "+" : "−"}${size}`;
  };
  /** @type {typeof MEASURES} */
  const money = tried.cost ? [["Expected saving", (plan) => plan.cost?.expectedSaving ?? 0, number]] : [];
  return [
    dataTable(
      [...MEASURES, ...money],
      [
        { name: "Figure", cell: ([name]) => name },
        ...(current ? [column("The plan", ([, of, format]) => format(of(current)))] : []),
        column("What if", ([, of, format]) => format(of(tried))),
        ...(current ? [column("Change", (measure) => change(current, measure))] : []),
      ],
    ),
    effect === "likely" &&
      notice(
        "warn",
        "The two plans differ by less than their searches leave open, so some of this may not be the change's doing.",
      ),
    hint(survivorsInWords(), " ", distanceInWords(tried)),
    tried.shortfall > 0 && notice("bad", `${systemCount(tried.shortfall)} of those required cannot be made ready.`),
  ];
}

/** @param {{basis: Basis, current?: Plan}} props */
function Trials({ basis, current }) {
  const problem = useLive("problem", basis, { once: true });
  const whatIf = useSolve("what-if", basis);
  const frontier = useSolve("frontier", basis);
  const tried = whatIf.answer?.plan;
  return [
    columns(
      panel(
        "Changes to try",
        loaded(problem, (data) => h(Changes, { problem: data, busy: whatIf.busy, solve: whatIf.solve })),
      ),
      panel(
        "What would come of them",
        whatIf.status,
        whatIf.answer
          ? comparison(current, whatIf.answer)
          : !whatIf.busy && empty("Change something and run the what-if. Nothing is published."),
      ),
    ),
    tried &&
      whatIf.answer?.effect !== "unchanged" &&
      whatIf.answer?.effect !== "none" &&
      details({}, summary({}, "The whole what-if plan"), planView(tried, UNLINKED)),
    panel(
      "Frontier",
      frontier.answer
        ? frontierView(frontier.answer.points)
        : hint(`How reliable can the weakest ${noun()} be, for each number of ${nouns()} that fly?`),
      frontier.status,
      div(
        { class: "actions" },
        button({ type: "button", disabled: frontier.busy, onClick: () => frontier.solve({}) }, "Draw the frontier"),
      ),
    ),
  ];
}

/** @param {{basis: Basis}} props */
function TrialsOnPlan({ basis }) {
  return loaded(useLive("plan", basis, { once: true }), (current) => h(Trials, { basis, current }));
}

/**
 * It keeps to the plan that it began with, so that a new one does not wipe what is being typed.
 * @param {PageProps} props
 */
export function DecisionsPage({ fleet, overview }) {
  const latest = overview.summary.latestPlan;
  const [chosen, setChosen] = useState(latest);
  const plans = [latest, ...(chosen && latest && planName(chosen) !== planName(latest) ? [chosen] : [])].flatMap(
    (plan) => plan ?? [],
  );
  return [
    div(
      { class: "toolbar" },
      field(
        "Starting from",
        select(
          {
            value: chosen ? planName(chosen) : "",
            onChange: (event) => setChosen(plans.find((plan) => planName(plan) === event.currentTarget.value)),
          },
          plans.map((plan) =>
            option(
              { key: planName(plan), value: planName(plan) },
              `${planName(plan)} (${plan === latest ? "current" : "earlier"})`,
            ),
          ),
          option({ key: "now", value: "" }, "The fleet as it is now"),
        ),
      ),
    ),
    chosen
      ? h(TrialsOnPlan, { key: planName(chosen), basis: { fleet, breakId: chosen.breakId, revision: chosen.revision } })
      : h(Trials, { basis: { fleet } }),
  ];
}
