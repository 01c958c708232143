// The organiser's table of things. Each box is saved as it is left, and one that is not saved keeps its text.

import { el, plain } from "../../dragging.js";
import { call, pictureAddress } from "./api.js";
import { ask } from "./asking.js";
import { button, gradually, matches, newRoot, notice } from "./pieces.js";
import { _, inARow, ngettext, pgettext } from "./translation.js";
import { uploader } from "./uploads.js";

// A thing's name where it is not being edited.

// What a screen reader calls each box of a thing's row.
function boxLabels(thing) {
  return {
    name: _("Name of {thing}", { thing }),
    room: _("Room of {thing}", { thing }),
    value: _("Value of {thing}", { thing }),
    note: _("Note of {thing}", { thing }),
  };
}

function remarkOn(item) {
  if (item.fixed) return _("A left-over from an earlier round.");
  if (!item.parts.length) return "";
  return _("A set: {things}", { things: inARow(item.parts.map(([name]) => name)) });
}

// How many things there are, and what can be done with them, as paragraphs.
function summary(items) {
  if (!items.length) return [];
  const pictured = items.filter((item) => item.photo).length;
  const unnamed = items.filter((item) => item.unnamed).length;
  const counts = unnamed
    ? ngettext("{count} thing, {pictured} with a photo, {unnamed} to name.", "{count} things, {pictured} with a photo, {unnamed} to name.", items.length, { pictured, unnamed })
    : ngettext("{count} thing, {pictured} with a photo.", "{count} things, {pictured} with a photo.", items.length, { pictured });
  const advice = _("Each box is saved as you leave it. Tick things to join, split or remove them, or to put a stray photo on its thing.");
  return [el("p", {}, counts), el("p", {}, advice)];
}

function removalQuestion(some) {
  if (some.length === 1) return _("Remove {thing} from the division?", { thing: some[0].shown });
  return ngettext("Remove this {count} thing from the division?", "Remove these {count} things from the division?", some.length);
}

