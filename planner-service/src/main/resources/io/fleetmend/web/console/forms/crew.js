/** The forms that change who is at work during a break. */
import { byName } from "../../ui/format.js";
import { field, hint } from "../../ui/parts.js";
import { datalist, option } from "../../ui/tags.js";
import { ask } from "../api.js";
import { choice, fetched, line, noteField } from "../controls.js";
import { eventButton } from "../events.js";

/** @import { PublishedPlan } from "../types.d.ts" */

/**
 * @param {string} fleet
 * @param {PublishedPlan} plan
 */
export const sendHome = (fleet, plan) =>
  eventButton({
    fleet,
    opener: "Send someone home",
    title: "Send someone home",
    submit: "They have left",
    done: "Their tasks are being shared out",
    fields: () => [
      hint("For the rest of this break. Their open tasks go to the others, and they are back for the next one."),
      field("Technician", choice("technician", plan.explanation.loads.map((load) => load.technician).sort(byName))),
      noteField(),
    ],
    payload: (values) => ({ ...values.envelope(), technicianLeft: { technician: values.chosen("technician") } }),
  });

/** @param {string} fleet */
export const callIn = (fleet) =>
  eventButton({
    fleet,
    opener: "Call someone in",
    title: "Call someone in",
    submit: "They are here",
    done: "The work is being shared out again",
    fields: () => [
      field(
        "Technician",
        line("technician", { required: true, list: "crew" }),
        "Someone who left is back with their skills and shift. A new name joins the crew for good; give them skills under Setup.",
      ),
      fetched("definition", { fleet }, ({ technicians }) =>
        datalist(
          { id: "crew" },
          technicians.map(({ id }) => option({ value: id })),
        ),
      ),
    ],
    async payload(values) {
      const id = values.text("technician") ?? "";
      const { technicians } = await ask("definition", { fleet });
      return {
        technicianJoined: {
          technician: technicians.find((each) => each.id.toLowerCase() === id.toLowerCase()) ?? { id },
        },
      };
    },
  });
