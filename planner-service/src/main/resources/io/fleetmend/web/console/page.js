/** What the console's pages have in common: their addresses, and how they wait for data. */
import { clock, dateTime, number, relative } from "../ui/format.js";
import { capitalized, inFleetWords } from "../ui/nouns.js";
import { badge, hint, name, notice } from "../ui/parts.js";
import { a, span } from "../ui/tags.js";
import { queryString } from "./api.js";

/** @import { Setting } from "../plan/types.d.ts" */
/** @import { View } from "../ui/tags.js" */
/** @import { Query, Reading } from "./api.js" */

/**
 * Names travel in the query, where no character has a meaning of its own.
 * @param {string} page
 * @param {Query} query
 */
export const address = (page, query = {}) => `#/${page}${queryString(query)}`;

/**
 * @param {string} page
 * @param {Query} query
 * @param {View} text
 */
export const link = (page, query, text) => a({ href: address(page, query) }, text);

/**
 * The service words its remedies for those who write events.
 * @type {[RegExp, string][]}
 */
const REMEDIES = [
  [/\bvoid(?= (that|whichever))/gi, "undo"],
  [/event "[^"]*" \((.*?), at \d{4}-[^)]*\)/g, "“$1”"],
  [/send breakStarted( for a new one)?/, "start a new break"],
  [/send replanRequested/, "replan"],
  [/use another breakId/, "give it another name"],
  [/send systemRegistered first/, "add it first"],
  [/a fleetDefined event creates one/, "it may have been deleted"],
  [/, or set replaceFleet and register the systems again/, ""],
  [/\S*price: is missing, and resupplyMissions says.*/, "a part type that can be ordered needs a price"],
  [/fleetDefined\.|systemRegistered\./g, ""],
];

/** @param {string} message one of the service's, which start in lower case and have no full stop */
export function sentence(message) {
  const text = inFleetWords(REMEDIES.reduce((all, [phrase, plain]) => all.replace(phrase, plain), message));
  return capitalized(/[.?!]$/.test(text) ? text : `${text}.`);
}

/** @param {string} word one of the API's, such as "unknown-reference" */
export const inWords = (word) => capitalized(word.replaceAll("-", " "));

/** @param {string} instant */
export const when = (instant) => span({ title: dateTime(instant), class: "unbroken" }, relative(instant, Date.now()));

/** @param {string} breakId that of a series ends in its start */
export const breakName = (breakId) =>
  breakId.replace(/@(\d{4}-[\d-]+T[\d:.]+Z)$/, (whole, start) =>
    Date.parse(start) ? ` of ${dateTime(start)}` : whole,
  );

/** @param {{breakId: string, revision: number}} plan */
export const planName = ({ breakId, revision }) => `Break ${breakName(breakId)}, revision ${revision}`;

/**
 * @param {string} fleet
 * @param {string} system
 */
export const systemLink = (fleet, system) => link("system", { fleet, system }, name(system));

/**
 * @template Data
 * @param {Reading<Data>} reading
 * @param {(data: Data) => View} view
 */
export function loaded({ data, failure, asOf }, view) {
  // The frame warns of a lost connection, once for all.
  const stale = failure && (failure.status !== 0 || !data);
  return [
    stale && notice("warn", sentence(failure.message), asOf !== undefined && ` This is as of ${clock(asOf)}.`),
    data ? view(data) : !failure && hint("Loading…"),
  ];
}

/**
 * Plans in the console show clock times, and link their systems and technicians.
 * @param {{fleet: string, breakStart: string}} plan
 * @param {Query} pinned the break and revision that links to work cards keep to
 * @returns {Setting}
 */
export const settingOf = ({ fleet, breakStart }, pinned = {}) => ({
  time: (minute) => clock(Date.parse(breakStart) + 60_000 * minute),
  system: (system) => systemLink(fleet, system),
  technician: (technician) => link("work", { fleet, technician, ...pinned }, name(technician)),
});

/**
 * @param {string} stem of the file's name. A user's text in it keeps only what is safe in any file system
 * @param {string} extension
 * @param {Blob} content
 */
export function download(stem, extension, content) {
  const file = `${[...stem.replace(/[^\p{L}\p{N}_-]+/gu, "_")].slice(0, 60).join("")}.${extension}`;
  const anchor = Object.assign(document.createElement("a"), { href: URL.createObjectURL(content), download: file });
  anchor.click();
  setTimeout(() => URL.revokeObjectURL(anchor.href), 60_000);
}

/**
 * @param {string} fleet
 * @param {string | undefined} serial
 */
export const partLink = (fleet, serial) => serial && link("part", { fleet, serial }, name(serial));

/**
 * On a producer's own clock, "in 3 h" would be false.
 * @param {import("./types.d.ts").FleetSummary} summary
 */
export function nextBreak({ nextBreak: start, ownClock }) {
  if (start === undefined) return "None";
  return ownClock ? dateTime(start) : when(start);
}

/** @type {import("../ui/table.js").Column<import("./types.d.ts").Shelf>} */
export const shortBy = {
  name: "Short by",
  numeric: true,
  sort: (shelf) => shelf.missing,
  cell: ({ missing }) => (missing > 0 ? badge("warn", number(missing)) : "–"),
};

/** @param {import("./types.d.ts").Overview} overview */
export const illustrative = (overview) =>
  overview.illustrative &&
  notice(
    "warn",
    "This fleet's lifetimes and minutes are illustrative, not measured. Put in your own under ",
    link("setup", { fleet: overview.summary.fleet }, "Setup"),
    " before anyone flies on a plan.",
  );
