/**
 * The timetable as bars. It is made of elements rather than drawn on a canvas, so that it prints sharply, can be
 * searched and is read out. A chart is one tab stop; the arrow keys move between its bars.
 */
import { h } from "preact";
import { useMemo, useState } from "preact/hooks";
import { byName } from "../ui/format.js";
import { aNoun, noun } from "../ui/nouns.js";
import { empty, field } from "../ui/parts.js";
import { useFirst } from "../ui/table.js";
import { bdi, button, div, input, option, p, select, span } from "../ui/tags.js";
import { useWidth } from "../ui/width.js";
import { action, reason, source } from "./words.js";

/** @import { Plan, Setting, Task } from "./types.d.ts" */
/** @typedef {"new" | "used" | "donated" | "gives" | "cover" | "inspection"} Look */
/** @typedef {{task: Task, look: Look, text: string, lane: number}} Bar */
/** @typedef {{id: string, bars: Bar[], lanes: number}} Row */

/** @type {Record<Look, string>} */
const LEGEND = {
  new: "New part",
  used: "Used spare",
  donated: "From a donor",
  gives: "Gives a part",
  cover: "Cover",
  inspection: "Inspection",
};
const TICK_MINUTES = [1, 2, 5, 10, 15, 30, 60, 120, 240, 480, 1440];
const MOST_TICKS = 10;

/** The room for one label of the axis, and for the column of names. */
const TICK_PIXELS = 60;
const NAME_PIXELS = 100;

/**
 * @param {Task} task
 * @returns {Look}
 */
function lookOf(task) {
  if (task.kind === "cannibalize") return "donated";
  if (task.kind === "replace") return task.usedSpare ? "used" : "new";
  return task.kind === "inspect" ? "inspection" : "cover";
}

/**
 * Tasks that overlap in one row go to separate lanes.
 * @param {Plan} plan
 * @param {"technician" | "system"} by
 */
function layOut(plan, by) {
  /** @type {Map<string, Row & {free: number[]}>} */
  const rows = new Map();
  /** @type {(id: string, task: Task, look: Look, text: string) => void} */
  const add = (id, task, look, text) => {
    const row = rows.get(id) ?? { id, bars: [], lanes: 1, free: [] };
    const open = row.free.findIndex((minute) => minute <= task.startMinute);
    const lane = open < 0 ? row.free.length : open;
    row.free[lane] = task.endMinute;
    row.lanes = row.free.length;
    row.bars.push({ task, look, text, lane });
    rows.set(id, row);
  };
  for (const task of plan.tasks.toSorted((left, right) => left.startMinute - right.startMinute)) {
    if (by === "technician") {
      for (const id of task.technicians) add(id, task, lookOf(task), task.system);
    } else {
      add(task.system, task, lookOf(task), task.slot ?? task.inspection ?? `${task.kind} ${task.access}`);
      if (task.donorSystem) add(task.donorSystem, task, "gives", `${task.donorSlot} → ${task.system}`);
    }
  }
  return [...rows.values()].sort((left, right) => byName(left.id, right.id));
}

/**
 * @param {Task} task
 * @param {Setting} setting
 */
const describe = (task, { time }) =>
  [
    `${time(task.startMinute)}–${time(task.endMinute)}`,
    task.system,
    action(task),
    source(task),
    task.technicians.join(", "),
    reason(task),
  ]
    .filter(Boolean)
    .join(" · ");

/** @param {KeyboardEvent} event */
function moveFocus(event) {
  const bar = /** @type {HTMLElement} */ (event.target);
  const row = bar.closest(".gantt-row");
  const next = {
    ArrowLeft: bar.previousElementSibling,
    ArrowRight: bar.nextElementSibling,
    ArrowUp: row?.previousElementSibling?.querySelector(".bar"),
    ArrowDown: row?.nextElementSibling?.querySelector(".bar"),
  }[event.key];
  if (bar.matches(".bar") && next instanceof HTMLElement) {
    event.preventDefault();
    next.focus();
  }
}

