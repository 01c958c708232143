// Photos go up one at a time, so neither the phone nor the server ever holds many. A bad one is named, and the rest go on.

import { el } from "../../dragging.js";
import { call, pause, Refusal } from "./api.js";
import { notice } from "./pieces.js";

const MAX_PHOTO = 40e6;

export const counted = (count, noun) => `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

export function uploader(pass, refresh) {
  const report = el("div"), queue = [], problems = [], totals = { matched: 0, new: 0, duplicate: 0, spare: 0 };
  let done = 0, waiting = false;

  function tell() {
    const said = { matched: "joined a thing on the list", new: "became a new thing", duplicate: "were here already", spare: "were left out, as each thing shows only one" };
    const outcome = Object.entries(totals).filter(([, count]) => count).map(([kind, count]) => `${counted(count, "photo")} ${said[kind]}.`);
    const progress = `${waiting ? "Offline. Waiting to send" : "Sending"} photo ${done + 1} of ${done + queue.length}. Keep this page open.`;
    report.replaceChildren(
      ...(queue.length ? [notice("info", progress, el("progress", { max: done + queue.length, value: done, "aria-label": "Photos sent" }))] : []),
      ...(!queue.length && outcome.length ? [notice("good", outcome.join(" ").replace(/\b1 photo were/g, "1 photo was"))] : []),
      ...(problems.length ? [notice("bad", el("b", {}, `${counted(problems.length, "file")} could not be added. The rest are kept.`), el("ul", {}, ...problems.map((text) => el("li", {}, text))))] : []));
  }

  async function send({ file, item, room }) {
    try {
      if (file.size > MAX_PHOTO) throw new Refusal(`It is larger than ${MAX_PHOTO / 1e6} MB, the limit.`, 400);
      const bytes = await file.arrayBuffer().catch(() => Promise.reject(new Refusal("It cannot be read. Is it a folder?", 400)));
      totals[await call(pass, `photo?${new URLSearchParams(item ? { item } : { name: file.name, room })}`, new Blob([bytes]))]++;
    } catch (refusal) {
      if (!refusal.status) return false;
      problems.push(`${file.name}: ${refusal.message}`);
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

  const room = el("input", { list: "rooms", autocomplete: "off", dir: "auto", placeholder: "Kitchen" });
  const zone = el("div", {}, el("label", { class: "line room-choice" }, "Room for the next photos", room), el("div", { class: "dropzone" }, el("b", {}, "Add photos"),
    el("p", { class: "quiet" }, "Choose or drop many at once. Each becomes a thing to name, or joins the thing that its file name matches."), chooser("Add photos")));
  return { zone, report, chooser };
}
