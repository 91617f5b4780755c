/** What the console's pages have in common: their addresses, and how they wait for data. */
import { clock, dateTime, number, relative } from "../ui/format.js";
import { badge, hint, notice } from "../ui/parts.js";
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

/** @param {string} text */
const capitalized = (text) => text.charAt(0).toUpperCase() + text.slice(1);

/** @param {string} message one of the service's, which start in lower case and have no full stop */
export const sentence = (message) => capitalized(/[.?!]$/.test(message) ? message : `${message}.`);

/** @param {string} word one of the API's, such as "unknown-reference" */
export const inWords = (word) => capitalized(word.replaceAll("-", " "));

/** @param {string} instant */
export const when = (instant) => span({ title: dateTime(instant), class: "unbroken" }, relative(instant, Date.now()));

/** @param {{breakId: string, revision: number}} plan */
export const planName = ({ breakId, revision }) => `Break ${breakId}, revision ${revision}`;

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
  system: (system) => link("system", { fleet, system }, system),
  technician: (technician) => link("work", { fleet, technician, ...pinned }, technician),
});

/**
 * @param {string} name
 * @param {Blob} content
 */
export function download(name, content) {
  const anchor = Object.assign(document.createElement("a"), { href: URL.createObjectURL(content), download: name });
  anchor.click();
  setTimeout(() => URL.revokeObjectURL(anchor.href), 60_000);
}

/**
 * @param {string} fleet
 * @param {string | undefined} serial
 */
export const partLink = (fleet, serial) => (serial ? link("part", { fleet, serial }, serial) : "–");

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
