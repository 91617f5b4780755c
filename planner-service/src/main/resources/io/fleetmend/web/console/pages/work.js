/** The crew of a break, and the way to each technician's card. */
import { h } from "preact";
import { useMemo } from "preact/hooks";
import { tasksByTechnician } from "../../plan/card.js";
import { actions, empty, hint, meter } from "../../ui/parts.js";
import { a, div, h2, li, strong, ul } from "../../ui/tags.js";
import { isUnderway, replan } from "../forms/breaks.js";
import { callIn, sendHome } from "../forms/crew.js";
import { reportFault } from "../forms/slots.js";
import { address, link, planName } from "../page.js";
import { tally, withPlan } from "../published.js";
import { useSession } from "../session.js";
import { Card } from "./card.js";

/** @import { PlanProps } from "../published.js" */
/** @import { PublishedTask } from "../types.d.ts" */

/** @param {PlanProps & {work: Map<string, PublishedTask[]>}} props */
function Crew({ fleet, plan, progress, pinned, work }) {
  const { name } = useSession();
  const everyone = [...new Set([...work.keys(), ...plan.explanation.loads.map((load) => load.technician)])];
  return ul(
    { class: "tiles crew" },
    everyone
      .toSorted((left, right) => Number(right === name) - Number(left === name))
      .map((technician) => {
        const { done, all, failed, text } = tally(work.get(technician) ?? [], progress, technician);
        const tone = failed > 0 ? "bad" : all > 0 && done === all ? "good" : "plain";
        return li(
          { key: technician },
          a(
            { class: `tile ${tone}`, href: address("work", { fleet, technician, ...pinned }) },
            strong({}, technician),
            all === 0 ? hint("No task") : meter(done / all, text),
          ),
        );
      }),
  );
}

/** @param {PlanProps} props */
function Work(props) {
  const { fleet, overview, plan, progress, pinned, query } = props;
  const work = useMemo(() => tasksByTechnician(plan.tasks), [plan]);
  const { technician } = query;
  const current = plan.breakId === overview.summary.latestPlan?.breakId && isUnderway(overview);
  /** @param {string} text */
  const print = (text) => a({ class: "button", href: address("print", { fleet, technician, ...pinned }) }, text);
  if (technician === undefined) {
    return [
      div(
        { class: "title" },
        div({}, h2({}, planName(plan)), hint(`${tally(plan.tasks, progress).text}. Choose a technician's card.`)),
        actions(
          work.size > 0 && print("Print all cards"),
          current && [sendHome(fleet, plan), callIn(fleet), replan(overview)],
          reportFault(fleet),
        ),
      ),
      work.size === 0 && empty("There is no work in this plan."),
      h(Crew, { ...props, work }),
    ];
  }
  const tasks = work.get(technician) ?? [];
  return [
    div(
      { class: "title" },
      div({}, h2({}, `Card of ${technician}`), hint(`${planName(plan)} · ${tally(tasks, progress, technician).text}`)),
      link("work", { fleet, ...pinned }, "← All cards"),
    ),
    h(Card, { key: technician, ...props, technician, tasks }),
    actions(reportFault(fleet), current && replan(overview), tasks.length > 0 && print("Print")),
  ];
}

/** @param {import("../types.d.ts").PageProps} props */
export const WorkPage = (props) => withPlan(props, Work);
