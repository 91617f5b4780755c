/** The forms about stock: orders, deliveries, counts and repairs. */
import { number } from "../../ui/format.js";
import { field, hint } from "../../ui/parts.js";
import { input } from "../../ui/tags.js";
import { ask } from "../api.js";
import { checkbox, choice, decimal, fields, line, localTime, noteField, pastField, wholeNumber } from "../controls.js";
import { eventButton } from "../events.js";
import { Slip } from "../sending.js";

/** @import { FormValues } from "../controls.js" */
/** @import { Delivery, Overview, Shelf } from "../types.d.ts" */
/** @typedef {{partType: string, serial: string}} LoosePart */

const WEEK_MILLIS = 7 * 24 * 3600 * 1000;

/**
 * @param {Shelf[]} stock
 * @param {Record<string, number>} preset
 */
const quantityFields = (stock, preset) =>
  fields(
    stock.map(({ partType }, index) =>
      field(
        partType,
        wholeNumber(`spares-${index}`, Object.hasOwn(preset, partType) ? preset[partType] : undefined, 0, {
          required: false,
        }),
      ),
    ),
  );

/**
 * @param {Shelf[]} stock
 * @param {FormValues} values
 */
function quantities(stock, values) {
  const given = stock
    .map(({ partType }, index) => /** @type {const} */ ([partType, values.number(`spares-${index}`) ?? 0]))
    .filter(([, amount]) => amount > 0);
  if (given.length === 0) throw new Slip("Give a quantity for at least one part type.");
  return Object.fromEntries(given);
}

/** @param {Record<string, number>} spares */
export const inParts = (spares) =>
  Object.entries(spares)
    .map(([type, amount]) => `${number(amount)} ${type}`)
    .join(", ");

/**
 * @param {Overview} overview
 * @param {Delivery} [order] to change
 * @param {string} [opener]
 */
export const orderParts = ({ summary: { fleet }, stock }, order, opener = order ? "Change" : "Order parts") =>
  eventButton({
    fleet,
    opener,
    title: order ? `Change the order ${order.id}` : "Order parts",
    submit: "Save the order",
    done: "The order is on record",
    fields: () => [
      hint("This buys nothing. It tells the planner what to expect, so that the stock need only last until then."),
      fields(
        !order && field("Order name or number", line("name", { required: true })),
        field(
          "Expected on",
          input({
            type: "date",
            name: "day",
            required: true,
            defaultValue: localTime(new Date(order?.expectedAt ?? Date.now() + WEEK_MILLIS)).slice(0, 10),
          }),
        ),
      ),
      quantityFields(
        stock,
        order?.spares ??
          Object.fromEntries(stock.flatMap(({ partType, missing }) => (missing > 0 ? [[partType, missing]] : []))),
      ),
    ],
    async payload(values) {
      const deliveryId = order?.id ?? values.text("name");
      if (!order && (await ask("fleet", { fleet })).deliveries.some((each) => each.id === deliveryId)) {
        throw new Slip("An open order has that name. Choose another, or change that order.");
      }
      const expectedAt = new Date(`${values.text("day")}T12:00`).toISOString();
      return { deliveryExpected: { deliveryId, expectedAt, spares: quantities(stock, values) } };
    },
  });

/**
 * @param {Overview} overview
 * @param {Delivery} [order] that it fulfils
 */
export const receive = ({ summary: { fleet }, stock, deliveries }, order) =>
  eventButton({
    fleet,
    opener: order ? "Receive" : "Receive a delivery",
    title: order ? `Receive ${order.id}` : "Receive a delivery",
    submit: "Add to stock",
    done: "The delivery is in stock",
    fields: () => [
      hint(
        "Give the new parts that really came.",
        !order &&
          deliveries.length > 0 &&
          " If they were ordered, receive them under Orders instead, so that the order is closed.",
      ),
      quantityFields(stock, order?.spares ?? {}),
      order && checkbox("rest", "What is missing is still to come", { defaultChecked: true }),
      pastField("Arrived at"),
      noteField(),
    ],
    payload(values) {
      const spares = quantities(stock, values);
      const rest = Object.entries(order?.spares ?? {})
        .map(
          ([type, amount]) =>
            /** @type {const} */ ([type, amount - (Object.hasOwn(spares, type) ? (spares[type] ?? 0) : 0)]),
        )
        .filter(([, amount]) => amount > 0);
      const remainder = { deliveryId: order?.id, expectedAt: order?.expectedAt, spares: Object.fromEntries(rest) };
      return [
        { ...values.envelope(), stockDelivered: { spares, deliveryId: order?.id } },
        ...(values.checked("rest") && rest.length > 0 ? [{ deliveryExpected: remainder }] : []),
      ];
    },
  });

