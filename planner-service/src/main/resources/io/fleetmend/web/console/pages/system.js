/** One system with all that can be done to it, and the history of one part. */
import { h } from "preact";
import { useState } from "preact/hooks";
import { dateTime, number, reliability, significant } from "../../ui/format.js";
import { noun, nounTitle } from "../../ui/nouns.js";
import { actions, aside, badge, empty, hint, meter, name, notice, panel } from "../../ui/parts.js";
import { actionColumn, dataTable, numberColumn, textColumn } from "../../ui/table.js";
import { button, details, div, h2, li, span, summary, ul } from "../../ui/tags.js";
import { asFailure, call } from "../api.js";
import { onlyFor } from "../events.js";
import { inUnits, recordInspection, requireInspection, setClock } from "../forms/inspections.js";
import { flyFirst, hold, lift, lockSlot, neverDonor } from "../forms/overrules.js";
import { changePart, clearFault, clearFinding, correctPart, reportFault, swapParts } from "../forms/slots.js";
import { addSystems, logFlight, recordCrash, retire, signOff } from "../forms/systems.js";
import { undo } from "../forms/undo.js";
import { download, inWords, loaded, partLink, sentence, systemLink } from "../page.js";
import { leftOf, urgency } from "./due.js";
import { described, useHistory } from "./history.js";
import { condition } from "./systems.js";

/** @import { View } from "../../ui/tags.js" */
/** @import { Answers, HistoryEntry, Overview, PageProps, Slot, SystemState } from "../types.d.ts" */

/** @param {Slot} slot */
function health({ working, empty: vacant, missionsLeft }) {
  if (vacant) return badge("bad", "Empty");
  if (!working) return badge("bad", "Failed");
  return missionsLeft === 0 ? badge("bad", "Expired") : badge("good", "Working");
}

/** @param {Slot} slot */
const lifeLimits = ({ age, lifeLimit, ageDays = 0, lifeDays, unit }) =>
  (lifeLimit ?? lifeDays) && [
    lifeLimit && div({}, meter(age / lifeLimit, `${number(lifeLimit)} ${unit}`)),
    lifeDays && div({}, meter(ageDays / lifeDays, `day ${Math.floor(ageDays)} of ${number(lifeDays)}`)),
  ];

/**
 * @param {string} fleet
 * @param {Slot[]} slots
 */
const slotTable = (fleet, slots) =>
  dataTable(
    slots,
    [
      {
        name: "Slot",
        sort: (row) => row.slot,
        cell: (row) => [name(row.slot), !row.slot.startsWith(row.partType) && aside(row.partType)],
      },
      textColumn(
        "Serial",
        (row) => row.serial ?? "",
        (serial) => partLink(fleet, serial),
      ),
      { name: "State", cell: health },
      {
        name: "Age",
        numeric: true,
        sort: (row) => row.age,
        cell: (row) => !row.empty && `${number(row.age)} ${row.unit}`,
      },
      { name: "Life limit", numeric: true, cell: lifeLimits },
      numberColumn("Reliability", (row) => row.reliability, reliability),
      actionColumn((row) => !row.working && !row.empty && clearFault(fleet, row)),
    ],
    100,
  );

/**
 * @param {string} fleet
 * @param {HistoryEntry[]} entries
 * @param {"system" | "part"} subject
 * @param {View} older
 */
const history = (fleet, entries, subject, older) =>
  panel(
    "History",
    entries.length === 0
      ? empty("Nothing is on record. Faults and changes of parts will show here.")
      : dataTable(
          entries,
          [
            {
              name: "What",
              cell: (entry) =>
                described(
                  inWords(entry.kind),
                  entry,
                  entry.flown ? `${significant(entry.flown.hours)} hours` : entry.detail,
                ),
            },
            { name: "When", cell: (entry) => span({ class: "unbroken" }, dateTime(entry.time)) },
            subject === "system"
              ? { name: "Serial", cell: (entry) => partLink(fleet, entry.serial) }
              : { name: nounTitle(), cell: ({ system }) => system && systemLink(fleet, system) },
            { name: "Slot", cell: ({ slot }) => slot && name(slot) },
            { name: "Age", numeric: true, cell: ({ age }) => age !== undefined && number(age) },
            {
              name: "By",
              cell: ({ technicians, reportedBy }) =>
                technicians
                  ? [
                      technicians.join(", "),
                      reportedBy && !technicians.includes(reportedBy) && aside(`reported by ${reportedBy}`),
                    ]
                  : reportedBy,
            },
            actionColumn(
              (entry) =>
                (entry.correction?.reason ?? "overlapped") === "overlapped" &&
                entries.find((other) => other.eventId === entry.eventId) === entry &&
                undo({
                  fleet,
                  id: entry.eventId,
                  what: `${inWords(entry.kind)}${entry.slot ? `, ${entry.slot}` : ""}, ${dateTime(entry.time)}`,
                  reportedBy: entry.reportedBy,
                }),
            ),
          ],
          Infinity,
        ),
    older,
  );

/** @param {{query: Record<string, string>, subject: string}} props */
function Logbook({ query, subject }) {
  const [error, setError] = useState("");
  /** @param {string} format */
  const save = (format) =>
    call("logbook", { ...query, format }, { timeout: 120_000 })
      .then(async (response) => download(`logbook-${subject}`, format, await response.blob()))
      .then(
        () => setError(""),
        (failure) => setError(sentence(asFailure(failure).message)),
      );
  return [
    Object.entries({ csv: "Logbook as CSV", html: "Logbook to print" }).map(([format, text]) =>
      button({ type: "button", onClick: () => save(format) }, text),
    ),
    error && notice("bad", error),
  ];
}

