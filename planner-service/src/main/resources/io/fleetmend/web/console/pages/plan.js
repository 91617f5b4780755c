/** A published plan, and the way to those before it. */
import { useMemo, useState } from "preact/hooks";
import { outlookNotice } from "../../plan/terms.js";
import { planView } from "../../plan/view.js";
import { dateTime, number, relative } from "../../ui/format.js";
import { inFleetWords } from "../../ui/nouns.js";
import { field, hint, notice } from "../../ui/parts.js";
import { button, div, h2, option, select } from "../../ui/tags.js";
import { asFailure, call, useLive } from "../api.js";
import { changeOutlook, isUnderway, replan, startBreak } from "../forms/breaks.js";
import { flyFirst, neverDonor } from "../forms/overrules.js";
import { address, download, illustrative, link, planName, sentence, settingOf, when } from "../page.js";
import { tally, withPlan } from "../published.js";

/** @import { PlanProps } from "../published.js" */

/** @param {PlanProps} props */
function usePlanChoice({ fleet, plan, pinned }) {
  const plans = useLive("plans", { fleet }).data?.plans ?? [];
  /** @param {{breakId?: string, revision?: number}} key */
  const target = ({ breakId, revision }) => address("plan", { fleet, breakId, revision });
  return field(
    "Earlier plans and revisions",
    select(
      {
        class: "plan-choice",
        value: target(pinned.breakId === undefined ? {} : plan),
        onChange: (event) => location.assign(event.currentTarget.value),
      },
      option({ value: target({}) }, "Always the latest"),
      plans.map((each) =>
        option({ key: target(each), value: target(each) }, `${planName(each)}: ${number(each.readyCount)} ready`),
      ),
    ),
  );
}

/** @param {PlanProps} props */
function Plan(props) {
  const { fleet, overview, plan, progress, pinned } = props;
  const { breakId, revision } = plan;
  const [error, setError] = useState("");
  const current = breakId === overview.summary.latestPlan?.breakId;
  const assumptions = useLive("assumptions", { fleet, breakId, revision }, { once: true }).data;
  const view = useMemo(() => {
    /** @type {Partial<import("../../plan/types.d.ts").Setting>} */
    const overrules = {
      onDonor: (system) => neverDonor(fleet, system),
      onGrounded: (system) => flyFirst(fleet, system),
    };
    return planView(plan, { ...settingOf(plan, pinned), ...(current && overrules) });
  }, [plan, pinned.breakId, current, overview.summary.systemNoun]);
  const saveProblem = () =>
    call("problem", { fleet, breakId, revision })
      .then(async (response) => download(`${fleet}-${breakId}-${revision}`, "json", await response.blob()))
      .then(
        () => setError(""),
        (failure) => setError(sentence(asFailure(failure).message)),
      );
  return [
    div(
      { class: "title" },
      div(
        {},
        h2({}, planName(plan)),
        hint(
          `From ${dateTime(plan.breakStart)}${current && !isUnderway(overview) ? ", now over" : ""} · planned `,
          when(plan.plannedAt),
          plan.oldestReading &&
            !overview.summary.ownClock &&
            ` · oldest reading ${relative(plan.oldestReading, Date.now())}`,
          plan.tasks.length > 0 && [" · ", link("work", { fleet, ...pinned }, tally(plan.tasks, progress).text)],
        ),
        plan.replanReason && hint(`Replanned: ${inFleetWords(plan.replanReason)}`),
      ),
      div(
        { class: "actions toolbar" },
        usePlanChoice(props),
        button(
          { type: "button", title: "The exact problem behind this plan, as a file", onClick: saveProblem },
          "Export problem",
        ),
        current && (isUnderway(overview) ? replan(overview) : startBreak(overview)),
      ),
    ),
    error && notice("bad", error),
    illustrative(overview),
    assumptions && outlookNotice(plan, assumptions.outlook, current && changeOutlook(overview, assumptions.outlook)),
    view,
  ];
}

/** @param {import("../types.d.ts").PageProps} props */
export const PlanPage = (props) => withPlan(props, Plan);
