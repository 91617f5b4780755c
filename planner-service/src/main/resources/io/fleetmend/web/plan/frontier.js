/** The trade between how many systems fly and how reliable the weakest is. */
import { lineChart } from "../ui/charts.js";
import { reliability, survivors } from "../ui/format.js";
import { noun, nounsTitle } from "../ui/nouns.js";
import { empty, hint } from "../ui/parts.js";
import { dataTable, numberColumn } from "../ui/table.js";
import { survivorsInWords } from "./words.js";

/** @import { FrontierPoint } from "./types.d.ts" */
/** @import { Series } from "../ui/charts.js" */

/** @param {FrontierPoint} point */
const ceiling = (point) => point.lowestReliabilityBound ?? point.lowestReliability;

/** @param {FrontierPoint[]} points */
export function frontierView(points) {
  if (points.length === 0) return empty(`No ${noun()} can be made ready in this break, at any floor.`);
  /** @type {Series[]} */
  const series = [
    {
      name: "Highest floor found",
      style: "both",
      points: points.map((point) => ({ x: point.readyCount, y: point.lowestReliability })),
    },
  ];
  if (points.some((point) => ceiling(point) > point.lowestReliability + 5e-4)) {
    series.push({
      name: "No plan can pass",
      style: "line",
      points: points.map((point) => ({ x: point.readyCount, y: ceiling(point) })),
    });
  }
  return [
    hint(
      `Each further ${noun()} in the air lowers the reliability that the weakest of them can be given. “No plan can pass” is a proven limit, which perhaps no plan reaches. `,
      survivorsInWords(),
    ),
    lineChart({ label: `${nounsTitle()} ready`, whole: true }, { label: "Lowest reliability" }, series),
    dataTable(
      points,
      [
        numberColumn(`${nounsTitle()} ready`, (point) => point.readyCount),
        numberColumn("Lowest reliability", (point) => point.lowestReliability, reliability),
        numberColumn("No plan can pass", ceiling, reliability),
        numberColumn("Expected survivors", (point) => point.expectedSurvivors, survivors),
      ],
      25,
    ),
  ];
}