/**
 * @param {string} fleet
 * @param {Delivery} order
 */
export const cancelOrder = (fleet, { id, spares }) =>
  eventButton({
    fleet,
    opener: "Cancel",
    title: `Cancel the order ${id}`,
    submit: "Cancel the order",
    done: "The order is cancelled",
    danger: true,
    fields: () => [hint(`Plans will no longer count on ${inParts(spares)}.`), noteField()],
    payload: (values) => ({ ...values.envelope(), deliveryCancelled: { deliveryId: id } }),
  });

/**
 * @param {string} fleet
 * @param {Shelf} shelf
 */
export const countStock = (fleet, { partType, spares }) =>
  eventButton({
    fleet,
    opener: "Count",
    title: `Count ${partType}`,
    submit: "Save the count",
    done: `The count of ${partType} is saved`,
    fields: () => [
      field(
        "New parts on the shelf",
        wholeNumber("spares", undefined),
        `The record has ${number(spares)}. Count in any that were taken for a task not yet reported done.`,
      ),
      noteField(),
    ],
    payload: (values) => ({ ...values.envelope(), stockCounted: { partType, spares: values.number("spares") } }),
  });

/** @param {Overview} overview */
export const addUsedSpare = ({ summary: { fleet }, stock }) =>
  eventButton({
    fleet,
    opener: "Add a used part",
    title: "Add a used part",
    submit: "Put it on the shelf",
    done: "The part is on the shelf",
    fields: () => [
      hint("A working part that the record does not have yet, such as a spare battery."),
      field(
        "Part type",
        choice(
          "type",
          stock.map(({ partType, unit }) => [partType, `${partType} (age in ${unit})`]),
        ),
      ),
      fields(field("Serial", line("serial", { required: true })), field("Age", decimal("age", undefined))),
    ],
    payload: (values) => ({
      usedSparesChanged: {
        partType: values.chosen("type"),
        added: [{ serial: values.text("serial"), age: values.number("age") }],
      },
    }),
  });

/**
 * @param {string} fleet
 * @param {LoosePart} part
 */
export const sendForRepair = (fleet, { partType, serial }) =>
  eventButton({
    fleet,
    opener: "Send for repair",
    title: `Send ${serial} for repair`,
    submit: "It has left",
    done: `${serial} is away for repair`,
    fields: () => [field("Who has it (optional)", line("repairer")), noteField()],
    payload: (values) => ({
      ...values.envelope(),
      partSentForRepair: { partType, serial, repairer: values.text("repairer") },
    }),
  });

/**
 * @param {string} fleet
 * @param {LoosePart} part
 * @param {string} opener
 */
export const takeBack = (fleet, { partType, serial }, opener) =>
  eventButton({
    fleet,
    opener,
    title: `${serial} is repaired`,
    submit: "Put it on the shelf",
    done: `${serial} is on the shelf`,
    fields: () => [
      hint("It joins the used spares with its age, and plans may fit it."),
      checkbox("overhauled", "It was overhauled, so its age starts again at 0"),
      noteField(),
    ],
    payload: (values) => ({
      ...values.envelope(),
      partRepaired: { partType, serial, overhauled: values.checked("overhauled") },
    }),
  });

/**
 * @param {string} fleet
 * @param {LoosePart} part
 */
export const scrap = (fleet, { partType, serial }) =>
  eventButton({
    fleet,
    opener: "Scrap",
    title: `Scrap ${serial}`,
    submit: "Scrap it",
    done: `${serial} is scrapped`,
    danger: true,
    fields: () => [hint("It is gone, and its history stays."), noteField()],
    payload: (values) => ({ ...values.envelope(), partScrapped: { partType, serial } }),
  });
