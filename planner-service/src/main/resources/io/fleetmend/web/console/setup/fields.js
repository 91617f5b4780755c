/** The fields of each part of a definition, in the chief's words. */
import { aNoun, nouns } from "../../ui/nouns.js";

/** @import { Choice } from "../controls.js" */
/** @import { Definition } from "../types.d.ts" */
/** @import { Field } from "./definition.js" */
/** @typedef {(definition: Definition, id?: string) => Field[]} Fields given the entry's own id, unless it is new */

/** The least that a field which must be above 0 takes. */
const ABOVE_0 = 1e-9;

/** @type {Field[]} */
const LABOUR = [
  { name: "crew", text: "People needed at once", kind: "whole", min: 1 },
  { name: "skill", text: "Skill needed", kind: "name", help: "Empty: anyone can do it." },
];

/**
 * @param {Definition} definition
 * @param {string} [except]
 * @returns {Field}
 */
const cover = ({ accesses }, except) => ({
  name: "access",
  text: "Behind the cover",
  kind: "one",
  choices: [/** @type {Choice} */ (["", "None"]), ...accesses.map(({ id }) => id).filter((id) => id !== except)],
});

/** @type {Choice[]} */
export const UNITS = [
  ["hours", "Flight hours"],
  ["cycles", "Cycles"],
];

/** @type {Fields} */
export const partTypeFields = (definition) => [
  { name: "unit", text: "Its age counts", kind: "one", choices: UNITS },
  {
    name: "scale",
    text: "Typical life",
    kind: "decimal",
    required: true,
    min: ABOVE_0,
    help: "The age by which 63% have failed: the Weibull scale.",
  },
  {
    name: "shape",
    text: "Wear",
    kind: "decimal",
    required: true,
    min: ABOVE_0,
    help: "The Weibull shape: 1 fails at random, 2 to 3 wears out.",
  },
  { name: "lifeLimit", text: "Life limit", kind: "decimal", min: ABOVE_0, help: "It may not fly past this age." },
  {
    name: "lifeDays",
    text: "Life limit in days",
    kind: "decimal",
    min: ABOVE_0,
    help: "Upload the parts with their dates of manufacture, or their days count from when they were entered.",
  },
  { name: "replaceMinutes", text: "Minutes to replace", kind: "whole", required: true, min: 1 },
  {
    name: "cannibalizeMinutes",
    text: "Minutes to move from a donor",
    kind: "whole",
    min: 1,
    help: "Empty: it is never moved.",
  },
  ...LABOUR,
  cover(definition),
  { name: "price", text: "Price", kind: "decimal" },
  {
    name: "resupplyMissions",
    text: "Missions until an order comes",
    kind: "whole",
    help: "Needs a price. Empty: it cannot be bought.",
  },
  {
    name: "minHealth",
    text: "Least state of health, in %",
    kind: "decimal",
    max: 100,
    help: "For batteries that report one.",
  },
  ...(definition.cannibalization === "age-reduction"
    ? [/** @type {Field} */ ({ name: "ageReduction", text: "Age reduction, 0 to 1", kind: "decimal", max: 1 })]
    : []),
  { name: "pooled", text: `Shared between ${nouns()} from flight to flight, as batteries are`, kind: "flag" },
];

/** @type {Fields} */
export const inspectionFields = (definition, id) => [
  { name: "minutes", text: "Minutes that it takes", kind: "whole", required: true, min: 1 },
  { name: "everyHours", text: "Every … flight hours", kind: "decimal", min: ABOVE_0, help: "Whichever comes first." },
  { name: "everyCycles", text: "Every … cycles", kind: "decimal", min: ABOVE_0 },
  { name: "everyDays", text: "Every … days", kind: "decimal", min: ABOVE_0 },
  ...LABOUR,
  cover(definition),
  {
    name: "afterFindings",
    text: "Required after findings",
    kind: "names",
    help: "Their codes, such as hard-landing, or * for any.",
  },
  {
    name: "includes",
    text: "It also counts as",
    kind: "some",
    choices: (definition.inspections ?? []).map((each) => each.id).filter((other) => other !== id),
  },
];

/** @type {Fields} */
export const coverFields = (definition, id) => [
  { name: "openMinutes", text: "Minutes to open", kind: "whole", required: true, min: 1 },
  { name: "closeMinutes", text: "Minutes to close", kind: "whole", required: true, min: 1 },
  ...LABOUR,
  cover(definition, id),
];

/** @type {Fields} */
export const technicianFields = () => [
  { name: "skills", text: "Skills", kind: "names", help: "With commas between them." },
  { name: "fromMinute", text: "There from minute", kind: "whole", help: "Counted from a break's start." },
  { name: "untilMinute", text: "Until minute", kind: "whole", help: "Empty: to its end." },
];

/** @type {Field[]} */
export const MISSION = [
  {
    name: "hours",
    text: "Flight hours of a mission",
    kind: "decimal",
    required: true,
    help: "All the flying between two breaks.",
  },
  { name: "cycles", text: "Cycles of a mission", kind: "decimal", help: "Needed if a part counts cycles." },
  { name: "days", text: "Days until it is over", kind: "decimal", help: "From the break's start, for limits in days." },
];

/** @type {Field[]} */
export const BREAK = [{ name: "breakMinutes", text: "Minutes of a break", kind: "whole", required: true }];

/** @type {Record<string, () => Field[]>} */
export const GOALS = {
  "ready-count": () => [
    {
      name: "minReliability",
      text: "Reliability floor, 0 to 1",
      kind: "decimal",
      required: true,
      max: 1,
      help: `The least chance of completing the mission with which ${aNoun()} may fly.`,
    },
  ],
  "lowest-reliability": () => [
    { name: "requiredSystems", text: `How many ${nouns()} must fly`, kind: "whole", required: true, min: 1 },
  ],
};

/** @type {Field[]} */
export const COSTS = [
  {
    name: "lostSortie",
    text: "Cost of a lost sortie",
    kind: "decimal",
    help: "In the currency of the prices. Empty: plans count no money.",
  },
  { name: "labourPerHour", text: "Labour, an hour", kind: "decimal" },
];

/** @type {() => Field[]} */
export const settingFields = () => [
  { name: "systemNoun", text: "The word for one machine", kind: "name", help: "Such as drone, aircraft or robot." },
  {
    name: "cannibalization",
    text: "Parts from donors",
    kind: "one",
    choices: [
      ["donor-age", "Yes, with their own age"],
      ["off", "Never"],
      ["age-reduction", "By the paper's age reduction"],
    ],
  },
  {
    name: "outlookHorizon",
    text: "Stock must last, in missions",
    kind: "whole",
    required: true,
    help: "While breaks are scheduled. 0 or 1 rations nothing.",
  },
  {
    name: "taskSpread",
    text: "Task times vary by, 0 to 1",
    kind: "decimal",
    max: 1,
    help: "0.3 is 30%. Plans then leave room for overruns.",
  },
  {
    name: "minGain",
    text: "Least gain worth a task",
    kind: "decimal",
    max: 1,
    help: "In reliability, for changing a working part.",
  },
  { name: "holdOnFinding", text: `Hold ${aNoun()} while it has an open finding`, kind: "flag" },
  { name: "autoReplan", text: "Replan by itself when something goes wrong in a break", kind: "flag" },
];
