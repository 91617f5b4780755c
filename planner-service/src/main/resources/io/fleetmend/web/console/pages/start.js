/** From nothing to a fleet: by a template, or by the user's own files. */
import { h } from "preact";
import { useState } from "preact/hooks";
import { count } from "../../ui/format.js";
import { setNoun } from "../../ui/nouns.js";
import { actions, columns, field, hint, notice, panel } from "../../ui/parts.js";
import { a, button, fieldset, form, h1, legend, select } from "../../ui/tags.js";
import { ask } from "../api.js";
import { checkbox, decimal, FormValues, fields, line, options, wholeNumber } from "../controls.js";
import { address } from "../page.js";
import { Slip, useSender } from "../sending.js";
import { may, useSession } from "../session.js";
import { UNITS } from "../setup/fields.js";
import { fleetOf, guessAt, ILLUSTRATIVE, plainDefinition, TEMPLATES } from "../setup/templates.js";
import { dropZone } from "../upload/files.js";
import { previewView } from "../upload/preview.js";
import { useUpload } from "../upload/state.js";

/** @import { Entry } from "../setup/definition.js" */
/** @import { NamedType } from "../upload/types.d.ts" */
/** @import { Picked } from "../upload/files.js" */

const MOST_FROM_TEMPLATE = 2000;
const EXAMPLE = [
  "drone,slot,type,age,working,serial",
  "drone-1,motor-left,motor,120.5,yes,MO-0001",
  "drone-1,motor-right,motor,98,no,MO-0002",
  "drone-2,motor-left,motor,15,yes,MO-0003",
  "drone-2,motor-right,motor,15,yes,MO-0004",
].join("\r\n");

/**
 * A definition under a name in use would replace that fleet's.
 * @param {string} fleet
 */
async function requireUnused(fleet) {
  const { fleets, complete } = await ask("fleets");
  if (!complete) throw new Slip("The service cannot list all fleets just now. Try again in a moment.");
  if (fleets.some((each) => each.fleet.toLowerCase() === fleet.toLowerCase()))
    throw new Slip(`There is a fleet called ${fleet} already. Choose another name.`);
}

function FromTemplate() {
  const sender = useSender();
  /** @param {FormValues} values */
  async function create(values) {
    const fleet = values.text("name") ?? "";
    const template = TEMPLATES.find(({ name }) => name === values.chosen("template"));
    async function events() {
      await requireUnused(fleet);
      return template ? fleetOf(template, values.number("size") ?? 1, values.checked("worn")) : [];
    }
    if (await sender.send(fleet, events, `${fleet} is created`)) location.assign(address("fleet", { fleet }));
  }
  return form(
    {
      class: "stack",
      onSubmit(event) {
        event.preventDefault();
        create(new FormValues(event.currentTarget));
      },
    },
    hint(
      "A template is illustrative: its lifetimes, minutes and inspections are invented, not measured. Change them under Setup.",
    ),
    fields(
      field("Name of the fleet", line("name", { required: true, defaultValue: "example" })),
      field("Template", select({ name: "template" }, options(TEMPLATES.map(({ name }) => name)))),
      field("How many", wholeNumber("size", 12, 1, { max: MOST_FROM_TEMPLATE })),
    ),
    checkbox("worn", "Invent ages, faults and stock too, so that there is something to plan", { defaultChecked: true }),
    sender.error && notice("bad", sender.error),
    actions(button({ type: "submit", class: "primary", disabled: sender.busy }, "Create from the template")),
  );
}

/**
 * @param {Entry} definition
 * @param {NamedType[]} named
 * @param {(definition: Entry) => void} change
 */
