/** What is on the shelves, what is on its way, and what is out of use. */
import { date, number } from "../../ui/format.js";
import { aNoun } from "../../ui/nouns.js";
import { actions, aside, badge, empty, hint, panel } from "../../ui/parts.js";
import { actionColumn, dataTable, numberColumn, textColumn } from "../../ui/table.js";
import { useLive } from "../api.js";
import { swapParts } from "../forms/slots.js";
import {
  addUsedSpare,
  cancelOrder,
  countStock,
  inParts,
  orderParts,
  receive,
  scrap,
  sendForRepair,
  takeBack,
} from "../forms/stock.js";
import { inWords, loaded, partLink, shortBy } from "../page.js";

/** @import { Column } from "../../ui/table.js" */
/** @import { Answers, Overview, PageProps } from "../types.d.ts" */

/** @param {Overview} overview */
function shelves({ summary: { fleet }, stock, deliveries }) {
  /** @param {string} type */
  const ordered = (type) =>
    deliveries.reduce((sum, { spares }) => sum + (Object.hasOwn(spares, type) ? (spares[type] ?? 0) : 0), 0);
  return panel(
    "Shelves",
    hint(
      "Stock falls when a task is reported done, not when it is planned. “Short by” is the failed or expired parts that the shelf cannot replace.",
    ),
    dataTable(
      stock,
      [
        textColumn("Part type", (shelf) => shelf.partType),
        numberColumn("New", (shelf) => shelf.spares),
        numberColumn("Used", (shelf) => shelf.usedSpares.length),
        numberColumn("On order", (shelf) => ordered(shelf.partType)),
        numberColumn("Failed or expired", (shelf) => shelf.needed),
        shortBy,
        actionColumn((shelf) => countStock(fleet, shelf)),
      ],
      50,
    ),
  );
}

/** @param {Overview} overview */
const orders = (overview) =>
  panel(
    "Orders",
    overview.deliveries.length === 0
      ? empty("None is open. Record each order: while breaks are scheduled, plans count on it.")
      : dataTable(overview.deliveries, [
          textColumn("Order", (order) => order.id),
          textColumn(
            "Expected",
            (order) => order.expectedAt,
            (time) => [
              date(time),
              date(time) !== date(new Date().toISOString()) &&
                Date.parse(time) < Date.now() && [" ", badge("warn", "Overdue")],
            ],
          ),
          { name: "Parts", cell: (order) => inParts(order.spares) },
          actionColumn((order) => [
            receive(overview, order),
            orderParts(overview, order),
            cancelOrder(overview.summary.fleet, order),
          ]),
        ]),
  );

/** @type {(fleet: string) => Column<{serial: string, partType: string, age?: number, unit: string}>[]} */
const partColumns = (fleet) => [
  textColumn(
    "Serial",
    (part) => part.serial,
    (serial) => partLink(fleet, serial),
  ),
  textColumn("Part type", (part) => part.partType),
  { name: "Age", numeric: true, sort: (part) => part.age ?? 0, cell: ({ age = 0, unit }) => `${number(age)} ${unit}` },
];

/**
 * @param {string} fleet
 * @param {Answers["unserviceable"]["parts"]} parts
 */
const outOfUse = (fleet, parts) =>
  parts.length === 0
    ? empty(`None. A failed or damaged part that comes off ${aNoun()} is listed here.`)
    : dataTable(parts, [
        ...partColumns(fleet),
        {
          name: "State",
          sort: (part) => part.place,
          cell: ({ place, status, detail }) =>
            place === "away-for-repair"
              ? [badge("plain", "Away for repair"), aside(detail)]
              : badge("bad", inWords(status)),
        },
        actionColumn((/** @type {(typeof parts)[number]} */ part) => [
          part.place !== "away-for-repair" && sendForRepair(fleet, part),
          takeBack(fleet, part, part.place === "away-for-repair" ? "Take back" : "Repaired here"),
          scrap(fleet, part),
        ]),
      ]);

/** @param {PageProps} props */
export function StockPage({ fleet, overview }) {
  const used = overview.stock.flatMap(({ partType, unit, usedSpares }) =>
    usedSpares.map((spare) => ({ partType, unit, ...spare })),
  );
  const unserviceable = useLive("unserviceable", { fleet });
  return [
    actions(orderParts(overview), receive(overview), addUsedSpare(overview), swapParts(fleet)),
    shelves(overview),
    orders(overview),
    panel(
      "Unserviceable, and away for repair",
      loaded(unserviceable, ({ parts }) => outOfUse(fleet, parts)),
    ),
    panel(
      "Used spares",
      used.length === 0
        ? empty(`None. A working part that comes off ${aNoun()} is put here.`)
        : dataTable(used, [
            ...partColumns(fleet),
            actionColumn((part) => [sendForRepair(fleet, part), scrap(fleet, part)]),
          ]),
    ),
  ];
}
