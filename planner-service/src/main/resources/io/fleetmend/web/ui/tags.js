/** Element constructors. Children are always set as text or nodes, never parsed, so users' names stay text. */
import { h } from "preact";

/** @typedef {import("preact").ComponentChildren} View */

/**
 * @template {keyof import("preact").JSX.IntrinsicElements} Name
 * @param {Name} name
 * @returns {(attributes: import("preact").JSX.IntrinsicElements[Name] & {[data: `data-${string}`]: string}, ...children: View[]) => import("preact").VNode<any>}
 */
function tag(name) {
  return (attributes, ...children) => h(name, /** @type {any} */ (attributes), ...children);
}

export const a = tag("a");
export const bdi = tag("bdi");
export const button = tag("button");
export const canvas = tag("canvas");
export const datalist = tag("datalist");
export const details = tag("details");
export const dialog = tag("dialog");
export const div = tag("div");
export const fieldset = tag("fieldset");
export const form = tag("form");
export const h1 = tag("h1");
export const h2 = tag("h2");
export const h3 = tag("h3");
export const header = tag("header");
export const input = tag("input");
export const label = tag("label");
export const legend = tag("legend");
export const li = tag("li");
export const main = tag("main");
export const nav = tag("nav");
export const ol = tag("ol");
export const option = tag("option");
export const p = tag("p");
export const section = tag("section");
export const select = tag("select");
export const span = tag("span");
export const strong = tag("strong");
export const summary = tag("summary");
export const table = tag("table");
export const tbody = tag("tbody");
export const td = tag("td");
export const textarea = tag("textarea");
export const th = tag("th");
export const thead = tag("thead");
export const tr = tag("tr");
export const ul = tag("ul");
