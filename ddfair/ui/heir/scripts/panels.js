// A panel is an element with data-panel, which the server fills from the fields of the form around it.
// It loads when it comes into view, and again when one of the fields in its data-follows changes.
// One with data-when-asked loads only when a button asks for it.

import { el } from "../../dragging.js";
import { notice } from "../../family/browser/pieces.js";
import { _ } from "../../family/browser/translation.js";
import { fieldsOf, restoreEntries } from "./fields.js";
import { ask } from "./visit.js";

// For each panel that has been loaded, its latest request. An older answer that comes late is dropped.
const requests = new WeakMap();

export async function load(panel) {
  const request = ask(`panel/${panel.dataset.panel}`, fieldsOf(panel.closest("form")));
  requests.set(panel, request);
  try {
    const html = await request;
    if (requests.get(panel) !== request) return;
    panel.innerHTML = html;
    restoreEntries(panel);
    await drawProof(panel.querySelector("[data-figure]"));
  } catch (refusal) {
    if (requests.get(panel) !== request) return;
    requests.delete(panel);
    panel.replaceChildren(notice("bad", el("p", {}, refusal.message)));
  }
}

// Those that are in view, and have not been loaded.
export function loadOpenPanels(root) {
  for (const panel of root.querySelectorAll("[data-panel]:not([data-when-asked])")) {
    if (!requests.has(panel) && !panel.closest("details:not([open])")) load(panel);
  }
}

// One after another, since a panel may hold fields that a later one follows.
export async function loadFollowers(control) {
  for (const panel of control.form?.querySelectorAll(`[data-follows~="${control.name}"]`) ?? []) await load(panel);
}

// Moves the panels of a screen into the one that replaces it, so that nothing jumps while they load again.
export function carryPanels(before, after) {
  for (const panel of after.querySelectorAll("[data-panel]")) {
    const old = before.querySelector(`#${panel.id}`);
    if (old) panel.append(...old.childNodes);
  }
}

// Plotly is larger than all the rest together, so it loads only here.
async function drawProof(frame) {
  if (!frame) return;
  frame.textContent = _("Loading the drawing…");
  const { plot } = await import("../../drawing/plot.js");
  frame.textContent = "";
  plot(frame, {}).show(JSON.parse(frame.dataset.figure), { name: "proof", label: frame.dataset.label });
}
