/** Editing a fleet's definition, by fields that are declared once for a form and its reading. */
import { field } from "../../ui/parts.js";
import { div, fieldset, legend, select } from "../../ui/tags.js";
import { ask } from "../api.js";
import { checkbox, decimal, line, options, wholeNumber } from "../controls.js";

/** @import { Choice, FormValues } from "../controls.js" */
/** @import { Definition } from "../types.d.ts" */
/**
 * @typedef {object} Field
 * @property {string} name in the definition
 * @property {string} text
 * @property {"name" | "names" | "whole" | "decimal" | "flag" | "one" | "some"} kind
 * @property {string} [help]
 * @property {boolean} [required]
 * @property {number} [min]
 * @property {number} [max]
 * @property {Choice[]} [choices] for one or some of them
 */
/** @typedef {Record<string, any>} Entry */

/**
 * The event that makes this change to the definition as it is at this moment, so that nothing else in it goes back to
 * what the page had loaded. None if it changes nothing.
 * @param {string} fleet
 * @param {(definition: Definition) => Entry} change
 * @returns {Promise<object[]>}
 */
export async function redefine(fleet, change) {
  const definition = await ask("definition", { fleet });
  const fleetDefined = change(definition);
  return JSON.stringify(fleetDefined) === JSON.stringify(definition) ? [] : [{ fleetDefined }];
}

/**
 * @param {Field} spec
 * @param {Entry} entry
 */
function control({ name, text, kind, help, required = false, min = 0, max, choices = [] }, entry) {
  const value = entry[name] ?? undefined;
  switch (kind) {
    case "flag":
      return div({ class: "whole-row" }, checkbox(name, text, { defaultChecked: value }));
    case "some":
      return (
        choices.length > 0 &&
        fieldset(
          { class: "whole-row" },
          legend({}, text),
          div(
            { class: "ticks" },
            choices.map((id) => checkbox(name, id, { value: String(id), defaultChecked: value?.includes(id) })),
          ),
        )
      );
    case "one":
      return choices.length > 1 && field(text, select({ name }, options(choices, value ?? "")), help);
    case "whole":
      return field(text, wholeNumber(name, value, min, { required, max }), help);
    case "decimal":
      return field(text, decimal(name, value, { required, min, max }), help);
    default:
      return field(text, line(name, { required, defaultValue: kind === "names" ? value?.join(", ") : value }), help);
  }
}

/**
 * @param {Field[]} specs
 * @param {Entry} entry
 */
export const controlsOf = (specs, entry) =>
  div(
    { class: "fields" },
    specs.map((spec) => control(spec, entry)),
  );

/** @type {Record<Field["kind"], (values: FormValues, name: string) => unknown>} */
const READERS = {
  name: (values, name) => values.text(name),
  names: (values, name) =>
    (values.text(name) ?? "")
      .split(",")
      .map((each) => each.trim())
      .filter(Boolean),
  whole: (values, name) => values.number(name),
  decimal: (values, name) => values.number(name),
  flag: (values, name) => values.checked(name),
  one: (values, name) => values.chosen(name),
  some: (values, name) => values.all(name),
};

/**
 * @param {Field[]} specs
 * @param {FormValues} values
 * @returns {Entry}
 */
export const entryOf = (specs, values) =>
  Object.fromEntries(specs.map(({ name, kind }) => [name, READERS[kind](values, name)]));
