// What the organiser's components and an heir's list are built from.

import { arrange, el, plain } from "../../dragging.js";

export function button(label, onclick, attributes = {}) {
  return el("button", { type: "button", class: "button", onclick, ...attributes }, label);
}

export function notice(tone, ...content) {
  return el("div", { class: `notice ${tone}`, role: tone === "bad" ? "alert" : "status" }, ...content);
}

// Whether a thing fits a search. `wanted` is the search's text, made `plain`.
export function matches(item, wanted) {
  if (!wanted) return true;
  const words = [item.name, item.room, item.note, ...item.parts.map(([name]) => name)];
  return plain(words.join(" ")).includes(wanted);
}

// A Streamlit component's root, or null if it has been built for this `identity` already.
export function newRoot(parent, identity) {
  const old = parent.querySelector(".root");
  if (old && old.identity === identity) return null;
  old?.remove();
  const root = el("div", { class: "root" });
  root.identity = identity;
  parent.append(root);
  return root;
}

// Returns a function that shows entries in `box`, at least `count` of them. `make` gives an entry's element.
// The rest are made a batch at a time, as the end comes into view.
export function gradually(box, make, batch) {
  const end = el("div", { class: "end" });
  let entries = [];
  let shown = 0;
  const watcher = new IntersectionObserver(([sighting]) => {
    if (sighting.isIntersecting && shown < entries.length) show(entries, shown + batch);
  });
  box.after(end);

  function show(all, count = 0) {
    entries = all;
    shown = Math.max(count, batch);
    arrange(box, entries.slice(0, shown).map(make));
    // Observing afresh reports the end again if it is still in view.
    watcher.disconnect();
    watcher.observe(end);
  }
  return show;
}
