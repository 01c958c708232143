// The bar at the bottom: how far one is, whether it is saved, Undo, and the way on.

import { el } from "../../../dragging.js";
import { button } from "../../../family/browser/pieces.js";
import { _ } from "../../../family/browser/translation.js";

const HINT_TIME = 7000;

// "Saved" is said only of what is stored.
function statusOf({ fault, unsent, server }) {
  if (fault?.status) return fault.message;
  if (fault && unsent.length) return _("Offline. Not saved yet: your changes wait on this device.");
  if (fault) return _("Offline. You can carry on.");
  if (unsent.length) return _("Saving…");
  if (server.unagreed) return _("Saved, but read the new terms");
  if (server.revision <= 0) return _("Saves as you go");
  return server.dealt ? _("Saved. The order counts once you move something") : _("Saved, and it counts");
}

// A screen reader speaks at every change, so the same words are left in place.
function setText(node, text) {
  if (node.textContent !== text) node.textContent = text;
}

export function bottomBar(page, onUndo) {
  const { outbox } = page;
  const meter = el("progress", { "aria-label": _("Things sorted") });
  const tally = el("p", { class: "tally" });
  const status = el("p", { class: "status", role: "status" });
  const cost = el("p", { class: "cost" });
  const hintLine = el("p", { class: "hint", role: "status" });
  const undo = button(_("Undo"), onUndo, { disabled: "" });
  const next = button("", () => onNext(), { class: "button primary", hidden: "" });
  const line = el("div", { class: "line" }, el("div", { class: "grow" }, tally, status), undo, next, cost);
  const node = el("div", { class: "bar" }, hintLine, meter, line);
  let onNext;
  let isSorting = false;
  let hintTimer;

  const piecesIn = (ids) => [...ids].reduce((sum, id) => sum + outbox.items.get(id).count, 0);

  function update() {
    setText(status, statusOf(outbox));
    // Someone who stops half-way never reaches the last step, so the cost is in view from the first priced choice.
    // The server works it out, so it would be too low while choices cannot be sent.
    const isOutdated = outbox.fault && outbox.unsent.length;
    setText(cost, isOutdated ? "" : (outbox.server.cost ?? ""));
    node.classList.toggle("offline", Boolean(outbox.fault));
    undo.disabled = !outbox.undos.length;
    meter.hidden = !outbox.list || page.isOneList;
    tally.hidden = meter.hidden;
    if (meter.hidden) return;
    const sorted = piecesIn(outbox.list.pileOf.keys());
    const all = piecesIn(outbox.items.keys());
    // While there is still sorting to do, the way on is not what draws the eye.
    next.classList.toggle("primary", sorted === all || !isSorting);
    meter.max = all || 1;
    meter.value = sorted;
    setText(tally, _("{sorted} of {all} sorted", { sorted, all }));
  }

  // A few words that float above the bar for a moment, so that no card moves under a finger.
  function hint(text) {
    setText(hintLine, text);
    clearTimeout(hintTimer);
    hintTimer = setTimeout(() => setText(hintLine, ""), HINT_TIME);
  }

  // The button to the next step. Without a `label` there is none.
  function offer(label, action, fromSorting) {
    isSorting = fromSorting;
    next.classList.add("primary");
    hint("");
    next.hidden = !label;
    next.textContent = label ?? "";
    onNext = action;
  }

  return { node, update, hint, offer };
}
