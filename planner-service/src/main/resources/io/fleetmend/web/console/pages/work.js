/** The technicians' cards, on which they report their tasks. */
import { h } from "preact";
import { useMemo } from "preact/hooks";
import { tasksByTechnician, workCard } from "../../plan/card.js";
import { action } from "../../plan/words.js";
import { badge, empty, field, hint, meter, notice } from "../../ui/parts.js";
import { a, button, div, form, h2, input, li, span, strong, ul } from "../../ui/tags.js";
import { checkbox, eventButton, FormValues, useSender } from "../events.js";
import { replan, reportFault } from "../forms.js";
import { address, link, planName, settingOf } from "../page.js";
import { tally, withPlan } from "../published.js";

/** @import { PlanProps } from "../published.js" */
/** @import { Progress, PublishedPlan, PublishedTask } from "../types.d.ts" */

/**
 * @param {PublishedPlan} plan
 * @param {PublishedTask} task
 */
const reportFailed = ({ fleet, breakId }, task) =>
  eventButton({
    fleet,
    opener: "Failed",
    title: `${action(task)} on ${task.system} failed`,
    submit: "Report as failed",
    fields: () => [
      field("What went wrong (optional)", input({ name: "reason", maxLength: 200 })),
      task.slot && checkbox("lost", "The part to be fitted was ruined"),
    ],
    payload: (values) => ({
      taskFailed: { breakId, taskId: task.id, reason: values.text("reason"), partLost: values.checked("lost") },
    }),
  });

/** @param {{plan: PublishedPlan, task: PublishedTask, status: Progress[string] | undefined}} props */
function Report({ plan, task, status }) {
  const sender = useSender();
  if (status === "done") return badge("good", "Done");
  if (status === "failed") return badge("bad", "Failed");
  if (sender.accepted) return badge("plain", "Sent");
  const work = `${action(task)} on ${task.system}`;
  return [
    span({ class: "tick paper-only" }),
    div(
      { class: "actions" },
      form(
        {
          id: `report-${task.id}`,
          onSubmit(event) {
            event.preventDefault();
            const fittedSerial = new FormValues(event.currentTarget).text("serial")?.trim() || undefined;
            const taskCompleted = { breakId: plan.breakId, taskId: task.id, fittedSerial };
            sender.send(plan.fleet, { taskCompleted }, `${work} is done`);
          },
        },
        button(
          {
            type: "submit",
            class: "primary",
            "aria-label": `Done: ${work}`,
            disabled: !sender.allowed || sender.busy || !status,
          },
          "Done",
        ),
      ),
      reportFailed(plan, task),
    ),
    status === "started" && hint("Started"),
    sender.error && notice("bad", sender.error),
  ];
}

/**
 * @param {PlanProps} props
 * @param {string} technician
 * @param {PublishedTask[]} tasks
 */
function card({ plan, progress }, technician, tasks) {
  /** @param {PublishedTask} task */
  const statusOf = (task) => progress && (progress[task.id] ?? "open");
  return workCard(technician, tasks, `${plan.fleet} · ${planName(plan)}`, settingOf(plan), {
    result: (task) => h(Report, { plan, task, status: statusOf(task) }),
    unknownSerial: (task) =>
      (statusOf(task) === "open" || statusOf(task) === "started") &&
      input({
        form: `report-${task.id}`,
        name: "serial",
        maxLength: 200,
        autocomplete: "off",
        "aria-label": `Serial of the part fitted in ${task.slot} of ${task.system}`,
      }),
  });
}

/**
 * @param {PlanProps} props
 * @param {Map<string, PublishedTask[]>} work
 */
const crew = ({ fleet, progress, pinned }, work) =>
  ul(
    { class: "tiles crew" },
    [...work].map(([technician, tasks]) => {
      const { done, failed, text } = tally(tasks, progress);
      const tone = failed > 0 ? "bad" : done === tasks.length ? "good" : "plain";
      return li(
        { key: technician },
        a(
          { class: `tile ${tone}`, href: address("work", { fleet, technician, ...pinned }) },
          strong({}, technician),
          meter(done / tasks.length, text),
        ),
      );
    }),
  );

/** @param {PlanProps} props */
function Work(props) {
  const { fleet, plan, progress, pinned, query } = props;
  const work = useMemo(() => tasksByTechnician(plan.tasks), [plan]);
  const { technician } = query;
  const actions = [reportFault(fleet), replan(fleet, plan.breakId)];
  if (technician === undefined) {
    return [
      div(
        { class: "title" },
        div({}, h2({}, planName(plan)), hint(`${tally(plan.tasks, progress).text}. Choose a technician's card.`)),
        div({ class: "actions" }, actions),
      ),
      work.size === 0 ? empty("There is no work in this plan.") : crew(props, work),
    ];
  }
  const tasks = work.get(technician);
  return [
    div(
      { class: "title screen-only" },
      div({}, link("work", { fleet, ...pinned }, "← All technicians"), tasks && hint(tally(tasks, progress).text)),
      div({ class: "actions" }, button({ type: "button", onClick: () => print() }, "Print"), actions),
    ),
    tasks ? card(props, technician, tasks) : empty(`${technician} has no task in this plan.`),
  ];
}

/** @param {import("../types.d.ts").PageProps} props */
export const WorkPage = (props) => withPlan(props, Work);