export default function ({ data, parentElement }) {
  const root = newRoot(parentElement, `${data.link} ${data.round}`);
  if (!root) return void parentElement.querySelector(".root").refresh();
  const columns = { name: pgettext("of a thing", "Name"), room: _("Room"), ...(data.goods ? { value: pgettext("of a thing", "Value") } : {}), note: pgettext("of a thing", "Note") };
  const rows = new Map(), chosen = new Set(), rooms = el("datalist", { id: "rooms" }), count = el("div", { class: "quiet", role: "status" }), trouble = el("div");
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
      const problem = refusal.message;
      // Translators: {problem} is a whole sentence, with its full stop.
      const said = refusal.status ? _("Not saved. {problem}", { problem }) : _("Not saved. {problem} Trying again…", { problem });
      message.replaceChildren(notice("bad", said));
      if (!refusal.status) return void setTimeout(() => save(input, id, column, message), 3000);
      await root.refresh();
      const theirs = items.find((item) => item.id === id)?.[column];
      if (theirs === undefined || theirs === input.before) return;
      const keepTheirs = () => (delete input.dataset.edited, input.removeAttribute("aria-invalid"), message.replaceChildren(), draw(true));
      const keepMine = () => ((input.before = theirs), save(input, id, column, message));
      message.append(el("div", { class: "line wrap" }, button(_("Keep that"), keepTheirs), button(_("Replace it with mine"), keepMine)));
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
      el("div", { class: "photo" }, el("span", { "aria-hidden": "true" }, _("+ photo")), uploads.chooser("", id)), ...boxes, el("p", { class: "quiet remark" }), message);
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
    const thing = item.shown;
    const labels = boxLabels(thing);
    node.setAttribute("aria-label", thing);
    tick.setAttribute("aria-label", _("Choose {thing}", { thing }));
    photo.lastChild.setAttribute("aria-label", _("Photo of {thing}", { thing }));
    photo.firstChild.replaceWith(item.photo ? el("img", { loading: "lazy", alt: "", draggable: "false", src: pictureAddress(data.ticket, item.photo) }) : el("span", { "aria-hidden": "true" }, _("+ photo")));
    for (const column of Object.keys(columns)) node.querySelector(`.${column}`).setAttribute("aria-label", labels[column]);
    Object.assign(node.querySelector(".name"), { placeholder: item.unnamed ? _("Name this") : columns.name }).dataset.unnamed = item.unnamed ? "yes" : "";
    for (const input of node.querySelectorAll("input")) input.disabled = item.fixed;
    node.querySelector("p").textContent = remarkOn(item);
    return node;
  }

  function draw(keepLength) {
    const wanted = plain(search.value);
    for (const id of chosen) if (!items.some((item) => item.id === id)) chosen.delete(id);
    show(items.filter((item) => matches(item, wanted)), keepLength ? list.children.length : 0);
    const names = [...new Set(items.map((item) => item.room))].filter(Boolean);
    if (rooms.textContent !== names.join("")) rooms.replaceChildren(...names.map((name) => el("option", {}, name)));
    count.replaceChildren(...summary(items));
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
  const join = action(_("Join into a set"), "join", (some) => ask(asking,
    ngettext("This {count} thing will go to one person.", "These {count} things will go to one person.", some.length), _("Join them"), [_("A name for the set (optional)"), {}]));
  const number = (min, value) => ({ type: "number", min, value, required: "" });
  const split = action(_("Split"), "split", ([item]) => (item.parts.length ? "" : ask(asking,
    _("Into how many pieces should {thing} be split? They share its value.", { thing: item.shown }), _("Split it"), [_("Pieces"), number(2, 2)], [_("Kept in sets of"), number(1, 1)])));
  const sets = action(_("Make sets"), "sets", () => ask(asking,
    _("All the pieces of this thing are put into sets of one size, and a set goes to one person."), _("Make them"), [_("Pieces in a set"), number(2, 4)]), () => [...chosen].slice(0, 1));
  const move = action(_("Move to a room"), "move", () => ask(asking, _("Which room are they in?"), _("Move them there"), [_("Room"), { list: "rooms" }]));
  const unpicture = action(_("Remove the photo"), "unpicture", ([item]) => ask(asking, _("Remove the photo of {thing}?", { thing: item.shown }), _("Yes, remove it")));
  const remove = action(_("Remove"), "remove", (some) => ask(asking,
    removalQuestion(some), _("Yes, remove")));
  // Of two ticked things, the one that is just a photo comes first. If both are, that is the unnamed or the later one.
  const strayFirst = () => items.filter((item) => chosen.has(item.id)).sort((a, b) => b.bare - a.bare || b.unnamed - a.unnamed || b.id - a.id);
  const replacing = ([stray, item]) => ask(asking, item.photo
    ? _("Put the photo “{photo}” on {thing}, in place of its own? “{photo}” leaves the list.", { photo: stray.name, thing: item.shown })
    : _("Put the photo “{photo}” on {thing}? “{photo}” leaves the list.", { photo: stray.name, thing: item.shown }), _("Yes, put it there"));
  const putOn = action(_("Put the photo on the other"), "picture", () => replacing(strayFirst()), () => strayFirst().map((item) => item.id));
  const choices = el("div", { class: "line wrap" }, el("b", {}), putOn, join, split, sets, move, unpicture, remove,
    button(_("Cancel"), () => (chosen.clear(), trouble.replaceChildren(), draw(true))));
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
    actions.querySelector("b").textContent = ngettext("{count} ticked", "{count} ticked", chosen.size);
    putOn.hidden = chosen.size !== 2 || !strayFirst()[0]?.bare;
    join.hidden = chosen.size < 2;
    split.hidden = chosen.size > 1;
    sets.hidden = chosen.size > 1 || !items.find((item) => chosen.has(item.id))?.isPiece;
    unpicture.hidden = chosen.size > 1 || !items.find((item) => chosen.has(item.id))?.photo;
  }

  root.refresh = () => send("read").catch((refusal) => (count.textContent = refusal.message));
  const uploads = uploader(data, root.refresh), list = el("div", { class: `entries${data.goods ? "" : " chores"}`, "data-empty": _("Nothing matches.") });
  const search = el("input", { type: "search", placeholder: _("Search"), "aria-label": _("Search the things"), oninput: () => draw(false) });
  const heads = el("div", { class: `entry heads${data.goods ? "" : " chores"}`, "aria-hidden": "true" }, el("span"), el("span", {}, _("Photo")), ...Object.values(columns).map((title) => el("span", {}, title)));
  const table = el("div", { hidden: "" }, el("div", { class: "tools" }, search), heads, list);
  root.append(uploads.zone, uploads.report, count, table, rooms, actions);
  const show = gradually(list, row, 30);
  drawActions();
  root.refresh();
}
