/** The word that the fleet on the page uses for its systems. */
import { count } from "./format.js";

let word = "system";

/** @param {string | undefined} one */
export function setNoun(one) {
  word = one ?? "system";
}

/** @param {string} text */
export const capitalized = (text) => text.charAt(0).toUpperCase() + text.slice(1);

export const noun = () => word;

export function nouns() {
  if (/craft$|[^a-z]$/i.test(word)) return word;
  if (/[^aeiou]y$/.test(word)) return `${word.slice(0, -1)}ies`;
  return /(s|x|ch|sh)$/.test(word) ? `${word}es` : `${word}s`;
}

export const nounTitle = () => capitalized(noun());
export const nounsTitle = () => capitalized(nouns());
export const aNoun = () => `${/^[aeio]/i.test(word) ? "an" : "a"} ${word}`;

/** @param {number} amount */
export const systemCount = (amount) => count(amount, noun(), nouns());

const BEFORE = "\\d+|the|no|each|every|this|that|its|one|more|many|other|required|ready|priority|of|with";
const MENTION = new RegExp(`"[^"]*"|(^|\\b(?:${BEFORE}) |\\b(a) |[:;] )system(s?)(?![-\\w])`, "gi");

/**
 * One of the service's sentences, in the fleet's word. Only what follows a count or an article is taken for that word,
 * so that a part called "cooling system" keeps its name.
 * @param {string} text
 */
export const inFleetWords = (text) =>
  word === "system"
    ? text
    : text.replace(MENTION, (whole, before, article, plural) => {
        if (before === undefined) return whole;
        const phrase = article && !plural ? aNoun() : before + (plural ? nouns() : noun());
        return /^[A-Z]/.test(whole) ? capitalized(phrase) : phrase;
      });
