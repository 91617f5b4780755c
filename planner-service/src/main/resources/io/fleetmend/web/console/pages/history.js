import { useState } from "preact/hooks";
import { dateTime } from "../../ui/format.js";
import { capitalized, noun } from "../../ui/nouns.js";
import { aside, badge, empty, hint, panel } from "../../ui/parts.js";
import { actionColumn, dataTable } from "../../ui/table.js";
import { button, div, span } from "../../ui/tags.js";
import { useLive } from "../api.js";
import { undo } from "../forms/undo.js";
import { inWords, loaded } from "../page.js";

/** @import { View } from "../../ui/tags.js" */
/** @import { Query } from "../api.js" */
/** @import { Answers, Correction, PageProps } from "../types.d.ts" */

const FIRST_ENTRIES = 30;
const MOST_ENTRIES = 10_000;

/**
 * Asks for more entries of a history on request.
 * @template {"history" | "system" | "part"} Route
 * @param {Route} route
 * @param {Query} query
 * @returns {[import("../api.js").Reading<Answers[Route]>, View]}
 */
export function useHistory(route, query) {
  const [limit, setLimit] = useState(FIRST_ENTRIES);
  const reading = useLive(route, { ...query, limit }, { keep: true });
  const older = () => setLimit(Math.min(MOST_ENTRIES, 4 * limit));
  return [
    reading,
    reading.data?.next &&
      (limit < MOST_ENTRIES
        ? div({ class: "actions" }, button({ type: "button", onClick: older }, "Show older entries"))
        : hint("These are the latest entries. The logbooks have them all.")),
  ];
}

/**
 * @param {View} what
 * @param {{note?: string, correction?: Correction}} entry
 * @param {View} [detail]
 */
export const described = (what, { note, correction }, detail) =>
  div(
    { class: "prose" },
    span({ class: correction && correction.reason !== "overlapped" ? "struck" : "" }, what),
    correction && [" ", badge("warn", correction.reason === "voided" ? "Undone" : inWords(correction.reason))],
    detail && aside(detail),
    note && aside(`“${note}”`),
    correction &&
      aside([
        correction.by?.reportedBy && `By ${correction.by.reportedBy}. `,
        correction.by?.note ?? correction.detail,
      ]),
  );

/** @param {PageProps} props */
export function HistoryPage({ fleet }) {
  const [reading, older] = useHistory("history", { fleet });
  return panel(
    "History",
    hint(
      `Everything but flights and readings of age, which are on each ${noun()}'s page. Uploads are undone whole under Upload.`,
    ),
    loaded(reading, ({ history }) =>
      history.length === 0
        ? empty("Nothing is on record.")
        : dataTable(
            history,
            [
              { name: "What", cell: (fact) => described(capitalized(fact.what), fact) },
              { name: "When", cell: (fact) => span({ class: "unbroken" }, dateTime(fact.time)) },
              { name: "By", cell: (fact) => fact.reportedBy },
              actionColumn(
                (fact) =>
                  !fact.correction && undo({ fleet, id: fact.eventId, what: fact.what, reportedBy: fact.reportedBy }),
              ),
            ],
            MOST_ENTRIES,
          ),
    ),
    older,
  );
}
