/** The console's frame: choosing the page, and what must show on every page. */
import { h, render } from "preact";
import { useEffect, useErrorBoundary, useState } from "preact/hooks";
import { clock } from "../ui/format.js";
import { setNoun } from "../ui/nouns.js";
import { badge, notice } from "../ui/parts.js";
import { a, div, main, nav } from "../ui/tags.js";
import { useLive } from "./api.js";
import { EventDialog } from "./events.js";
import { FleetFrame } from "./fleet.js";
import { identity, signIn, topBar } from "./identity.js";
import { address, loaded, sentence } from "./page.js";
import { FleetsPage } from "./pages/fleets.js";
import { rejectedPage } from "./pages/rejected.js";
import { StartPage } from "./pages/start.js";
import { SessionContext } from "./session.js";
import { toasts, withOutcome } from "./toasts.js";

/** @import { View } from "../ui/tags.js" */
/** @import { EventForm } from "./events.js" */
/** @import { Outcome } from "./sending.js" */
/** @import { Session } from "./session.js" */
/** @import { Access } from "./types.d.ts" */

const HEARTBEAT_TIMEOUT_MILLIS = 5000;
const CLOCK_MILLIS = 30_000;

/** Draws again when the address changes, and now and then for the sake of "3 min ago". */
function useRoute() {
  const [, setDrawn] = useState({});
  useEffect(() => {
    const navigate = () => {
      setDrawn({});
      scrollTo(0, 0);
      document.querySelector("dialog")?.close();
      document.querySelector("main")?.focus({ preventScroll: true });
    };
    const timer = setInterval(() => setDrawn({}), CLOCK_MILLIS);
    addEventListener("hashchange", navigate);
    return () => {
      clearInterval(timer);
      removeEventListener("hashchange", navigate);
    };
  }, []);
  const url = new URL(location.hash.replace(/^#\/*/, "/"), location.origin);
  return { page: url.pathname.slice(1), query: Object.fromEntries(url.searchParams) };
}

/** @param {{access: Access}} props */
function Console({ access }) {
  const { page, query } = useRoute();
  const heartbeat = useLive("rejections", {}, { timeout: HEARTBEAT_TIMEOUT_MILLIS });
  const [outcomes, setOutcomes] = useState(/** @type {Outcome[]} */ ([]));
  const [form, setForm] = useState(/** @type {EventForm | undefined} */ (undefined));
  const [session] = useState(
    /** @type {Session} */ ({
      role: access.role ?? "viewer",
      name: access.name,
      open: setForm,
      announce: (outcome) => setOutcomes((all) => withOutcome(all, outcome)),
    }),
  );
  const { failure, asOf } = heartbeat;
  const fleet = query.fleet;
  useEffect(() => {
    document.title = [query.technician ?? query.system, fleet, "Fleetmend"].filter(Boolean).join(" · ");
  }, [fleet, query.technician, query.system]);
  if (failure?.status === 401) return signIn({ ...access, tokenRefused: true });
  if (fleet === undefined) setNoun(undefined);

  /** @type {(target: string, text: string) => View} */
  const tab = (target, text) =>
    a({ href: address(target), "aria-current": page === target ? "page" : undefined }, text);

  function content() {
    if (page === "rejected") return loaded(heartbeat, rejectedPage);
    if (page === "start") return h(StartPage, {});
    return fleet === undefined ? h(FleetsPage, {}) : h(FleetFrame, { key: fleet, fleet, page, query });
  }

  return h(
    SessionContext.Provider,
    { value: session },
    topBar(
      nav({ "aria-label": "Main" }, tab("", "Fleets"), tab("rejected", "Rejected")),
      failure
        ? badge("bad", "Not live")
        : heartbeat.data && (heartbeat.data.complete ? badge("good", "Live") : badge("warn", "Not up to date")),
      identity(access),
    ),
    failure &&
      div(
        { class: "offline" },
        notice(
          "bad",
          `${sentence(failure.status === 0 ? `connection lost: ${failure.message}` : failure.message)} `,
          asOf !== undefined && `What you see is from ${clock(asOf)}. `,
          "The console keeps trying.",
        ),
      ),
    main({ class: "stack", tabIndex: -1 }, content()),
    form && h(EventDialog, { key: form, form, onClose: () => setForm((now) => (now === form ? undefined : now)) }),
    toasts(outcomes, heartbeat.data?.rejections ?? [], (gone) =>
      setOutcomes((all) => all.filter((each) => each !== gone)),
    ),
  );
}

function App() {
  const reading = useLive("access", {}, { once: true });
  const access = reading.data;
  // Without this a fault in drawing would leave old figures on the screen, marked as live.
  const [crash] = useErrorBoundary(reportError);
  if (crash) return main({}, notice("bad", `The console failed to draw this page (${crash}). Reload it.`));
  if (!access)
    return [
      topBar(),
      main(
        {},
        loaded(reading, () => null),
      ),
    ];
  return access.right === "none" ? signIn(access) : h(Console, { access });
}

// A file that is dropped beside its target would otherwise take the console's place in the tab.
for (const type of ["dragover", "drop"]) addEventListener(type, (event) => event.preventDefault());

render(h(App, {}), document.body);
