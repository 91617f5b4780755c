/** The frame of one fleet's pages. It keeps the fleet's overview fresh for all of them. */
import { h } from "preact";
import { goalInWords } from "../plan/words.js";
import { dateTime } from "../ui/format.js";
import { nounsTitle, setNoun } from "../ui/nouns.js";
import { empty, hint, notice } from "../ui/parts.js";
import { a, div, h1, header, nav, p } from "../ui/tags.js";
import { useLive } from "./api.js";
import { noteField } from "./controls.js";
import { eventButton } from "./events.js";
import { address, loaded, when } from "./page.js";
import { BreaksPage } from "./pages/breaks.js";
import { DecisionsPage } from "./pages/decisions.js";
import { DuePage } from "./pages/due.js";
import { ForecastPage } from "./pages/forecast.js";
import { HistoryPage } from "./pages/history.js";
import { LifetimesPage } from "./pages/lifetimes.js";
import { PlanPage } from "./pages/plan.js";
import { PrintPage } from "./pages/print.js";
import { SetupPage } from "./pages/setup.js";
import { StockPage } from "./pages/stock.js";
import { PartPage, SystemPage } from "./pages/system.js";
import { SystemsPage } from "./pages/systems.js";
import { UploadPage } from "./pages/upload.js";
import { WorkPage } from "./pages/work.js";
import { may, useSession } from "./session.js";

/** @import { FleetSummary, PageProps, Role } from "./types.d.ts" */
/** @typedef {{path: string, tab?: string, under?: string, role?: Role, page: import("preact").FunctionComponent<PageProps>}} Page */

/** @type {() => Page[]} */
const pages = () => [
  { path: "fleet", tab: nounsTitle(), page: SystemsPage },
  { path: "system", under: "fleet", page: SystemPage },
  { path: "part", under: "fleet", page: PartPage },
  { path: "plan", tab: "Plan", page: PlanPage },
  { path: "work", tab: "Work", page: WorkPage },
  { path: "print", under: "work", page: PrintPage },
  { path: "due", tab: "Due", page: DuePage },
  { path: "stock", tab: "Stock", page: StockPage },
  { path: "forecast", tab: "Forecast", page: ForecastPage },
  { path: "breaks", tab: "Breaks", page: BreaksPage },
  { path: "upload", tab: "Upload", role: "chief", page: UploadPage },
  { path: "history", tab: "History", page: HistoryPage },
  { path: "decisions", tab: "What if", page: DecisionsPage },
  { path: "lifetimes", tab: "Lifetimes", page: LifetimesPage },
  { path: "setup", tab: "Setup", page: SetupPage },
];

/** @param {FleetSummary} summary */
const gapWarning = ({ fleet, gap }) =>
  gap &&
  notice(
    "bad",
    p(
      {},
      `Events may be missing from this fleet's record: ${gap.cause}. Found ${dateTime(gap.foundAt)}. Check ages and stock before anyone flies on a plan.`,
    ),
    eventButton({
      fleet,
      opener: "Acknowledge",
      title: "Acknowledge the gap in the record",
      submit: "Acknowledge",
      fields: () => [
        hint("First upload the flight logs again and count the stock. Later plans then lose this warning."),
        noteField("What was checked", true),
      ],
      payload: (values) => ({ ...values.envelope(), gapAcknowledged: {} }),
    }),
  );

/** @param {{fleet: string, page: string, query: PageProps["query"]}} props */
export function FleetFrame({ fleet, page, query }) {
  const session = useSession();
  const reading = useLive("fleet", { fleet });
  const summary = reading.data?.summary;
  setNoun(summary?.systemNoun);
  const offered = pages().filter(({ role = "viewer" }) => may(session, role));
  const current = offered.find(({ path }) => path === page);
  const onCard = page === "work" && query.technician !== undefined;
  return [
    header(
      { class: "title screen-only" },
      div({}, h1({}, fleet), summary && div({ class: "roomy" }, hint(goalInWords(summary.goal)))),
      summary?.lastEventAt && div({ class: "roomy" }, hint("Last event ", when(summary.lastEventAt))),
    ),
    summary &&
      nav(
        { class: onCard ? "tabs roomy" : "tabs", "aria-label": "Fleet" },
        offered.map(
          ({ path, tab }) =>
            tab &&
            a(
              {
                href: address(path, { fleet }),
                "aria-current": path === (current?.under ?? page) ? "page" : undefined,
              },
              tab,
            ),
        ),
      ),
    summary && gapWarning(summary),
    loaded(reading, (overview) =>
      current
        ? h(current.page, { key: page, fleet, overview, query })
        : empty("There is no such page. Choose one above."),
    ),
  ];
}
