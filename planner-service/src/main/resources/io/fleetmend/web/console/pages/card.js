/** One technician's card, made for a phone: each task with all that can be said of it. */
import { h } from "preact";
import { action, oldPartGoes, partsOf, reason, source } from "../../plan/words.js";
import { clock, count, duration } from "../../ui/format.js";
import { actions, aside, badge, field, hint, name, notice, panel } from "../../ui/parts.js";
import { button, div, form, h3, li, ol, p, span, strong, ul } from "../../ui/tags.js";
import { useLive } from "../api.js";
import { checkbox, FormValues, line } from "../controls.js";
import { eventButton } from "../events.js";
import { failureFields, failureOf } from "../forms/inspections.js";
import { changeOf, sourceFields } from "../forms/slots.js";
import { signOff } from "../forms/systems.js";
import { undo } from "../forms/undo.js";
import { link, settingOf } from "../page.js";
import { useSender } from "../sending.js";
import { may, useSession } from "../session.js";

/** @import { PlanProps } from "../published.js" */
/** @import { Answers, PublishedTask, Signature, TaskStatus } from "../types.d.ts" */
/** @typedef {PlanProps & {technician: string, card: Answers["card"] | undefined}} CardProps */

/** @param {Pick<PublishedTask, "kind" | "system" | "slot" | "access" | "inspection">} task */
const titleOf = (task) => `${action(task)} on ${task.system}`;

/** @param {PublishedTask} task */
const goesToScrap = (task) => task.purpose?.oldPart === "scrap";

/** @param {Signature} signature */
const signed = ({ time, reportedBy }) => `at ${clock(Date.parse(time))}${reportedBy ? ` by ${reportedBy}` : ""}`;

/**
 * @param {CardProps} props
 * @param {PublishedTask} task
 */
const reportFailed = ({ fleet, plan: { breakId } }, task) =>
  eventButton({
    fleet,
    role: "technician",
    opener: task.kind === "inspect" ? "Could not do it" : "Failed",
    title: `${titleOf(task)} could not be done`,
    submit: "Report as failed",
    done: "The task is reported as failed",
    fields: () => [
      hint("Everything stays as it was before the task, and the rest of the break is planned again."),
      field("What went wrong (optional)", line("reason")),
      task.slot && checkbox("lost", "The part to be fitted was ruined"),
    ],
    payload: (values) => ({
      taskFailed: { breakId, taskId: task.id, reason: values.text("reason"), partLost: values.checked("lost") },
    }),
  });

/**
 * @param {CardProps} props
 * @param {PublishedTask} task
 */
function reportOtherwise({ fleet, overview, plan: { breakId } }, task) {
  const { system, slot, id: taskId } = task;
  if (task.kind === "inspect") {
    return eventButton({
      fleet,
      role: "technician",
      opener: "Found a defect",
      title: `${system} did not pass ${task.inspection}`,
      submit: "Report it",
      fields: () => failureFields(fleet, system),
      payload: (values) => ({ taskCompleted: { breakId, taskId, ...failureOf(values) } }),
    });
  }
  return (
    slot !== undefined &&
    eventButton({
      fleet,
      role: "technician",
      opener: "Other part",
      title: `Another part than planned in ${slot} of ${system}`,
      submit: "Done, with this part",
      done: `Done: ${titleOf(task)}`,
      fields: () => [
        hint(`Planned: ${source(task)}.`),
        sourceFields(overview, system, partsOf(task).partType ?? "", goesToScrap(task)),
      ],
      payload: (values) => ({
        ...values.envelope(),
        taskCompleted: { breakId, taskId, ...changeOf(values, system, slot) },
      }),
    })
  );
}

/** @param {CardProps & {task: PublishedTask, status: TaskStatus}} props */
function Controls({ task, status, ...props }) {
  const { fleet, plan } = props;
  const sender = useSender({ quiet: true });
  const report = { breakId: plan.breakId, taskId: task.id };
  const title = titleOf(task);
  const unknownSerial = task.slot !== undefined && !(partsOf(task).fittedSerial ?? task.usedSpare);
  return form(
    {
      class: "stack",
      onSubmit(event) {
        event.preventDefault();
        const fittedSerial = new FormValues(event.currentTarget).text("serial");
        sender.send(
          fleet,
          () => ({ taskCompleted: { ...report, fittedSerial, scrapRemoved: goesToScrap(task) } }),
          `Done: ${title}`,
        );
      },
    },
    unknownSerial &&
      field("Serial of the part fitted (optional)", line("serial", { autocapitalize: "off", spellcheck: false })),
    actions(
      status === "open" &&
        button(
          {
            type: "button",
            "aria-label": `Start: ${title}`,
            disabled: sender.busy,
            onClick: () => sender.send(fleet, () => ({ taskStarted: report }), `Started: ${title}`),
          },
          "Start",
        ),
      button({ type: "submit", class: "primary", "aria-label": `Done: ${title}`, disabled: sender.busy }, "Done"),
      reportOtherwise(props, task),
      reportFailed(props, task),
    ),
    sender.error && notice("bad", sender.error),
  );
}

/**
 * What was reported, as the record has it.
 * @param {CardProps} props
 * @param {Pick<PublishedTask, "id" | "kind" | "system">} task
 * @param {TaskStatus} status
 */
