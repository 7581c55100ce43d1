// How a field's value is shown as text, and read back.
//
// A format is {unit, show(value), read(text, reader, old)}, with `words` if its text is no plain
// number. Text that cannot be read is kept as it is, so that the service refuses it and says why:
// it never turns into some other number.

import { SIZES } from "../units.js";
import { localMark, readNumber, tidy, unitOf } from "./numbers.js";

const asText = (value) => (typeof value === "object" ? JSON.stringify(value) : String(value));

export const text = { show: asText, read: (typed) => typed, words: true };

/** A bare number is in `unit`, and is sent as `written`. The service does every conversion. */
export function quantity(unit, written = unit) {
  const size = SIZES[unit];
  if (!size) throw new Error(`The service gives no size for ${unit}.`);
  return {
    unit,
    show(value) {
      if (typeof value === "number") return String(Number((value / size).toPrecision(10)));
      const [, number, own] = /^(-?[\d.]+(?:e[+-]?\d+)?) ?(.*)$/.exec(asText(value)) ?? [];
      return own === written || own === unit ? number : asText(value);
    },
    read(typed, reader) {
      const found = readNumber(typed, reader);
      if (!found) return typed;
      const own = found.unit || reader.unit;
      return own || written ? `${found.number} ${own || written}` : found.number;
    },
  };
}

export const plain = quantity("");
export const metres = quantity("m");
export const millimetres = quantity("mm");
export const seconds = quantity("s");
export const percent = quantity("%");
export const gravities = quantity("g");
export const kilonewtons = quantity("kN");
export const tonnes = quantity("t");
export const stiffness = quantity("kN/m");
export const degrees = {
  ...plain,
  unit: "°",
  read: (typed, reader) =>
    plain.read(typed.replace(/ ?°$/, ""), {
      ...reader,
      unit: reader.unit === "°" ? "" : reader.unit,
    }),
};

/**
 * One value, or a list with semicolons between. An entry that was not retyped stays as it was.
 * In "20; 25; 20 ft" the unit is that of all, so a list of mixed units is shown with every one.
 */
export function oneOrList(format) {
  function show(value) {
    const parts = [value].flat().map((each) => (each == null ? "" : format.show(each)));
    const mixed = format.unit && parts.some(unitOf);
    return parts
      .map((part) => (mixed && unitOf(part) === "" ? `${part} ${format.unit}` : part))
      .join("; ");
  }
  return {
    ...format,
    show,
    read(typed, given, old) {
      const known = new Map([old ?? []].flat().map((each) => [show(each), each]));
      const parts = typed.split(/;|, /).map(tidy).filter(Boolean);
      const others = parts.slice(0, -1);
      const unit = format.unit && others.length && !others.some(unitOf) && unitOf(parts.at(-1));
      const reader = unit ? { ...given, unit } : given;
      if (unit && !reader.mark) reader.doubts.push([parts[0], format.read(parts[0], reader)]);
      const values = parts.map((part) =>
        known.has(part) && !reader.unit && !reader.mark
          ? known.get(part)
          : format.read(part, reader),
      );
      return values.length === 1 ? values[0] : values;
    },
  };
}

/** "6; 7.5; 6", or "3 x 6". */
export const spans = {
  ...oneOrList(metres),
  read(typed, reader, old) {
    const [, count, span] = /^([1-9]\d?) ?[x×*@] ?([^;]+)$/i.exec(typed) ?? [];
    if (count) return Array(Number(count)).fill(metres.read(span, reader));
    const bays = [oneOrList(metres).read(typed, reader, old)].flat();
    if (!reader.mark && localMark() === "." && /^\d+,\d+[^\d,;]*$/.test(typed))
      reader.doubts.push([typed, `one bay of ${bays[0]}`]);
    return bays;
  },
};

/** "1-5, 8". */
export const storeyNumbers = {
  words: true,
  show(value) {
    if (!Array.isArray(value)) return asText(value);
    const runs = [];
    for (const storey of value) {
      if (runs.at(-1)?.at(-1) === storey - 1) runs.at(-1).push(storey);
      else runs.push([storey]);
    }
    return runs.map((run) => (run.length > 1 ? `${run[0]}-${run.at(-1)}` : run[0])).join(", ");
  },
  read(typed) {
    if (typed.toLowerCase() === "all") return undefined;
    const parts = typed
      .replace(/ ?[-–] ?/g, "-")
      .split(/[;, ]+/)
      .filter(Boolean);
    return parts.flatMap((part) => {
      const [matched, from, to = from] = /^(\d{1,3})(?:-(\d{1,3}))?$/.exec(part) ?? [];
      if (!matched || to - from < 0) return part;
      return Array.from({ length: to - from + 1 }, (_, index) => Number(from) + index);
    });
  },
};

/** A length in m, to tell whether two frames stand on one line. NaN if it is none. */
export function inMetres(value) {
  const found = readNumber(String(value), { mark: ".", doubts: [] });
  return found ? found.number * SIZES[found.unit] : NaN;
}
