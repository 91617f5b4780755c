/** The API's client, and the hooks that keep a page up to date with it. */
import { useEffect, useState } from "preact/hooks";

/** @import { Answers } from "./types.d.ts" */
/** @typedef {Record<string, string | number | undefined>} Query */
/**
 * @template Data
 * @typedef {{data?: Data, failure?: Failure, asOf?: number}} Reading
 */

const TOKEN = "fleetmend.token";
const POLL_MILLIS = 1000;
const TIMEOUT_MILLIS = 15_000;

/** A request that was refused, or with status 0 one that got no answer. */
class Failure extends Error {
  /**
   * @param {number} status
   * @param {string} message
   */
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

/** @param {unknown} error */
export const asFailure = (error) => (error instanceof Failure ? error : new Failure(0, "the service does not answer"));

/** Set until the page has loaded again, so that its last polls do not go out under another token or none. */
let tokenChanged = false;

/**
 * The token is never put in a URL or a cookie. The caller then reloads the page.
 * @param {string} token empty to sign out
 * @param {boolean} lasting whether it outlives the tab
 */
export function keepToken(token, lasting) {
  tokenChanged = true;
  for (const storage of [sessionStorage, localStorage]) storage.removeItem(TOKEN);
  if (token) (lasting ? localStorage : sessionStorage).setItem(TOKEN, token);
}

/** @param {Query} query */
export function queryString(query) {
  const given = Object.entries(query).flatMap(([name, value]) => (value === undefined ? [] : [[name, String(value)]]));
  return given.length === 0 ? "" : `?${new URLSearchParams(given)}`;
}

/**
 * @param {keyof Answers} route
 * @param {Query} query
 * @param {{body?: object, version?: string | null, timeout?: number, signal?: AbortSignal}} options a body makes it a POST
 */
export async function call(route, query = {}, { body, version, timeout = TIMEOUT_MILLIS, signal } = {}) {
  if (tokenChanged) await new Promise(() => {});
  const token = sessionStorage.getItem(TOKEN) ?? localStorage.getItem(TOKEN);
  const json = body && !(body instanceof FormData);
  const response = await fetch(`api/v1/${route}${queryString(query)}`, {
    method: body ? "POST" : "GET",
    body: json ? JSON.stringify(body) : /** @type {FormData | undefined} */ (body),
    headers: {
      ...(token && { Authorization: `Bearer ${token}` }),
      ...(json && { "Content-Type": "application/json" }),
      ...(version && { "If-None-Match": version }),
    },
    cache: "no-store",
    signal: signal ?? AbortSignal.timeout(timeout),
  });
  if (response.status < 400) return response;
  const refusal = await response.json().catch(() => ({}));
  throw new Failure(response.status, refusal.error ?? `the service answered ${response.status}`);
}

/**
 * @template {keyof Answers} Route
 * @param {Route} route
 * @param {Query} query
 * @returns {Promise<Answers[Route]>}
 */
export const ask = async (route, query = {}) => (await call(route, query)).json();

/** @type {Set<() => Promise<void>>} */
const live = new Set();

/** Brings the page up to date at once, as after a change, so that no button that was just used is offered again. */
export const refreshAll = () => Promise.all([...live].map((update) => update()));

/**
 * Asks, and goes on asking every second while the tab shows. An unchanged answer costs a 304 and no drawing; a slow one
 * is asked for less often. After a failure the last answer stays.
 * @template {keyof Answers} Route
 * @param {Route} route
 * @param {Query} query
 * @param {{once?: boolean, keep?: boolean, timeout?: number}} options `once` stops at the first answer, for what never
 *   changes; `keep` gives the answer to the last query until this one has its own
 * @returns {Reading<Answers[Route]>}
 */
export function useLive(route, query = {}, { once, keep, timeout } = {}) {
  const address = route + queryString(query);
  const [state, setState] = useState(/** @type {Reading<Answers[Route]> & {address?: string}} */ ({}));
  useEffect(() => {
    let wanted = true;
    /** @type {Reading<Answers[Route]>} */
    let reading = {};
    /** @type {string | null} */
    let version = null;
    let last = "";

    async function refresh() {
      const response = await call(route, query, { version, timeout });
      const text = response.status === 304 ? last : await response.text();
      const changed = text !== last || reading.failure !== undefined;
      reading = { data: text === last ? reading.data : JSON.parse(text), asOf: Date.now() };
      version = response.headers.get("ETag");
      last = text;
      return changed;
    }

    /** @param {unknown} error */
    function fail(error) {
      reading = { ...reading, failure: asFailure(error) };
      return true;
    }

    // One request at a time, or a slow answer could overwrite a newer one.
    let queue = Promise.resolve();
    function update() {
      queue = queue.then(async () => {
        if (wanted && (await refresh().catch(fail)) && wanted) setState({ ...reading, address });
      });
      return queue;
    }

    async function poll() {
      while (wanted && !(once && reading.data)) {
        const started = performance.now();
        if (!document.hidden || !reading.data) await update();
        const pause = reading.failure ? 2 * POLL_MILLIS : Math.min(4 * (performance.now() - started), 10_000);
        await new Promise((resume) => setTimeout(resume, Math.max(POLL_MILLIS, pause)));
      }
    }

    if (!once) live.add(update);
    poll();
    return () => {
      wanted = false;
      live.delete(update);
    };
  }, [address]);
  return keep || state.address === address ? state : {};
}
