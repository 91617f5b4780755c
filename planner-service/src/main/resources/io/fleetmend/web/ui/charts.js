/** Line and bar charts with intervals, drawn by Chart.js. Series differ in dash and marker as well as in colour. */
import "chart.js";
import { h } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { significant } from "./format.js";
import { canvas, div } from "./tags.js";

/** @import { ChartConfiguration, ChartDataset, Plugin } from "chart.js" */
/** @typedef {{x: number, y: number, low?: number, high?: number}} Point */
/** @typedef {{name: string, points: Point[], style?: "line" | "markers" | "both"}} Series */
/** @typedef {{label: string, value: number, low?: number, high?: number}} Bar */
/**
 * @typedef {object} Axis
 * @property {string} label
 * @property {boolean} [logarithmic]
 * @property {boolean} [whole] ticks at whole numbers only
 * @property {boolean} [fromZero]
 * @property {number[]} [ticks] exactly these, from the first to the last
 * @property {(value: number) => string} [format]
 */

// The library's single-file build declares a global.
const { Chart } = /** @type {{Chart: typeof import("chart.js").Chart}} */ (/** @type {unknown} */ (globalThis));
Chart.defaults.font.family = "system-ui, sans-serif";
Chart.defaults.font.size = 13;
Chart.defaults.color = "#3d4957";
Chart.defaults.animation = false;
Chart.defaults.maintainAspectRatio = false;

const COLOURS = ["#1558b0", "#b8500a", "#16734a", "#84409c", "#3d4957", "#a82249"];
const DASHES = [[], [8, 4], [2, 3], [12, 4, 2, 4], [5, 5], [1, 6]];
const MARKERS = /** @type {const} */ (["circle", "rect", "triangle", "rectRot", "crossRot", "star"]);

/** @param {{name: string, height: number, source: unknown, config: ChartConfiguration<any>}} props */
function Canvas({ name, height, source, config }) {
  const element = useRef(/** @type {HTMLCanvasElement | null} */ (null));
  useLayoutEffect(() => {
    const chart = element.current && new Chart(element.current, config);
    return () => chart?.destroy();
  }, [JSON.stringify(source)]);
  return div(
    { class: "chart", style: { height: `${height}px` } },
    canvas({ ref: element, role: "img", "aria-label": name }),
  );
}

/** @param {{low?: number, high?: number}} range */
const interval = ({ low, high }) =>
  low === undefined || high === undefined ? "" : ` (${significant(low)} to ${significant(high)})`;

/**
 * The ticks of a logarithmic axis crowd towards each power of ten, so only the round ones are labelled.
 * @param {number} value
 */
const roundOnly = (value) => (/^[1235]\.00/.test(value.toExponential(2)) ? significant(value) : "");

/** @param {Axis} axis */
function scale({ label, logarithmic, whole, fromZero, ticks, format = significant }) {
  return {
    type: logarithmic ? "logarithmic" : "linear",
    title: { display: true, text: label },
    beginAtZero: fromZero,
    min: ticks?.at(0),
    max: ticks?.at(-1),
    ticks: {
      precision: whole ? 0 : undefined,
      maxRotation: 0,
      autoSkip: !logarithmic,
      autoSkipPadding: 12,
      callback: logarithmic ? roundOnly : format,
    },
    /** @param {{ticks: {value: number}[]}} built */
    afterBuildTicks: (built) => {
      if (ticks) built.ticks = ticks.map((value) => ({ value }));
    },
  };
}

/**
 * The line of one series, then the two edges of its band if it has one.
 * @param {Series} series
 * @param {number} index
 * @returns {ChartDataset<"line", Point[]>[]}
 */
