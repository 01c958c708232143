// A person's limits: at most so many of some things, and the most that they can pay. The server holds them, so setting
// one needs a connection.

import { el } from "../../../dragging.js";
import { button, notice } from "../../../family/browser/pieces.js";
import { _, inARow, ngettext } from "../../../family/browser/translation.js";

const piecesOf = (item) => Object.keys(item.meanings).map(Number);
const limitOn = (outbox, item) => outbox.server.piles.at_most.find(([ids]) => ids.includes(item.id));
const option = (value, label) => el("option", { value }, label);

function cardsIn(outbox, ids) {
  return [...outbox.items.values()].filter((item) => piecesOf(item).some((id) => ids.includes(id)));
}

function sentenceFor(outbox, [ids, most]) {
  const things = inARow(cardsIn(outbox, ids).map((item) => item.name));
  return ngettext("Only one of these: {things}", "At most {count} of these: {things}", most, { things });
}

// Says in `place` why the server refused, if it did.
async function send(outbox, route, fields, place) {
  const refusal = await outbox.tell(route, fields);
  place.replaceChildren(refusal ? notice("bad", refusal) : "");
  return !refusal;
}

// For a card of pieces, a menu of how many. For another card, its limit if it is in one, and otherwise empty text.
export function limitOnCard({ outbox, goods }, item) {
  const limit = limitOn(outbox, item);
  const [ids, most = ""] = limit ?? [piecesOf(item)];
  if (cardsIn(outbox, ids).length > 1) return el("p", { class: "quiet" }, sentenceFor(outbox, limit));
  if (!goods || item.count < 2) return "";
  const counts = Array.from({ length: item.count - 1 }, (_none, at) => at + 1);
  const options = counts.map((count) => option(count, _("At most {count}", { count })));
  const trouble = el("div");
  const attributes = { "aria-label": _("How many of {thing}", { thing: item.name }), onchange };
  const menu = el("select", attributes, option("", _("Any number")), ...options);
  menu.value = most < item.count ? most : "";

  async function onchange() {
    const isSet = await send(outbox, "at-most", { items: ids, most: Number(menu.value) || null }, trouble);
    if (!isSet) menu.value = most;
  }

  return el("div", { class: "how-many" }, el("label", {}, _("I would take"), " ", menu), trouble);
}

// For the last step. It is built once, so that what is open and typed outlasts a redraw.
export function limitsPanel(outbox) {
  const inForce = el("div");
  const trouble = el("div");
  const picker = el("div");
  const amount = el("input", { inputmode: "decimal", autocomplete: "off" });
  const most = el("input", { type: "number", min: 1, value: 1, inputmode: "numeric" });
  const picked = new Set();
  const paying = folded(
    _("Limit what you can pay"),
    () => send(outbox, "can-pay", { text: amount.value }, trouble),
    el("label", { class: "field" }, _("I can pay at most"), amount),
    el("p", { class: "quiet" }, _("You may then miss priced things that you chose. Nobody else sees your limits.")),
  );
  const choosing = folded(
    _("Take only one of some things"),
    setGroup,
    el(
      "fieldset",
      { class: "picker" },
      el("legend", {}, _("Tick things of which you need only one, or a few")),
      picker,
    ),
    el("label", { class: "field" }, _("The most that I would take of them"), most),
  );
  let drawn = "";

  // A form behind a tap, which closes when `action` has succeeded.
  function folded(title, action, ...content) {
    async function onsubmit(event) {
      event.preventDefault();
      if (await action()) fold.open = false;
    }
    const form = el("form", { onsubmit }, ...content, el("button", { class: "button" }, _("Set this limit")));
    const fold = el("details", {}, el("summary", {}, title), form);
    return fold;
  }

  async function setGroup() {
    const items = [...picked].flatMap((id) => (outbox.items.has(id) ? piecesOf(outbox.items.get(id)) : []));
    const isSet = await send(outbox, "at-most", { items, most: Math.trunc(most.value) }, trouble);
    if (isSet) picked.clear();
    return isSet;
  }

  function line(text, route, fields) {
    const lift = button(_("Remove"), () => send(outbox, route, fields, trouble), {
      "aria-label": _("Remove the limit “{limit}”", { limit: text }),
    });
    return el("div", { class: "limit" }, el("p", {}, text), lift);
  }

  function tick(item) {
    const onchange = ({ target }) => (target.checked ? picked.add(item.id) : picked.delete(item.id));
    const box = el("input", { type: "checkbox", checked: picked.has(item.id) && "", onchange });
    return el("label", { class: "tick" }, box, el("bdi", {}, item.name));
  }

  function update() {
    const { server, list, items } = outbox;
    const facts = JSON.stringify([server.piles.at_most, server.canPay, server.terms, list.members]);
    if (facts === drawn) return;
    drawn = facts;
    const lines = server.piles.at_most.map((limit) =>
      line(sentenceFor(outbox, limit), "at-most", { items: limit[0], most: null }),
    );
    if (server.canPay) lines.push(line(_("You pay at most {sum}", { sum: server.canPay }), "can-pay", { text: "" }));
    inForce.replaceChildren(...lines);
    paying.hidden = ![...items.values()].some((item) => item.priced);
    const isFree = (item) => list.pileOf.get(item.id) !== "declined" && !limitOn(outbox, item);
    const inListOrder = new Set([...list.pileOf.keys(), ...items.keys()]);
    const free = [...inListOrder].map((id) => items.get(id)).filter(isFree);
    picker.replaceChildren(...free.map(tick));
  }

  return { node: el("div", { class: "limits" }, inForce, paying, choosing, trouble), update };
}
