// The organiser's table of things. Each box is saved as it is left, and one that is not saved keeps its text.

import { el, plain } from "../../dragging.js";
import { call, pictureAddress } from "./api.js";
import { ask } from "./asking.js";
import { button, gradually, matches, newRoot, notice } from "./pieces.js";
import { _, ngettext } from "./translation.js";
import { counted, uploader } from "./uploads.js";

export default function ({ data, parentElement }) {
  const root = newRoot(parentElement, `${data.link} ${data.round}`);
  if (!root) return void parentElement.querySelector(".root").refresh();
  const columns = { name: "Name", room: "Room", ...(data.goods ? { value: "Value" } : {}), note: "Note" };
  const rows = new Map(), chosen = new Set(), rooms = el("datalist", { id: "rooms" }), count = el("p", { class: "quiet", role: "status" }), trouble = el("div");
  let items = [], turn = Promise.resolve();

  // Edits go one after another, so that an answer is never older than the one before it.
  function send(act, ids = [], text = "", before = () => "") {
    const sent = turn.then(async () => {
      items = await call(data, "things", { act, items: ids, text, before: before() });
      draw(true);
    });
    turn = sent.catch(() => {});
    return sent;
  }

  async function save(input, id, column, message) {
    const text = input.value;
    if (!text.trim() && input.dataset.unnamed) return void delete input.dataset.edited;
    try {
      await send(column, [id], text, () => input.before);
      input.before = items.find((item) => item.id === id)?.[column];
      if (input.value === text) delete input.dataset.edited;
      input.removeAttribute("aria-invalid");
      if (!message.parentElement.querySelector("[aria-invalid]")) message.replaceChildren();
      draw(true);
    } catch (refusal) {
      input.setAttribute("aria-invalid", "true");
      message.replaceChildren(notice("bad", `Not saved. ${refusal.message}${refusal.status ? "" : " Trying again…"}`));
      if (!refusal.status) return void setTimeout(() => save(input, id, column, message), 3000);
      await root.refresh();
      const theirs = items.find((item) => item.id === id)?.[column];
      if (theirs === undefined || theirs === input.before) return;
      const keepTheirs = () => (delete input.dataset.edited, input.removeAttribute("aria-invalid"), message.replaceChildren(), draw(true));
      const keepMine = () => ((input.before = theirs), save(input, id, column, message));
      message.append(el("div", { class: "line wrap" }, button("Keep that", keepTheirs), button("Replace it with mine", keepMine)));
    }
  }

  function newRow({ id }) {
    const message = el("div", { class: "remark" });
    const boxes = Object.entries(columns).map(([column, title]) => el("input", {
      class: column, placeholder: title, autocomplete: "off", list: column === "room" && "rooms", inputmode: column === "value" && "decimal", dir: "auto",
      oninput: ({ target }) => (target.dataset.edited = "yes"),
      onchange: ({ target }) => save(target, id, column, message),
      onkeydown: ({ key, target }) => key === "Enter" && (target.parentElement.nextElementSibling?.querySelector(`.${column}`)?.focus(), target.blur()),
    }));
    const tick = el("input", { type: "checkbox", onchange: () => tickChanged(id, tick.checked) });
    return el("div", { class: "entry", role: "group", "data-id": id }, el("label", { class: "tick" }, tick),
      el("div", { class: "photo" }, el("span", { "aria-hidden": "true" }, "+ photo"), uploads.chooser("", id)), ...boxes, el("p", { class: "quiet remark" }), message);
  }

  function row(item) {
    if (!rows.has(item.id)) rows.set(item.id, newRow(item));
    const node = rows.get(item.id), [{ firstChild: tick }, photo] = node.children, state = JSON.stringify(item);
    tick.checked = chosen.has(item.id);
    for (const column of Object.keys(columns)) {
      const input = node.querySelector(`.${column}`), text = column === "name" && item.unnamed ? "" : item[column];
      if (!input.dataset.edited && input.value !== text) input.value = text;
      // What an edit starts from. The server refuses it if another window has changed that since.
      if (!input.dataset.edited) input.before = item[column];
    }
    if (node.state === state) return node;
    node.state = state;
    node.setAttribute("aria-label", item.name);
    tick.setAttribute("aria-label", `Choose ${item.name}`);
    photo.lastChild.setAttribute("aria-label", `Photo of ${item.name}`);
    photo.firstChild.replaceWith(item.photo ? el("img", { loading: "lazy", alt: "", draggable: "false", src: pictureAddress(data.ticket, item.photo) }) : el("span", { "aria-hidden": "true" }, "+ photo"));
    for (const [column, title] of Object.entries(columns)) node.querySelector(`.${column}`).setAttribute("aria-label", `${title} of ${item.name}`);
    Object.assign(node.querySelector(".name"), { placeholder: item.unnamed ? "Name this" : "Name" }).dataset.unnamed = item.unnamed ? "yes" : "";
    for (const input of node.querySelectorAll("input")) input.disabled = item.fixed;
    node.querySelector("p").textContent = item.fixed ? "A left-over from an earlier round." : item.parts.length ? `A set: ${item.parts.map(([name]) => name).join(", ")}` : "";
    return node;
  }

  function draw(keepLength) {
    const wanted = plain(search.value), unnamed = items.filter((item) => item.unnamed).length;
    for (const id of chosen) if (!items.some((item) => item.id === id)) chosen.delete(id);
    show(items.filter((item) => matches(item, wanted)), keepLength ? list.children.length : 0);
    const names = [...new Set(items.map((item) => item.room))].filter(Boolean);
    if (rooms.textContent !== names.join("")) rooms.replaceChildren(...names.map((name) => el("option", {}, name)));
    count.textContent = !items.length ? "" : `${counted(items.length, "thing")}, ${items.filter((item) => item.photo).length} with a photo${unnamed ? `, ${unnamed} to name` : ""}. Each box is saved as you leave it. Tick things to join, split or remove them, or to put a stray photo on its thing.`;
    table.hidden = !items.length;
    drawActions();
  }

  // `question` gets the ticked things, and gives the text to send, or null if the organiser thinks better of it.
  const action = (label, act, question, ids = () => [...chosen]) => button(label, async () => {
    trouble.replaceChildren();
    choices.hidden = true;
    const text = await question(items.filter((item) => chosen.has(item.id)));
    choices.hidden = false;
    if (text === null) return;
    try {
      await send(act, ids(), text);
      chosen.clear();
      draw(true);
    } catch (refusal) {
      trouble.replaceChildren(notice("bad", refusal.message));
    }
  });
  const asking = el("div");
  const join = action("Join into a set", "join", (some) => ask(asking,
    _("These {count} things will go to one person.", { count: some.length }), _("Join them"), [_("A name for the set (optional)"), {}]));
  const number = (min, value) => ({ type: "number", min, value, required: "" });
  const split = action("Split", "split", ([item]) => (item.parts.length ? "" : ask(asking,
    _("Into how many pieces should {thing} be split? They share its value.", { thing: item.name }), _("Split it"), [_("Pieces"), number(2, 2)], [_("Kept in sets of"), number(1, 1)])));
  const sets = action(_("Make sets"), "sets", () => ask(asking,
    _("All the pieces of this thing are put into sets of one size, and a set goes to one person."), _("Make them"), [_("Pieces in a set"), number(2, 4)]), () => [...chosen].slice(0, 1));
  const move = action("Move to a room", "move", () => ask(asking, _("Which room are they in?"), _("Move them there"), [_("Room"), { list: "rooms" }]));
  const unpicture = action("Remove the photo", "unpicture", ([item]) => ask(asking, _("Remove the photo of {thing}?", { thing: item.name }), _("Yes, remove it")));
  const remove = action("Remove", "remove", (some) => ask(asking,
    ngettext("Remove {thing} from the division?", "Remove these {count} things from the division?", some.length, { thing: some[0].name }), _("Yes, remove")));
  // Of two ticked things, the one that is just a photo comes first. If both are, that is the unnamed or the later one.
  const strayFirst = () => items.filter((item) => chosen.has(item.id)).sort((a, b) => b.bare - a.bare || b.unnamed - a.unnamed || b.id - a.id);
  const replacing = ([stray, item]) => ask(asking, item.photo
    ? _("Put the photo “{photo}” on {thing}, in place of its own? “{photo}” leaves the list.", { photo: stray.name, thing: item.name })
    : _("Put the photo “{photo}” on {thing}? “{photo}” leaves the list.", { photo: stray.name, thing: item.name }), _("Yes, put it there"));
  const putOn = action("Put the photo on the other", "picture", () => replacing(strayFirst()), () => strayFirst().map((item) => item.id));
  const choices = el("div", { class: "line wrap" }, el("b", {}), putOn, join, split, sets, move, unpicture, remove,
    button("Cancel", () => (chosen.clear(), trouble.replaceChildren(), draw(true))));
  const actions = el("div", { class: "bar" }, trouble, asking, choices);

  // A question is about the things that were ticked when it was asked.
  function tickChanged(id, ticked) {
    chosen[ticked ? "add" : "delete"](id);
    asking.replaceChildren();
    choices.hidden = false;
    drawActions();
  }

  function drawActions() {
    actions.hidden = !chosen.size;
    actions.querySelector("b").textContent = `${chosen.size} ticked`;
    putOn.hidden = chosen.size !== 2 || !strayFirst()[0]?.bare;
    join.hidden = chosen.size < 2;
    split.hidden = chosen.size > 1;
    sets.hidden = chosen.size > 1 || !items.find((item) => chosen.has(item.id))?.isPiece;
    unpicture.hidden = chosen.size > 1 || !items.find((item) => chosen.has(item.id))?.photo;
  }

  root.refresh = () => send("read").catch((refusal) => (count.textContent = refusal.message));
  const uploads = uploader(data, root.refresh), list = el("div", { class: `entries${data.goods ? "" : " chores"}`, "data-empty": "Nothing matches." });
  const search = el("input", { type: "search", placeholder: "Search", "aria-label": "Search the things", oninput: () => draw(false) });
  const heads = el("div", { class: `entry heads${data.goods ? "" : " chores"}`, "aria-hidden": "true" }, el("span"), el("span", {}, "Photo"), ...Object.values(columns).map((title) => el("span", {}, title)));
  const table = el("div", { hidden: "" }, el("div", { class: "tools" }, search), heads, list);
  root.append(uploads.zone, uploads.report, count, table, rooms, actions);
  const show = gradually(list, row, 30);
  drawActions();
  root.refresh();
}
