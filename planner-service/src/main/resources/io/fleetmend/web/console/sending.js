/** Every change that the console makes is an event on the topic. This sends them and finds what became of them. */
import { useRef, useState } from "preact/hooks";
import { asFailure, ask, call, refreshAll } from "./api.js";
import { sentence } from "./page.js";
import { givenName, useSession } from "./session.js";

/** @import { Rejection } from "./types.d.ts" */
/**
 * @typedef {object} Outcome
 * @property {string} fleet
 * @property {string} what
 * @property {(rejection: Rejection) => boolean} concerns
 * @property {boolean} confirmed false while the broker has the events and the service has not got to them
 * @property {Rejection[]} rejections
 * @property {string[]} undo the ids to void, in this order
 */

const PATIENCE_MILLIS = 20_000;
const ASK_EVERY_MILLIS = 150;
const REJECTIONS_KEPT = 1000;

/** Well under the API's limit on a body, in any script. */
const CHARACTERS_A_REQUEST = 300_000;

/** The record keeps no way back from these. */
const FINAL = /^(break|replan|eventVoided|fleetDeleted|importChoicesKept|gap|technicianLeft)/;
const ENVELOPE = ["note", "time", "reportedBy"];

/** `crypto.randomUUID` is missing on plain HTTP outside loopback. */
export const newId = () =>
  `console-${Array.from(crypto.getRandomValues(new Uint8Array(12)), (byte) => byte.toString(16).padStart(2, "0")).join("")}`;

/** @param {object} event */
const isFinal = (event) => Object.keys(event).some((key) => !ENVELOPE.includes(key) && FINAL.test(key));

/** @param {Rejection} rejection the service words a warning as a rejection whose event stands */
export const isWarning = (rejection) => rejection.message.startsWith("it was applied");

export const latestRejections = async () => (await ask("rejections", { limit: REJECTIONS_KEPT })).rejections;

/** @param {object[]} events */
async function post(events) {
  /** @type {object[]} */
  let body = [];
  let size = 0;
  for (const event of events) {
    body.push(event);
    size += JSON.stringify(event).length;
    if (size > CHARACTERS_A_REQUEST || event === events.at(-1)) {
      await call("events", {}, { body });
      [body, size] = [[], 0];
    }
  }
}

/**
 * Waits until the service has got to the last of some events. Its order is theirs, so it has then seen them all.
 * @param {string} lastId
 * @param {() => Promise<boolean>} applied whether that one has been
 * @param {Outcome["concerns"]} concerns
 */
export async function verdict(lastId, applied, concerns) {
  for (const start = Date.now(); Date.now() - start < PATIENCE_MILLIS; ) {
    try {
      const done = await applied();
      const rejections = (await latestRejections()).filter(concerns);
      if (done || rejections.some((each) => each.eventId === lastId)) return { confirmed: true, rejections };
    } catch {
      // The broker has the events, so a service that is away for a moment changes nothing.
    }
    await new Promise((resume) => setTimeout(resume, ASK_EVERY_MILLIS));
  }
  return { confirmed: false, rejections: [] };
}

/**
 * @param {string} fleet
 * @param {string} id
 */
export const isOnRecord = async (fleet, id) => (await ask("receipt", { fleet, id })).onRecord;

/**
 * Sending the same again after a lost answer keeps the ids, so an event that did arrive has no second effect.
 * `quiet` leaves out the confirmation, whose buttons would come up under a thumb that goes from task to task.
 */
export function useSender({ quiet = false } = {}) {
  const session = useSession();
  const attempt = useRef({ batch: "", content: "" });
  const running = useRef(false);
  const [state, setState] = useState({ busy: false, error: "" });

  /** @type {(fleet: string, payloads: object[], what: string, applied?: () => Promise<boolean>) => Promise<string>} */
  async function deliver(fleet, payloads, what, applied) {
    const content = JSON.stringify([fleet, payloads]);
    if (content !== attempt.current.content) attempt.current = { batch: newId(), content };
    const { batch } = attempt.current;
    const several = payloads.length > 1;
    const reportedBy = session.name ? undefined : givenName();
    const events = payloads.map((payload, index) => ({
      id: several ? `${batch}/${index}` : batch,
      fleet,
      importId: several ? batch : undefined,
      reportedBy,
      ...payload,
    }));
    const lastId = events.at(-1)?.id ?? batch;
    await post(events);
    /** @type {Outcome["concerns"]} */
    const concerns = (rejection) => rejection.eventId?.startsWith(batch) ?? false;
    const { confirmed, rejections } = await verdict(lastId, applied ?? (() => isOnRecord(fleet, lastId)), concerns);
    attempt.current = { batch: "", content: "" };
    await refreshAll();
    const refused = rejections.filter((each) => !isWarning(each));
    if (refused.length >= events.length) return `Not recorded. ${sentence(refused.at(-1)?.message ?? "")}`;
    if (!quiet || !confirmed || rejections.length > 0) {
      session.announce({ fleet, what, concerns, confirmed, rejections, undo: payloads.some(isFinal) ? [] : [batch] });
    }
    return "";
  }

  return {
    ...state,
    /**
     * True unless nothing was recorded, in which case `error` says why.
     * @param {string} fleet
     * @param {() => object | object[] | Promise<object | object[]>} payloads may throw a `Slip`
     * @param {string} what
     * @param {() => Promise<boolean>} [applied] for an event that leaves no receipt
     */
    async send(fleet, payloads, what, applied) {
      if (running.current) return false;
      running.current = true;
      setState({ busy: true, error: "" });
      let error = "";
      try {
        const all = [await payloads()].flat();
        error = all.length === 0 ? "" : await deliver(fleet, all, what, applied);
      } catch (cause) {
        error = cause instanceof Slip ? cause.message : sentence(asFailure(cause).message);
      }
      running.current = false;
      setState({ busy: false, error });
      return error === "";
    },
  };
}

/** A mistake in a form that no single field shows. Its message is a whole sentence. */
export class Slip extends Error {}
