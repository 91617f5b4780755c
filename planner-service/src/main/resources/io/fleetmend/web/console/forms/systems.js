/** The forms about whole systems: adding them, their flights, and their end. */
import { h } from "preact";
import { useState } from "preact/hooks";
import { byName, number } from "../../ui/format.js";
import { aNoun, noun, nouns } from "../../ui/nouns.js";
import { field, hint, notice } from "../../ui/parts.js";
import { button, div, fieldset, legend, select } from "../../ui/tags.js";
import { ask } from "../api.js";
import {
  branch,
  checkbox,
  decimal,
  fetched,
  fields,
  line,
  noteField,
  options,
  pastField,
  wholeNumber,
} from "../controls.js";
import { eventButton } from "../events.js";
import { Slip } from "../sending.js";
import { givenName, useSession } from "../session.js";
import { isUnderway } from "./breaks.js";

/** @import { Choice, FormValues } from "../controls.js" */
/** @import { Overview, Slot, SystemState } from "../types.d.ts" */

const MOST_ADDED = 1000;

/** Stands for no system among the choices. No name is blank. */
const NONE = " ";

/**
 * "drone-08" and 3 give drone-08, drone-09 and drone-10. A name without a number gets one.
 * @param {string} first
 * @param {number} amount
 */
export function series(first, amount) {
  const [, stem = `${first}-`, digits = "1"] = first.match(/^(.*?)(\d{1,15})$/) ?? [];
  if (amount === 1) return [first];
  return Array.from(
    { length: amount },
    (_, index) => stem + String(Number(digits) + index).padStart(digits.length, "0"),
  );
}

/** @param {{slots: Pick<Slot, "slot" | "partType">[], types: string[], next: string}} props */
function NewSystems({ slots, types, next }) {
  const [amount, setAmount] = useState(1);
  const [first, setFirst] = useState(next);
  const [rows, setRows] = useState(slots.map((slot, key) => ({ ...slot, key })));
  const names = amount > 1 && amount <= MOST_ADDED && first.trim() ? series(first.trim(), Math.floor(amount)) : [];
  return [
    fields(
      field(
        "How many",
        wholeNumber("amount", 1, 1, {
          max: MOST_ADDED,
          onInput: (event) => setAmount(Number(event.currentTarget.value)),
        }),
      ),
      field(
        amount > 1 ? "Name of the first" : "Name",
        line("name", { required: true, defaultValue: next, onInput: (event) => setFirst(event.currentTarget.value) }),
      ),
    ),
    hint(
      names.length > 0 && `${names[0]} to ${names.at(-1)}, each with these parts. `,
      "An age is in its part type's unit, and 0 for a new part.",
    ),
    rows.map(({ key, slot, partType }) =>
      div(
        { key, class: "fields slot-row" },
        field("Slot", line("slot", { required: true, defaultValue: slot })),
        field("Part type", select({ name: "type" }, options(types, partType))),
        field("Age", decimal("age", 0)),
        amount <= 1 && field("Serial", line("serial")),
        button(
          {
            type: "button",
            "aria-label": `Remove slot ${slot}`,
            onClick: () => setRows(rows.filter((row) => row.key !== key)),
          },
          "✕",
        ),
      ),
    ),
    div(
      { class: "actions" },
      button(
        {
          type: "button",
          onClick: () => setRows([...rows, { key: (rows.at(-1)?.key ?? 0) + 1, slot: "", partType: types[0] ?? "" }]),
        },
        "Add a slot",
      ),
    ),
  ];
}

/**
 * A registration under a name in use would overwrite that system's record.
 * @param {string} fleet
 * @param {FormValues} values
 */
async function registrations(fleet, values) {
  const { problem, gone } = await ask("record", { fleet });
  const names = series(values.text("name") ?? "", values.number("amount") ?? 1);
  const used = new Set([...problem.systems.map((each) => each.id), ...gone].map((id) => id.toLowerCase()));
  const taken = names.find((name) => used.has(name.toLowerCase()));
  if (taken) throw new Slip(`The fleet has, or had, ${aNoun()} called ${taken}. Choose another name.`);
  const model = problem.systems.find((each) => each.id === values.chosen("like"));
  const components = values.all("slot").map((slot, index) => {
    const type = values.all("type")[index];
    const { shape, scale, replaceMinutes, cannibalizeMinutes, ageReduction } =
      model?.components.find((each) => each.slot === slot && each.type === type) ?? {};
    const part = { age: Number(values.all("age")[index]), serial: values.all("serial")[index]?.trim() || undefined };
    return { slot: slot.trim(), type, ...part, shape, scale, replaceMinutes, cannibalizeMinutes, ageReduction };
  });
  if (components.length === 0) throw new Slip("Add at least one slot.");
  const inspections = ((model ? model.inspections : problem.inspections) ?? []).map(({ id }) => ({ id }));
  return names.map((system) => ({ systemRegistered: { system, components, inspections } }));
}

/**
 * @param {Overview} overview
 * @param {string} [like]
 */
export const addSystems = ({ summary: { fleet }, stock }, like) =>
  eventButton({
    fleet,
    opener: like ? "Add more like it" : `Add ${nouns()}`,
    title: `Add ${nouns()}`,
    submit: "Add to the fleet",
    done: "Added to the fleet",
    wide: true,
    fields: () =>
      fetched("systems", { fleet }, ({ systems }) => {
        const names = systems.map((each) => each.system).sort(byName);
        const types = stock.map((shelf) => shelf.partType);
        const next = series(names.at(-1) ?? `${noun()}-0`, 2)[1] ?? "";
        return branch({
          name: "like",
          text: "Built like",
          preset: like ?? names.at(-1) ?? NONE,
          choices: [...names, [NONE, "None of these"]],
          below: (system) =>
            system === NONE
              ? h(NewSystems, { slots: types.map((type) => ({ slot: type, partType: type })), types, next })
              : fetched("system", { fleet, system }, ({ slots }) => h(NewSystems, { slots, types, next })),
        });
      }),
    payload: (values) => registrations(fleet, values),
  });

