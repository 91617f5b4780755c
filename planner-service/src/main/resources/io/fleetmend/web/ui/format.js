/** Numbers and times as the pages write them. */

const names = new Intl.Collator("en", { numeric: true });
const upToOneDecimal = new Intl.NumberFormat("en", { maximumFractionDigits: 1 });
const twoDecimals = new Intl.NumberFormat("en", { minimumFractionDigits: 2, maximumFractionDigits: 2 });
const fourDigits = new Intl.NumberFormat("en", { maximumSignificantDigits: 4 });
const timeOfDay = new Intl.DateTimeFormat("en-GB", { timeStyle: "short" });
const day = new Intl.DateTimeFormat("en-GB", { dateStyle: "medium" });
const dayAndTime = new Intl.DateTimeFormat("en-GB", { dateStyle: "medium", timeStyle: "short" });

/** Orders "drone-2" before "drone-10". */
export const byName = names.compare;
export const number = upToOneDecimal.format;
export const survivors = twoDecimals.format;
export const significant = fourDigits.format;

/**
 * Whole, or else to the cent.
 * @param {number} value
 */
export const amount = (value) => twoDecimals.format(value).replace(/\.00$/, "");

/**
 * Three decimals, and never 1.000 for something that can fail.
 * @param {number} value
 */
export const reliability = (value) => Math.min(value, value < 1 ? 0.999 : 1).toFixed(3);

/**
 * @param {number} size
 * @param {string} one
 */
export const count = (size, one, many = `${one}s`) => `${number(size)} ${size === 1 ? one : many}`;

/** @param {number} minutes */
export function duration(minutes) {
  if (minutes > 0 && minutes < 1) return `${Math.round(60 * minutes)} s`;
  if (!Number.isInteger(minutes)) return duration(Math.round(minutes));
  if (minutes >= 48 * 60) return count(Math.round(minutes / (24 * 60)), "day");
  const hours = Math.floor(minutes / 60);
  if (hours === 0) return `${minutes} min`;
  return minutes % 60 === 0 ? `${hours} h` : `${hours} h ${minutes % 60} min`;
}

/**
 * Hours and minutes since the start of the break.
 * @param {number} minute
 */
export const elapsed = (minute) => `${Math.floor(minute / 60)}:${String(minute % 60).padStart(2, "0")}`;

/** @param {number} epochMillis */
export const clock = (epochMillis) => timeOfDay.format(epochMillis);

/** @param {string} instant */
export const date = (instant) => day.format(Date.parse(instant));

/** @param {string} instant */
export const dateTime = (instant) => dayAndTime.format(Date.parse(instant));

/**
 * @param {string} instant
 * @param {number} now
 */
export function relative(instant, now) {
  const minutes = Math.round((Date.parse(instant) - now) / 60_000);
  if (minutes === 0) return "just now";
  const size = Math.abs(minutes);
  const text = duration(size < 120 ? size : 60 * Math.round(size / 60));
  return minutes > 0 ? `in ${text}` : `${text} ago`;
}
