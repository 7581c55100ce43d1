// A block of cells from a spreadsheet: its rows, its heading, and its decimal mark.

import { provenMark, tidy, unitOf } from "./numbers.js";

const CELL = /(?:"((?:[^"]|"")*)"(?=[\t\n]|$)|([^\t\n]*))([\t\n]|$)/g;
const NUMBERING = /^(storey|story|floor|level|no|n|#)( ?(no|number))?\.?$/;
const ELEVATION = /^(elev|z\b|quota)/;
// A heading's last word, if it is a unit. Those that the service refuses count too, so that it does.
const LAST_UNIT =
  /(?:^|[ _])((?:[cm]?m|ft|feet|in|inch(?:es)?|t|ton(?:ne)?s?|tf|kgf?|lb[fms]?|k|kips?|(?:da|k|M)?N|[kMG]?Pa|[kp]si|gal|g|%)(?:\/\S+)?)$/i;

function cellsOf(text) {
  const rows = [[]];
  for (const [, quoted, bare, end] of text.replace(/\r\n?/g, "\n").matchAll(CELL)) {
    rows.at(-1).push(tidy(quoted?.replaceAll('""', '"') ?? bare));
    if (!end) break;
    if (end === "\n") rows.push([]);
  }
  while (rows.length && !rows.at(-1).some(Boolean)) rows.pop();
  return rows;
}

export const isBlock = (text) => cellsOf(text).flat().length > 1;

const isNumber = (cell) => unitOf(cell) !== undefined;

/** "Height (mm)", "Height [mm]", "Height, mm" and "Height in mm" give {name, unit}. */
function title(cell = "") {
  const [, name = cell, unit = ""] =
    /^(.*?) ?[([](.*)[)\]][^)\]]*$/.exec(cell) ??
    /^(.+?)(?:, | in | \/ )(\S+)$/.exec(cell) ??
    [];
  return { text: cell, name: name.toLowerCase(), unit: unit === "-" ? "" : unit.trim() };
}

const namesOf = (column) => [column.label.toLowerCase(), ...(column.names ?? [])];

/** The columns that titles name, with any unit that trails a name, as in "Height mm". */
function match(titles, columns) {
  const taken = new Set();
  return titles.map((each) => {
    const name = each.name.replace(/^(storey|story|floor|seismic) /, "");
    const named = (text) =>
      columns.find((column) => !taken.has(column) && namesOf(column).includes(text));
    const [, head, last] = /^(.*)[ _](\S+)$/.exec(name) ?? [];
    const trailing = !named(name) && !each.unit && named(head);
    const column = named(name) ?? (trailing || undefined);
    taken.add(column);
    return trailing
      ? { column, name: head, unit: each.text.slice(-last.length) }
      : { ...each, column, name };
  });
}

/** A caption is one cell on a row of its own, above a heading that names a column. */
function takeCaption(rows, columns) {
  const [caption, next] = rows;
  const names = (row) => match(row.map(title), columns).some(({ column }) => column);
  if (rows.length < 3 || caption.filter(Boolean).length !== 1) return [];
  if ([...caption, ...next].some(isNumber) || names(caption) || !names(next)) return [];
  return [`The caption “${rows.shift().join("")}” was left out.`];
}

/**
 * Lay a block over `columns` ({label, names?, format, impliedUnits?}), from the column `first`.
 * Gives {rows, targets, mark, firstRow, remarks}: a target is a cell's {column, unit}, or null.
 * `mark` is the decimal mark that the block proves, and `firstRow` is set if it numbers its rows.
 */
