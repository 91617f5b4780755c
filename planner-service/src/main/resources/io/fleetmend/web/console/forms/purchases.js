/** Accepting the lines of a purchase list, each once, and only while the stock and the orders are as it assumed. */
import { date, dateTime, number } from "../../ui/format.js";
import { badge } from "../../ui/parts.js";
import { p } from "../../ui/tags.js";
import { ask, refreshAll } from "../api.js";
import { eventButton } from "../events.js";
import { Slip } from "../sending.js";

/** @import { Answers, Delivery, Overview, Purchase } from "../types.d.ts" */
/**
 * A forecast on the screen, with the delivery that this page has sent for each line.
 * @typedef {Answers["forecast"] & {madeAt: number, sent: Map<Purchase, string>}} Shown
 */

const DAY_MILLIS = 86_400_000;

/** Leaves room for a date and a number in a delivery's name. */
const LONGEST_TYPE = 80;

/**
 * @param {Shown} shown
 * @param {number} missions
 */
const breakAfter = ({ firstBreak, daysApart }, missions) =>
  new Date(Date.parse(firstBreak) + Math.round(missions * daysApart * DAY_MILLIS)).toISOString();

/**
 * The break that follows this many missions, with its time if a day has several.
 * @param {Shown} shown
 * @param {number} missions
 */
export const dayAfter = (shown, missions) => (shown.daysApart < 1 ? dateTime : date)(breakAfter(shown, missions));

/**
 * The part types whose stock or orders are not what the forecast counted on, other than by its own lines.
 * @param {Shown} shown
 * @param {Overview} overview
 */
export function changedTypes({ forecast, deliveries, sent }, overview) {
  const own = new Set(sent.values());
  const others = overview.deliveries.filter(({ id }) => !own.has(id));
  const stock = new Map(overview.stock.map((shelf) => [shelf.partType, shelf.spares]));
  /** @type {(all: Delivery[], type: string) => string} */
  const orders = (all, type) =>
    JSON.stringify(
      all.flatMap(({ expectedAt, spares }) => (Object.hasOwn(spares, type) ? [expectedAt, spares[type]] : [])),
    );
  return forecast.partTypes
    .filter(
      ({ partType, spares }) =>
        stock.get(partType) !== spares || orders(others, partType) !== orders(deliveries, partType),
    )
    .map(({ partType }) => partType);
}

/**
 * Nothing in it is random, so two tabs that accept a line in the same instant announce one delivery.
 * @param {string} partType
 * @param {string} expectedAt
 * @param {Delivery[]} open whose names it must not take, which would replace them
 */
function deliveryName(partType, expectedAt, open) {
  const stem = `${[...partType].slice(0, LONGEST_TYPE).join("")} for ${date(expectedAt)}`;
  for (let copy = 1; ; copy++) {
    const name = copy === 1 ? stem : `${stem} (${copy})`;
    if (!open.some(({ id }) => id === name)) return name;
  }
}

/** @type {(shown: Shown, line: Purchase, overview: Overview) => boolean} */
const isAccepted = ({ sent }, line, { deliveries }) => deliveries.some(({ id }) => id === sent.get(line));

/**
 * The button, or the reason why there is none.
 * @param {Shown} shown
 * @param {Purchase} line
 * @param {Overview} overview
 * @param {string[]} changed see {@link changedTypes}
 */
export function accept(shown, line, overview, changed) {
  const { fleet } = overview.summary;
  const { partType, quantity, arrivesAfterMissions } = line;
  if (isAccepted(shown, line, overview)) return badge("good", "Accepted");
  if (changed.includes(partType)) return badge("warn", "Out of date");
  const day = dayAfter(shown, arrivesAfterMissions);
  return eventButton({
    fleet,
    opener: "Accept",
    title: `Order ${number(quantity)} ${partType} for ${day}`,
    submit: "Announce the delivery",
    done: `The delivery of ${number(quantity)} ${partType} is announced`,
    fields: () =>
      p(
        {},
        `This buys nothing: place the order with your supplier, and receive it under Stock. Forecasts will count on it from ${day}, and so will plans while breaks are scheduled.`,
      ),
    async payload() {
      const now = await ask("fleet", { fleet });
      if (isAccepted(shown, line, now)) return [];
      if (changedTypes(shown, now).includes(partType)) {
        await refreshAll();
        throw new Slip(
          `Not announced: the stock or the orders of ${partType} have changed since this forecast. Close this, and forecast again.`,
        );
      }
      const expectedAt = breakAfter(shown, arrivesAfterMissions);
      const deliveryId = deliveryName(partType, expectedAt, now.deliveries);
      // A line that was undone has given up its name.
      for (const [other, id] of shown.sent) if (id === deliveryId) shown.sent.delete(other);
      shown.sent.set(line, deliveryId);
      return { deliveryExpected: { deliveryId, expectedAt, spares: { [partType]: quantity } } };
    },
  });
}
