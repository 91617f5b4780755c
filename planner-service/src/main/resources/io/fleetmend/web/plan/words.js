/** A plan's tasks, goal and bound in plain words. */
import { reliability, survivors } from "../ui/format.js";
import { inFleetWords, nouns, systemCount } from "../ui/nouns.js";

/** @import { Goal, Plan, Task } from "./types.d.ts" */

/** @param {Goal} goal */
export const goalInWords = (goal) =>
  goal.maximize === "ready-count"
    ? `As many ${nouns()} as possible, each with a chance of ${goal.minReliability} or more of completing the mission`
    : `${systemCount(goal.requiredSystems)} ready, the weakest as reliable as possible`;

/** @param {Task} task */
export const partsOf = (task) => task.parts ?? task;

/** @param {Pick<Task, "kind" | "slot" | "access" | "inspection">} task */
export function action(task) {
  if (task.kind === "inspect") return `Inspect: ${task.inspection}`;
  if (task.kind === "open") return `Open ${task.access}`;
  if (task.kind === "close") return `Close ${task.access}`;
  return `Replace ${task.slot}`;
}

/**
 * Where the part comes from; empty for a cover.
 * @param {Task} task
 */
export function source(task) {
  const type = partsOf(task).partType ?? "part";
  if (task.kind === "cannibalize") return `${type} from donor ${task.donorSystem}, slot ${task.donorSlot}`;
  if (task.kind === "replace") return task.usedSpare ? `used ${type} from the shelf` : `new ${type} from stock`;
  return "";
}

/**
 * Why the task is done, and whether the system flies without it.
 * @param {Task} task
 */
export const reason = ({ purpose }) =>
  purpose && `${purpose.needed ? "Needed to fly" : "Optional"}: ${inFleetWords(purpose.why).replace(/\.$/, "")}.`;

/** @type {Record<string, string>} */
const OLD_PART = {
  shelf: "to the shelf of used spares",
  unserviceable: "to the unserviceable parts",
  scrap: "to scrap",
};

/** @param {Task} task */
export const oldPartGoes = ({ purpose }) => OLD_PART[purpose?.oldPart ?? ""];

export const survivorsInWords = () =>
  `Reliability is the chance of completing the next mission. Expected survivors is how many of the ready ${nouns()} should do so.`;

/**
 * How far the plan can be from the best. Room is rounded up, so that it is never understated.
 * @param {Plan} plan
 */
export function distanceInWords({ status, bound, goal, readyCount, expectedSurvivors, lowestReliability }) {
  if (status === "optimal") return "Proven best: no plan does better with these parts, people and minutes.";
  const wanted = goal.maximize === "ready-count" ? bound.readyCount : Math.min(bound.readyCount, goal.requiredSystems);
  const first =
    wanted > readyCount
      ? `A better plan may exist, but it is proven that none readies more than ${systemCount(wanted)}.`
      : goal.maximize === "lowest-reliability" && readyCount >= goal.requiredSystems
        ? `All required ${nouns()} are ready.`
        : `It is proven that no plan readies more ${nouns()}.`;
  if (bound.lowestReliability !== undefined) {
    const most = Math.ceil(1000 * bound.lowestReliability) / 1000;
    return `${first} With as many ready, the lowest reliability cannot pass ${most.toFixed(3)}; this plan has ${reliability(lowestReliability)}.`;
  }
  if (bound.expectedSurvivors === undefined || expectedSurvivors === 0) return first;
  const room = Math.max(1, Math.ceil(10_000 * (bound.expectedSurvivors / expectedSurvivors - 1))) / 100;
  return `${first} With as many ready, no plan can pass ${survivors(bound.expectedSurvivors)} expected survivors, which is ${room}% more. That is a proven limit, which perhaps no plan reaches.`;
}
