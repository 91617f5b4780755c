/** What became of the latest changes. A confirmation fades; anything else stays until it is dismissed. */
import { h } from "preact";
import { useEffect } from "preact/hooks";
import { count } from "../ui/format.js";
import { notice } from "../ui/parts.js";
import { button, div } from "../ui/tags.js";
import { sentence } from "./page.js";
import { isWarning, useSender } from "./sending.js";
import { may, useSession } from "./session.js";

/** @import { Outcome } from "./sending.js" */
/** @import { Rejection } from "./types.d.ts" */

const CONFIRMATION_MILLIS = 7000;

/** @param {{outcome: Outcome, latest: Rejection[], dismiss: () => void}} props */
function Toast({ outcome, latest, dismiss }) {
  const { fleet, what, confirmed, undo } = outcome;
  const sender = useSender();
  const session = useSession();
  const rejections = confirmed ? outcome.rejections : latest.filter(outcome.concerns);
  const refused = rejections.filter((each) => !isWarning(each));
  const calm = confirmed && rejections.length === 0 && !sender.busy && !sender.error;
  useEffect(() => {
    const timer = calm ? setTimeout(dismiss, CONFIRMATION_MILLIS) : undefined;
    return () => clearTimeout(timer);
  }, [calm]);

  function text() {
    if (sender.error) return `${what}: not undone. ${sender.error}`;
    const [first] = refused.length > 0 ? refused : rejections;
    if (first)
      return `${what}. ${refused.length > 0 ? `${count(refused.length, "entry was", "entries were")} rejected: ` : ""}${sentence(first.message)}`;
    return confirmed
      ? what
      : `${what}: sent, but not confirmed in time. Do not send it again; it counts once the service gets to it.`;
  }

  async function takeBack() {
    const voids = undo.map((eventId) => ({ eventVoided: { eventId } }));
    if (await sender.send(fleet, () => voids, `Undone: ${what}`)) dismiss();
  }

  const mayUndo = undo.length > 0 && confirmed && (may(session, "chief") || session.name !== undefined);
  return notice(
    refused.length > 0 || sender.error ? "bad" : rejections.length > 0 || !confirmed ? "warn" : "good",
    div({}, text()),
    div(
      { class: "actions" },
      mayUndo && button({ type: "button", disabled: sender.busy, onClick: takeBack }, "Undo that"),
      button({ type: "button", onClick: dismiss, "aria-label": "Dismiss" }, "✕"),
    ),
  );
}

/**
 * Of the plain confirmations only the latest shows, so that they never cover a card.
 * @param {Outcome[]} outcomes
 * @param {Outcome} outcome
 */
export const withOutcome = (outcomes, outcome) => [
  ...outcomes.filter((each) => !each.confirmed || each.rejections.length > 0),
  outcome,
];

/**
 * @param {Outcome[]} outcomes
 * @param {Rejection[]} latest
 * @param {(outcome: Outcome) => void} dismiss
 */
export const toasts = (outcomes, latest, dismiss) =>
  div(
    { class: "toasts", "aria-live": "polite" },
    outcomes.map((outcome) => h(Toast, { key: outcome, outcome, latest, dismiss: () => dismiss(outcome) })),
  );
