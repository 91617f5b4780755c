/** What the plan page and the work cards share: finding the plan to show, and saying how current it is. */
import { h } from "preact";
import { number } from "../ui/format.js";
import { notice } from "../ui/parts.js";
import { useLive } from "./api.js";
import { noPlanYet } from "./forms/breaks.js";
import { link, loaded } from "./page.js";

/** @import { FunctionComponent } from "preact" */
/** @import { PageProps, Progress, PublishedPlan, PublishedTask } from "./types.d.ts" */
/**
 * @typedef {PageProps & {plan: PublishedPlan, progress: Progress | undefined, pinned: import("./api.js").Query}} PlanProps
 * `pinned` holds the break and revision when the address names them, and is empty when it follows the latest plan.
 */

/** @param {Omit<PlanProps, "progress"> & {page: FunctionComponent<PlanProps>}} props */
function WithProgress({ page, ...props }) {
  const { fleet, breakId, revision } = props.plan;
  // A task keeps its id through the revisions of one break.
  const progress = useLive("progress", { fleet, breakId, revision }, { keep: true }).data;
  return h(page, { ...props, progress });
}

/** @param {PageProps & {breakId: string, revision: string | number | undefined, page: FunctionComponent<PlanProps>}} props */
function Published({ breakId, revision, ...props }) {
  const { fleet, overview, query } = props;
  const reading = useLive("plan", { fleet, breakId, revision }, { once: true, keep: true });
  const latest = overview.summary.latestPlan;
  const pinned = query.breakId === undefined ? {} : { breakId, revision };
  return loaded(reading, (plan) => [
    query.breakId !== undefined &&
      (plan.breakId !== latest?.breakId || plan.revision !== latest.revision) &&
      notice("warn", "This is an earlier plan. ", link("plan", { fleet }, "Go to the current one.")),
    overview.breaks.some((each) => each.solving) && notice("plain", "A newer plan is being solved."),
    plan.fallback && notice("bad", "The solver failed, so this plan has no new work. Replan to try again."),
    h(WithProgress, { ...props, key: plan.breakId, plan, pinned }),
  ]);
}

/**
 * Shows a page for the plan that the address names, or else for the latest, which it then follows.
 * @param {PageProps} props
 * @param {FunctionComponent<PlanProps>} page
 */
export function withPlan(props, page) {
  const { breakId, revision } =
    props.query.breakId === undefined ? (props.overview.summary.latestPlan ?? {}) : props.query;
  return breakId === undefined ? noPlanYet(props.overview) : h(Published, { ...props, breakId, revision, page });
}

/**
 * A failed task stays in the count when a later revision no longer lists it.
 * @param {PublishedTask[]} tasks
 * @param {Progress | undefined} progress
 * @param {string} [technician] whose tasks they are
 */
export function tally(tasks, progress, technician) {
  const done = tasks.filter((task) => progress?.tasks[task.id] === "done").length;
  const failures =
    progress?.failed.filter((task) => technician === undefined || task.technicians.includes(technician)) ?? [];
  const all = new Set([...tasks, ...failures].map((task) => task.id)).size;
  const failed = failures.length;
  const text = `${number(done)} of ${number(all)} done${failed > 0 ? `, ${number(failed)} failed` : ""}`;
  return { done, all, failed, text: progress ? text : "…" };
}
