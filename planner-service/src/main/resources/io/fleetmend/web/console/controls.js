/** The inputs of forms, and the reading of what was typed into them. */
import { h } from "preact";
import { useState } from "preact/hooks";
import { byName } from "../ui/format.js";
import { field } from "../ui/parts.js";
import { div, input, label, option, select, span, textarea } from "../ui/tags.js";
import { useLive } from "./api.js";
import { loaded } from "./page.js";
import { Slip } from "./sending.js";

/** @import { View } from "../ui/tags.js" */
/** @import { Slot } from "./types.d.ts" */
/** @typedef {string | [value: string, text: string]} Choice */
/** @typedef {Parameters<typeof input>[0]} Attributes */

/** The service's limits on a name and on a note. */
export const LONGEST_NAME = 200;
const LONGEST_NOTE = 2000;

/** What was typed into a form. An empty field is undefined, and so is left out of the JSON. */
export class FormValues {
  /** @param {HTMLFormElement} element */
  constructor(element) {
    this.data = new FormData(element);
  }

  /**
   * Without the spaces that a phone's keyboard adds.
   * @param {string} name
   */
  text(name) {
    return this.chosen(name)?.trim() || undefined;
  }

  /**
   * Exactly as the option had it.
   * @param {string} name
   */
  chosen(name) {
    return String(this.data.get(name) ?? "") || undefined;
  }

  /** @param {string} name */
  all(name) {
    return this.data.getAll(name).map(String);
  }

  /** @param {string} name */
  number(name) {
    const text = this.text(name);
    return text === undefined ? undefined : Number(text);
  }

  /** @param {string} name */
  checked(name) {
    return this.data.has(name);
  }

  /** @param {string} name of a datetime-local field */
  instant(name) {
    const text = this.text(name);
    return text && new Date(text).toISOString();
  }

  /** The note and the time of {@link noteField} and {@link pastField}, as an event has them. */
  envelope() {
    const time = this.instant("time");
    if (time && Date.parse(time) > Date.now())
      throw new Slip("That time is still to come. Correct it, or leave it empty.");
    return { note: this.text("note"), time };
  }
}

/**
 * A time as a datetime-local field holds it, with its seconds.
 * @param {Date} date
 */
export const localTime = (date) =>
  new Date(date.getTime() - 60_000 * date.getTimezoneOffset()).toISOString().slice(0, 19);

/**
 * @param {string} name
 * @param {View} text
 * @param {Attributes} attributes
 */
export const checkbox = (name, text, attributes = {}) =>
  label({ class: "check" }, input({ type: "checkbox", name, ...attributes }), span({}, text));

/**
 * @param {string} name
 * @param {number | undefined} value
 * @param {Attributes} attributes
 */
export const wholeNumber = (name, value, min = 0, attributes = {}) =>
  input({
    type: "number",
    inputMode: "numeric",
    name,
    defaultValue: value,
    min,
    step: 1,
    required: true,
    ...attributes,
  });

/**
 * @param {string} name
 * @param {number | undefined} value
 * @param {Attributes} attributes
 */
export const decimal = (name, value, attributes = {}) =>
  input({
    type: "number",
    inputMode: "decimal",
    name,
    defaultValue: value,
    min: 0,
    step: "any",
    required: true,
    ...attributes,
  });

/**
 * @param {string} name
 * @param {Attributes} attributes
 */
export const line = (name, attributes = {}) =>
  input({ name, maxLength: LONGEST_NAME, autocomplete: "off", pattern: ".*\\S.*", ...attributes });

/**
 * @param {Choice[]} choices
 * @param {string} [chosen] at first, for a select that keeps its own state
 */
export const options = (choices, chosen) =>
  choices.map((each) => {
    const [value, text] = typeof each === "string" ? [each, each] : each;
    return h("option", { key: value, value, defaultSelected: value === chosen }, text);
  });

/**
 * Nothing is chosen for the user unless there is only one choice.
 * @param {string} name
 * @param {Choice[]} choices
 * @param {Parameters<typeof select>[0]} attributes
 */
export const choice = (name, choices, attributes = {}) =>
  select(
    { name, required: true, ...attributes },
    (choices.length !== 1 || attributes.value === "") && option({ value: "" }, "Choose…"),
    options(choices),
  );

/** @param {View[]} controls side by side where there is room */
export const fields = (...controls) => div({ class: "fields" }, ...controls);

export const noteField = (text = "Note (optional)", required = false) =>
  field(text, textarea({ name: "note", rows: 2, maxLength: LONGEST_NOTE, required }));

export const pastField = (text = "When") =>
  field(text, input({ type: "datetime-local", name: "time", min: "1970-01-02T00:00" }), "Empty means now.");

/**
 * A choice, and the fields that depend on it.
 * @param {{name: string, text: string, choices: Choice[], preset?: string, below: (chosen: string) => View}} props
 */
function Branch({ name, text, choices, preset = "", below }) {
  const [chosen, setChosen] = useState(preset);
  return [
    field(text, choice(name, choices, { value: chosen, onChange: (event) => setChosen(event.currentTarget.value) })),
    chosen !== "" && div({ key: chosen, class: "stack" }, below(chosen)),
  ];
}

/** @param {Parameters<typeof Branch>[0]} props */
export const branch = (props) => h(Branch, props);

/**
 * @template {keyof import("./types.d.ts").Answers} Route
 * @param {{route: Route, query: import("./api.js").Query, view: (data: import("./types.d.ts").Answers[Route]) => View}} props
 */
function Fetched({ route, query, view }) {
  const reading = useLive(route, query, { once: true });
  // An empty required field keeps the form from being sent without the fields that are still to come.
  return [loaded(reading, view), !reading.data && input({ required: true, hidden: true, "aria-hidden": true })];
}

/**
 * Fields that need an answer of the API.
 * @template {keyof import("./types.d.ts").Answers} Route
 * @param {Route} route
 * @param {import("./api.js").Query} query
 * @param {(data: import("./types.d.ts").Answers[Route]) => View} view
 * @returns {View}
 */
export const fetched = (route, query, view) => h(/** @type {any} */ (Fetched), { route, query, view });

/**
 * A choice of system, and then fields about its slots.
 * @param {{fleet: string, name: string, text: string, preset?: string, except?: string}} system
 * @param {(slots: Slot[], system: string) => View} below
 */
export const systemBranch = ({ fleet, except, ...rest }, below) =>
  fetched("systems", { fleet }, ({ systems }) =>
    branch({
      ...rest,
      choices: systems
        .map((each) => each.system)
        .filter((id) => id !== except)
        .sort(byName),
      below: (system) => fetched("system", { fleet, system }, ({ slots }) => below(slots, system)),
    }),
  );

/** @type {(slots: Slot[]) => Choice[]} */
export const slotChoices = (slots) => slots.map(({ slot, serial }) => [slot, serial ? `${slot} (${serial})` : slot]);
