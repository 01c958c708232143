// The menu of languages, for heirs, the organiser and students. The server keeps the choice in a cookie.

import { catalogue, offered } from "../../catalogue.js";
import { el } from "../../dragging.js";
import { _ } from "./translation.js";

// `root` is the way from the page to the app's root, such as "" or "../".
export function languageMenu(root) {
  const [english, ...others] = offered.map(([tag, name]) => el("option", { value: tag, lang: tag }, name));
  const translated = el("optgroup", { label: _("Model-translated") }, ...others);
  const menu = el("select", { "aria-label": _("Language") }, english, translated);
  const remark = catalogue === "en" ? "" : _("Model-translated from English. It may have mistakes.");
  const note = el("small", { role: "status" }, remark);
  menu.value = catalogue;
  menu.addEventListener("change", async () => {
    if (await remember(root, menu.value)) return location.reload();
    menu.value = catalogue;
    note.textContent = _("ddfair cannot be reached.");
  });
  return el("div", { class: "languages" }, note, el("span", { class: "globe", "aria-hidden": "true" }), menu);
}

// Returns whether the server took the choice.
async function remember(root, tag) {
  const request = { method: "POST", headers: { "x-link": "-" }, body: JSON.stringify(tag) };
  const reply = await fetch(`${root}api/language`, request).catch(() => null);
  return Boolean(reply?.ok);
}
