// The menu of languages, for heirs, the organiser and students.

import { catalogue, offered } from "../../catalogue.js";
import { el } from "../../dragging.js";
import { _ } from "./translation.js";

// `choose(tag)` changes the page's language, and returns whether it could.
export function languageMenu(choose) {
  const [english, ...others] = offered.map(([tag, name]) => el("option", { value: tag, lang: tag }, name));
  const translated = el("optgroup", { label: _("Model-translated") }, ...others);
  const menu = el("select", { "aria-label": _("Language") }, english, translated);
  const remark = catalogue === "en" ? "" : _("Model-translated from English. It may have mistakes.");
  const note = el("small", { role: "status" }, remark);
  menu.value = catalogue;
  menu.addEventListener("change", async () => {
    if (await choose(menu.value)) return;
    menu.value = catalogue;
    note.textContent = _("ddfair cannot be reached.");
  });
  menu.addEventListener("blur", () => note.replaceChildren(remark));
  return el("div", { class: "languages" }, note, el("span", { class: "globe", "aria-hidden": "true" }), menu);
}

// Has the server keep the choice in a cookie, and returns whether it did. `root` leads from the page to the app's root.
export async function remember(tag, root = "") {
  const request = { method: "POST", headers: { "x-link": "-" }, body: JSON.stringify(tag) };
  const reply = await fetch(`${root}api/language`, request).catch(() => null);
  return Boolean(reply?.ok);
}
