/** The dialog in which a form is filled in, and the buttons that open it. */
import { h } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { notice } from "../ui/parts.js";
import { button, dialog, div, form, h2 } from "../ui/tags.js";
import { FormValues } from "./controls.js";
import { useSender } from "./sending.js";
import { may, useSession } from "./session.js";

/** @import { View } from "../ui/tags.js" */
/** @import { Role } from "./types.d.ts" */
/**
 * @typedef {object} EventForm
 * @property {string} fleet
 * @property {string} title
 * @property {string} submit
 * @property {() => View} fields
 * @property {(values: FormValues) => object | object[] | Promise<object | object[]>} payload of each event to send
 * @property {string} [done] the confirmation, if not the title
 * @property {boolean} [wide]
 * @property {boolean} [danger]
 * @property {() => Promise<boolean>} [applied] for an event that leaves no receipt
 * @property {() => void} [after]
 */
/**
 * @typedef {object} Opener
 * @property {string} opener the button's text
 * @property {Role} [role] the least that may send the form; the chief unless given
 * @property {string} [style] of the button
 */

/**
 * It stays open, with what was typed, until the service has taken the events.
 * @param {{form: EventForm, onClose: () => void}} props
 */
export function EventDialog({ form: spec, onClose }) {
  const element = useRef(/** @type {HTMLDialogElement | null} */ (null));
  const sender = useSender();
  useLayoutEffect(() => {
    element.current?.showModal();
    // While its first fields are still loading, the focus would land on a later one, or on the button that sends it.
    if (element.current?.querySelector("input[hidden]")) element.current.querySelector("h2")?.focus();
  }, []);
  const close = () => element.current?.close();
  return dialog(
    { ref: element, onClose, "aria-label": spec.title, class: spec.wide ? "wide" : "" },
    form(
      {
        class: "stack",
        onSubmit: async (event) => {
          event.preventDefault();
          const values = new FormValues(event.currentTarget);
          if (await sender.send(spec.fleet, () => spec.payload(values), spec.done ?? spec.title, spec.applied)) {
            close();
            spec.after?.();
          }
        },
      },
      h2({ tabIndex: -1 }, spec.title),
      spec.fields(),
      div(
        { class: "stack closing" },
        sender.error && notice("bad", sender.error),
        div(
          { class: "actions" },
          button({ type: "submit", class: spec.danger ? "danger" : "primary", disabled: sender.busy }, spec.submit),
          button({ type: "button", disabled: sender.busy, onClick: close }, "Close"),
        ),
      ),
    ),
  );
}

/** @param {EventForm & Opener} props */
function EventButton(props) {
  const session = useSession();
  const { opener, title } = props;
  return (
    may(session, props.role ?? "chief") &&
    button(
      {
        type: "button",
        class: props.style,
        "aria-haspopup": "dialog",
        "aria-label": title.includes(opener) ? title : `${opener}: ${title}`,
        onClick: () => session.open(props),
      },
      opener,
    )
  );
}

/**
 * A button that opens a form. Someone who may not send it does not see it.
 * @param {EventForm & Opener} props
 */
export const eventButton = (props) => h(EventButton, props);

/** @param {{role: Role, children?: View}} props */
function OnlyFor({ role, children }) {
  return may(useSession(), role) && children;
}

/**
 * @param {Role} role
 * @param {View[]} content
 */
export const onlyFor = (role, ...content) => h(OnlyFor, { role }, ...content);
