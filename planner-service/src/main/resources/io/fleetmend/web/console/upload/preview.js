/** What an upload would do, what is doubtful in it, and the controls that settle that. */
import { h } from "preact";
import { byName, count, number } from "../../ui/format.js";
import { inFleetWords, nounTitle, systemCount } from "../../ui/nouns.js";
import { actions, aside, columns, empty, field, hint, notice, panel } from "../../ui/parts.js";
import { dataTable, useFirst } from "../../ui/table.js";
import { button, div, h3, input, li, p, select, ul } from "../../ui/tags.js";
import { checkbox, fields, options } from "../controls.js";
import { remedied, tableView } from "./tables.js";

/** @import { Choice } from "../controls.js" */
/** @import { Preview, PreviewTable, Remedy, TableChoices } from "./types.d.ts" */
/** @import { Upload } from "./state.js" */

const TONES = /** @type {const} */ ({ error: "bad", warning: "warn", note: "plain" });

/** @type {Choice[]} */
const ROWS = [
  ["judged", "Judge each, and warn"],
  ["new", "They are other flights"],
  ["corrected", "They are corrections"],
];

/** @type {(upload: Upload, table: PreviewTable) => TableChoices} */
const choicesOf = ({ choices }, table) => choices.tables?.[table.name] ?? table.choices;

/** @type {(upload: Upload, table: PreviewTable, chosen: TableChoices) => void} */
const chooseFor = (upload, table, chosen) =>
  upload.choose({ tables: { ...upload.choices.tables, [table.name]: chosen } });

/** @param {{upload: Upload, preview: Preview}} props */
function Doubts({ upload, preview }) {
  const [shown, more] = useFirst(preview.doubts, 10);
  /** @type {(name: string | undefined, remedy: Remedy) => import("../../ui/tags.js").View} */
  function offer(name, remedy) {
    const table = preview.tables.find((each) => each.name === name);
    const apply =
      remedy.choice === "rows"
        ? () => upload.choose({ rows: remedy.value })
        : table && (() => chooseFor(upload, table, remedied(choicesOf(upload, table), remedy)));
    return apply && button({ type: "button", disabled: upload.busy, onClick: apply }, remedy.label);
  }
  return panel(
    "To check",
    shown.map(({ level, table, text, remedies }) =>
      notice(
        TONES[level],
        p({}, inFleetWords(text)),
        remedies.length > 0 && actions(remedies.map((remedy) => offer(table, remedy))),
      ),
    ),
    more,
  );
}

/** @param {Preview["changes"][number]} change */
function Change({ heading, lines, more: unlisted }) {
  const [shown, more] = useFirst(lines, 6);
  return div(
    {},
    h3({}, heading, lines.length > 6 && ` (${number(lines.length + unlisted)})`),
    ul(
      { class: "list" },
      shown.map((text) => li({}, inFleetWords(text))),
      !more && unlisted > 0 && li({}, `and ${number(unlisted)} more`),
    ),
    more,
  );
}

/**
 * @param {Upload} upload
 * @param {Preview} preview
 */
const vehicles = (upload, preview) =>
  panel(
    "Vehicles",
    hint(
      "The files do not call these by the fleet's names. A flight controller or a name that you assign is remembered.",
    ),
    dataTable(preview.vehicles, [
      { name: "Vehicle", cell: ({ label, summary }) => div({ class: "prose" }, label, aside(summary)) },
      {
        name: nounTitle(),
        numeric: true,
        cell: ({ key, label, system = "" }) =>
          select(
            {
              "aria-label": `${nounTitle()} of ${label}`,
              value: upload.choices.vehicles?.[key] ?? system,
              onChange: (event) =>
                upload.choose({ vehicles: { ...upload.choices.vehicles, [key]: event.currentTarget.value } }),
            },
            options([["", "Leave it out"], ...preview.systems.toSorted(byName)]),
          ),
      },
    ]),
  );

/**
 * @param {Upload} upload
 * @param {string} zone
 */
const flightChoices = ({ choices, choose }, zone) =>
  fields(
    field(
      "Times in tables are in",
      select(
        { value: choices.zone ?? zone, onChange: (event) => choose({ zone: event.currentTarget.value }) },
        options([...new Set([zone, "UTC", ...Intl.supportedValuesOf("timeZone")])]),
      ),
    ),
    field(
      "Leave out flights before",
      input({ type: "date", onChange: (event) => choose({ since: event.currentTarget.value || undefined }) }),
      "If the ages on record include them.",
    ),
    field(
      "Flights like some on record",
      select(
        { value: choices.rows ?? "judged", onChange: (event) => choose({ rows: event.currentTarget.value }) },
        options(ROWS),
      ),
    ),
  );

/**
 * @param {Upload} upload
 * @param {string} submit
 * @param {() => void} discard
 */
export function previewView(upload, submit, discard) {
  const { preview, busy, error } = upload;
  const errors = preview?.doubts.filter((doubt) => doubt.level === "error").length ?? 0;
  function verdict() {
    if (busy) return "Reading the files…";
    if (errors > 0) return `${count(errors, "thing")} must be settled first.`;
    return (
      preview &&
      (preview.events === 0
        ? "There is nothing new to import."
        : "Nothing is changed until you say so, and it can be undone.")
    );
  }
  return [
    preview &&
      div(
        { class: "stack", "aria-busy": busy },
        preview.doubts.length > 0 && h(Doubts, { upload, preview }),
        preview.vehicles.length > 0 && vehicles(upload, preview),
        panel(
          "What will change",
          preview.changes.length === 0
            ? empty(errors > 0 ? "That shows once the files can be read." : "Nothing.")
            : preview.changes.map((change) => h(Change, { key: change.heading, ...change })),
          preview.knownSystems > 0 &&
            checkbox("", `Overwrite the record of ${systemCount(preview.knownSystems)} with what the tables say`, {
              checked: upload.choices.restate ?? false,
              onChange: (event) => upload.choose({ restate: event.currentTarget.checked }),
            }),
          preview.zone && flightChoices(upload, preview.zone),
        ),
        columns(
          preview.tables.map((table) =>
            div(
              { key: table.name, class: "stack" },
              tableView(table, choicesOf(upload, table), (chosen) => chooseFor(upload, table, chosen)),
            ),
          ),
        ),
      ),
    div(
      { class: "panel decision" },
      error && notice("bad", p({}, error), button({ type: "button", onClick: upload.again }, "Look again")),
      actions(
        button({ type: "button", class: "primary", disabled: busy || !preview?.events, onClick: upload.send }, submit),
        button({ type: "button", onClick: discard }, "Discard"),
        p({ class: "hint", role: "status" }, verdict()),
      ),
    ),
  ];
}
