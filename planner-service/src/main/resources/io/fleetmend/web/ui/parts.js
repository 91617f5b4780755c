/** The small pieces that every page is made of. */
import { div, h2, label, p, section, span, strong } from "./tags.js";

/** @import { View } from "./tags.js" */
/** @typedef {"good" | "warn" | "bad" | "plain"} Tone */

const LONGEST_UNBROKEN = 24;

export const SIGNS = { good: "✓", warn: "!", bad: "✕", plain: "–" };

/**
 * @param {string} heading
 * @param {View[]} content
 */
export const panel = (heading, ...content) =>
  section({ class: "panel", "aria-label": heading }, h2({}, heading), ...content);

/** @param {View[]} panels */
export const columns = (...panels) => div({ class: "columns" }, ...panels);

/** @param {View[]} text */
export const hint = (...text) => p({ class: "hint" }, ...text);

/** @param {View[]} text */
export const empty = (...text) => p({ class: "empty" }, ...text);

/** @param {View} text a second, quieter line in a table cell */
export const aside = (text) => span({ class: "aside" }, text);

/**
 * A state, told by sign and word as well as by colour.
 * @param {Tone} tone
 * @param {string} text
 */
export const badge = (tone, text) =>
  span({ class: `badge ${tone}` }, span({ "aria-hidden": true }, `${SIGNS[tone]} `), text);

/**
 * @param {Tone} tone
 * @param {View[]} text
 */
export const notice = (tone, ...text) =>
  div(
    { class: `notice ${tone}`, role: tone === "bad" ? "alert" : "status" },
    span({ class: "sign", "aria-hidden": true }, tone === "plain" ? "i" : SIGNS[tone]),
    div({}, ...text),
  );

/** @param {[name: string, value: View, detail: View][]} entries */
export const figures = (...entries) =>
  div(
    { class: "figures" },
    entries.map(([title, value, detail]) =>
      div({ class: "figure" }, span({}, title), strong({}, value), span({}, detail)),
    ),
  );

/**
 * @param {number} share
 * @param {string} text
 */
export const meter = (share, text) =>
  span(
    { class: "meter" },
    span({}, text),
    span({ class: "track" }, span({ style: { width: `${100 * Math.min(1, share)}%` } })),
  );

/**
 * @param {string} text
 * @param {View} control
 * @param {View} [help]
 */
export const field = (text, control, help) =>
  label({ class: "field" }, span({}, text), control, help && span({ class: "help" }, help));

/** @param {View[]} buttons */
export const actions = (...buttons) => div({ class: "actions" }, ...buttons);

/** @param {string} text a name or a serial, which breaks over lines only if it is too long for a phone */
export const name = (text) => span({ class: text.length <= LONGEST_UNBROKEN ? "unbroken" : "prose" }, text);