function datasets({ name, points, style = points.length > 20 ? "line" : "both" }, index) {
  const colour = COLOURS[index % COLOURS.length];
  const line = {
    label: name,
    data: points,
    borderColor: colour,
    backgroundColor: style === "line" ? "transparent" : colour,
    borderWidth: 2,
    borderDash: style === "markers" ? [] : DASHES[index % DASHES.length],
    showLine: style !== "markers",
    pointStyle: style === "line" ? /** @type {const} */ ("line") : MARKERS[index % MARKERS.length],
    pointRadius: style === "line" ? 0 : 3.5,
  };
  if (points.every((point) => point.low === undefined)) return [line];
  const edge = { borderWidth: 0, pointRadius: 0, pointHoverRadius: 0, backgroundColor: `${colour}26` };
  return [
    line,
    { ...edge, data: points.map(({ x, y, low }) => ({ x, y: low ?? y })) },
    { ...edge, data: points.map(({ x, y, high }) => ({ x, y: high ?? y })), fill: "-1" },
  ];
}

/**
 * @param {Axis} x
 * @param {Axis} y
 * @param {Series[]} series
 */
export function lineChart(x, y, series) {
  const drawn = series.flatMap(datasets);
  const markers = drawn.some((dataset) => dataset.pointRadius !== 0);
  /** @type {ChartConfiguration<"line", Point[]>} */
  const config = {
    type: "line",
    data: { datasets: drawn },
    options: {
      interaction: { mode: "nearest", intersect: false },
      scales: /** @type {any} */ ({ x: scale(x), y: scale(y) }),
      plugins: {
        legend: {
          display: series.length > 1,
          onClick: () => {},
          labels: {
            filter: (item) => Boolean(item.text),
            usePointStyle: true,
            boxHeight: markers ? 8 : undefined,
            pointStyleWidth: markers ? undefined : 36,
          },
        },
        tooltip: {
          filter: (item) => Boolean(item.dataset.label),
          callbacks: {
            title: ([item]) => (item ? `${x.label}: ${significant(item.parsed.x ?? 0)}` : ""),
            label: ({ dataset, raw }) => {
              const point = /** @type {Point} */ (raw);
              return `${dataset.label}: ${(y.format ?? significant)(point.y)}${interval(point)}`;
            },
          },
        },
      },
    },
  };
  return h(Canvas, { name: `${y.label} by ${x.label}`, height: 340, source: series, config });
}

/**
 * @param {Bar[]} bars
 * @returns {Plugin<"bar">}
 */
const whiskers = (bars) => ({
  id: "whiskers",
  afterDatasetsDraw({ ctx, scales: { x, y } }) {
    if (!x || !y) return;
    ctx.save();
    ctx.strokeStyle = "#17212b";
    ctx.lineWidth = 1.5;
    ctx.beginPath();
    bars.forEach(({ low, high }, index) => {
      if (low === undefined || high === undefined) return;
      const middle = y.getPixelForValue(index);
      ctx.moveTo(x.getPixelForValue(low), middle);
      ctx.lineTo(x.getPixelForValue(high), middle);
      for (const end of [low, high]) {
        ctx.moveTo(x.getPixelForValue(end), middle - 6);
        ctx.lineTo(x.getPixelForValue(end), middle + 6);
      }
    });
    ctx.stroke();
    ctx.restore();
  },
});

/**
 * @param {string} valueLabel
 * @param {Bar[]} bars
 */
export function barChart(valueLabel, bars) {
  /** @type {ChartConfiguration<"bar">} */
  const config = {
    type: "bar",
    data: {
      labels: bars.map((bar) => bar.label),
      datasets: [{ data: bars.map((bar) => bar.value), backgroundColor: "#8fb4e6" }],
    },
    options: {
      indexAxis: "y",
      scales: {
        x: {
          title: { display: true, text: valueLabel },
          suggestedMin: Math.min(0, ...bars.map((bar) => bar.low ?? bar.value)),
          suggestedMax: Math.max(...bars.map((bar) => bar.high ?? bar.value)),
        },
        y: { grid: { display: false } },
      },
      plugins: {
        legend: { display: false },
        tooltip: { callbacks: { label: (item) => item.formattedValue + interval(bars[item.dataIndex] ?? {}) } },
      },
    },
    plugins: [whiskers(bars)],
  };
  return h(Canvas, { name: valueLabel, height: 70 + 36 * bars.length, source: bars, config });
}
