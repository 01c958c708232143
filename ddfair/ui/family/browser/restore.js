// A backup goes straight to its route, since it can be far larger than a session should hold.

import { el } from "../../dragging.js";
import { call } from "./api.js";
import { newRoot, notice } from "./pieces.js";
import { _ } from "./translation.js";

export default function ({ data, parentElement }) {
  const root = newRoot(parentElement, "restore");
  if (!root) return;
  const report = el("div");
  const onchange = async ({ target }) => {
    if (!target.files.length) return;
    report.replaceChildren(notice("info", _("Restoring. With many photos this takes a minute.")));
    try {
      if (target.files[0].size > 150e6) throw new Error(_("The file is larger than 150 MB, so it is not a ddfair backup."));
      location.assign(`private#link=${await call(data, "restore", target.files[0])}`);
    } catch (refusal) {
      report.replaceChildren(notice("bad", refusal.message));
      target.value = "";
    }
  };
  root.append(el("div", { class: "dropzone" }, el("b", {}, _("Choose the backup file")),
    el("p", { class: "quiet" }, _("It is restored as a copy, with new links. An open round has to be ranked again.")),
    el("input", { type: "file", class: "cover", "aria-label": _("The backup file"), onchange })), report);
}