/** @param {{systems: SystemState[]}} props */
function WhoFlew({ systems }) {
  const [ticked, setTicked] = useState(/** @type {Set<string>} */ (new Set()));
  /** @type {(text: string, some: SystemState[]) => import("../../ui/tags.js").View} */
  const preset = (text, some) =>
    button({ type: "button", onClick: () => setTicked(new Set(some.map((each) => each.system))) }, text);
  /** @param {string} system */
  const toggle = (system) =>
    setTicked(new Set(ticked.has(system) ? [...ticked].filter((id) => id !== system) : [...ticked, system]));
  return fieldset(
    { class: "stack" },
    legend({}, `Which ${nouns()} flew? ${number(ticked.size)} chosen`),
    div(
      { class: "actions" },
      preset(
        "All that are ready",
        systems.filter((each) => each.ready),
      ),
      preset("All", systems),
      preset("None", []),
    ),
    div(
      { class: "ticks" },
      systems.map(({ system }) =>
        checkbox("system", system, { value: system, checked: ticked.has(system), onChange: () => toggle(system) }),
      ),
    ),
  );
}

/**
 * @param {Overview} overview
 * @param {string} [system]
 */
export function logFlight(overview, system) {
  const {
    summary: { fleet },
    mission,
    stock,
  } = overview;
  return eventButton({
    fleet,
    role: "technician",
    opener: "Log a flight",
    title: system ? `Log a flight of ${system}` : "Log a flight",
    submit: "Log it",
    done: "The flight is logged",
    fields: () => [
      !system &&
        fetched("systems", { fleet }, ({ systems }) =>
          h(WhoFlew, { systems: systems.toSorted((x, y) => byName(x.system, y.system)) }),
        ),
      fields(
        field("Minutes in the air", decimal("minutes", Math.round(6000 * mission.hours) / 100, { min: 0.01 })),
        stock.some((shelf) => shelf.unit === "cycles") && field("Cycles", decimal("cycles", mission.cycles ?? 1)),
      ),
      pastField("Landed at"),
      isUnderway(overview) &&
        notice(
          "warn",
          "A break is under way. A flight that lands now ends it, and ages the parts as reported so far; for an earlier one, give its time.",
        ),
      noteField(),
    ],
    payload(values) {
      const systems = system ? [system] : values.all("system");
      if (systems.length === 0) throw new Slip(`Tick the ${nouns()} that flew.`);
      const flown = { hours: (values.number("minutes") ?? 0) / 60, cycles: values.number("cycles") };
      return systems.map((id) => ({ ...values.envelope(), missionFlown: { system: id, ...flown } }));
    },
  });
}

/** @type {Choice[]} */
const FATES = [
  ["lost", "Lost"],
  ["salvaged", "Works: to the shelf"],
  ["repairable", "Damaged: keep for repair"],
];

/**
 * @param {string} fleet
 * @param {string} system
 * @param {Slot[]} slots
 */
export function recordCrash(fleet, system, slots) {
  const parts = slots.filter((slot) => !slot.empty);
  return eventButton({
    fleet,
    opener: "Record a crash",
    title: `Record a crash of ${system}`,
    submit: "Record the crash",
    done: `The crash of ${system} is on record`,
    danger: true,
    fields: () => [
      hint(
        `${system} leaves the fleet, and its logbook stays. If it will fly again, report its damaged parts as faults instead.`,
      ),
      noteField("What happened"),
      pastField(),
      fields(
        parts.map(({ slot, serial }) =>
          field(serial ? `${slot} (${serial})` : slot, select({ name: "fate" }, options(FATES))),
        ),
      ),
    ],
    payload(values) {
      /** @param {string} fate */
      const having = (fate) => parts.filter((_, index) => values.all("fate")[index] === fate).map(({ slot }) => slot);
      return {
        ...values.envelope(),
        systemCrashed: { system, salvaged: having("salvaged"), repairable: having("repairable") },
      };
    },
  });
}

/**
 * @param {string} fleet
 * @param {string} system
 */
export const retire = (fleet, system) =>
  eventButton({
    fleet,
    opener: "Retire",
    title: `Retire ${system}`,
    submit: "Retire it",
    done: `${system} is retired`,
    danger: true,
    fields: () => [
      hint(
        `${system} leaves the fleet with all its parts, and its logbook stays. To keep it for parts, hold it instead.`,
      ),
      noteField(),
    ],
    payload: (values) => ({ ...values.envelope(), systemRetired: { system } }),
  });

/** @param {{fallback?: string}} props */
function Signer({ fallback }) {
  const { name } = useSession();
  return name
    ? hint(`You sign as ${name}.`)
    : field("Signed by", line("signer", { required: true, defaultValue: givenName() ?? fallback }));
}

/**
 * @param {string} fleet
 * @param {string} system
 * @param {string} [technician] whose card it is on
 */
export const signOff = (fleet, system, technician) =>
  eventButton({
    fleet,
    role: "technician",
    opener: "Sign off",
    title: `Sign off ${system}`,
    submit: "Sign",
    done: `${system} is released to service`,
    style: technician && "primary",
    fields: () => [
      hint(`Your signature releases the ${noun()} to service, and goes into its logbook.`),
      h(Signer, { fallback: technician }),
      noteField(),
    ],
    payload: (values) => ({ ...values.envelope(), reportedBy: values.text("signer"), systemReleased: { system } }),
  });
