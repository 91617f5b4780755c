/** The inspections and life limits that come soon. */
import { useState } from "preact/hooks";
import { count } from "../../ui/format.js";
import { noun, nounTitle, systemCount } from "../../ui/nouns.js";
import { aside, badge, empty, field, hint, notice, panel } from "../../ui/parts.js";
import { actionColumn, dataTable, textColumn } from "../../ui/table.js";
import { div, select } from "../../ui/tags.js";
import { useLive } from "../api.js";
import { options } from "../controls.js";
import { inUnits, recordInspection } from "../forms/inspections.js";
import { link, loaded, partLink, systemLink } from "../page.js";

/** @import { DueItem, PageProps } from "../types.d.ts" */

const UNINSPECTED_NAMED = 5;

/** @param {DueItem} item */
export function urgency({ required, missionsLeft, hoursLeft = 0, cyclesLeft = 0, daysLeft = 0 }) {
  if (required) return badge("bad", "Required");
  if (Math.min(hoursLeft, cyclesLeft, daysLeft) < 0) return badge("bad", "Overdue");
  if (missionsLeft === 0) return badge("bad", "Due now");
  return missionsLeft === undefined
    ? badge("plain", `In ${count(Math.floor(daysLeft), "day")}`)
    : badge(missionsLeft <= 2 ? "warn" : "plain", `After ${count(missionsLeft, "mission")}`);
}

/** @param {DueItem} item */
export const leftOf = ({ hoursLeft, cyclesLeft, daysLeft }) =>
  inUnits({ hours: hoursLeft, cycles: cyclesLeft, days: daysLeft }) || "–";

/** @param {PageProps} props */
export function DuePage({ fleet }) {
  const [days, setDays] = useState("30");
  const [missions, setMissions] = useState("10");
  const reading = useLive("due", { fleet, days, missions }, { keep: true });
  return panel(
    "Inspections and life limits",
    div(
      { class: "toolbar" },
      field(
        "Within days",
        select(
          { value: days, onChange: (event) => setDays(event.currentTarget.value) },
          options(["7", "30", "90", "365"]),
        ),
      ),
      field(
        "Or missions",
        select(
          { value: missions, onChange: (event) => setMissions(event.currentTarget.value) },
          options(["1", "5", "10", "30", "100"]),
        ),
      ),
    ),
    hint(`The most urgent first, if every ${noun()} flies every mission. Plans take in what is due by themselves.`),
    loaded(reading, ({ due, uninspected }) => [
      uninspected.length > 0 &&
        notice(
          "warn",
          `No inspection applies to ${systemCount(uninspected.length)}: `,
          uninspected
            .slice(0, UNINSPECTED_NAMED)
            .map((system, index) => [index > 0 && ", ", systemLink(fleet, system)]),
          uninspected.length > UNINSPECTED_NAMED && " and more",
          ". Apply them on each one's page, or to all under ",
          link("setup", { fleet }, "Setup"),
          ".",
        ),
      due.length === 0
        ? empty("Nothing falls due in that time.")
        : dataTable(
            due,
            [
              textColumn(
                nounTitle(),
                (item) => item.system ?? "",
                (system) => (system ? systemLink(fleet, system) : "On the shelf"),
              ),
              {
                name: "What",
                sort: (item) => item.subject,
                cell: ({ kind, subject, slot, serial }) =>
                  kind === "inspection"
                    ? [subject, aside("inspection")]
                    : [slot ?? subject, aside(["life limit", serial && [" of ", partLink(fleet, serial)]])],
              },
              { name: "Due", cell: urgency },
              { name: "Left", cell: leftOf },
              actionColumn(
                ({ kind, system, subject }) =>
                  kind === "inspection" && system && recordInspection(fleet, system, subject),
              ),
            ],
            50,
          ),
    ]),
  );
}
