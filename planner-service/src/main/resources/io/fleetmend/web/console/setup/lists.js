/** The lists of a definition: part types, inspections, covers and crew. */
import { amount, duration, significant } from "../../ui/format.js";
import { nouns, systemCount } from "../../ui/nouns.js";
import { actions, empty, field, hint, panel } from "../../ui/parts.js";
import { actionColumn, dataTable, textColumn } from "../../ui/table.js";
import { ask } from "../api.js";
import { checkbox, line } from "../controls.js";
import { eventButton } from "../events.js";
import { clockFields, clockOf, inUnits } from "../forms/inspections.js";
import { Slip } from "../sending.js";
import { controlsOf, entryOf, redefine } from "./definition.js";
import { coverFields, inspectionFields, partTypeFields, technicianFields } from "./fields.js";

/** @import { Column } from "../../ui/table.js" */
/** @import { View } from "../../ui/tags.js" */
/** @import { FormValues } from "../controls.js" */
/** @import { Definition } from "../types.d.ts" */
/** @import { Entry } from "./definition.js" */
/**
 * @typedef {object} List
 * @property {"partTypes" | "inspections" | "accesses" | "technicians"} key
 * @property {string} heading
 * @property {string} one with its article
 * @property {string} none
 * @property {import("./fields.js").Fields} fields
 * @property {Column<Entry>[]} columns
 * @property {string} removal what removing one does
 * @property {(isNew: boolean) => View} [moreFields]
 * @property {(fleet: string, id: string, values: FormValues) => Promise<object[]>} [afterSaving]
 * @property {(fleet: string, id: string) => Promise<object[]>} [beforeRemoving]
 */

/** @param {Entry} job */
const needs = ({ crew = 1, skill, access }) =>
  [crew > 1 && `${crew} people`, skill, access && `behind ${access}`].filter(Boolean).join(", ");

/**
 * @param {string} fleet
 * @param {string} inspection
 * @param {boolean} listed
 */
async function systemsWith(fleet, inspection, listed) {
  const { systems } = (await ask("record", { fleet })).problem;
  return systems
    .filter(({ inspections = [] }) => inspections.some(({ id }) => id === inspection) === listed)
    .map(({ id }) => id);
}

/** @type {() => List[]} */
const lists = () => [
  {
    key: "partTypes",
    heading: "Part types",
    one: "a part type",
    none: "None yet.",
    fields: partTypeFields,
    removal: "Its stock leaves the record too.",
    columns: [
      { name: "Typical life", numeric: true, cell: (type) => `${significant(type.scale)} ${type.unit}` },
      { name: "Wear", numeric: true, cell: (type) => significant(type.shape) },
      { name: "Life limit", cell: (type) => inUnits({ [type.unit]: type.lifeLimit, days: type.lifeDays }) },
      { name: "Replace", numeric: true, cell: (type) => duration(type.replaceMinutes) },
      {
        name: "From a donor",
        numeric: true,
        cell: (type) => (type.cannibalizeMinutes ? duration(type.cannibalizeMinutes) : "never"),
      },
      { name: "Price", numeric: true, cell: (type) => type.price !== undefined && amount(type.price) },
      { name: "Needs", cell: needs },
    ],
    async beforeRemoving(fleet, id) {
      const { systems } = (await ask("record", { fleet })).problem;
      const fitted = systems.filter(({ components }) => components.some(({ type }) => type === id)).length;
      if (fitted > 0) throw new Slip(`It cannot be removed while it is in ${systemCount(fitted)}.`);
      return [];
    },
  },
  {
    key: "inspections",
    heading: "Inspections",
    one: "an inspection",
    none: "None. Add those of the maker's manual, and plans take them in when they fall due.",
    fields: inspectionFields,
    removal: `It no longer applies to any of the ${nouns()}. Their logbooks keep those that were done.`,
    columns: [
      {
        name: "Every",
        cell: (each) =>
          inUnits({ hours: each.everyHours, cycles: each.everyCycles, days: each.everyDays }, " or ") ||
          "when required",
      },
      { name: "Takes", numeric: true, cell: (each) => duration(each.minutes) },
      { name: "Also counts as", cell: (each) => each.includes?.join(", ") },
      { name: "Needs", cell: needs },
    ],
    moreFields: (isNew) => [
      checkbox("apply", `Apply it to all ${nouns()} that lack it, as last done this long ago:`, {
        defaultChecked: isNew,
      }),
      clockFields({}),
    ],
    afterSaving: async (fleet, id, values) =>
      (values.checked("apply") ? await systemsWith(fleet, id, false) : []).map((system) => ({
        inspectionsChanged: { system, clocks: [{ id, ...clockOf(values) }] },
      })),
    beforeRemoving: async (fleet, id) =>
      (await systemsWith(fleet, id, true)).map((system) => ({ inspectionsChanged: { system, removed: [id] } })),
  },
  {
    key: "technicians",
    heading: "Crew",
    one: "a technician",
    none: "Nobody yet, so plans can have no work.",
    fields: technicianFields,
    removal: "For good. To let someone go for one break, send them home under Work.",
    columns: [
      { name: "Skills", cell: (each) => each.skills.join(", ") },
      {
        name: "There",
        cell: ({ fromMinute, untilMinute }) =>
          fromMinute === 0 && untilMinute === undefined
            ? "the whole break"
            : `from minute ${fromMinute} to ${untilMinute ?? "the end"}`,
      },
    ],
  },
  {
    key: "accesses",
    heading: "Covers",
    one: "a cover",
    none: "None. A cover must be opened before the parts behind it are changed, and closed after.",
    fields: coverFields,
    removal: "Nothing may be behind it.",
    columns: [
      { name: "Open", numeric: true, cell: (each) => duration(each.openMinutes) },
      { name: "Close", numeric: true, cell: (each) => duration(each.closeMinutes) },
      { name: "Needs", cell: needs },
    ],
  },
];

