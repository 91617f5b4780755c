/** Signing in and out, and the name under which reports are made. */
import { h } from "preact";
import { useState } from "preact/hooks";
import { field, hint, notice, panel } from "../ui/parts.js";
import { a, button, div, form, h1, header, input, main } from "../ui/tags.js";
import { keepToken } from "./api.js";
import { checkbox, FormValues, line } from "./controls.js";
import { giveName, givenName, useSession } from "./session.js";

/** @import { View } from "../ui/tags.js" */
/** @import { Access } from "./types.d.ts" */

const ROLES = {
  viewer: "Read only: you can look at everything, and try what-ifs.",
  technician: "As a technician, you report work, faults and flights, and can undo your own reports.",
  chief: "As the chief, you can change everything.",
};

/** @param {string} token */
function restartWith(token, lasting = false) {
  keepToken(token, lasting);
  location.reload();
}

/** @param {View[]} content */
export const topBar = (...content) =>
  header({ class: "top" }, a({ href: "#/", class: "brand" }, "Fleetmend"), ...content);

/** @param {Access} access */
export const signIn = ({ tokenRefused }) => [
  topBar(),
  main(
    { class: "stack narrow" },
    h1({}, "Sign in"),
    panel(
      "This service needs a token",
      hint("Whoever runs the service gives you one. A token of your own puts your name on your reports."),
      tokenRefused && notice("bad", "That token is not one of this service's."),
      !isSecureContext &&
        notice("warn", "This connection is not encrypted, so others on the network can read the token."),
      form(
        {
          class: "stack",
          onSubmit: (event) => {
            event.preventDefault();
            const values = new FormValues(event.currentTarget);
            restartWith(values.text("token") ?? "", values.checked("lasting"));
          },
        },
        field(
          "Token",
          input({ type: "password", name: "token", required: true, pattern: " *[!-~]+ *", autofocus: true }),
        ),
        checkbox("lasting", "Stay signed in on this device, so that a card's QR code opens at once"),
        div({ class: "actions" }, button({ type: "submit", class: "primary" }, "Sign in")),
      ),
    ),
  ),
];

/** @param {{access: Access}} props */
function Identity({ access }) {
  const session = useSession();
  const [, redraw] = useState({});
  const asksName = !access.name && session.role !== "viewer";
  const open = () =>
    session.open({
      fleet: "",
      title: access.name ? `Signed in as ${access.name}` : "Who is reporting?",
      submit: asksName ? "Save" : "Stay signed in",
      fields: () => [
        access.tokens && hint(ROLES[session.role]),
        asksName &&
          field(
            "Your name",
            line("name", { defaultValue: givenName() }),
            "It goes into the logbooks with what you report from this device. Nobody checks it.",
          ),
        access.tokens &&
          div({ class: "actions" }, button({ type: "button", onClick: () => restartWith("") }, "Sign out")),
      ],
      payload(values) {
        if (asksName) giveName(values.text("name"));
        return [];
      },
      after: () => redraw({}),
    });
  return button(
    { type: "button", class: "identity", onClick: open },
    access.name ?? (asksName ? (givenName() ?? "Your name") : "Read only"),
  );
}

/** @param {Access} access */
export const identity = (access) => h(Identity, { access });
