/** Breaks to come and breaks that were. */
import { count, dateTime, duration } from "../../ui/format.js";
import { badge, empty, hint, panel } from "../../ui/parts.js";
import { actionColumn, dataTable, numberColumn, textColumn } from "../../ui/table.js";
import { checkbox } from "../controls.js";
import { eventButton } from "../events.js";
import { breakActions } from "../forms/breaks.js";
import { breakName, link } from "../page.js";

/** @import { Overview, PageProps } from "../types.d.ts" */

/**
 * @param {string} fleet
 * @param {Overview["upcomingBreaks"][number]} upcoming
 */
const cancel = (fleet, { scheduleId, start, everySeconds }) =>
  eventButton({
    fleet,
    opener: "Cancel",
    title: `Cancel ${scheduleId}`,
    submit: "Cancel the break",
    done: "The break is cancelled",
    danger: true,
    fields: () => [
      hint(`No plan will be made for ${dateTime(start)}.`),
      everySeconds !== undefined && checkbox("all", "Cancel the whole series"),
    ],
    payload: (values) => ({
      breakCancelled: { scheduleId, start: everySeconds === undefined || values.checked("all") ? undefined : start },
    }),
  });

/**
 * @param {string} fleet
 * @param {Overview["breaks"][number]} past
 */
function outcome(fleet, { id: breakId, missed, solving, revisions }) {
  if (missed > 0) return badge("bad", missed > 1 ? `Missed, with ${missed - 1} before it` : "Missed");
  if (solving) return badge("plain", "Being planned");
  return link("plan", { fleet, breakId, revision: revisions }, count(revisions, "revision"));
}

/** @param {PageProps} props */
export const BreaksPage = ({ fleet, overview }) => [
  breakActions(overview),
  panel(
    "To come",
    overview.upcomingBreaks.length === 0
      ? empty("No break is scheduled. Schedule one, and its plan is made on time even if the fleet sends nothing.")
      : dataTable(overview.upcomingBreaks, [
          textColumn("Start", (row) => row.start, dateTime),
          textColumn("Schedule", (row) => row.scheduleId),
          {
            name: "Repeats",
            cell: ({ everySeconds }) => (everySeconds ? `every ${duration(everySeconds / 60)}` : "no"),
          },
          numberColumn("Length", (row) => row.minutes, duration),
          actionColumn((row) => cancel(fleet, row)),
        ]),
  ),
  overview.breaks.length > 0 &&
    panel(
      "Started",
      dataTable(overview.breaks, [
        textColumn("Start", (row) => row.start, dateTime),
        textColumn("Break", (row) => breakName(row.id)),
        numberColumn("Length", (row) => row.minutes, duration),
        { name: "Plan", numeric: true, cell: (row) => outcome(fleet, row) },
      ]),
    ),
];
