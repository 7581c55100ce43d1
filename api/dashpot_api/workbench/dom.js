// Building the page. Text always goes in as text, never as markup.

export const byId = (id) => document.getElementById(id);

const present = (children) => children.flat(Infinity).filter((child) => child || child === 0);

function made(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") node.addEventListener(name.slice(2), value);
    else if (value != null && value !== false) node.setAttribute(name, value === true ? "" : value);
  }
  node.append(...present(children));
  return node;
}

export const el = (tag, attributes = {}, ...children) =>
  made(document.createElement(tag), attributes, children);

export const svg = (tag, attributes = {}, ...children) =>
  made(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

export const button = (text, onclick, attributes = {}) =>
  el("button", { type: "button", onclick, ...attributes }, text);

export const hint = (...text) => el("p", { class: "hint" }, text);

export const actions = (...children) => el("div", { class: "actions" }, children);

export const options = (pairs) => pairs.map(([value, text]) => el("option", { value }, text));

/** Replace a node's children. The control with the same id keeps the keyboard's focus. */
export function fill(node, ...children) {
  const old = node.contains(document.activeElement) ? document.activeElement : {};
  const { id, value, selectionStart, selectionEnd } = old;
  node.replaceChildren(...present(children));
  const heir = id && byId(id);
  if (!heir) return;
  heir.focus({ preventScroll: true });
  if (selectionStart != null && heir.value === value)
    heir.setSelectionRange(selectionStart, selectionEnd);
}

export function badge(node, text, tone = "") {
  if (node.textContent !== text) node.textContent = text;
  node.className = `badge ${tone}`;
}

export const heading = (label, unit) =>
  el("th", { scope: "col" }, label, unit && el("span", { class: "unit" }, " (", unit, ")"));

/** A table to read. A column is [label, unit, row => content], or false to leave it out. */
export function listing(name, columns, rows, kind = "numbers") {
  const shown = columns.filter(Boolean);
  const line = (row, index) =>
    el(
      "tr",
      {},
      shown.map(([, , cell]) => el("td", {}, cell(row, index))),
    );
  return el(
    "div",
    { class: "scroll" },
    el(
      "table",
      { class: `listing ${kind}`, "aria-label": name },
      el(
        "thead",
        {},
        el(
          "tr",
          {},
          shown.map(([label, unit]) => heading(label, unit)),
        ),
      ),
      el("tbody", {}, rows.map(line)),
    ),
  );
}

export function saveFile(name, blob) {
  const href = URL.createObjectURL(blob);
  el("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export function pickFiles(attributes, take) {
  const picker = el("input", {
    type: "file",
    ...attributes,
    onchange: () => take([...picker.files]),
  });
  picker.click();
}
