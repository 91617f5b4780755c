/** An upload from its first preview to its sending. The server keeps nothing, so each request has the files. */
import { useEffect, useRef, useState } from "preact/hooks";
import { asFailure, call, refreshAll } from "../api.js";
import { sentence } from "../page.js";
import { isOnRecord, latestRejections, newId, Slip, verdict } from "../sending.js";
import { givenName, useSession } from "../session.js";

/** @import { Rejection } from "../types.d.ts" */
/** @import { Preview, UploadChoices } from "./types.d.ts" */
/** @import { Picked } from "./files.js" */
/**
 * @typedef {object} Hooks
 * @property {object} [definition] of a new fleet
 * @property {() => Promise<void>} [before] may throw a `Slip`, before any request
 * @property {(preview: Preview) => boolean} [settles] false if it has changed the definition, so that another follows
 * @property {() => void} after the events have been sent
 */

const MOST_FILES = 5000;
const MOST_BYTES = 4 * 2 ** 30;
const TIMEOUT_MILLIS = 30 * 60_000;

/** @param {Rejection} rejection */
const placeOf = ({ partition, offset }) => `${partition}/${offset}`;

/** @param {unknown} cause */
function inWords(cause) {
  if (cause instanceof Slip) return cause.message;
  const { status, message } = asFailure(cause);
  return status === 0
    ? "The files did not reach the service. If one was changed since you chose it, choose it again."
    : sentence(message);
}

/**
 * @param {string} fleet
 * @param {Picked[]} files
 * @param {Hooks} hooks
 */
export function useUpload(fleet, files, { definition, before, settles, after }) {
  const session = useSession();
  const [batch] = useState(newId);
  const [choices, setChoices] = useState(/** @type {UploadChoices} */ ({}));
  const [round, setRound] = useState(0);
  const [state, setState] = useState(
    /** @type {{preview?: Preview, of?: unknown[], error?: string, sending?: boolean}} */ ({}),
  );
  const sending = useRef(false);
  const inputs = [fleet, files, choices, JSON.stringify(definition), round];
  const current = state.of?.every((each, index) => each === inputs[index]) ?? false;

  /**
   * @param {{send?: string, signal?: AbortSignal}} options
   * @returns {Promise<Preview>}
   */
  async function request({ send, signal }) {
    if (files.length > MOST_FILES || files.reduce((sum, { file }) => sum + file.size, 0) > MOST_BYTES) {
      throw new Slip("An upload may have 5,000 files and 4 GB. Send these in several.");
    }
    const body = new FormData();
    const changed = Object.fromEntries(files.map(({ name, file }) => [name, file.lastModified]));
    const { timeZone: usualZone } = Intl.DateTimeFormat().resolvedOptions();
    const reportedBy = session.name ? undefined : givenName();
    body.append(
      "choices",
      new Blob([JSON.stringify({ ...choices, batch, usualZone, reportedBy, definition, changed, send })]),
    );
    for (const { name, file } of files) body.append("file", file, name);
    return (await call("upload", { fleet }, { body, timeout: TIMEOUT_MILLIS, signal })).json();
  }

  useEffect(() => {
    const stop = new AbortController();
    async function look() {
      await before?.();
      const preview = await request({ signal: stop.signal });
      if (!stop.signal.aborted && (settles?.(preview) ?? true)) setState({ preview, of: inputs });
    }
    look().catch((cause) => stop.signal.aborted || setState({ error: inWords(cause), of: inputs }));
    return () => stop.abort();
  }, inputs);

  /** @param {Preview} preview */
  async function deliver(preview) {
    // A flight keeps its id from one upload to the next, so only a rejection's place tells that it is new.
    const earlier = new Set((await latestRejections()).map(placeOf));
    const { lastEventId = "", importIds } = await request({ send: preview.digest });
    /** @param {Rejection} rejection */
    const concerns = (rejection) => rejection.fleet === fleet && !earlier.has(placeOf(rejection));
    const outcome = await verdict(lastEventId, () => isOnRecord(fleet, lastEventId), concerns);
    await refreshAll();
    session.announce({ fleet, what: "The files are imported", concerns, ...outcome, undo: importIds.toReversed() });
    after();
  }

  return {
    preview: state.preview,
    error: current ? state.error : undefined,
    /** Whether what shows is not yet of the present files and choices, or is being sent. */
    busy: !current || Boolean(state.sending),
    choices,
    fleet,
    /** @param {UploadChoices} changes */
    choose: (changes) => setChoices({ ...choices, ...changes }),
    again: () => setRound(round + 1),
    async send() {
      if (!state.preview || !current || sending.current) return;
      sending.current = true;
      setState({ ...state, sending: true, error: undefined });
      await deliver(state.preview).catch((cause) => setState({ ...state, error: inWords(cause) }));
      sending.current = false;
    },
  };
}

/** @typedef {ReturnType<typeof useUpload>} Upload */
