// Photos go up one at a time, so neither the phone nor the server ever holds many. A bad one is named, and the rest go on.

import { el } from "../../dragging.js";
import { call, pause, Refusal } from "./api.js";
import { notice } from "./pieces.js";
import { _, ngettext } from "./translation.js";

const MAX_PHOTO = 40e6;

// What became of `count` photos, for each outcome that the server names.
const OUTCOMES = {
  matched: (count) => ngettext("{count} photo joined a thing on the list.", "{count} photos joined a thing on the list.", count),
  new: (count) => ngettext("{count} photo became a new thing.", "{count} photos became a new thing.", count),
  duplicate: (count) => ngettext("{count} photo was here already.", "{count} photos were here already.", count),
  spare: (count) => ngettext("{count} photo was left out, as each thing shows only one.", "{count} photos were left out, as each thing shows only one.", count),
};

export function uploader(pass, refresh) {
  const report = el("div"), queue = [], problems = [], totals = { matched: 0, new: 0, duplicate: 0, spare: 0 };
  let done = 0, waiting = false;

  function tell() {
    const outcome = Object.entries(totals).filter(([, count]) => count).map(([kind, count]) => el("p", {}, OUTCOMES[kind](count)));
    const place = { number: done + 1, total: done + queue.length };
    const progress = waiting
      ? _("Offline. Waiting to send photo {number} of {total}. Keep this page open.", place)
      : _("Sending photo {number} of {total}. Keep this page open.", place);
    const refused = ngettext("{count} file could not be added. The rest are kept.", "{count} files could not be added. The rest are kept.", problems.length);
    report.replaceChildren(
      ...(queue.length ? [notice("info", progress, el("progress", { max: done + queue.length, value: done, "aria-label": _("Photos sent") }))] : []),
      ...(!queue.length && outcome.length ? [notice("good", ...outcome)] : []),
      ...(problems.length ? [notice("bad", el("b", {}, refused), el("ul", {}, ...problems.map((text) => el("li", {}, text))))] : []));
  }

  async function send({ file, item, room }) {
    try {
      if (file.size > MAX_PHOTO) throw new Refusal(_("It is larger than {size} MB, the limit.", { size: MAX_PHOTO / 1e6 }), 400);
      const bytes = await file.arrayBuffer().catch(() => Promise.reject(new Refusal(_("It cannot be read. Is it a folder?"), 400)));
      totals[await call(pass, `photo?${new URLSearchParams(item ? { item } : { name: file.name, room })}`, new Blob([bytes]))]++;
    } catch (refusal) {
      if (!refusal.status) return false;
      problems.push(_("{file}: {problem}", { file: file.name, problem: refusal.message }));
    }
    return true;
  }

  async function work() {
    const stay = (event) => event.preventDefault();
    addEventListener("beforeunload", stay);
    for (let refreshed = Date.now(); queue.length; tell()) {
      if ((waiting = !(await send(queue[0])))) await pause(2000);
      else {
        if (queue.length === 1 || Date.now() - refreshed > 3000) [, refreshed] = [await refresh(), Date.now()];
        queue.shift();
        done++;
      }
    }
    removeEventListener("beforeunload", stay);
  }

  function add(files, item) {
    const idle = !queue.length;
    if (idle) [done, problems.length, totals.matched, totals.new, totals.duplicate, totals.spare] = [0, 0, 0, 0, 0, 0];
    queue.push(...[...files].map((file) => ({ file, item, room: room.value })));
    tell();
    if (idle) work();
  }

  function chooser(label, item) {
    const onchange = ({ target }) => {
      add(target.files, item);
      target.value = "";
    };
    // Safari knows HEIC as an image. If it is named, Safari converts JPEGs to it, under new names.
    const accept = navigator.vendor.startsWith("Apple") ? "image/*" : "image/*,.heic,.heif";
    return el("input", { type: "file", accept, multiple: !item && "", class: "cover", "aria-label": label, onchange });
  }

  const room = el("input", { list: "rooms", autocomplete: "off", dir: "auto", placeholder: _("Kitchen") });
  const zone = el("div", {}, el("label", { class: "line room-choice" }, _("Room for the next photos"), room), el("div", { class: "dropzone" }, el("b", {}, _("Add photos")),
    el("p", { class: "quiet" }, _("Choose or drop many at once. Each becomes a thing to name, or joins the thing that its file name matches.")), chooser(_("Add photos"))));
  return { zone, report, chooser };
}