/**
 * @param {string} fleet
 * @param {Definition} definition
 * @param {List} list
 * @param {Entry} [entry]
 */
function edit(fleet, definition, list, entry) {
  const specs = list.fields(definition, entry?.id);
  return eventButton({
    fleet,
    opener: entry ? "Edit" : `Add ${list.one}`,
    title: entry ? `Edit ${entry.id}` : `Add ${list.one}`,
    submit: "Save",
    done: entry ? `${entry.id} is saved` : `Added ${list.one}`,
    wide: specs.length > 5,
    fields: () => [
      !entry && field("Name", line("id", { required: true })),
      controlsOf(specs, entry ?? {}),
      list.moreFields?.(!entry),
    ],
    async payload(values) {
      const id = entry?.id ?? values.text("id");
      const typed = entryOf(specs, values);
      // Only what was changed in the form is taken, so that somebody else's edit of another field stands.
      const edits = Object.entries(typed).filter(
        ([key, value]) => JSON.stringify(value) !== JSON.stringify(entry?.[key]),
      );
      const events = await redefine(fleet, (now) => {
        /** @type {Entry[]} */
        const all = now[list.key] ?? [];
        if (!entry && all.some((each) => each.id.toLowerCase() === id.toLowerCase()))
          throw new Slip(`There is ${list.one} called ${id} already.`);
        if (entry && !all.some((each) => each.id === id)) throw new Slip(`${id} has been removed meanwhile.`);
        const changed = entry
          ? all.map((each) => (each.id === id ? { ...each, ...Object.fromEntries(edits) } : each))
          : [...all, { id, ...typed }];
        return { ...now, [list.key]: changed };
      });
      return [...events, ...((await list.afterSaving?.(fleet, id, values)) ?? [])];
    },
  });
}

/**
 * @param {string} fleet
 * @param {List} list
 * @param {string} id
 */
const remove = (fleet, list, id) =>
  eventButton({
    fleet,
    opener: "Remove",
    title: `Remove ${id}`,
    submit: "Remove it",
    done: `${id} is removed`,
    danger: true,
    fields: () => hint(list.removal),
    async payload() {
      if (list.key === "technicians") return { technicianLeft: { technician: id, permanently: true } };
      /** @param {Entry[]} all */
      const without = (all) =>
        all
          .filter((each) => each.id !== id)
          .map((each) =>
            each.includes?.includes(id)
              ? { ...each, includes: each.includes.filter((/** @type {string} */ other) => other !== id) }
              : each,
          );
      return [
        ...((await list.beforeRemoving?.(fleet, id)) ?? []),
        ...(await redefine(fleet, (now) => ({ ...now, [list.key]: without(now[list.key] ?? []) }))),
      ];
    },
  });

/**
 * @param {string} fleet
 * @param {Definition} definition
 */
export const listPanels = (fleet, definition) =>
  lists().map((list) => {
    /** @type {Entry[]} */
    const entries = definition[list.key] ?? [];
    return panel(
      list.heading,
      entries.length === 0
        ? empty(list.none)
        : dataTable(entries, [
            textColumn("Name", (entry) => entry.id),
            ...list.columns,
            actionColumn((entry) => [edit(fleet, definition, list, entry), remove(fleet, list, entry.id)]),
          ]),
      actions(edit(fleet, definition, list)),
    );
  });
