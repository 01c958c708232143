// The second step: drag into order. It asks for the Treasures, or for every pile where things are few.
// A short list, and one of chores, has no sorting before it: everything is here.
// Besides a step's own, it gives `accept` for going on from it, and `onDrop` and `describe` for dragging.

import { announce, arrange, el, handle, plain, refocus } from "../../../dragging.js";
import { button, matches } from "../../../family/browser/pieces.js";
import { _, pgettext, shown } from "../../../family/browser/translation.js";
import { PRICE_RULE, photoButton, remarksOn, valueText } from "./cards.js";
import { limitOnCard } from "./limits.js";
import { PILES, WANTED } from "./piles.js";

// From this many things, a list that can hold all of them has a search box.
const LONG = 40;

function wordsFor({ goods, isOneList, outbox }) {
  if (!goods) {
    return {
      lead: _("Drag by the dots, with the easiest at the top."),
      key: _("“=” means as easy as the one above, and “×” means no preference."),
      titles: { take: _("Easiest first"), pool: _("No preference: tied as the hardest") },
      empty: { take: _("Add the chores below, easiest first.") },
    };
  }
  const titles = { ...PILES, pool: _("Not sorted: these come last") };
  if (isOneList) {
    return {
      lead: _("Drag by the dots, best first."),
      key: _("“=” means as good as the one above, and “No” is No thanks."),
      titles,
      empty: {
        treasure: _("Drag here what matters most."),
        want: _("About half a Treasure."),
        declined: _("Whatever you drop here will not come to you."),
      },
    };
  }
  return {
    how:
      outbox.server.ordering === "treasures"
        ? _("Drag your Treasures by the dots, with what you want most at the top.")
        : _("Drag each pile by the dots, with what you want most at the top. With so few things, every place matters."),
    key: _("“=” means as good as the one above."),
    titles,
    empty: {},
  };
}

