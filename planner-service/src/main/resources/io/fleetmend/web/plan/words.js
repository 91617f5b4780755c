/** A plan's tasks, goal and bound in plain words. */
import { count, number, reliability, survivors } from "../ui/format.js";

/** @import { Goal, Plan, Task } from "./types.d.ts" */

/** @param {Goal} goal */
export const goalInWords = (goal) =>
  goal.maximize === "ready-count"
    ? `As many systems as possible at reliability ${goal.minReliability} or more`
    : `${count(goal.requiredSystems, "system")} ready, the weakest as reliable as possible`;

/** @param {Task} task */
export const partsOf = (task) => task.parts ?? task;

/** @param {Task} task */
export function action(task) {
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
 * How far the plan can be from the best. Room is rounded up, so that it is never understated.
 * @param {Plan} plan
 */
export function distanceInWords({ status, bound, goal, readyCount, expectedSurvivors, lowestReliability }) {
  if (status === "optimal") return "Proven best: no plan does better with these parts, people and minutes.";
  const wanted = goal.maximize === "ready-count" ? bound.readyCount : Math.min(bound.readyCount, goal.requiredSystems);
  const first =
    wanted > readyCount
      ? `The best possible plan readies at most ${count(wanted - readyCount, "more system")} (${number(wanted)} in all).`
      : goal.maximize === "lowest-reliability" && readyCount >= goal.requiredSystems
        ? "All required systems are ready."
        : "No plan can ready more systems.";
  if (bound.lowestReliability !== undefined) {
    const most = Math.ceil(1000 * bound.lowestReliability) / 1000;
    return `${first} With as many ready, the lowest reliability cannot pass ${most.toFixed(3)}; this plan has ${reliability(lowestReliability)}.`;
  }
  if (bound.expectedSurvivors === undefined || expectedSurvivors === 0) return first;
  const room = Math.max(1, Math.ceil(10_000 * (bound.expectedSurvivors / expectedSurvivors - 1))) / 100;
  return `${first} With as many ready, expected survivors could be at most ${room}% higher (${survivors(bound.expectedSurvivors)}).`;
}
