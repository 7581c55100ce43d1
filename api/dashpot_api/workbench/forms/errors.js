// The service's errors, each beside the field that its pointer names.

import { button, el, fill } from "../dom.js";
import { placeOf } from "../project.js";
import { project, restructure } from "../store.js";
import { bindings } from "./controls.js";

const shown = new Map(); // by the node that sums them up: [{pointer, detail, path}]

const startsWith = (path, start) =>
  start.every((key, index) => String(key) === String(path[index]));

function pathOf(pointer) {
  return pointer
    .split("/")
    .slice(1)
    .map((key) => key.replaceAll("~1", "/").replaceAll("~0", "~"));
}

/** The inputs that hold the value at a path or, failing those, the smallest group around it. */
function nodesAt(path, bound) {
  const around = bound.filter(({ where }) => startsWith(path, where));
  const depth = around.reduce((most, { where }) => Math.max(most, where.length), 0);
  const nearest = around.filter(({ where }) => where.length === depth);
  const inputs = (list) =>
    list.map(({ node }) => node).filter((node) => node.matches("input, select"));
  if (inputs(nearest).length) return inputs(nearest);
  const within = inputs(bound.filter(({ where }) => startsWith(where, path)));
  if (depth < path.length && within.length && within.length <= 3) return within;
  return nearest.slice(0, 1).map(({ node }) => node);
}

function mark(nodes, { pointer, detail }, id) {
  const [first] = nodes;
  const isGroup = first.matches(".group");
  const message = el(
    "p",
    { class: "error beside", id },
    isGroup ? `${pointer}: ${detail}` : detail,
  );
  (isGroup ? first : first.parentNode).append(message);
  first.closest("details")?.setAttribute("open", "");
  for (const node of isGroup ? [] : nodes) {
    node.setAttribute("aria-invalid", "true");
    node.setAttribute(
      "aria-describedby",
      `${node.getAttribute("aria-describedby") ?? ""} ${id}`.trim(),
    );
  }
}

function summary({ pointer, detail, path }, node) {
  const name = node?.getAttribute("aria-label") ?? node?.labels?.[0]?.textContent;
  const frame = startsWith(path, ["building", "frames"]) && Number(path[2]);
  const goThere = () => {
    if (name) return node.focus();
    if (Number.isInteger(frame)) return restructure(() => (project.view.frame = frame));
    return node?.scrollIntoView({ block: "center" });
  };
  const place = name ?? (pointer || "The request");
  return el("li", {}, node ? button(place, goThere, { class: "link" }) : place, `: ${detail}`);
}

/** Draw all errors afresh, as after the forms are built again. */
export function drawErrors() {
  for (const node of document.querySelectorAll(".error.beside")) node.remove();
  for (const node of document.querySelectorAll("[data-bound][aria-invalid]")) {
    node.removeAttribute("aria-invalid");
    node.removeAttribute("aria-describedby");
  }
  const any = [...shown.values()].some((errors) => errors.length);
  const bound = [...(any ? document.querySelectorAll("[data-bound]") : [])]
    .map((node) => ({ node, where: bindings.get(node).where?.() ?? bindings.get(node).path }))
    .filter(({ where }) => where);
  const marked = new Set();
  for (const [target, errors] of shown) {
    const items = errors.map((error) => {
      const nodes = nodesAt(error.path, bound);
      const key = `${error.path} ${error.detail}`;
      if (nodes.length && !marked.has(key)) mark(nodes, error, `error-${marked.size}`);
      marked.add(key);
      return summary(error, nodes[0]);
    });
    fill(target, items.length > 0 && el("ul", { class: "problems" }, items));
  }
}

/** Show a route's errors, with a list of them in `target`. With none, clear those of `target`. */
export function showErrors(target, route, errors = []) {
  if (!errors.length && !shown.get(target)?.length) return fill(target);
  shown.set(
    target,
    errors.map((error) => ({ ...error, path: placeOf(route, pathOf(error.pointer)) })),
  );
  return drawErrors();
}