export function orderStep(page) {
  const { outbox, goods, isOneList } = page;
  const words = wordsFor(page);
  const asked = outbox.server.ordering === "treasures" ? ["treasure"] : WANTED;
  const rows = new Map();
  const sections = new Map([...WANTED, "pool", "declined"].map((zone) => [zone, newSection(zone)]));
  const searchBox = { type: "search", placeholder: _("Search"), "aria-label": _("Search the list") };
  const search = el("input", { ...searchBox, oninput: update });
  const tools = el("div", { class: "tools" }, search);
  const zones = el("div");
  const byDraw = _("First choices go by draw, so others may learn what you put first.");
  const drawRule = outbox.server.byDraw ? el("p", { class: "rule" }, byDraw) : "";
  const node = el(
    "div",
    { class: "order" },
    words.how ? el("p", {}, words.how) : "",
    isOneList ? "" : drawRule,
    tools,
    zones,
    el("p", { class: "quiet" }, words.key),
    isOneList ? drawRule : "",
  );

  // The order in which things were tapped says nothing. So the piles that are asked for are shown in order here, and
  // count so only once the person moves something or goes on.
  const shownInOrder = () => (outbox.list.ordered.size ? outbox.list.ordered : new Set(asked));
  const acceptance = () => (outbox.list.ordered.size ? [] : asked.map((pile) => ["order", pile, true]));
  const move = (made) => outbox.move([...acceptance(), made]);

  function accept() {
    const hasAnOrder = asked.some((pile) => outbox.list.members[pile].length > 1);
    if (hasAnOrder && acceptance().length) outbox.move(acceptance(), false);
  }

  function newSection(zone) {
    const isRanked = WANTED.includes(zone);
    const empty = words.empty[zone] ?? _("Nothing is in this pile.");
    const members = el(isRanked ? "ol" : "ul", {
      "data-zone": zone,
      "data-ordered": isRanked && "",
      "data-empty": empty,
    });
    const toggle = button("", () => move(["order", zone, !shownInOrder().has(zone)]), { class: "link" });
    const rule = el("p", { class: "rule" }, PRICE_RULE);
    return { title: el("h2"), members, toggle, rule, node: el("section", { class: zone }) };
  }

  // A button in a row. `made` gives its move.
  function action(id, act, symbol, meaning, made) {
    const label = _("{thing}: {action}", { thing: outbox.items.get(id).name, action: meaning });
    function onclick(event) {
      move(made());
      announce(page.root, label);
      const isByKeyboard = event.detail === 0;
      if (isByKeyboard) refocus(node, id, act);
    }
    return el("button", { type: "button", "data-act": act, "aria-label": label, title: meaning, onclick }, symbol);
  }

  function toTop(id) {
    const pile = outbox.list.pileOf.get(id);
    return ["put", id, pile, outbox.list.members[pile].find((other) => other !== id)];
  }

  function actionsOf(id, zone) {
    const actions = [];
    if (WANTED.includes(zone)) {
      actions.push(action(id, "tie", "=", _("same as above"), () => ["tie", id, !outbox.list.tied.has(id)]));
      actions.push(action(id, "top", pgettext("small button: move to the top", "Top"), _("to top"), () => toTop(id)));
    } else {
      const symbol = pgettext("small button: add to my list", "Add");
      actions.push(action(id, "add", symbol, _("add to the list"), () => ["put", id, "take"]));
    }
    if (isOneList && goods && zone !== "declined") {
      const symbol = pgettext("small button: No thanks", "No");
      actions.push(action(id, "drop", symbol, _("No thanks"), () => ["put", id, "declined"]));
    } else if (!goods && zone !== "pool") {
      actions.push(action(id, "drop", "×", _("no preference"), () => ["put", id, null]));
    }
    return el("span", { class: "actions" }, ...actions);
  }

  function newRow(id, zone) {
    const item = outbox.items.get(id);
    const remark = [valueText(item), ...remarksOn(item)].filter(Boolean).map(shown).join(" · ");
    const name = el(
      "span",
      { class: "name" },
      el("bdi", {}, item.name),
      remark ? el("small", {}, remark) : "",
      isOneList ? page.talk.opener(item, () => page.sheet.open(item)) : "",
      isOneList ? limitOnCard(page, item) : "",
    );
    const grip = handle(_("Move {thing}", { thing: item.name }));
    const place = el("span", { class: "place" });
    return el("li", { "data-id": id }, grip, place, photoButton(page, item), name, actionsOf(id, zone));
  }

  // A thing has one row for all the ranked piles, which is made once.
  function rowOf(id, zone) {
    const key = `${id} ${WANTED.includes(zone) ? "ranked" : zone}`;
    if (!rows.has(key)) rows.set(key, newRow(id, zone));
    return rows.get(key);
  }

  function markPlace(row, place, isFirst, isTied) {
    const state = `${place} ${isFirst} ${isTied}`;
    if (row.dataset.state === state) return;
    row.dataset.state = state;
    row.querySelector(".place").textContent = place;
    row.classList.toggle("tied", isTied);
    const tie = row.querySelector('[data-act="tie"]');
    tie.setAttribute("aria-pressed", isTied);
    tie.disabled = isFirst;
  }

  function fillRows(zone, ids, places) {
    const wanted = plain(search.value);
    return ids.map((id, at) => {
      const row = rowOf(id, zone);
      row.hidden = !matches(outbox.items.get(id), wanted);
      if (WANTED.includes(zone)) markPlace(row, places.get(id), at === 0, at > 0 && outbox.list.tied.has(id));
      return row;
    });
  }

  function fillSection(zone, ids, places) {
    const { title, members, toggle, rule, node: section } = sections.get(zone);
    const isOpen = !WANTED.includes(zone) || shownInOrder().has(zone);
    const isPricedPool = zone === "pool" && ids.some((id) => outbox.items.get(id).priced);
    const name = isPricedPool ? _("Not sorted: add what you would pay for") : words.titles[zone];
    const count = ids.length;
    const isEqual = !isOpen && count > 1;
    title.replaceChildren(
      name,
      " ",
      el("small", {}, isEqual ? _("({count}, counted as equal)", { count }) : `(${count})`),
    );
    members.setAttribute("aria-label", name);
    toggle.textContent = isOpen ? _("Count these as equal") : _("Put these in order too");
    arrange(members, isOpen ? fillRows(zone, ids, places) : []);
    const parts = [title];
    if (!isOneList && (zone === "want" || zone === "take") && count > 1) parts.push(toggle);
    if (isPricedPool) parts.push(rule);
    if (isOpen) parts.push(members);
    arrange(section, parts);
    return section;
  }

  function update() {
    const { list, items } = outbox;
    const places = list.places(shownInOrder());
    const pool = outbox.unsorted().map((item) => item.id);
    const holdsAll = shownInOrder().has("take");
    const isWorthShowing = (pile) => shownInOrder().has(pile) || list.members[pile].length > 0;
    const visible = goods ? WANTED.filter(isWorthShowing) : ["take"];
    if (!goods || (pool.length && holdsAll)) visible.push("pool");
    if (goods && isOneList) visible.push("declined");
    tools.hidden = !holdsAll || items.size <= LONG;
    arrange(
      zones,
      visible.map((zone) => fillSection(zone, zone === "pool" ? pool : list.members[zone], places)),
    );
  }

  function onDrop(id) {
    const row = zones.querySelector(`li[data-id="${id}"]`);
    const { zone } = row.parentElement.dataset;
    move(["put", id, zone === "pool" ? null : zone, Number(row.nextElementSibling?.dataset.id)]);
  }

  function describe(row) {
    const zone = row.parentElement;
    return _("{thing}, place {place} of {count} in {pile}.", {
      thing: outbox.items.get(Number(row.dataset.id)).name,
      place: [...zone.children].indexOf(row) + 1,
      count: zone.children.length,
      pile: zone.getAttribute("aria-label"),
    });
  }

  update();
  return { node, lead: words.lead, update, accept, onDrop, describe };
}
