// A member's section as one line: "HE300B", "400x600 Mp=250" or "A=149 I=25170".

import { millimetres, oneOrList, plain, quantity } from "./formats.js";
import { isObject } from "./json.js";
import { unitOf } from "./numbers.js";

const area = quantity("cm^2");
const PROPERTIES = [
  ["A", "area", area],
  ["I", "inertia", quantity("cm^4")],
  ["Z", "plastic_modulus", quantity("cm^3")],
  ["Mp", "plastic_moment", quantity("kN m")],
  ["Av", "shear_area", area],
  ["k", "stiffness_factor", plain],
];

export const SECTION_HELP =
  "A section is a name (HE300B, W14x145), width x depth in mm (400x600), or A=149 I=25170 in cm² " +
  "and cm⁴. The last two may add Mp= (kN·m), Z= (cm³), Av= (cm²) and k= (on I). " +
  "Put semicolons between column lines or bays that differ.";

function show(section) {
  if (!isObject(section)) return String(section);
  const sides = [section.width, section.depth].filter((side) => side != null).map(millimetres.show);
  const given = PROPERTIES.filter(([, name]) => section[name] != null);
  const rest = given.map(([symbol, name, format]) => `${symbol}=${format.show(section[name])}`);
  return [sides.join("x"), ...rest].join(" ").trim();
}

function read(typed, reader) {
  const [head, ...pairs] = typed.split(/(?:^| )([a-z]+) ?= ?/i);
  const section = {};
  if (head) {
    const [, width, depth] = /^([\d.,][^x×]*)[x×] ?([\d.,][^x×]*)$/i.exec(head) ?? [];
    if (!width) return typed;
    // In "40x60 cm" the unit is that of both sides.
    const unit = unitOf(depth) || reader.unit;
    section.width = millimetres.read(width, { ...reader, unit });
    section.depth = millimetres.read(depth, reader);
  }
  for (let index = 0; index < pairs.length; index += 2) {
    const [, name, format] =
      PROPERTIES.find(([symbol]) => symbol.toLowerCase() === pairs[index].toLowerCase()) ?? [];
    if (!name || name in section) return typed;
    section[name] = format.read(pairs[index + 1], { ...reader, unit: "" });
  }
  return section;
}

export const sections = oneOrList({ show, read, words: true });
