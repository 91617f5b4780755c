/** The forms about one slot: its faults, and the part in it. */
import { number, significant } from "../../ui/format.js";
import { noun, nounTitle } from "../../ui/nouns.js";
import { field, hint, notice } from "../../ui/parts.js";
import { select } from "../../ui/tags.js";
import {
  branch,
  checkbox,
  choice,
  decimal,
  fetched,
  line,
  noteField,
  options,
  pastField,
  slotChoices,
  systemBranch,
} from "../controls.js";
import { eventButton } from "../events.js";

/** @import { Choice, FormValues } from "../controls.js" */
/** @import { Overview, Slot } from "../types.d.ts" */

/** @type {Choice[]} */
const FAULTS = [
  ["failed", "A part has failed"],
  ["damaged", "A part was damaged, not worn out"],
  ["finding", "Something to look at"],
  ["hard-landing", "A hard landing, to be looked at"],
];

/** @param {string | undefined} kind */
const isFinding = (kind) => kind === "finding" || kind === "hard-landing";

/** @param {Slot[]} slots */
const faultFields = (slots) =>
  branch({
    name: "kind",
    text: "What is wrong",
    preset: "failed",
    choices: FAULTS,
    below: (kind) =>
      isFinding(kind)
        ? [
            field("Slot (optional)", select({ name: "slot" }, options([["", "None"], ...slotChoices(slots)]))),
            noteField("What was seen", true),
          ]
        : [
            field(
              "Slot",
              choice("slot", slotChoices(slots.filter((slot) => slot.working))),
              `The ${noun()} stays down until the part is changed or the fault is cleared.`,
            ),
            noteField(),
          ],
  });

/**
 * @param {string} fleet
 * @param {string} [system]
 */
export const reportFault = (fleet, system) =>
  eventButton({
    fleet,
    role: "technician",
    opener: "Report a fault",
    title: system ? `Report a fault on ${system}` : "Report a fault",
    submit: "Report",
    done: "The fault is on record",
    fields: () => [
      system
        ? fetched("system", { fleet, system }, ({ slots }) => faultFields(slots))
        : systemBranch({ fleet, name: "system", text: nounTitle() }, faultFields),
      pastField(),
    ],
    payload(values) {
      const { note, time } = values.envelope();
      const place = { system: system ?? values.chosen("system") };
      const slot = values.chosen("slot");
      const kind = values.chosen("kind");
      // Open findings are told apart by their code, so each report by hand gets its own.
      const code = kind === "hard-landing" ? kind : `seen ${new Date(time ?? Date.now()).toISOString().slice(0, 19)}Z`;
      return isFinding(kind)
        ? { time, findingReported: { ...place, slot, code, text: note } }
        : {
            note,
            time,
            healthReported: {
              ...place,
              readings: [{ slot, working: false, damaged: kind === "damaged" || undefined }],
            },
          };
    },
  });

/**
 * @param {string} fleet
 * @param {Slot} slot
 */
export const clearFault = (fleet, { system, slot }) =>
  eventButton({
    fleet,
    opener: "Clear the fault",
    title: `Clear the fault in ${slot} of ${system}`,
    submit: "Clear it",
    done: "The fault is cleared",
    fields: () => [
      hint(
        "The same part works again, with its age. If the report was a mistake, undo it in the history instead, so that it is not counted as a failure.",
      ),
      noteField("What was done", true),
    ],
    payload: (values) => ({ ...values.envelope(), healthReported: { system, readings: [{ slot, working: true }] } }),
  });

/**
 * @param {string} fleet
 * @param {string} system
 * @param {{code: string, text: string}} finding
 */
export const clearFinding = (fleet, system, { code, text }) =>
  eventButton({
    fleet,
    opener: "Clear",
    title: `Clear a finding on ${system}`,
    submit: "Clear it",
    done: "The finding is cleared",
    fields: () => [hint(text), noteField("What was found", true)],
    payload: (values) => ({ ...values.envelope(), findingCleared: { system, code } }),
  });

/**
 * Where the part that went into a slot came from.
 * @param {Overview} overview
 * @param {string} system
 * @param {string} partType
 */
