// A table to edit, with the keys and the pasting of a spreadsheet.
//
// A table is {name, noun, count(), columns, most, add?, remove?, hint?}. It is `numbered` if its rows
// are storeys, and `emptied` names the control to focus once the last row goes. A column is a binding
// for all its rows, whose `cell(row)` gives the rest of each row's: at least the path.

import { actions, button, byId, el, heading } from "../dom.js";
import { notify } from "../notice.js";
import { restructure, undoChoice } from "../store.js";
import { isBlock, readBlock } from "../text/block.js";
import { counted, localMark } from "../text/numbers.js";
import { control, enter } from "./controls.js";

const MARKS = { ".": "point", ",": "comma" };

const bindingOf = (column, row) => ({ ...column, ...column.cell(row) });

function paste(table, text, row, column, chosenMark) {
  const block = readBlock(text, table.columns, column);
  const first = table.numbered ? (block.firstRow ?? row) : row;
  const [before, end] = [table.count(), first + block.rows.length];
  const most = table.add ? table.most : before;
  if (end > most || first > before) {
    const why =
      end > most ? `this table holds at most ${counted(most, "row")}` : "it would leave a gap";
    return notify(`Nothing was pasted: ${why}.`, { tone: "bad" });
  }
  const undo = undoChoice();
  const mark = chosenMark ?? block.mark ?? localMark();
  const doubts = [];
  restructure(() => {
    while (table.count() < end) table.add();
    block.rows.forEach((cells, offset) =>
      block.targets.forEach((target, index) => {
        const binding = target && bindingOf(target.column, first + offset);
        if (binding && !binding.absent)
          enter(binding, cells[index] ?? "", { mark, doubts, unit: target.unit });
      }),
    );
  });

  const words = [`Pasted ${counted(block.rows.length, "row")}.`, ...block.remarks];
  if (first !== row) words.push(`By their numbers, they start at storey ${first + 1}.`);
  if (end > before) {
    const copied =
      table.numbered && before > 0 ? ", like the top one in all that was not pasted" : "";
    words.push(`Added ${counted(end - before, table.noun)}${copied}.`);
  }
  if (end < before && first === 0)
    words.push(`The table has ${counted(before - end, "row")} more, as before.`);
  const choices = [undo];
  if (doubts.length) {
    const [[written, number]] = doubts;
    const why = chosenMark
      ? "you chose"
      : block.mark
        ? "the other cells have"
        : "your browser's language has";
    words.push(`“${written}” was read as ${number}, since ${why} a decimal ${MARKS[mark]}.`);
    const other = mark === "." ? "," : ".";
    const again = () => {
      undo[1]();
      paste(table, text, row, column, other);
    };
    choices.unshift([`Read with a decimal ${MARKS[other]}`, again]);
  }
  return notify(words.join(" "), {
    choices,
    tone: doubts.length || block.remarks.length ? "warn" : "",
  });
}

function cell(table, row, index) {
  const column = table.columns[index];
  const binding = bindingOf(column, row);
  if (binding.absent) return el("td", { class: "absent" }, binding.absent);
  const node = control(binding);
  const unit = column.format?.unit;
  node.setAttribute(
    "aria-label",
    `${column.label}${unit ? ` (${unit})` : ""}, ${table.noun} ${row + 1}`,
  );
  node.addEventListener("paste", (event) => {
    const text = event.clipboardData.getData("text/plain");
    // One cell from a spreadsheet ends in a newline, and replaces the whole value too.
    if (!isBlock(text) && !/\S\r?\n$/.test(text)) return;
    event.preventDefault();
    paste(table, text, row, index);
  });
  return el("td", { class: column.size }, node);
}

function moveFocus(event) {
  const step = { ArrowUp: -1, ArrowDown: 1, Enter: event.shiftKey ? -1 : 1 }[event.key];
  if (!step || !event.target.matches("input")) return;
  const place = event.target.closest("td");
  const rows = place.closest("tbody").rows;
  const next =
    rows[place.parentNode.sectionRowIndex + step]?.cells[place.cellIndex].querySelector("input");
  event.preventDefault();
  next?.focus();
  next?.select();
}

export function editableTable(table) {
  const addId = `add-${table.name}`;
  const removeId = (row) => `remove-${table.name}-${row}`;
  const remove = (row) => {
    const undo = undoChoice();
    restructure(() => table.remove(row));
    (byId(removeId(row)) ?? byId(removeId(row - 1)) ?? byId(table.emptied ?? addId)).focus();
    notify(`Removed ${table.noun} ${row + 1}.`, { choices: [undo] });
  };
  const remover = (row) =>
    button("×", () => remove(row), {
      id: removeId(row),
      class: "remove",
      "aria-label": `Remove ${table.noun} ${row + 1}`,
    });
  const line = (_, row) =>
    el(
      "tr",
      {},
      el("th", { scope: "row" }, row + 1),
      table.columns.map((column, index) => cell(table, row, index)),
      table.remove && el("td", { class: "tool" }, remover(row)),
    );
  const head = el(
    "tr",
    {},
    heading(table.numbered ? "Storey" : "No."),
    table.columns.map((column) => heading(column.label, column.format?.unit)),
    table.remove && el("td", { class: "tool" }),
  );
  const body = el("tbody", { onkeydown: moveFocus }, Array.from({ length: table.count() }, line));
  const add = () => restructure(table.add);
  return [
    table.count() > 0 &&
      el(
        "div",
        { class: "scroll" },
        el("table", { class: "grid", "aria-label": table.name }, el("thead", {}, head), body),
      ),
    table.remove &&
      actions(
        table.add &&
          button(`Add ${table.noun}`, add, { id: addId, disabled: table.count() >= table.most }),
        table.hint && el("span", { class: "hint" }, table.hint),
      ),
  ];
}
