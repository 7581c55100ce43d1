// Numbers as people write them: with either decimal mark, grouped digits and perhaps a unit.

import { BRIEF_DIGITS, BRIEF_ZERO, ORDER_DIGITS, SIZES } from "../units.js";

const QUANTITY = /^([+-]?[.,]?\d(?:[\d.,']| (?=\d))*)(e[+-]?\d+)? ?([\p{L}%°(].*)?$/iu;
const WITH_MARK = {
  ".": /^([+-]?)(\d*|[1-9]\d{0,2}([, '])\d{3}(?:\3\d{3})*)(?:\.(\d*))?$/,
  ",": /^([+-]?)(\d*|[1-9]\d{0,2}([. '])\d{3}(?:\3\d{3})*)(?:,(\d*))?$/,
};

export const localMark = () => ((1.5).toLocaleString(navigator.language).includes(",") ? "," : ".");

export const tidy = (text) =>
  text.replace(/\s+/g, " ").replaceAll("−", "-").replaceAll("’", "'").trim();

/** {unit, ".": number, ",": number}: the number under each decimal mark that can read it. */
function readings(text) {
  const [, digits, exponent = "", unit = ""] = QUANTITY.exec(tidy(text)) ?? [];
  const found = { unit };
  for (const [mark, pattern] of digits ? Object.entries(WITH_MARK) : []) {
    const [matched, sign, whole, grouping, fraction] = pattern.exec(digits) ?? [];
    if (!matched || (grouping && exponent)) continue;
    const number = Number(`${sign}${whole.replace(/\D/g, "")}.${fraction ?? ""}0${exponent}`);
    if (Number.isFinite(number)) found[mark] = number;
  }
  return found;
}

/**
 * {number, unit}, or null if the text is no quantity. Only text such as "1,250" or "1.250" can be
 * read in two ways. Then `reader.mark` decides, and `reader.doubts` gains [text, number].
 */
export function readNumber(text, reader) {
  const found = readings(text);
  const [point, comma] = [found["."], found[","]];
  if (point === undefined && comma === undefined) return null;
  if (point === undefined || comma === undefined || point === comma) {
    return { number: point ?? comma, unit: found.unit };
  }
  const number = found[reader.mark ?? (text.includes(",") ? localMark() : ".")];
  if (reader.mark || text.includes(",") || localMark() === ",")
    reader.doubts.push([tidy(text), number]);
  return { number, unit: found.unit };
}

/** A quantity's unit, "" if it is a bare number, and undefined if it is no number. */
export const unitOf = (text) => readNumber(text, { doubts: [] })?.unit;

/** A reader of typed text. The page shows decimal points, so a typed point always is one. */
export const typedReader = () => ({ mark: null, doubts: [] });

/** The decimal mark that these texts prove, or null if they prove neither or both. */
export function provenMark(texts) {
  const marks = new Set();
  for (const found of texts.map(readings)) {
    if ("." in found !== "," in found) marks.add("." in found ? "." : ",");
  }
  return marks.size === 1 ? [...marks][0] : null;
}

// These two follow `brief` and `rounded_up` in dashpot.core.digits, to which a test holds them.
const writer = (options) => new Intl.NumberFormat("en", { useGrouping: false, ...options });
const BRIEF = writer({
  minimumSignificantDigits: BRIEF_DIGITS,
  maximumSignificantDigits: BRIEF_DIGITS,
  maximumFractionDigits: 0,
  roundingPriority: "morePrecision",
  roundingMode: "halfEven",
});
const UPWARDS = writer({
  minimumSignificantDigits: ORDER_DIGITS,
  maximumSignificantDigits: ORDER_DIGITS,
  roundingMode: "ceil",
});

/** A result, given in SI, as a number of `unit`. Digits are never grouped. */
export function figure(value, unit = "") {
  if (value == null) return "–";
  const shown = value / SIZES[unit];
  return Math.abs(shown) < BRIEF_ZERO ? "0" : BRIEF.format(shown.toFixed(80));
}

/** A design value, rounded up as in the schedule. */
export function demand(value, unit) {
  if (value == null) return "–";
  const exact = (value / SIZES[unit]).toPrecision(12);
  const text = UPWARDS.format(exact);
  return Number(text) === Number(exact) && text.includes(".") ? text.replace(/\.?0*$/, "") : text;
}

export const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;
