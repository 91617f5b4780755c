/** What the plan page and the work cards share: finding the plan to show, and saying how current it is. */
import { h } from "preact";
import { number } from "../ui/format.js";
import { notice } from "../ui/parts.js";
import { useLive } from "./api.js";
import { noPlanYet } from "./forms.js";
import { link, loaded } from "./page.js";

/** @import { FunctionComponent } from "preact" */
/** @import { PageProps, Progress, PublishedPlan, PublishedTask } from "./types.d.ts" */
/**
 * @typedef {PageProps & {plan: PublishedPlan, progress: Progress | undefined, pinned: import("./api.js").Query}} PlanProps
 * `pinned` holds the break and revision when the address names them, and is empty when it follows the latest plan.
 */

/** @param {PageProps & {breakId: string, revision: string | number | undefined, page: FunctionComponent<PlanProps>}} props */
function Published({ breakId, revision, page, ...props }) {
  const { fleet, overview, query } = props;
  const key = { fleet, breakId, revision };
  const reading = useLive("plan", key, { once: true });
  const progress = useLive("progress", key).data?.tasks;
  const latest = overview.summary.latestPlan;
  const pinned = query.breakId === undefined ? {} : { breakId, revision };
  return loaded(reading, (plan) => [
    (plan.breakId !== latest?.breakId || plan.revision !== latest.revision) &&
      notice("warn", "This is an earlier plan. ", link("plan", { fleet }, "Go to the current one.")),
    overview.breaks.some((each) => each.solving) && notice("plain", "A newer plan is being solved."),
    plan.fallback && notice("bad", "The solver failed, so this plan has no new work. Replan to try again."),
    h(page, { ...props, plan, progress, pinned }),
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
 * @param {PublishedTask[]} tasks
 * @param {Progress | undefined} progress
 */
export function tally(tasks, progress) {
  const done = tasks.filter((task) => progress?.[task.id] === "done").length;
  const failed = tasks.filter((task) => progress?.[task.id] === "failed").length;
  const text = `${number(done)} of ${number(tasks.length)} done${failed > 0 ? `, ${number(failed)} failed` : ""}`;
  return { done, failed, text: progress ? text : "…" };
}