/** @param {{plan: Plan, by: "technician" | "system", setting: Setting}} props */
function Gantt({ plan, by, setting }) {
  const [search, setSearch] = useState("");
  const [zoom, setZoom] = useState(1);
  const [chosen, setChosen] = useState(/** @type {Bar | undefined} */ (undefined));
  const all = useMemo(() => layOut(plan, by), [plan, by]);
  const [rows, more] = useFirst(
    all.filter((row) => row.id.toLowerCase().includes(search.trim().toLowerCase())),
    by === "system" ? 100 : 40,
  );
  const minutes = plan.tasks.reduce((last, task) => Math.max(last, task.endMinute), Math.max(1, plan.breakMinutes));
  const [frame, width] = useWidth();
  const ticks = Math.max(2, Math.min(MOST_TICKS * zoom, (zoom * (width - NAME_PIXELS)) / TICK_PIXELS));
  const step = TICK_MINUTES.find((size) => minutes / size <= ticks) ?? Math.ceil(minutes / ticks / 1440) * 1440;
  const current = rows.some((row) => chosen && row.bars.includes(chosen)) ? chosen : undefined;
  const tabStop = current ?? rows[0]?.bars[0];
  const looks = new Set(all.flatMap((row) => row.bars.map((bar) => bar.look)));
  /** @param {number} length */
  const share = (length) => `${(100 * length) / minutes}%`;

  /** @param {Bar} bar */
  const drawBar = (bar) =>
    button(
      {
        type: "button",
        class: `bar ${bar.look}${bar.task === current?.task ? " chosen" : ""}`,
        style: {
          left: share(bar.task.startMinute),
          width: share(bar.task.endMinute - bar.task.startMinute),
          "--lane": bar.lane,
        },
        tabIndex: bar === tabStop ? 0 : -1,
        title: describe(bar.task, setting),
        "aria-label": describe(bar.task, setting),
        onFocus: () => setChosen(bar),
        onClick: () => setChosen(bar),
      },
      span({}, bdi({}, bar.text)),
    );

  return div(
    {},
    div(
      { class: "toolbar" },
      all.length > 10 &&
        field(
          `Find ${by === "system" ? aNoun() : "a technician"}`,
          input({ type: "search", value: search, onInput: (e) => setSearch(e.currentTarget.value) }),
        ),
      field(
        "Zoom",
        select(
          { onChange: (event) => setZoom(Number(event.currentTarget.value)) },
          [1, 2, 4, 8, 16].map((times) => option({ value: times }, times === 1 ? "Whole break" : `${times}×`)),
        ),
      ),
      div(
        { class: "legend" },
        Object.entries(LEGEND)
          .filter(([look]) => looks.has(/** @type {Look} */ (look)))
          .map(([look, name]) => span({}, span({ class: `swatch ${look}` }), name)),
      ),
    ),
    div(
      { class: "gantt", ref: frame, onKeyDown: moveFocus },
      div(
        { class: "gantt-sheet", style: { "--zoom": zoom, "--step": share(step) } },
        div(
          { class: "gantt-row gantt-axis", "aria-hidden": true },
          span({ class: "gantt-name" }),
          div(
            { class: "gantt-track" },
            Array.from({ length: Math.floor(minutes / step + 0.25) }, (_, index) =>
              span({ class: "gantt-time", style: { left: share(index * step) } }, setting.time(index * step)),
            ),
          ),
        ),
        rows.map((row) =>
          div(
            { class: "gantt-row", key: row.id, role: "group", "aria-label": row.id },
            span({ class: "gantt-name", title: row.id }, setting[by](row.id)),
            div({ class: "gantt-track", style: { "--lanes": row.lanes } }, row.bars.map(drawBar)),
          ),
        ),
      ),
    ),
    rows.length === 0 && empty(`No ${by === "system" ? noun() : by} with work matches “${search}”.`),
    p(
      { class: "gantt-detail", "aria-live": "polite" },
      current ? describe(current.task, setting) : "Select a bar to see its task. The arrow keys move between bars.",
    ),
    more,
  );
}

/**
 * @param {Plan} plan
 * @param {"technician" | "system"} by
 * @param {Setting} setting
 */
export const gantt = (plan, by, setting) => h(Gantt, { plan, by, setting });