function definitionFields(definition, named, change) {
  /** @type {(apply: (value: number | undefined) => Entry) => Parameters<typeof decimal>[2]} */
  const edits = (apply) => ({
    onChange({ currentTarget: input }) {
      if (input.reportValidity())
        change({ ...definition, ...apply(input.value === "" ? undefined : Number(input.value)) });
    },
  });
  /** @param {Entry} type */
  function typeFields(type) {
    /** @param {Entry} values */
    const edited = (values) => ({
      partTypes: definition.partTypes.map((/** @type {Entry} */ each) =>
        each === type ? { ...each, ...values } : each,
      ),
    });
    /** @type {(text: string, key: string, more?: object) => import("../../ui/tags.js").View} */
    const figure = (text, key, more) =>
      field(text, decimal(key, type[key], { ...edits((value) => edited({ [key]: value })), ...more }));
    return fieldset(
      { key: type.id, class: "fields slim" },
      legend({}, `${type.id} (${count(named.find(({ id }) => id === type.id)?.parts ?? 0, "part")})`),
      field(
        "Its age counts",
        select(
          {
            value: type.unit,
            onChange: (event) => change({ ...definition, ...edited({ unit: event.currentTarget.value }) }),
          },
          options(UNITS),
        ),
      ),
      figure("Typical life", "scale"),
      figure("Wear", "shape"),
      figure("Life limit", "lifeLimit", { required: false }),
      figure("Life limit in days", "lifeDays", { required: false }),
      figure("Minutes to replace", "replaceMinutes", { step: 1 }),
      figure("Minutes from a donor", "cannibalizeMinutes", { step: 1, required: false }),
    );
  }
  return panel(
    "What the table does not say",
    fields(
      field(
        "The word for one machine",
        line("noun", {
          defaultValue: definition.systemNoun,
          onChange: (event) => change({ ...definition, systemNoun: event.currentTarget.value.trim() || undefined }),
        }),
      ),
      field(
        "Flight hours of a mission",
        decimal(
          "hours",
          definition.mission.hours,
          edits((hours) => ({ mission: { ...definition.mission, hours } })),
        ),
      ),
      field(
        "Cycles of a mission",
        decimal(
          "cycles",
          definition.mission.cycles,
          edits((cycles) => ({ mission: { ...definition.mission, cycles } })),
        ),
      ),
      field(
        "Minutes of a break",
        wholeNumber(
          "minutes",
          definition.breakMinutes,
          1,
          edits((breakMinutes) => ({ breakMinutes })),
        ),
      ),
      field(
        "Technicians",
        wholeNumber("crew", definition.technicians.length, 1, {
          max: 1000,
          ...edits((crew = 1) => ({ technicians: plainDefinition(crew).technicians })),
        }),
      ),
      field(
        "Reliability floor, 0 to 1",
        decimal("floor", definition.goal.minReliability, {
          max: 1,
          ...edits((minReliability) => ({ goal: { ...definition.goal, minReliability } })),
        }),
      ),
    ),
    hint(
      "The figures below are illustrative guesses. The typical life is the age by which 63% have failed; wear is 1 for a part that fails at random, and 2 to 3 for one that wears out. Check each unit now: the rest can be changed later, under Setup.",
    ),
    definition.partTypes.map(typeFields),
  );
}

/** @param {{files: Picked[], setFiles: (files: Picked[]) => void}} props */
function FromFiles({ files, setFiles }) {
  const [fleet, setFleet] = useState("my-fleet");
  const [settings, setSettings] = useState(plainDefinition(2));
  const [named, setNamed] = useState(/** @type {NamedType[]} */ ([]));
  const sender = useSender();
  const partTypes = named.map(
    ({ id, unit }) =>
      settings.partTypes.find((/** @type {Entry} */ type) => type.id === id) ?? { id, unit, ...guessAt(id) },
  );
  /** @type {Entry} */
  const definition = { ...settings, partTypes };
  setNoun(settings.systemNoun);
  const upload = useUpload(fleet, files, {
    definition,
    before: () => requireUnused(fleet),
    // The part types are known only from a first reading, which a second must then follow.
    settles(preview) {
      if (JSON.stringify(preview.partTypes) === JSON.stringify(named)) return true;
      setNamed(preview.partTypes);
      return false;
    },
    async after() {
      if (named.length > 0) await sender.send(fleet, () => ILLUSTRATIVE, `${fleet} is created`);
      location.assign(address("fleet", { fleet }));
    },
  });
  return [
    panel(
      "From your files",
      fields(
        field(
          "Name of the fleet",
          line("name", {
            required: true,
            defaultValue: fleet,
            onChange: ({ currentTarget: input }) => input.reportValidity() && setFleet(input.value.trim()),
          }),
        ),
      ),
      dropZone(files, setFiles),
    ),
    named.length > 0 && definitionFields(definition, named, setSettings),
    previewView(upload, "Create the fleet", () => setFiles([])),
  ];
}

function NewFleet() {
  const [files, setFiles] = useState(/** @type {Picked[]} */ ([]));
  if (files.length > 0) return h(FromFiles, { files, setFiles });
  return columns(
    panel(
      "From your spreadsheet",
      hint(
        "It needs a row for each part of each drone: the drone, the slot, the part's type and its age. A stock list, flight logs and a problem file may come with it. ",
        a({ href: `data:text/csv,${encodeURIComponent(EXAMPLE)}`, download: "components.csv" }, "Download an example"),
        ".",
      ),
      dropZone(files, setFiles),
    ),
    panel("From a template", h(FromTemplate, {})),
  );
}

/** The two ways to begin, for those who may. */
export const FirstSteps = () =>
  may(useSession(), "chief") ? h(NewFleet, {}) : hint("It takes the chief to start a fleet.");

export const StartPage = () => [h1({}, "A new fleet"), h(FirstSteps, {})];