function reported({ fleet, card }, task, status) {
  const { signature, fittedSerial, detail } = card?.reports[task.id] ?? {};
  const word = { open: "", started: "Started", done: "Done", failed: "Failed" }[status];
  return div(
    { class: "title" },
    div(
      {},
      badge(status === "done" ? "good" : status === "failed" ? "bad" : "plain", word),
      signature && ` ${signed(signature)}`,
      detail && aside(status === "failed" ? detail : `Fitted ${[fittedSerial, detail].filter(Boolean).join(", ")}`),
    ),
    signature &&
      undo({ fleet, id: signature.eventId, what: `${word}: ${titleOf(task)}`, reportedBy: signature.reportedBy }),
  );
}

/** @param {CardProps & {task: PublishedTask}} props */
function TaskItem({ task, ...props }) {
  const { plan, progress, technician } = props;
  const status = progress && (progress.tasks[task.id] ?? "open");
  const pending = status !== "done" && status !== "failed";
  const mayReport = may(useSession(), "technician");
  const { time, system } = settingOf(plan);
  const { removedSerial, fittedSerial = task.usedSpare } = partsOf(task);
  const others = task.technicians.filter((id) => id !== technician);
  const news = plan.changes?.find((change) => change.technician === technician && change.taskId === task.id);
  return li(
    { class: `task ${status ?? ""}`, "aria-label": titleOf(task) },
    div(
      { class: "task-text" },
      p(
        { class: "hint" },
        strong({}, `${time(task.startMinute)}–${time(task.endMinute)}`),
        others.length > 0 && ` with ${others.join(", ")}`,
        pending && news && [" ", badge("warn", "Changed")],
      ),
      h3({}, system(task.system), ": ", action(task)),
      pending && [
        task.slot && p({}, "Fit: ", strong({}, source(task)), fittedSerial && [", ", name(fittedSerial)]),
        task.slot &&
          (removedSerial || oldPartGoes(task)) &&
          p(
            {},
            "Off: ",
            removedSerial ? name(removedSerial) : "the old part",
            oldPartGoes(task) && `, ${oldPartGoes(task)}`,
          ),
        reason(task) && hint(reason(task)),
      ],
    ),
    status &&
      div(
        { class: "stack task-report" },
        status !== "open" && reported(props, task, status),
        pending && mayReport && h(Controls, { ...props, task, status }),
      ),
  );
}

/**
 * A system can be signed off once everybody's work on it is done.
 * @param {CardProps} props
 * @param {PublishedTask[]} tasks
 */
function releases({ fleet, plan, progress, card, technician }, tasks) {
  const flying = new Set(plan.systems.filter((each) => each.ready).map((each) => each.id));
  const systems = [...new Set(tasks.map((task) => task.system))].filter((id) => flying.has(id));
  /** @param {string} system */
  function state(system) {
    const left = plan.tasks.filter((task) => task.system === system && progress?.tasks[task.id] !== "done").length;
    const release = card?.releases[system];
    if (left > 0) return span({ class: "hint" }, `${count(left, "task")} to go`);
    return release?.eventId
      ? span({}, badge("good", "Signed off"), ` ${signed(release)}`)
      : signOff(fleet, system, technician);
  }
  return (
    card &&
    systems.length > 0 &&
    panel(
      "Sign-off",
      ul(
        { class: "rows" },
        systems.map((system) =>
          li(
            { key: system, class: "title", "aria-label": `Sign-off of ${system}` },
            strong({}, link("system", { fleet, system }, system)),
            state(system),
          ),
        ),
      ),
    )
  );
}

/** @param {CardProps} props */
function revisionNews({ plan, technician }) {
  const changes = plan.changes?.filter((change) => change.technician === technician) ?? [];
  return (
    plan.revision > 1 &&
    notice(
      changes.length > 0 ? "warn" : "plain",
      strong({}, `Revision ${plan.revision}`),
      plan.replanReason && `, since ${plan.replanReason}`,
      changes.length > 0
        ? ul(
            { class: "list" },
            changes.map((change) => li({}, change.text)),
          )
        : plan.changes && ". Your tasks are as they were.",
    )
  );
}

/** @param {PlanProps & {technician: string, tasks: PublishedTask[]}} given */
export function Card({ tasks, ...given }) {
  const { fleet, plan, progress, technician } = given;
  const card = useLive(
    "card",
    { fleet, technician, breakId: plan.breakId, revision: plan.revision },
    { keep: true },
  ).data;
  const props = { ...given, card };
  const dropped =
    progress?.failed.filter(
      (task) => task.technicians.includes(technician) && !tasks.some(({ id }) => id === task.id),
    ) ?? [];
  const minutes = tasks.reduce((sum, task) => sum + task.endMinute - task.startMinute, 0);
  return [
    revisionNews(props),
    tasks.length === 0
      ? hint(`${technician} has no task in this plan.`)
      : hint(`${count(tasks.length, "task")}, ${duration(minutes)} of work`),
    ol(
      { class: "tasks" },
      dropped.map((task) =>
        li(
          { key: task.id, class: "task failed", "aria-label": `Failed: ${titleOf(task)}` },
          div({ class: "task-text" }, h3({}, `${task.system}: ${action(task)}`)),
          div({ class: "task-report" }, reported(props, task, "failed")),
        ),
      ),
      tasks.map((task) => h(TaskItem, { key: task.id, ...props, task })),
    ),
    releases(props, tasks),
  ];
}
