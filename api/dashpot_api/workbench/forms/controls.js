// Inputs that are bound to the project.
//
// A binding is {label, path} with a `format` (text), `choices` ([value, text] pairs) or neither (a
// checkbox). It may have its own `get`, `set` and `where` (the path that an error would point at),
// a `placeholder`, and `rebuild` if the forms depend on it.

import { el, options } from "../dom.js";
import { changed, project } from "../store.js";
import { at, put } from "../text/json.js";
import { tidy, typedReader, unitOf } from "../text/numbers.js";

export const bindings = new WeakMap();

export const valueOf = (binding) => (binding.get ? binding.get() : at(project, binding.path));

function assign(binding, value) {
  if (binding.set) binding.set(value);
  else put(project, binding.path, value);
}

/** For a field whose parent is to go once it is empty. */
export const optionalPart = (path) => ({
  path,
  set(value) {
    put(project, path, value);
    const parent = path.slice(0, -1);
    if (Object.values(at(project, parent) ?? {}).every((each) => each == null))
      put(project, parent);
  },
});

/** Set a binding from text, typed or pasted. */
export function enter(binding, text, reader) {
  const typed = tidy(text);
  if (!typed) return assign(binding, undefined);
  if (binding.format) return assign(binding, binding.format.read(typed, reader, valueOf(binding)));
  const named = (choice) =>
    choice.some((each) => String(each).toLowerCase() === typed.toLowerCase());
  return assign(binding, (binding.choices.find(named) ?? [typed])[0]);
}

function show(node) {
  const binding = bindings.get(node);
  const value = valueOf(binding);
  if (binding.format) node.value = value == null ? "" : binding.format.show(value);
  else if (!binding.choices) node.checked = value ?? binding.fallback ?? false;
}

/** Bring every input but the one being typed in up to date. */
export function showValues() {
  for (const node of document.querySelectorAll("input[data-bound]")) {
    if (node !== document.activeElement) show(node);
  }
}

function textInput(binding) {
  const reading = el("span", { class: "reading", role: "status" });
  let hadUnit; // whoever types 13 over "12 ft" may well mean feet
  const node = el("input", {
    placeholder: binding.placeholder,
    autocomplete: "off",
    spellcheck: "false",
    onfocus: () => (hadUnit = binding.format.unit && unitOf(node.value)),
    oninput() {
      const reader = typedReader();
      enter(binding, node.value, reader);
      if (hadUnit && unitOf(node.value) === "")
        reader.doubts = [[tidy(node.value), valueOf(binding)]];
      reading.textContent = reader.doubts
        .map(([text, number]) => `“${text}” is read as ${number}`)
        .join("; ");
      if (!reading.isConnected) node.after(reading);
      changed();
    },
    onblur: () => node.isConnected && show(node),
  });
  return node;
}

function select(binding) {
  const value = valueOf(binding) ?? binding.fallback;
  const known = binding.choices.some(([each]) => each === value);
  const choices = known
    ? binding.choices
    : [[value, value == null ? "Choose…" : String(value)], ...binding.choices];
  const node = el("select", {}, options(choices.map(([, text]) => [text, text])));
  node.selectedIndex = choices.findIndex(([each]) => each === value);
  node.onchange = () => {
    assign(binding, choices[node.selectedIndex][0]);
    changed(binding);
  };
  return node;
}

function checkbox(binding) {
  const node = el("input", { type: "checkbox" });
  node.onchange = () => {
    assign(binding, node.checked);
    changed(binding);
  };
  return node;
}

export function control(binding) {
  const node = (binding.format ? textInput : binding.choices ? select : checkbox)(binding);
  node.id = binding.id ?? binding.path.join(".");
  node.dataset.bound = "";
  bindings.set(node, binding);
  show(node);
  return node;
}

export function field(binding) {
  const node = control(binding);
  const unit = binding.format?.unit;
  const label = el(
    "label",
    { for: node.id },
    binding.label,
    unit && el("span", { class: "unit" }, ` (${unit})`),
  );
  if (node.type === "checkbox") return el("div", { class: "field check" }, node, label);
  return el("div", { class: binding.wide ? "field wide" : "field" }, label, node);
}

export const fields = (...list) =>
  el("div", { class: "fields" }, list.flat().filter(Boolean).map(field));

/** A part of a form, which shows the errors under `path` that belong to no one input. */
export function group(path, ...children) {
  const node = el("div", { class: "group", "data-bound": "" }, children);
  bindings.set(node, { path });
  return node;
}

/** Fields that stay folded away until they are wanted. */
export function folded(title, ...children) {
  const ontoggle = (event) => put(project, ["view", "open", title], event.target.open);
  return el(
    "details",
    { open: project.view.open?.[title], ontoggle },
    el("summary", {}, title),
    children,
  );
}
