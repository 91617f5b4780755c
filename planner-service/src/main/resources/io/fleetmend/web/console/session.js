/** Who is at the console, and the services that its frame offers to every page. */
import { createContext } from "preact";
import { useContext } from "preact/hooks";

/** @import { View } from "../ui/tags.js" */
/** @import { EventForm } from "./events.js" */
/** @import { Outcome } from "./sending.js" */
/** @import { Role } from "./types.d.ts" */
/**
 * @typedef {object} Session
 * @property {Role} role
 * @property {string} [name] of a named token
 * @property {(form: EventForm) => void} open shows a form in the one dialog, which outlives the row that opened it
 * @property {(outcome: Outcome) => void} announce
 */

const RANKS = ["viewer", "technician", "chief"];
const SIGNER = "fleetmend.signer";

export const SessionContext = createContext(/** @type {Session} */ ({ role: "viewer", open() {}, announce() {} }));

export const useSession = () => useContext(SessionContext);

/**
 * The server decides. This only keeps from offering what it would refuse.
 * @param {Session} session
 * @param {Role} role
 */
export const may = (session, role) => RANKS.indexOf(session.role) >= RANKS.indexOf(role);

/** The name that someone without a named token has given on this device. */
export const givenName = () => localStorage.getItem(SIGNER) ?? undefined;

/** @param {string | undefined} name */
export const giveName = (name) => (name ? localStorage.setItem(SIGNER, name) : localStorage.removeItem(SIGNER));
