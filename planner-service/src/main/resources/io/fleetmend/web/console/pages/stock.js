/** What is on the shelves, what is needed, and what is on its way. */
import { dateTime, number } from "../../ui/format.js";
import { columns, empty, field, hint, panel } from "../../ui/parts.js";
import { dataTable, numberColumn, textColumn } from "../../ui/table.js";
import { eventButton } from "../events.js";
import { wholeNumber } from "../forms.js";
import { partLink, shortBy } from "../page.js";

/** @import { PageProps, Shelf } from "../types.d.ts" */

/**
 * @param {string} fleet
 * @param {Shelf} shelf
 */
const countStock = (fleet, { partType, spares }) =>
  eventButton({
    fleet,
    opener: "Count",
    title: `Count ${partType}`,
    submit: "Save the count",
    fields: () => field("New parts on the shelf", wholeNumber("spares", spares)),
    payload: (values) => ({ stockCounted: { partType, spares: values.number("spares") } }),
  });

/** @param {PageProps} props */
export function StockPage({ fleet, overview: { stock, deliveries } }) {
  const used = stock.flatMap(({ partType, unit, usedSpares }) =>
    usedSpares.map((spare) => ({ partType, unit, ...spare })),
  );
  return [
    panel(
      "Shelves",
      hint("Stock falls when a task is reported done, not when it is planned."),
      dataTable(
        stock,
        [
          textColumn("Part type", (shelf) => shelf.partType),
          numberColumn("New", (shelf) => shelf.spares),
          numberColumn("Used", (shelf) => shelf.usedSpares.length),
          numberColumn("Slots", (shelf) => shelf.installed),
          numberColumn("Failed or expired", (shelf) => shelf.needed),
          shortBy,
          { name: "Stocktake", numeric: true, cell: (shelf) => countStock(fleet, shelf) },
        ],
        50,
      ),
    ),
    columns(
      panel(
        "Used spares",
        used.length === 0
          ? empty("None. A working part that comes off a system is put here.")
          : dataTable(used, [
              textColumn("Part type", (spare) => spare.partType),
              textColumn(
                "Serial",
                (spare) => spare.serial,
                (serial) => partLink(fleet, serial),
              ),
              {
                name: "Age",
                numeric: true,
                sort: (spare) => spare.age,
                cell: ({ age, unit }) => `${number(age)} ${unit}`,
              },
            ]),
      ),
      panel(
        "Expected deliveries",
        deliveries.length === 0
          ? empty("None. Announce them with deliveryExpected events, and plans will make the stock last until then.")
          : dataTable(deliveries, [
              textColumn("Expected", (delivery) => delivery.expectedAt, dateTime),
              textColumn("Delivery", (delivery) => delivery.id),
              {
                name: "Parts",
                cell: ({ spares }) =>
                  Object.entries(spares)
                    .map(([type, amount]) => `${number(amount)} ${type}`)
                    .join(", "),
              },
            ]),
      ),
    ),
  ];
}
