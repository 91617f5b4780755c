/** Events that had no effect, and why. */
import { dateTime } from "../../ui/format.js";
import { aside, badge, empty, hint, notice } from "../../ui/parts.js";
import { dataTable, textColumn } from "../../ui/table.js";
import { div, h1 } from "../../ui/tags.js";
import { inWords, sentence } from "../page.js";

/** @param {import("../types.d.ts").Answers["rejections"]} answer */
export const rejectedPage = ({ rejections, complete }) => [
  h1({}, "Rejected events"),
  hint(
    "The latest events that had no effect. Most come from other programs: the console says at once when one of its own is rejected.",
  ),
  !complete && notice("warn", "An instance is starting or does not answer, so some may be missing."),
  rejections.length === 0
    ? empty("No event has been rejected. One that cannot be read or applied will show here, with the reason.")
    : div(
        { class: "panel" },
        dataTable(
          rejections,
          [
            textColumn("When", (row) => row.rejectedAt, dateTime),
            textColumn("Fleet", (row) => row.fleet ?? "–"),
            textColumn(
              "Reason",
              (row) => row.reason,
              (reason) => badge("bad", inWords(reason)),
            ),
            {
              name: "What was wrong",
              cell: (row) =>
                div(
                  { class: "prose" },
                  sentence(row.message),
                  aside(
                    `${row.eventId ? `Event ${row.eventId}, at` : "At"} partition ${row.partition}, offset ${row.offset}`,
                  ),
                ),
            },
          ],
          50,
        ),
      ),
];
