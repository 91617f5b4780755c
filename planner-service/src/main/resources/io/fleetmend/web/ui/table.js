/** Tables that sort, and that stay quick with thousands of rows. */
import { h } from "preact";
import { useEffect, useLayoutEffect, useState } from "preact/hooks";
import { byName, number } from "./format.js";
import { actions, name as unbroken } from "./parts.js";
import { button, div, p, span, table, tbody, td, th, thead, tr } from "./tags.js";
import { useWidth } from "./width.js";

/** @import { View } from "./tags.js" */
/**
 * @template Row
 * @typedef {{name: string, cell: (row: Row) => View, numeric?: boolean, sort?: (row: Row) => number | string, bare?: boolean}} Column
 * `bare` is for a column of buttons, whose name only a screen reader needs.
 */

const MORE = 500;

/** With less room than this for each column, or for a table with buttons, its rows become small cards. */
const COLUMN_PIXELS = 78;
const BUTTON_TABLE_PIXELS = 480;

/**
 * The first of many items, and the control that shows more. Paper gets them all.
 * @template Item
 * @param {Item[]} items
 * @param {number} first
 * @returns {[Item[], View]}
 */
export function useFirst(items, first) {
  const [limit, setLimit] = useState(first);
  useEffect(() => {
    const showAll = () => setLimit(Infinity);
    addEventListener("beforeprint", showAll);
    return () => removeEventListener("beforeprint", showAll);
  }, []);
  if (items.length <= limit) return [items, null];
  return [
    items.slice(0, limit),
    p(
      { class: "more" },
      `${number(limit)} of ${number(items.length)} shown`,
      button(
        { type: "button", onClick: () => setLimit(limit + MORE) },
        items.length <= limit + MORE ? "Show all" : `Show ${MORE} more`,
      ),
    ),
  ];
}

/** @param {{columns: Column<any>[], rows: any[], first: number}} props */
function Table({ columns, rows, first }) {
  const [order, setOrder] = useState({ name: "", sign: 1 });
  const key = columns.find((column) => column.name === order.name)?.sort;
  const sorted = key
    ? rows.toSorted((left, right) => {
        const [x, y] = [key(left), key(right)];
        return order.sign * (typeof x === "string" ? byName(x, String(y)) : x - Number(y));
      })
    : rows;
  const [shown, more] = useFirst(sorted, first);
  const [frame, width] = useWidth();
  const [needed, setNeeded] = useState(0);
  const least = Math.max(
    needed,
    COLUMN_PIXELS * columns.length,
    columns.some(({ bare }) => bare) ? BUTTON_TABLE_PIXELS : 0,
  );
  const stacked = width < least;
  // Nothing scrolls sideways: a table that turns out too wide is stacked as well.
  useLayoutEffect(() => {
    const box = frame.current;
    if (box && !stacked && box.scrollWidth > box.clientWidth + 1) setNeeded(box.scrollWidth);
  }, [width, rows]);

  /** @param {Column<any>} column */
  function heading({ name, numeric, sort, bare }) {
    const sign = name === order.name ? order.sign : 0;
    return th(
      {
        scope: "col",
        class: numeric ? "numeric" : "",
        "aria-sort": sign === 0 ? undefined : sign > 0 ? "ascending" : "descending",
      },
      sort
        ? button({ type: "button", class: "sort", onClick: () => setOrder({ name, sign: sign > 0 ? -1 : 1 }) }, name)
        : span({ class: bare ? "unseen" : "" }, name),
    );
  }

  return div(
    { ref: frame, class: stacked ? "table stacked" : "table" },
    table(
      {},
      thead({}, tr({}, columns.map(heading))),
      tbody(
        {},
        shown.map((row) =>
          tr(
            {},
            columns.map((column) =>
              td(
                { class: column.bare ? "bare" : column.numeric ? "numeric" : "", "data-name": column.name },
                column.cell(row),
              ),
            ),
          ),
        ),
      ),
    ),
    more,
  );
}

/**
 * @template Row
 * @param {Row[]} rows
 * @param {Column<Row>[]} columns
 * @param {number} first how many rows show until more are asked for
 * @returns {View}
 */
export const dataTable = (rows, columns, first = 15) => h(Table, { rows, columns, first });

/**
 * @template Row
 * @param {string} name
 * @param {(row: Row) => number} value
 * @param {(value: number) => View} format
 * @returns {Column<Row>}
 */
export const numberColumn = (name, value, format = number) => ({
  name,
  numeric: true,
  sort: value,
  cell: (row) => format(value(row)),
});

/**
 * @template Row
 * @param {string} name
 * @param {(row: Row) => string} value
 * @param {(value: string) => View} format
 * @returns {Column<Row>}
 */
export const textColumn = (name, value, format = unbroken) => ({
  name,
  sort: value,
  cell: (row) => format(value(row)),
});

/**
 * @template Row
 * @param {(row: Row) => View} buttons
 * @returns {Column<Row>}
 */
export const actionColumn = (buttons) => ({ name: "Actions", bare: true, cell: (row) => actions(buttons(row)) });
