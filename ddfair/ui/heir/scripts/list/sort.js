// The first step: a card for each thing, room by room, with one tap each.
// Besides a step's own, it gives `position` and `resume` to keep one's place, and `reveal` to show a card.

import { el, plain } from "../../../dragging.js";
import { button, gradually, matches } from "../../../family/browser/pieces.js";
import { _ } from "../../../family/browser/translation.js";
import { PRICE_RULE, photoButton, remarkLines, valueText } from "./cards.js";
import { PILES } from "./piles.js";

// Cards are made so many at a time.
const GROUP = 24;
// What a pile means is said when it gets its first thing.
const HINTS = {
  treasure: _("Treasures are what matters most to you. The more you mark, the less each one counts."),
  want: _("A Want counts about half as much as a Treasure."),
  take: _("A Would take counts much less than a Want."),
  declined: _("What you say No thanks to will not come to you."),
};
const BADGES = { again: _("Changed since you chose"), changed: _("New or changed") };

export function sortStep(page) {
  const { outbox } = page;
  const { items, rooms } = outbox.server;
  const inRoom = new Map(rooms.map((room) => [room, []]));
  for (const item of items) inRoom.get(item.room).push(item);
  // The rule for prices stands on each room's first card that has one, and on every dear thing.
  const withRule = new Set([...inRoom.values()].map((some) => some.find((item) => item.priced)));
  const cards = new Map();
  const roomEnds = new Map();
  const roomName = (room) => room || _("Elsewhere");

  function choose(item, pile) {
    outbox.move([["put", item.id, pile]]);
    if (outbox.list.members[pile].length === 1) page.bar.hint(HINTS[pile]);
  }

  function choices(item) {
    const choice = ([pile, name]) => {
      const radio = { type: "radio", name: `pile-${item.id}`, value: pile, onchange: () => choose(item, pile) };
      return el("label", { class: pile }, el("input", radio), el("span", {}, name));
    };
    const group = { class: "choices", role: "radiogroup", "aria-label": item.name };
    return el("div", group, ...Object.entries(PILES).map(choice));
  }

  function newCard(item) {
    const flag = outbox.flag(item);
    const about = el(
      "div",
      { class: "about" },
      el("h3", {}, el("bdi", {}, item.name)),
      item.value ? el("span", { class: "value" }, valueText(item)) : "",
      flag ? el("span", { class: "chip flag" }, BADGES[flag]) : "",
      page.talk.opener(item, () => page.sheet.open(item)),
      ...remarkLines(item),
      withRule.has(item) || item.dear ? el("p", { class: "rule" }, PRICE_RULE) : "",
    );
    const card = el("div", { class: "thing", "data-id": item.id }, photoButton(page, item, true), about, choices(item));
    cards.set(item.id, card);
    mark(card, item.id);
    return card;
  }

  function mark(card, id) {
    const pile = outbox.list.pileOf.get(id) ?? "";
    if (card.dataset.pile === pile) return;
    card.dataset.pile = pile;
    for (const input of card.querySelectorAll("input")) input.checked = input.value === pile;
  }

  function newRoomEnd(room) {
    const rest = () => outbox.unsorted(inRoom.get(room));
    const declineRest = () => outbox.move(rest().map((item) => ["put", item.id, "declined"]));
    const label = rooms.length > 1 ? _("The rest of this room: No thanks") : _("The rest: No thanks");
    const end = button(label, declineRest, { class: "button rest", disabled: !rest().length && "" });
    roomEnds.set(room, end);
    return end;
  }

  // A room with no photo at all is a compact list.
  function groupNode(group) {
    const { room, some, isFirst, isLast } = group;
    group.node ??= el(
      "div",
      { class: inRoom.get(room).some((item) => item.photo) ? "things with-photos" : "things compact" },
      isFirst ? roomHeading(room) : "",
      ...some.map((item) => cards.get(item.id) ?? newCard(item)),
      isLast ? (roomEnds.get(room) ?? newRoomEnd(room)) : "",
    );
    return group.node;
  }

  function roomHeading(room) {
    if (room || rooms.length > 1) return el("h2", {}, el("bdi", {}, roomName(room)));
    return el("h2", { class: "unseen" }, _("The things"));
  }

  function viewOptions() {
    const option = (value, label) => el("option", { value }, label);
    const options = [option("all", _("Everything")), option("unsorted", _("Not sorted yet"))];
    if (items.some((item) => outbox.flag(item))) options.push(option("flagged", _("New or changed")));
    if (rooms.length > 1) options.push(...rooms.map((room, number) => option(`room ${number}`, roomName(room))));
    return options;
  }

  const view = el("select", { "aria-label": _("Show"), onchange: () => filter() }, ...viewOptions());
  const searchBox = { type: "search", placeholder: _("Search"), "aria-label": _("Search the things") };
  const search = el("input", { ...searchBox, oninput: () => filter() });
  const grid = el("div", { "data-empty": _("Nothing here.") });
  const node = el("div", {}, el("div", { class: "tools" }, view, search), grid);
  const showGroups = gradually(grid, groupNode, 2);

  function inView(room, number, wanted) {
    const found = inRoom.get(room).filter((item) => matches(item, wanted));
    if (view.value === "unsorted") return outbox.unsorted(found);
    if (view.value === "flagged") return found.filter((item) => outbox.flag(item));
    return view.value === "all" || view.value === `room ${number}` ? found : [];
  }

  // Shows at least `count` groups of the cards that fit the view and the search.
  function filter(count) {
    const wanted = plain(search.value);
    // "The rest" is offered only where all of the rest can be seen.
    const showsTheRest = !wanted && view.value !== "flagged";
    const groups = [];
    for (const [number, room] of rooms.entries()) {
      const found = inView(room, number, wanted);
      for (let start = 0; start < found.length; start += GROUP) {
        const isLast = showsTheRest && start + GROUP >= found.length;
        groups.push({ room, some: found.slice(start, start + GROUP), isFirst: start === 0, isLast });
      }
    }
    showGroups(groups, count);
  }

  function update() {
    for (const [id, card] of cards) mark(card, id);
    for (const [room, end] of roomEnds) end.disabled = !outbox.unsorted(inRoom.get(room)).length;
  }

  // What is searched for and which card is at the top, so that a change by the organiser does not move the page.
  function position() {
    const topCard = [...grid.querySelectorAll(".thing")].find((card) => card.getBoundingClientRect().bottom > 0);
    const anchor =
      scrollY && topCard ? { id: Number(topCard.dataset.id), top: topCard.getBoundingClientRect().top } : {};
    return { view: view.value, search: search.value, groups: grid.children.length, ...anchor };
  }

  function resume(earlier) {
    view.value = earlier.view;
    view.selectedIndex = Math.max(0, view.selectedIndex);
    search.value = earlier.search;
    filter(earlier.groups);
    const card = cards.get(earlier.id);
    if (card?.isConnected) scrollBy(0, card.getBoundingClientRect().top - earlier.top);
  }

  const reveal = (id) => cards.get(id)?.scrollIntoView({ block: "center" });

  if (page.startsAtChanges) view.value = "flagged";
  page.startsAtChanges = false;
  filter();
  const lead = _("Tap an answer for each thing. Stop whenever you like.");
  return { node, lead, update, position, resume, reveal };
}
