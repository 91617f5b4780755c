/** Fleets to start from. Every figure is invented. */
import { series } from "../forms/systems.js";

/** @import { Entry } from "./definition.js" */
/** @typedef {{name: string, noun: string, mission: Entry, slots: Record<string, number>}} Template */

/** @type {Record<string, Entry>} */
const PARTS = {
  propeller: { shape: 2.6, scale: 140, replaceMinutes: 2, cannibalizeMinutes: 4 },
  motor: { shape: 2.2, scale: 400, replaceMinutes: 10, cannibalizeMinutes: 18 },
  esc: { shape: 1.5, scale: 900, replaceMinutes: 20, cannibalizeMinutes: 32 },
  servo: { shape: 2, scale: 500, replaceMinutes: 12, cannibalizeMinutes: 20 },
  "flight-controller": { shape: 1, scale: 2000, replaceMinutes: 15, cannibalizeMinutes: 25 },
  battery: { shape: 3.2, scale: 380, unit: "cycles", lifeLimit: 250, replaceMinutes: 2, cannibalizeMinutes: 3 },
};
const ANY_PART = { shape: 2, scale: 500, replaceMinutes: 15, cannibalizeMinutes: 25 };

const INSPECTIONS = [
  { id: "25-hour check", minutes: 10, everyHours: 25, everyDays: 90 },
  { id: "100-hour service", minutes: 30, everyHours: 100, everyDays: 365, includes: ["25-hour check"] },
];

/** @type {Template[]} */
export const TEMPLATES = [
  {
    name: "Quadcopters",
    noun: "drone",
    mission: { hours: 2, cycles: 4 },
    slots: { propeller: 4, motor: 4, esc: 1, "flight-controller": 1, battery: 1 },
  },
  {
    name: "Hexacopters",
    noun: "drone",
    mission: { hours: 1, cycles: 3 },
    slots: { propeller: 6, motor: 6, esc: 6, "flight-controller": 1, battery: 2 },
  },
  {
    name: "Fixed wings",
    noun: "aircraft",
    mission: { hours: 3, cycles: 2 },
    slots: { propeller: 1, motor: 1, esc: 1, servo: 4, "flight-controller": 1, battery: 1 },
  },
];

/** The event that has the console warn of invented figures until the chief says that they are real. */
export const ILLUSTRATIVE = { importChoicesKept: { choices: { illustrative: "yes" } } };

/**
 * A first guess at a part type of this name. It sets no life limit: only the maker can.
 * @param {string} id
 */
export function guessAt(id) {
  const known = Object.keys(PARTS).find((name) => id.toLowerCase().includes(name.slice(0, 4)));
  const { shape, scale, replaceMinutes, cannibalizeMinutes } = PARTS[known ?? ""] ?? ANY_PART;
  return { shape, scale, replaceMinutes, cannibalizeMinutes };
}

/**
 * @param {number} crew
 * @returns {Entry}
 */
export const plainDefinition = (crew) => ({
  systemNoun: "drone",
  mission: { hours: 1, cycles: 1 },
  breakMinutes: 120,
  goal: { maximize: "ready-count", minReliability: 0.85 },
  partTypes: [],
  technicians: series("tech-1", crew).map((id) => ({ id })),
});

/**
 * Evenly spread between 0 and 1 for successive whole numbers, so that a template always gives the same fleet.
 * @param {number} index
 */
const spread = (index) => ((index + 1) * ((1 + Math.sqrt(5)) / 2)) % 1;

/**
 * The events that make a fleet of a template.
 * @param {Template} template
 * @param {number} size
 * @param {boolean} worn whether to invent ages, faults and stock
 */
export function fleetOf({ noun, mission, slots }, size, worn) {
  const types = Object.keys(slots).map((id) => /** @type {Entry} */ ({ id, ...PARTS[id] }));
  const layout = types.flatMap((type) => {
    const amount = slots[type.id] ?? 1;
    return (amount === 1 ? [type.id] : series(`${type.id}-1`, amount)).map((slot) => ({ slot, type }));
  });
  const systems = series(`${noun}-${"1".padStart(String(size).length, "0")}`, size).map((system, number) => ({
    system,
    components: layout.map(({ slot, type }, place) => {
      const index = number * layout.length + place;
      const invented = { age: Math.round(spread(index) * 0.5 * type.scale), working: index % 29 !== 3 };
      return { slot, type: type.id, ...(worn ? invented : { age: 0 }) };
    }),
    inspections: INSPECTIONS.map(({ id, everyHours }) => ({
      id,
      hours: worn ? Math.round(spread(number) * everyHours) : 0,
    })),
  }));
  const crew = Math.max(2, Math.ceil(size / 8));
  return [
    {
      fleetDefined: {
        ...plainDefinition(crew),
        systemNoun: noun,
        mission,
        partTypes: types,
        inspections: INSPECTIONS,
        minGain: 0.01,
      },
    },
    ILLUSTRATIVE,
    ...(worn ? types : []).map(({ id }) => ({
      stockCounted: { partType: id, spares: Math.ceil((size * (slots[id] ?? 1)) / 4) },
    })),
    ...systems.map((systemRegistered) => ({ systemRegistered })),
  ];
}
