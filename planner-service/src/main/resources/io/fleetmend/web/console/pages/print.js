/** The cards as they go on paper, each with a code that opens it on a phone. */
import { h } from "preact";
import { useEffect, useState } from "preact/hooks";
import { tasksByTechnician, workCard } from "../../plan/card.js";
import { count } from "../../ui/format.js";
import { actions, hint, notice } from "../../ui/parts.js";
import { button, div } from "../../ui/tags.js";
import { asFailure, ask } from "../api.js";
import { address, link, planName, sentence, settingOf } from "../page.js";
import { withPlan } from "../published.js";

/** @import { PlanProps } from "../published.js" */

/** The blank modules that a scanner needs on each side. */
const MARGIN = 4;

/**
 * @param {string[]} rows
 * @param {string} technician
 */
function qrCode(rows, technician) {
  const side = rows.length + 2 * MARGIN;
  const runs = rows.flatMap((row, y) =>
    [...row.matchAll(/1+/g)].map((run) => `M${run.index + MARGIN} ${y + MARGIN}h${run[0].length}v1h-${run[0].length}z`),
  );
  return h(
    "svg",
    {
      class: "qr",
      viewBox: `0 0 ${side} ${side}`,
      role: "img",
      "aria-label": `QR code of the card of ${technician}`,
      "shape-rendering": "crispEdges",
    },
    h("path", { d: runs.join("") }),
  );
}

/** @param {PlanProps} props */
function Sheets({ fleet, plan, progress, pinned, query }) {
  const cards = [...tasksByTechnician(plan.tasks)].filter(([id]) => (query.technician ?? id) === id);
  const [state, setState] = useState(/** @type {{codes?: Map<string, string[]>, error?: string}} */ ({}));
  useEffect(() => {
    // The code names no revision, so a sheet that is out of date still opens the current card.
    const loads = cards.map(async ([technician]) => {
      const text = new URL(address("work", { fleet, technician }), location.href).href;
      return /** @type {const} */ ([technician, (await ask("qr-code", { text })).rows]);
    });
    Promise.all(loads).then(
      (codes) => setState({ codes: new Map(codes) }),
      (error) => setState({ error: sentence(asFailure(error).message) }),
    );
  }, [plan, query.technician]);
  const local = /^(localhost|127\.|\[::1])/.test(location.hostname);
  return [
    div(
      { class: "stack screen-only" },
      actions(
        button(
          { type: "button", class: "primary", disabled: !state.codes && !state.error, onClick: () => print() },
          `Print ${count(cards.length, "card")}`,
        ),
        link("work", { fleet, technician: query.technician, ...pinned }, "← Back"),
      ),
      state.error && notice("warn", `The sheets have no QR code. ${state.error}`),
      local
        ? notice(
            "warn",
            `The codes lead to ${location.host}, which no phone can reach. Open the console by this machine's name on the network, and print from there.`,
          )
        : hint("Each card starts a new sheet."),
    ),
    div(
      { class: "stack cards" },
      cards.map(([technician, tasks]) => {
        const rows = state.codes?.get(technician);
        const isDone = (/** @type {(typeof tasks)[number]} */ task) => progress?.tasks[task.id] === "done";
        return workCard(technician, tasks, `${fleet} · ${planName(plan)}`, settingOf(plan), {
          code: rows && qrCode(rows, technician),
          isDone,
        });
      }),
    ),
  ];
}

/** @param {import("../types.d.ts").PageProps} props */
export const PrintPage = (props) => withPlan(props, Sheets);
