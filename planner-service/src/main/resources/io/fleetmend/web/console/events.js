/** Every change that the console makes is an event on the topic. This sends them and reports what became of them. */
import { createContext, h } from "preact";
import { useContext, useLayoutEffect, useRef, useState } from "preact/hooks";
import { notice } from "../ui/parts.js";
import { button, dialog, div, form, h2, input, label, span } from "../ui/tags.js";
import { asFailure, call } from "./api.js";
import { sentence } from "./page.js";

/** @import { View } from "../ui/tags.js" */
/** @import { Rejection } from "./types.d.ts" */
/**
 * @typedef {object} Session
 * @property {boolean} canWrite
 * @property {Rejection[]} rejections the latest
 * @property {(id: string, what: string) => void} sent announces an event, and its rejection if one follows
 */
/**
 * @typedef {object} EventForm
 * @property {string} fleet
 * @property {string} opener the button's text
 * @property {string} title
 * @property {string} submit
 * @property {() => View} fields
 * @property {(values: FormValues) => object} payload the event's one payload field
 * @property {string} [style] of the button
 */

export const SessionContext = createContext(/** @type {Session} */ ({ canWrite: false, rejections: [], sent() {} }));

/** `crypto.randomUUID` is missing on plain HTTP outside loopback. */
const newEventId = () =>
  `console-${Array.from(crypto.getRandomValues(new Uint8Array(12)), (byte) => byte.toString(16).padStart(2, "0")).join("")}`;

/** What was typed into a form. An empty field is undefined, and so is left out of the JSON. */
export class FormValues {
  /** @param {HTMLFormElement} element */
  constructor(element) {
    this.data = new FormData(element);
  }

  /** @param {string} name */
  text(name) {
    return String(this.data.get(name) ?? "") || undefined;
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
}

/**
 * @param {string} name
 * @param {string} text
 */
export const checkbox = (name, text, defaultChecked = false) =>
  label({ class: "check" }, input({ type: "checkbox", name, defaultChecked }), span({}, text));

/** Sending the same again after a failure keeps the id, so an event that did arrive has no second effect. */
export function useSender() {
  const session = useContext(SessionContext);
  const attempt = useRef({ id: "", content: "" });
  const [state, setState] = useState({ busy: false, error: "", sentId: "" });
  return {
    allowed: session.canWrite,
    busy: state.busy,
    error: state.error,
    /** Whether an event has gone out that was not rejected. */
    accepted: state.sentId !== "" && !session.rejections.some((rejection) => rejection.eventId === state.sentId),
    /**
     * @param {string} fleet
     * @param {object} payload
     * @param {string} what
     */
    async send(fleet, payload, what) {
      const content = JSON.stringify([fleet, payload]);
      if (content !== attempt.current.content) attempt.current = { id: newEventId(), content };
      const { id } = attempt.current;
      setState({ busy: true, error: "", sentId: "" });
      try {
        await call("events", {}, { body: { id, fleet, ...payload } });
      } catch (error) {
        setState({ busy: false, error: sentence(asFailure(error).message), sentId: "" });
        return false;
      }
      session.sent(id, what);
      setState({ busy: false, error: "", sentId: id });
      attempt.current = { id: "", content: "" };
      return true;
    },
  };
}

/** @param {EventForm & {onClose: () => void}} props */
function EventDialog(props) {
  // The form keeps to what it was opened for, even if a new plan arrives behind it.
  const [{ fleet, title, submit, fields, payload, onClose }] = useState(props);
  const element = useRef(/** @type {HTMLDialogElement | null} */ (null));
  const sender = useSender();
  useLayoutEffect(() => element.current?.showModal(), []);
  const close = () => element.current?.close();
  return dialog(
    { ref: element, onClose, "aria-label": title },
    form(
      {
        class: "stack",
        onSubmit: async (event) => {
          event.preventDefault();
          if (await sender.send(fleet, payload(new FormValues(event.currentTarget)), title)) close();
        },
      },
      h2({}, title),
      fields(),
      sender.error && notice("bad", sender.error),
      div(
        { class: "actions" },
        button({ type: "submit", class: "primary", disabled: sender.busy }, submit),
        button({ type: "button", onClick: close }, "Close"),
      ),
    ),
  );
}

/** @param {EventForm} props */
function EventButton(props) {
  const { canWrite } = useContext(SessionContext);
  const [open, setOpen] = useState(false);
  return [
    button(
      {
        type: "button",
        class: props.style,
        disabled: !canWrite,
        title: canWrite ? props.title : "This takes the write token",
        onClick: () => setOpen(true),
      },
      props.opener,
    ),
    open && h(EventDialog, { ...props, onClose: () => setOpen(false) }),
  ];
}

/**
 * A button that opens a form, which sends one event.
 * @param {EventForm} props
 */
export const eventButton = (props) => h(EventButton, props);
