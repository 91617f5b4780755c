/** Tables and autopilot logs on their way into the fleet, and the imports that were. */
import { h } from "preact";
import { useState } from "preact/hooks";
import { dateTime } from "../../ui/format.js";
import { nouns, nounsTitle } from "../../ui/nouns.js";
import { badge, empty, hint, name, panel } from "../../ui/parts.js";
import { actionColumn, dataTable } from "../../ui/table.js";
import { useLive } from "../api.js";
import { undo } from "../forms/undo.js";
import { loaded } from "../page.js";
import { dropZone } from "../upload/files.js";
import { previewView } from "../upload/preview.js";
import { useUpload } from "../upload/state.js";

/** @import { Answers, PageProps } from "../types.d.ts" */
/** @import { Picked } from "../upload/files.js" */

/** @param {string} importId */
function origin(importId) {
  const source = importId.replace(/@[\da-f.]+$/, "");
  if (source === "logs") return "Autopilot logs";
  return source === "inventory" ? `${nounsTitle()} and stock` : source;
}

/**
 * @param {string} fleet
 * @param {Answers["imports"]["imports"]} all
 */
function imports(fleet, all) {
  // A form that sends several events makes a batch of them too.
  const files = all.filter(({ importId }) => !importId.startsWith("console-"));
  return files.length === 0
    ? empty("None yet.")
    : dataTable(files, [
        { name: "Import", cell: ({ importId }) => name(origin(importId)) },
        { name: "Covers", cell: ({ from, until }) => [...new Set([from, until].sort().map(dateTime))].join(" to ") },
        { name: "By", cell: (each) => each.reportedBy },
        actionColumn(({ importId, voided, reportedBy }) =>
          voided
            ? badge("warn", "Undone")
            : undo({ fleet, id: importId, what: `the import of ${origin(importId)}`, reportedBy }),
        ),
      ]);
}

/** @param {{fleet: string, files: Picked[], close: () => void}} props */
const Pending = ({ fleet, files, close }) => previewView(useUpload(fleet, files, { after: close }), "Import", close);

/** @param {PageProps} props */
export function UploadPage({ fleet }) {
  const [files, setFiles] = useState(/** @type {Picked[]} */ ([]));
  const earlier = useLive("imports", { fleet, limit: 1000 });
  return [
    panel(
      "Upload",
      hint(
        `Flight logs age the parts that flew, however late they come, and no flight counts twice. A table of parts adds ${nouns()}, and a stock list is a count.`,
      ),
      dropZone(files, setFiles),
    ),
    files.length > 0
      ? h(Pending, { fleet, files, close: () => setFiles([]) })
      : panel(
          "Earlier imports, the latest first",
          loaded(earlier, (answer) => imports(fleet, answer.imports)),
        ),
  ];
}