/**
 * What keeps the system down or sets it apart, each with the way to lift it.
 * @param {string} fleet
 * @param {SystemState} state
 * @param {Answers["system"]} detail
 */
function overrules(fleet, state, { slots, findings, standing }) {
  const { system } = state;
  const byFinding = findings.length > 0 && state.hold?.startsWith("an open finding");
  /** @type {(tone: "bad" | "warn" | "plain", word: string, text: View, action: View) => View} */
  const row = (tone, word, text, action) =>
    li({ class: "title" }, div({ class: "prose" }, badge(tone, word), " ", text), action);
  /** @param {unknown} stands */
  const lasting = (stands) => (stands ? "until it is lifted" : "for one break");
  const rows = [
    state.hold &&
      row(
        "bad",
        "Held",
        byFinding ? state.hold : `${lasting(standing.hold)}: ${state.hold}`,
        !byFinding && lift(fleet, system, "held", { released: true }),
      ),
    !state.donor &&
      row("plain", "Never a donor", lasting(!standing.donor), lift(fleet, system, "never a donor", { donor: true })),
    state.priority &&
      row("plain", "Flies first", lasting(standing.priority), lift(fleet, system, "flies first", { priority: false })),
    ...slots
      .filter((each) => each.locked)
      .map(({ slot }) =>
        row(
          "plain",
          "Left alone",
          `${slot}, ${lasting(standing.locked.includes(slot))}`,
          lift(fleet, system, `leave ${slot} alone`, { unlock: [slot] }),
        ),
      ),
    ...findings.map((finding) =>
      row(
        "warn",
        "Finding",
        [finding.slot && `${finding.slot}: `, finding.text, aside(dateTime(finding.time))],
        clearFinding(fleet, system, finding),
      ),
    ),
  ].filter(Boolean);
  return rows.length > 0 && panel("Overrules and findings", ul({ class: "rows" }, rows));
}

/**
 * @param {string} fleet
 * @param {string} system
 * @param {Answers["system"]["inspections"]} inspections
 */
const inspectionTable = (fleet, system, inspections) =>
  inspections.length > 0 &&
  panel(
    "Inspections",
    dataTable(inspections, [
      textColumn("Inspection", (each) => each.id),
      {
        name: "Due",
        cell: ({ due }) =>
          !due ? "Does not apply" : due.required || leftOf(due) !== "–" ? urgency(due) : "When required",
      },
      { name: "Left", cell: ({ due }) => due && leftOf(due) },
      {
        name: "Since the last",
        cell: ({ clock }) => clock && inUnits({ hours: clock.hours, cycles: clock.cycles, days: clock.days }),
      },
      actionColumn(({ id, clock }) => [
        clock && recordInspection(fleet, system, id),
        clock && !clock.required && requireInspection(fleet, system, id),
        setClock(fleet, system, id, clock),
      ]),
    ]),
  );

/**
 * @param {Overview} overview
 * @param {SystemState} state
 * @param {Slot[]} slots
 */
function commands(overview, { system, hold: held, donor, priority }, slots) {
  const { fleet } = overview.summary;
  return [
    actions(
      logFlight(overview, system),
      reportFault(fleet, system),
      changePart(overview, system, slots),
      swapParts(fleet, system),
      signOff(fleet, system),
    ),
    onlyFor(
      "chief",
      details(
        { class: "more-actions" },
        summary({}, "Hold, overrule, correct or retire"),
        actions(
          !held && hold(fleet, system),
          donor && neverDonor(fleet, system),
          !priority && flyFirst(fleet, system),
          lockSlot(fleet, system, slots),
        ),
        actions(
          correctPart(fleet, system, slots),
          addSystems(overview, system),
          recordCrash(fleet, system, slots),
          retire(fleet, system),
        ),
      ),
    ),
  ];
}

/** @param {PageProps & {system: string}} props */
function System({ fleet, overview, system }) {
  const [reading, older] = useHistory("system", { fleet, system });
  return loaded(reading, (detail) => {
    const { state, slots } = detail;
    return [
      div(
        { class: "title" },
        div(
          { class: "subject" },
          h2({}, system.toLowerCase().startsWith(noun().toLowerCase()) ? system : `${nounTitle()} ${system}`),
          state && badge(condition(state).tone, condition(state).name),
          state &&
            state.reliability > 0 &&
            span({}, `Reliability ${reliability(state.reliability)}, its chance of completing the next mission`),
        ),
        actions(h(Logbook, { query: { fleet, system }, subject: system })),
      ),
      state
        ? [
            commands(overview, state, slots),
            overrules(fleet, state, detail),
            panel("Slots", slotTable(fleet, slots)),
            inspectionTable(fleet, system, detail.inspections),
          ]
        : notice("plain", `This ${noun()} has left the fleet. Its history stays.`),
      history(fleet, detail.history, "system", older),
    ];
  });
}

/** @param {PageProps} props */
export const SystemPage = (props) => h(System, { ...props, key: props.query.system, system: props.query.system ?? "" });

/** @param {{fleet: string, serial: string}} props */
function Part({ fleet, serial }) {
  const [reading, older] = useHistory("part", { fleet, serial });
  return loaded(reading, ({ history: entries }) => [
    div(
      { class: "title" },
      h2({}, `Part ${serial}`, entries[0]?.partType && ` (${entries[0].partType})`),
      entries.length > 0 && actions(h(Logbook, { query: { fleet, serial }, subject: serial })),
    ),
    entries.length > 0 && hint("Its logbook also lists the flights that it flew."),
    history(fleet, entries, "part", older),
  ]);
}

/** @param {PageProps} props */
export const PartPage = ({ fleet, query: { serial = "" } }) => h(Part, { key: serial, fleet, serial });
