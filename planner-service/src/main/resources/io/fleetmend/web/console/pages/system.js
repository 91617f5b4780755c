/** One system's slots and history, and the history of one part. */
import { dateTime, number, reliability, significant } from "../../ui/format.js";
import { aside, badge, empty, hint, meter, notice, panel } from "../../ui/parts.js";
import { dataTable, numberColumn, textColumn } from "../../ui/table.js";
import { button, div, h2, span } from "../../ui/tags.js";
import { call, useLive } from "../api.js";
import { reportFault } from "../forms.js";
import { download, inWords, link, loaded, partLink } from "../page.js";
import { condition } from "./systems.js";

/** @import { HistoryEntry, PageProps, Slot } from "../types.d.ts" */

/** @param {Slot} slot */
function health({ working, empty: vacant, missionsLeft }) {
  if (vacant) return badge("bad", "Empty");
  if (!working) return badge("bad", "Failed");
  return missionsLeft === 0 ? badge("bad", "Expired") : badge("good", "Working");
}

/**
 * @param {string} fleet
 * @param {Slot[]} slots
 */
const slotTable = (fleet, slots) =>
  dataTable(
    slots,
    [
      {
        name: "Slot",
        sort: (row) => row.slot,
        cell: (row) => [row.slot, !row.slot.startsWith(row.partType) && aside(row.partType)],
      },
      textColumn(
        "Serial",
        (row) => row.serial ?? "",
        (serial) => partLink(fleet, serial),
      ),
      { name: "State", cell: health },
      { name: "Age", numeric: true, sort: (row) => row.age, cell: (row) => `${number(row.age)} ${row.unit}` },
      {
        name: "Life limit",
        numeric: true,
        cell: ({ age, lifeLimit, missionsLeft }) =>
          lifeLimit === undefined
            ? "–"
            : [meter(age / lifeLimit, number(lifeLimit)), aside(`missions left: ${number(missionsLeft ?? 0)}`)],
      },
      numberColumn("Reliability", (row) => row.reliability, reliability),
    ],
    100,
  );

/**
 * @param {string} fleet
 * @param {{history: HistoryEntry[], next?: string}} page
 * @param {"system" | "part"} subject
 */
const history = (fleet, { history: entries, next }, subject) =>
  panel(
    "History",
    entries.length === 0
      ? empty("Nothing is on record. Faults and changes of parts will show here.")
      : dataTable(entries, [
          textColumn("When", (entry) => entry.time, dateTime),
          {
            name: "What",
            cell: (entry) => [
              inWords(entry.kind),
              entry.correction && [" ", badge("bad", inWords(entry.correction.reason))],
              aside(entry.flown ? `${significant(entry.flown.hours)} hours` : entry.detail),
            ],
          },
          subject === "system"
            ? { name: "Serial", cell: (entry) => partLink(fleet, entry.serial) }
            : { name: "System", cell: ({ system }) => (system ? link("system", { fleet, system }, system) : "–") },
          textColumn("Slot", (entry) => entry.slot ?? "–"),
          { name: "Age", numeric: true, cell: ({ age }) => (age === undefined ? "–" : number(age)) },
          textColumn("By", (entry) => entry.technicians?.join(", ") ?? entry.reportedBy ?? "–"),
        ]),
    next && hint("These are the latest entries. The logbook has them all."),
  );

/**
 * @param {Record<string, string>} query
 * @param {string} name
 */
const logbook = (query, name) =>
  Object.entries({ csv: "Logbook as CSV", html: "Logbook to print" }).map(([format, label]) =>
    button(
      {
        type: "button",
        onClick: async () =>
          download(`logbook-${name}.${format}`, await (await call("logbook", { ...query, format })).blob()),
      },
      label,
    ),
  );

/** @param {PageProps} props */
export function SystemPage({ fleet, query: { system = "" } }) {
  return loaded(useLive("system", { fleet, system }), ({ state, slots, ...page }) => [
    div(
      { class: "title" },
      div(
        { class: "subject" },
        h2({}, `System ${system}`),
        state && badge(condition(state).tone, condition(state).name),
        state && span({}, `Reliability ${reliability(state.reliability)} for the next mission`),
      ),
      div({ class: "actions" }, logbook({ fleet, system }, system), state && reportFault(fleet, system)),
    ),
    state
      ? panel("Slots", slotTable(fleet, slots))
      : notice("plain", "This system has left the fleet. Its history stays."),
    history(fleet, page, "system"),
  ]);
}

/** @param {PageProps} props */
export function PartPage({ fleet, query: { serial = "" } }) {
  return loaded(useLive("part", { fleet, serial }), (page) => [
    div(
      { class: "title" },
      h2({}, `Part ${serial}`, page.history[0]?.partType && ` (${page.history[0].partType})`),
      page.history.length > 0 && div({ class: "actions" }, logbook({ fleet, serial }, serial)),
    ),
    history(fleet, page, "part"),
  ]);
}
