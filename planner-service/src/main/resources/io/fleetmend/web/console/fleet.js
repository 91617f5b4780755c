/** The frame of one fleet's pages. It keeps the fleet's overview fresh for all of them. */
import { h } from "preact";
import { goalInWords } from "../plan/words.js";
import { empty, hint } from "../ui/parts.js";
import { a, div, h1, header, nav } from "../ui/tags.js";
import { useLive } from "./api.js";
import { address, loaded, when } from "./page.js";
import { BreaksPage } from "./pages/breaks.js";
import { DecisionsPage } from "./pages/decisions.js";
import { LifetimesPage } from "./pages/lifetimes.js";
import { PlanPage } from "./pages/plan.js";
import { StockPage } from "./pages/stock.js";
import { PartPage, SystemPage } from "./pages/system.js";
import { SystemsPage } from "./pages/systems.js";
import { WorkPage } from "./pages/work.js";

/** @import { PageProps } from "./types.d.ts" */

/** @type {{path: string, tab?: string, under?: string, page: import("preact").FunctionComponent<PageProps>}[]} */
const PAGES = [
  { path: "fleet", tab: "Systems", page: SystemsPage },
  { path: "system", under: "fleet", page: SystemPage },
  { path: "part", under: "fleet", page: PartPage },
  { path: "plan", tab: "Plan", page: PlanPage },
  { path: "work", tab: "Work", page: WorkPage },
  { path: "stock", tab: "Stock", page: StockPage },
  { path: "breaks", tab: "Breaks", page: BreaksPage },
  { path: "decisions", tab: "What if", page: DecisionsPage },
  { path: "lifetimes", tab: "Lifetimes", page: LifetimesPage },
];

/** @param {{fleet: string, page: string, query: PageProps["query"]}} props */
export function FleetFrame({ fleet, page, query }) {
  const reading = useLive("fleet", { fleet });
  const current = PAGES.find(({ path }) => path === page);
  const summary = reading.data?.summary;
  return [
    header(
      { class: "title screen-only" },
      div({}, h1({}, fleet), summary && hint(goalInWords(summary.goal))),
      summary?.lastEventAt && hint("Last event ", when(summary.lastEventAt)),
    ),
    nav(
      { class: "tabs", "aria-label": "Fleet" },
      PAGES.map(
        ({ path, tab }) =>
          tab &&
          a(
            { href: address(path, { fleet }), "aria-current": path === (current?.under ?? page) ? "page" : undefined },
            tab,
          ),
      ),
    ),
    loaded(reading, (overview) =>
      current ? h(current.page, { fleet, overview, query }) : empty("There is no such page. Choose one above."),
    ),
  ];
}
