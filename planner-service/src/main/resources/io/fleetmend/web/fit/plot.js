/** A fitted lifetime on Weibull paper, where a Weibull distribution is a straight line. */
import { lineChart } from "../ui/charts.js";
import { count, significant } from "../ui/format.js";
import { hint, notice } from "../ui/parts.js";
import { dataTable } from "../ui/table.js";

/** @import { Series } from "../ui/charts.js" */
/** @typedef {{shape: number, scale: number}} Weibull */
/** @typedef {{low?: number, high?: number}} Interval */
/**
 * @typedef {object} Fit
 * @property {number} units
 * @property {number} failures
 * @property {{life: Weibull, shape: Interval, scale: Interval, b10Life: number, b10: Interval}} [estimate]
 * @property {{age: number, fractionFailed: number}[]} points
 * @property {string} note
 */

/** @param {number} share of parts failed */
const height = (share) => Math.log(-Math.log1p(-share));

const RULES = [1e-8, 1e-6, 1e-4, 0.001, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 0.9, 0.99, 0.9999].map(height);

/** @param {Weibull} life */
const b10 = ({ shape, scale }) => scale * Math.exp(height(0.1) / shape);

/**
 * @param {Fit} fit
 * @param {Weibull} fitted
 * @param {Weibull | undefined} configured
 * @param {string} ageLabel
 */
function probabilityPlot(fit, fitted, configured, ageLabel) {
  const seen = fit.points.map((point) => ({ x: point.age, y: height(point.fractionFailed) }));
  const lowest = Math.min(height(0.05), ...seen.map((point) => point.y));
  const highest = Math.max(height(0.5), ...seen.map((point) => point.y));
  const bottom = RULES.findLast((rule) => rule < lowest) ?? lowest;
  const top = RULES.find((rule) => rule > highest) ?? highest;
  /** @type {(name: string, life: Weibull) => Series} */
  const line = (name, { shape, scale }) => ({
    name,
    style: "line",
    points: [bottom, top].map((y) => ({ x: scale * Math.exp(y / shape), y })),
  });
  return lineChart(
    { label: ageLabel, logarithmic: true },
    {
      label: "Share failed",
      ticks: [bottom, ...RULES.filter((rule) => rule > bottom && rule < top), top],
      format: (y) => `${significant(-100 * Math.expm1(-Math.exp(y)))}%`,
    },
    [
      line("Fitted", fitted),
      ...(configured ? [line("Configured", configured)] : []),
      { name: "Failures seen", style: "markers", points: seen },
    ],
  );
}

/** @param {Interval} interval */
function range({ low, high }) {
  if (low === undefined) return high === undefined ? "assumed" : `at most ${significant(high)}`;
  return high === undefined ? `at least ${significant(low)}` : `${significant(low)} to ${significant(high)}`;
}

/** @param {Fit} fit */
export const evidence = (fit) => `${count(fit.failures, "failure")} among ${count(fit.units, "part")}`;

/**
 * @param {Fit} fit
 * @param {string | undefined} unit of the ages, if it is known
 * @param {Weibull} [configured]
 */
export function fitView(fit, unit, configured) {
  const { estimate } = fit;
  const measured = unit ?? "the table's unit";
  const note = fit.note && notice("plain", fit.note);
  if (!estimate) return note;
  /** @type {{name: string, of: (life: Weibull) => number, interval: Interval}[]} */
  const rows = [
    { name: "Shape", of: (life) => life.shape, interval: estimate.shape },
    { name: `Scale, in ${measured}`, of: (life) => life.scale, interval: estimate.scale },
    { name: `B10 life, in ${measured}`, of: b10, interval: estimate.b10 },
  ];
  /** @type {(name: string, life: Weibull) => import("../ui/table.js").Column<(typeof rows)[number]>} */
  const column = (name, life) => ({ name, numeric: true, cell: (row) => significant(row.of(life)) });
  return [
    note,
    dataTable(rows, [
      { name: "Figure", cell: (row) => row.name },
      ...(configured ? [column("Configured", configured)] : []),
      column("Fitted", estimate.life),
      { name: "95% interval", numeric: true, cell: (row) => range(row.interval) },
    ]),
    hint("A tenth of the parts fail by the B10 life, and 63% by the scale. A shape above 1 means wear."),
    fit.points.length > 0 && probabilityPlot(fit, estimate.life, configured, `Age in ${measured}`),
  ];
}