export function readBlock(text, columns, first = 0) {
  const rows = cellsOf(text);
  const remarks = takeCaption(rows, columns);
  const width = rows.reduce((most, row) => Math.max(most, row.length), 0);
  const inPlace = Array.from({ length: width }, (_, index) => columns[first + index]);
  const titles = inPlace.map((_, index) => title(rows[0][index]));
  const named = match(titles, columns);
  const byName = named.some(({ column }) => column);
  const wantsNumber = (cell, index) =>
    cell && inPlace[index]?.format?.unit && isNumber(rows[1]?.[index] ?? "");
  const headed = !rows[0].some(isNumber) && (byName || rows[0].some(wantsNumber));
  let targets = inPlace.map((column) => ({ column }));
  let firstRow;

  if (headed) {
    remarks.push(`The row “${rows.shift().filter(Boolean).join(", ")}” was taken as a heading.`);
    const numbering = titles.findIndex(
      ({ name }, index) => !named[index].column && NUMBERING.test(name),
    );
    const unnamed = titles.map(({ text, name, unit }, index) => {
      const place = first + index - (numbering >= 0 && index > numbering ? 1 : 0);
      const column = index === numbering || ELEVATION.test(name) ? undefined : columns[place];
      return { column, unit: unit || (column?.format?.unit && LAST_UNIT.exec(text)?.[1]) };
    });
    targets = byName ? named : unnamed;
    const measured = (cell, index) => cell && targets[index].column?.format?.unit;
    if (
      rows.length > 1 &&
      !rows[0].some((cell) => /^[\d.,+-]*\d/.test(cell)) &&
      rows[0].some(measured)
    ) {
      rows
        .shift()
        .forEach(
          (cell, index) =>
            (targets[index].unit ||= title(`(${cell.replace(/^[([](.*)[)\]]$/, "$1")})`).unit),
        );
    }
    if (numbering >= 0) firstRow = putInOrder(rows, numbering, remarks);
    const left = titles.filter(
      ({ text }, index) => text && !targets[index].column && index !== numbering,
    );
    if (left.length) remarks.push(`Left out: ${left.map(({ text }) => text).join(", ")}.`);
    for (const target of targets) target.unit ||= target.column?.impliedUnits?.get(target.name);
    const units = targets.filter(({ column, unit }) => column && unit);
    if (units.length) remarks.push(`Units: ${units.map(({ unit }) => unit).join(", ")}.`);
  } else if (inPlace.includes(undefined)) {
    if (first === 0 && countsRows(rows)) {
      remarks.push("The first column was taken as the rows' numbers.");
      firstRow = putInOrder(rows, 0, remarks);
      targets = [{}, ...targets.slice(0, -1)];
    }
    if (!targets.at(-1).column) remarks.push("Cells beyond the table's last column were left out.");
  }

  const numeric = (_, index) =>
    targets[index].column?.format && !targets[index].column.format.words;
  const mark = provenMark(rows.flatMap((row) => row.filter(numeric)));
  return {
    rows,
    targets: targets.map((each) => (each.column ? each : null)),
    mark,
    firstRow,
    remarks,
  };
}

const runs = (numbers, step) =>
  numbers.every((number, place) => number === numbers[0] + step * place);

function countsRows(rows) {
  const numbers = rows.map(([cell]) => (/^\d+$/.test(cell) ? Number(cell) : NaN));
  return rows.length > 1 && (runs(numbers, 1) || runs(numbers, -1));
}

/** Analysis programs list the roof first. Gives the index of the lowest storey, if all are numbered. */
function putInOrder(rows, index, remarks) {
  const isNamed = (row, pattern) => rows.length > 1 && pattern.test(rows.at(row)[index]);
  const numbers = () => rows.map((row) => Number(/^\D*?(-?\d+)\D*$/.exec(row[index])?.[1]));
  if (isNamed(-1, /^base$/i) || isNamed(0, /^roof/i) || (rows.length > 1 && runs(numbers(), -1))) {
    rows.reverse();
    remarks.push("Its rows ran downwards, and were turned over.");
  }
  if (isNamed(0, /^base$/i)) remarks.push(`The row “${rows.shift()[index]}” was left out.`);
  const roofed = isNamed(-1, /^roof/i);
  const floors = numbers().slice(0, roofed ? -1 : undefined);
  if (!runs(floors, 1)) {
    remarks.push("Its rows are not numbered in order: check that the lowest comes first.");
    return undefined;
  }
  if (roofed && floors[0] === 2) {
    remarks.push("Level 2 was taken as the floor on top of storey 1.");
    return 0;
  }
  return floors[0] >= 1 ? floors[0] - 1 : undefined;
}