export function sourceFields({ summary: { fleet }, stock }, system, partType, scrapped = false) {
  const shelf = stock.find((each) => each.partType === partType);
  const used = shelf?.usedSpares ?? [];
  /** @type {Record<string, () => import("../../ui/tags.js").View>} */
  const below = {
    new: () => [
      shelf?.spares === 0 && notice("warn", "The record has none in stock. Have the shelf counted afterwards."),
      field("Its serial (optional)", line("serial")),
    ],
    used: () =>
      field(
        "Which one",
        choice(
          "usedSpare",
          used.map(({ serial, age }) => [serial, `${serial}, ${number(age)} ${shelf?.unit}`]),
        ),
      ),
    donor: () =>
      systemBranch({ fleet, name: "donor", text: "Donor", except: system }, (slots) =>
        field(
          "Its slot",
          choice("donorSlot", slotChoices(slots.filter((slot) => slot.partType === partType && slot.working))),
        ),
      ),
  };
  /** @type {Choice[]} */
  const sources = [
    ["new", `A new one (${number(shelf?.spares ?? 0)} in stock)`],
    ...(used.length > 0
      ? [/** @type {Choice} */ (["used", `A used one from the shelf (${number(used.length)})`])]
      : []),
    ["donor", `One from another ${noun()}`],
  ];
  return [
    branch({
      name: "source",
      text: `The ${partType} that went in`,
      choices: sources,
      below: (source) => below[source]?.(),
    }),
    checkbox("scrap", "The part that came off was thrown away", { defaultChecked: scrapped }),
    noteField(),
  ];
}

/**
 * The fields of a `taskCompleted` from {@link sourceFields}.
 * @param {FormValues} values
 * @param {string} system
 * @param {string} slot
 */
export const changeOf = (values, system, slot) => ({
  change: {
    system,
    slot,
    usedSpare: values.chosen("usedSpare"),
    donorSystem: values.chosen("donor"),
    donorSlot: values.chosen("donorSlot"),
  },
  fittedSerial: values.text("serial"),
  scrapRemoved: values.checked("scrap"),
});

/**
 * @param {Overview} overview
 * @param {string} system
 * @param {Slot[]} slots
 */
export const changePart = (overview, system, slots) =>
  eventButton({
    fleet: overview.summary.fleet,
    role: "technician",
    opener: "Change a part",
    title: `Change a part of ${system}`,
    submit: "Record the change",
    done: "The change of part is on record",
    fields: () => [
      hint("For work that is on no card."),
      branch({
        name: "slot",
        text: "Slot",
        choices: slotChoices(slots),
        below: (chosen) => sourceFields(overview, system, slots.find(({ slot }) => slot === chosen)?.partType ?? ""),
      }),
      pastField(),
    ],
    payload: (values) => ({
      ...values.envelope(),
      taskCompleted: changeOf(values, system, values.chosen("slot") ?? ""),
    }),
  });

/**
 * @param {string} fleet
 * @param {string} [system]
 */
export function swapParts(fleet, system) {
  /** @param {Slot[]} slots */
  function second(slots) {
    const filled = slots.filter((slot) => !slot.empty);
    return branch({
      name: "slot",
      text: "Its part",
      preset: filled.find((slot) => /batter/i.test(slot.partType))?.slot,
      choices: slotChoices(filled),
      below: (chosen) =>
        systemBranch({ fleet, name: "otherSystem", text: `The other ${noun()}` }, (others) => {
          const own = filled.find(({ slot }) => slot === chosen);
          const alike = others.filter(
            (slot) =>
              !slot.empty && slot.partType === own?.partType && (slot.system !== own.system || slot.slot !== chosen),
          );
          return field("The other part", choice("otherSlot", slotChoices(alike)));
        }),
    });
  }
  return eventButton({
    fleet,
    role: "technician",
    opener: "Swap two parts",
    title: "Swap two parts",
    submit: "Swap them",
    done: "The parts are swapped",
    fields: () => [
      hint("Two batteries, or any two parts of one type, have changed places. Each keeps its age."),
      systemBranch({ fleet, name: "system", text: nounTitle(), preset: system }, second),
      pastField(),
    ],
    payload: (values) => ({
      ...values.envelope(),
      partsSwapped: Object.fromEntries(
        ["system", "slot", "otherSystem", "otherSlot"].map((name) => [name, values.chosen(name)]),
      ),
    }),
  });
}

/**
 * @param {string} fleet
 * @param {string} system
 * @param {Slot[]} slots
 */
export const correctPart = (fleet, system, slots) =>
  eventButton({
    fleet,
    opener: "Correct an age",
    title: `Correct an age on ${system}`,
    submit: "Save",
    done: "The reading is on record",
    fields: () =>
      branch({
        name: "slot",
        text: "Slot",
        choices: slotChoices(slots.filter((slot) => !slot.empty)),
        below(chosen) {
          const { age = 0, unit, serial } = slots.find(({ slot }) => slot === chosen) ?? {};
          return [
            field(
              `Its true age now, in ${unit}`,
              decimal("age", undefined, { required: serial !== undefined }),
              `The record has ${significant(age)}.`,
            ),
            serial === undefined && field("Its serial, which the record lacks", line("serial")),
            noteField("How it is known", true),
          ];
        },
      }),
    payload: (values) => ({
      ...values.envelope(),
      healthReported: {
        system,
        readings: [{ slot: values.chosen("slot"), age: values.number("age"), serial: values.text("serial") }],
      },
    }),
  });
