/** Taking an entry of the record back. */
import { h } from "preact";
import { hint } from "../../ui/parts.js";
import { p } from "../../ui/tags.js";
import { noteField } from "../controls.js";
import { eventButton } from "../events.js";
import { may, useSession } from "../session.js";

/** @typedef {{fleet: string, id: string, what: string, reportedBy?: string, opener?: string}} Entry */

/** @param {Entry} entry */
function Undo({ fleet, id, what, reportedBy, opener = "Undo" }) {
  const session = useSession();
  const own = session.name !== undefined && session.name === reportedBy;
  return (
    id !== "" &&
    (own || may(session, "chief")) &&
    eventButton({
      fleet,
      role: "technician",
      opener,
      title: `Undo: ${what}`,
      submit: "Undo it",
      done: `Undone: ${what}`,
      fields: () => [
        p({}, "Ages and stock become what they would be without it."),
        hint("The history keeps both the entry and your reason."),
        noteField("Why (optional)"),
      ],
      payload: (values) => ({ eventVoided: { eventId: id, reason: values.text("note") } }),
    })
  );
}

/**
 * The chief can undo any entry, and a technician their own.
 * @param {Entry} entry
 */
export const undo = (entry) => h(Undo, entry);
