/** The chief's say: hold, never a donor, fly first, and leave a slot alone. */
import { noun } from "../../ui/nouns.js";
import { field, hint } from "../../ui/parts.js";
import { select } from "../../ui/tags.js";
import { choice, line, noteField, options, slotChoices } from "../controls.js";
import { eventButton } from "../events.js";

/** @import { View } from "../../ui/tags.js" */
/** @import { FormValues } from "../controls.js" */
/** @import { Slot } from "../types.d.ts" */

/**
 * @param {{fleet: string, system: string, opener: string, title: string, done: string}} form
 * @param {() => View} fields
 * @param {(values: FormValues) => object} change
 */
const overrule = ({ system, ...form }, fields, change) =>
  eventButton({
    ...form,
    submit: "Overrule",
    fields: () => [
      fields(),
      field(
        "For how long",
        select(
          { name: "oneBreak" },
          options([
            ["", "Until I lift it"],
            ["yes", "For one break: this one, or else the next"],
          ]),
        ),
        "A break that is under way is planned again, and the plan says what the overrule costs.",
      ),
      noteField(),
    ],
    payload: (values) => ({
      ...values.envelope(),
      overruleChanged: { system, ...change(values), oneBreak: values.text("oneBreak") !== undefined },
    }),
  });

/** @type {(fleet: string, system: string) => View} */
export const hold = (fleet, system) =>
  overrule(
    { fleet, system, opener: "Hold", title: `Hold ${system}`, done: `${system} is held` },
    () =>
      field(
        "Reason",
        line("reason", { required: true }),
        `A held ${noun()} does not fly. It can still give parts, unless it is also never a donor.`,
      ),
    (values) => ({ hold: values.text("reason") }),
  );

/** @type {(fleet: string, system: string) => View} */
export const neverDonor = (fleet, system) =>
  overrule(
    { fleet, system, opener: "Never a donor", title: `Take no part from ${system}`, done: `${system} gives no part` },
    () => hint(`No plan takes a part from ${system}, even if that keeps another ${noun()} down.`),
    () => ({ donor: false }),
  );

/** @type {(fleet: string, system: string) => View} */
export const flyFirst = (fleet, system) =>
  overrule(
    { fleet, system, opener: "Fly first", title: `Make ${system} fly first`, done: `${system} flies first` },
    () => hint(`Plans ready ${system} before all others, even if fewer fly in all.`),
    () => ({ priority: true }),
  );

/** @type {(fleet: string, system: string, slots: Slot[]) => View} */
export const lockSlot = (fleet, system, slots) =>
  overrule(
    {
      fleet,
      system,
      opener: "Leave a slot alone",
      title: `Leave a slot of ${system} alone`,
      done: "The slot is left alone",
    },
    () =>
      field(
        "Slot",
        choice("slot", slotChoices(slots.filter((slot) => !slot.locked))),
        "Plans neither change its part nor take it.",
      ),
    (values) => ({ lock: [values.chosen("slot")] }),
  );

/**
 * @param {string} fleet
 * @param {string} system
 * @param {string} what
 * @param {object} change
 */
export const lift = (fleet, system, what, change) =>
  eventButton({
    fleet,
    opener: "Lift",
    title: `Lift “${what}” from ${system}`,
    submit: "Lift it",
    done: "The overrule is lifted",
    fields: () => noteField(),
    payload: (values) => ({ ...values.envelope(), overruleChanged: { system, ...change } }),
  });
