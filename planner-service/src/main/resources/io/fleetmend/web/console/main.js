/** The console's frame: signing in, choosing the page, and what must show on every page. */
import { h, render } from "preact";
import { useEffect, useErrorBoundary, useState } from "preact/hooks";
import { clock } from "../ui/format.js";
import { badge, field, hint, notice, panel } from "../ui/parts.js";
import { a, button, div, form, h1, header, input, main, nav } from "../ui/tags.js";
import { keepToken, useLive } from "./api.js";
import { FormValues, SessionContext } from "./events.js";
import { FleetFrame } from "./fleet.js";
import { address, loaded, sentence } from "./page.js";
import { FleetsPage } from "./pages/fleets.js";
import { rejectedPage } from "./pages/rejected.js";

/** @import { View } from "../ui/tags.js" */
/** @import { Access, Rejection } from "./types.d.ts" */
/** @typedef {{id: string, what: string, fresh: boolean}} Sent */

const CONFIRMATION_MILLIS = 4000;
const HEARTBEAT_TIMEOUT_MILLIS = 5000;
const CLOCK_MILLIS = 30_000;

/** Draws again when the address changes, and now and then for the sake of "3 min ago". */
function useRoute() {
  const [, setDrawn] = useState({});
  useEffect(() => {
    const navigate = () => {
      setDrawn({});
      scrollTo(0, 0);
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

/** @param {string} token */
function restartWith(token) {
  keepToken(token);
  location.reload();
}

/** @param {View[]} content */
const topBar = (...content) => header({ class: "top" }, a({ href: "#/", class: "brand" }, "Fleetmend"), ...content);

/** @param {Access} access */
function signIn({ tokenRefused }) {
  return [
    topBar(),
    main(
      { class: "stack narrow" },
      h1({}, "Sign in"),
      panel(
        "This service needs a token",
        hint("The read token shows everything. The write token also reports work and changes the fleet."),
        tokenRefused && notice("bad", "That token is not one of this service's."),
        form(
          {
            class: "toolbar",
            onSubmit: (event) => {
              event.preventDefault();
              restartWith(new FormValues(event.currentTarget).text("token")?.trim() ?? "");
            },
          },
          field(
            "Token",
            input({ type: "password", name: "token", required: true, pattern: " *[!-~]+ *", autofocus: true }),
          ),
          button({ type: "submit", class: "primary" }, "Sign in"),
        ),
      ),
    ),
  ];
}

/**
 * A confirmation fades; a rejection stays until it is dismissed.
 * @param {Sent[]} sent
 * @param {Rejection[]} rejections
 * @param {(id: string) => void} dismiss
 */
const outcomes = (sent, rejections, dismiss) =>
  div(
    { class: "toasts", "aria-live": "polite" },
    sent.map(({ id, what, fresh }) => {
      const rejection = rejections.find((each) => each.eventId === id);
      if (!rejection) return fresh && notice("good", `Sent: ${what}`);
      return notice(
        "bad",
        `Rejected: ${what}. ${sentence(rejection.message)} `,
        button({ type: "button", onClick: () => dismiss(id) }, "Dismiss"),
      );
    }),
  );

/** @param {{access: Access}} props */
function Console({ access }) {
  const { page, query } = useRoute();
  const heartbeat = useLive("rejections", {}, { timeout: HEARTBEAT_TIMEOUT_MILLIS });
  const [sent, setSent] = useState(/** @type {Sent[]} */ ([]));
  const { failure, asOf } = heartbeat;
  const rejections = heartbeat.data?.rejections ?? [];
  const fleet = query.fleet;
  useEffect(() => {
    document.title = [fleet, "Fleetmend"].filter(Boolean).join(" · ");
  }, [fleet]);
  if (failure?.status === 401) return signIn({ ...access, tokenRefused: true });

  /** @type {(id: string, what: string) => void} */
  const announce = (id, what) => {
    setSent((all) => [...all.slice(-50), { id, what, fresh: true }]);
    const fade = () => setSent((all) => all.map((each) => (each.id === id ? { ...each, fresh: false } : each)));
    setTimeout(fade, CONFIRMATION_MILLIS);
  };
  /** @type {(target: string, text: string) => View} */
  const tab = (target, text) =>
    a({ href: address(target), "aria-current": page === target ? "page" : undefined }, text);

  function content() {
    if (page === "rejected") return loaded(heartbeat, rejectedPage);
    return fleet === undefined ? h(FleetsPage, {}) : h(FleetFrame, { key: fleet, fleet, page, query });
  }

  return h(
    SessionContext.Provider,
    { value: { canWrite: access.right === "write", rejections, sent: announce } },
    topBar(
      nav({ "aria-label": "Main" }, tab("", "Fleets"), tab("rejected", "Rejected events")),
      access.right === "read" && badge("plain", "Read only"),
      failure
        ? badge("bad", "Not live")
        : heartbeat.data && (heartbeat.data.complete ? badge("good", "Live") : badge("warn", "Not up to date")),
      access.tokens && button({ type: "button", onClick: () => restartWith("") }, "Sign out"),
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
    outcomes(sent, rejections, (id) => setSent(sent.filter((each) => each.id !== id))),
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

render(h(App, {}), document.body);
