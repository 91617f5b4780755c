/** How one table was read, with the controls that have it read otherwise. */
import { nouns, nounTitle } from "../../ui/nouns.js";
import { aside, badge, field, panel } from "../../ui/parts.js";
import { dataTable } from "../../ui/table.js";
import { button, details, div, input, select, strong, summary } from "../../ui/tags.js";
import { checkbox, fields, options } from "../controls.js";
import { inWords } from "../page.js";

/** @import { Choice } from "../controls.js" */
/** @import { PreviewTable, Remedy, TableChoices } from "./types.d.ts" */

/** @type {Choice[]} */
const DATE_ORDERS = [
  ["", "As the dates show"],
  ["dmy", "Day first"],
  ["mdy", "Month first"],
  ["ymd", "Year first"],
];
/** @type {Choice[]} */
const DECIMALS = [
  ["", "As the numbers show"],
  ["point", "Point: 1.5"],
  ["comma", "Comma: 1,5"],
];
/** @type {Choice[]} */
const MEASURES = [
  ["", "As its heading says"],
  ["h", "Hours"],
  ["min", "Minutes"],
  ["min:sec", "Minutes:seconds"],
  ["s", "Seconds"],
  ["ms", "Milliseconds"],
  ["cycles", "Cycles"],
];
/** @type {Choice[]} */
const ENCODINGS = [
  ["", "Unicode, or as it looks"],
  ["windows-1252", "Western European"],
  ["windows-1250", "Central European"],
  ["windows-1251", "Cyrillic"],
  ["cp949", "Korean"],
  ["shift_jis", "Japanese"],
  ["gbk", "Chinese, simplified"],
  ["big5", "Chinese, traditional"],
];
const NUMERIC = ["age", "hours", "cycles"];

/**
 * @param {Record<string, string>} map
 * @param {string} key
 * @param {string} value empty to take the key out
 */
const withEntry = (map, key, value) =>
  Object.fromEntries([...Object.entries(map).filter(([other]) => other !== key), ...(value ? [[key, value]] : [])]);

/**
 * @param {TableChoices} choices
 * @param {string} handle
 * @param {string} column empty to leave the heading unread
 * @returns {TableChoices}
 */
function readingAs(choices, handle, column) {
  const columns = Object.fromEntries(Object.entries(choices.columns).filter(([, other]) => other !== handle));
  const ignored = choices.ignored.filter((other) => other !== handle);
  return column
    ? { ...choices, columns: { ...columns, [column]: handle }, ignored }
    : { ...choices, columns, ignored: [...ignored, handle] };
}

/**
 * @param {TableChoices} choices
 * @param {Remedy} remedy
 * @returns {TableChoices}
 */
export function remedied(choices, { choice, column = "", value }) {
  if (choice === "ignored") return readingAs(choices, value, "");
  if (choice === "columns" && value) return readingAs(choices, value, column);
  if (choice === "fillDown") return { ...choices, fillDown: [...choices.fillDown, value] };
  if (choice === "columns" || choice === "blanks" || choice === "units")
    return { ...choices, [choice]: { ...choices[choice], [column]: value } };
  return { ...choices, [choice]: value };
}

/** @param {string} column one of the API's, such as "takeOff" */
function columnName(column) {
  const plain = { system: nounTitle(), hours: "Time flown", type: "Part type", spares: "New parts" }[column];
  return plain ?? inWords(column.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`));
}

/**
 * @param {PreviewTable} table
 * @param {TableChoices} choices
 * @param {(choices: TableChoices) => void} choose
 */
function moreChoices(table, choices, choose) {
  /** @type {(text: string, all: Choice[], value: string | undefined, apply: (value: string) => Partial<TableChoices>) => import("../../ui/tags.js").View} */
  const pick = (text, all, value = "", apply) =>
    field(
      text,
      select({ value, onChange: (event) => choose({ ...choices, ...apply(event.currentTarget.value) }) }, options(all)),
    );
  const read = [...new Set(table.fields.flatMap(({ column }) => column ?? []))];
  return details(
    {},
    summary({}, "More choices"),
    div(
      { class: "stack" },
      fields(
        pick("Dates", DATE_ORDERS, choices.dateOrder, (value) => ({ dateOrder: value || undefined })),
        pick("Decimal mark", DECIMALS, choices.decimal, (value) => ({ decimal: value || undefined })),
        pick("Encoding", ENCODINGS, choices.encoding, (value) => ({ encoding: value || undefined })),
        read
          .filter((column) => NUMERIC.includes(column))
          .map((column) =>
            pick(`Unit of ${columnName(column).toLowerCase()}`, MEASURES, choices.units[column], (value) => ({
              units: withEntry(choices.units, column, value),
            })),
          ),
      ),
      fields(
        read.map((column) =>
          div(
            { key: column },
            field(
              `An empty ${columnName(column).toLowerCase()} means`,
              input({
                key: choices.blanks[column],
                defaultValue: choices.blanks[column],
                onChange: (event) =>
                  choose({ ...choices, blanks: withEntry(choices.blanks, column, event.currentTarget.value.trim()) }),
              }),
            ),
            checkbox("", "or repeats the one above", {
              checked: choices.fillDown.includes(column),
              onChange: ({ currentTarget: { checked } }) =>
                choose({
                  ...choices,
                  fillDown: checked
                    ? [...choices.fillDown, column]
                    : choices.fillDown.filter((other) => other !== column),
                }),
            }),
          ),
        ),
      ),
    ),
  );
}

/**
 * @param {PreviewTable} table
 * @param {TableChoices} choices
 * @param {(choices: TableChoices) => void} choose
 */
export function tableView(table, choices, choose) {
  const fresh = { columns: {}, blanks: {}, units: {}, ignored: [], fillDown: [] };
  /** @type {Choice[]} */
  const kinds = [
    ["components", `Parts of ${nouns()}`],
    ["stock", "Stock"],
    ["flights", "Flights"],
    ["inspections", "When each was last inspected"],
    ["other", "Nothing to import"],
  ];
  /** @param {PreviewTable["fields"][number]} heading */
  const reader = ({ heading, handle, column = "" }) =>
    select(
      {
        "aria-label": `Read ${heading} as`,
        class: column ? "" : "unread",
        value: column,
        onChange: (event) => choose(readingAs(choices, handle, event.currentTarget.value)),
      },
      options([
        ["", "Not read"],
        ...[...new Set([...table.columns, column])]
          .filter(Boolean)
          .map((each) => /** @type {Choice} */ ([each, columnName(each)])),
      ]),
    );
  return panel(
    table.name,
    div(
      { class: "toolbar" },
      field(
        "This table holds",
        select(
          {
            value: table.kind,
            onChange: (event) => choose({ ...fresh, encoding: choices.encoding, kind: event.currentTarget.value }),
          },
          options(kinds),
        ),
      ),
      table.remembered && badge("plain", "Read as last time"),
      JSON.stringify(choices) !== JSON.stringify(fresh) &&
        button({ type: "button", onClick: () => choose(fresh) }, "Forget the choices"),
    ),
    table.kind !== "other" &&
      dataTable(
        table.fields.toSorted((left, right) =>
          table.fields.length > 12 ? Number(!left.column) - Number(!right.column) : 0,
        ),
        [
          {
            name: "Heading, and its first values",
            cell: ({ heading, samples }) =>
              div({ class: "prose" }, strong({}, heading), aside(samples.map((text) => text || "(empty)").join(" · "))),
          },
          { name: "Read as", numeric: true, cell: reader },
        ],
        12,
      ),
    (table.kind !== "other" || table.fields.length === 0) && moreChoices(table, choices, choose),
  );
}
