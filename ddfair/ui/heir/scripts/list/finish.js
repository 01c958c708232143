// The last step: the list as it counts, the terms in full, and the word that one is done.

import { el } from "../../../dragging.js";
import { button, notice } from "../../../family/browser/pieces.js";
import { _, inARow } from "../../../family/browser/translation.js";
import { picture } from "./cards.js";
import { PILES } from "./piles.js";

// A folded list that is no longer than this starts open.
const SHORT = 12;

const lines = (lead, ...more) => [el("p", {}, el("b", {}, lead)), ...more.map((line) => el("p", {}, line))];

export function finishStep(page) {
  const { outbox, goods } = page;
  const summary = el("div", { class: "summary" });
  const standing = el("div");
  const others = el("p");
  const conditions = el("div");
  conditions.innerHTML = outbox.server.conditions;
  const doneButton = button("", sayDone, { class: "button primary wide" });
  let refusal = "";
  let summarised = "";

  async function sayDone() {
    refusal = await outbox.declare({ confirm: true });
    update();
    standing.scrollIntoView({ block: "center" });
  }

  // Its rows are made only when it is opened.
  function folded(title, items, isOpen) {
    const places = outbox.list.places();
    const members = el("ul");
    const row = (item) =>
      el(
        "li",
        {},
        el("span", { class: "place" }, places.get(item.id) ?? ""),
        item.photo ? picture(page.ticket, item.photo) : "",
        el("bdi", {}, item.name),
      );
    const fill = () => members.firstChild || members.append(...items.map(row));
    if (isOpen) fill();
    const heading = el(
      "summary",
      {},
      title,
      " ",
      el("small", {}, `(${items.reduce((sum, item) => sum + item.count, 0)})`),
    );
    return el("details", { open: isOpen && "", ontoggle: fill }, heading, members);
  }

  function sortedPiles() {
    const { list, items } = outbox;
    const filled = Object.keys(PILES).filter((pile) => list.members[pile].length);
    return filled.map((pile) => {
      const members = list.members[pile].map((id) => items.get(id));
      const isOpen = page.isOneList || (pile === filled[0] && pile !== "declined" && members.length <= SHORT);
      return folded(goods ? PILES[pile] : _("Easiest first"), members, isOpen);
    });
  }

  function titleOfUnsorted() {
    if (!goods) return _("Not sorted, so tied as the hardest");
    if (outbox.list.ordered.has("take")) return _("Not sorted, so counted as Would take, below the others");
    return _("Not sorted, so counted as Would take");
  }

  function unsortedPiles() {
    const free = outbox.unsorted().filter((item) => !item.priced);
    const priced = outbox.unsorted().filter((item) => item.priced);
    const parts = [];
    if (free.length) parts.push(folded(titleOfUnsorted(), free, false));
    if (priced.length) parts.push(folded(_("Priced and not sorted, so counted as No thanks"), priced, false));
    if (goods && free.length) {
      const noClaim = _("If someone says No thanks to a thing that you have not sorted, it may be left over.");
      parts.push(el("p", { class: "quiet" }, noClaim));
    }
    return parts;
  }

  function skippedOrder() {
    const { ordered, members } = outbox.list;
    if (ordered.has("treasure") || members.treasure.length < 2) return "";
    const way = button(_("Put them in order"), () => page.open("order"));
    return notice("info", el("p", {}, _("Your Treasures count as equal, so you have no first choice.")), way);
  }

  function costNotice() {
    const { server, unsent } = outbox;
    if (!server.mostCost || unsent.length) return "";
    return notice(
      "info",
      ...lines(
        _("This list could cost you at most {sum}.", { sum: server.mostCost }),
        _("That is if you got every priced thing in it, and nobody else took any."),
      ),
    );
  }

  function stateNotice(isDone) {
    if (isDone) {
      return notice(
        "good",
        ...lines(
          _("Thank you. The organiser can see that you are done."),
          _("You can change your list until the division is closed. The result will be at this same link."),
        ),
      );
    }
    if (refusal) return notice("bad", refusal);
    if (outbox.server.revision && !outbox.server.dealt) {
      return el("p", {}, _("What you have saved counts already. “I'm done” tells the organiser not to wait for you."));
    }
    if (page.isOneList) {
      return notice("warn", _("This order is only a start. It counts once you move something, or press “I'm done”."));
    }
    return notice("warn", _("You have made no choices yet."));
  }

  function doneLabel({ unagreed, again }) {
    if (unagreed) return _("I'm done, under the new terms for money");
    return again.length ? _("I'm done: leave the changed things unsorted") : _("I'm done");
  }

  function whoIsAwaited() {
    const awaited = outbox.server.people.filter(([, isDone]) => !isDone).map(([name]) => name);
    if (!awaited.length) return _("Everyone is done. The organiser can now close the division.");
    return _("Not done yet: {people}.", { people: inARow(awaited) });
  }

  function update() {
    const { server, list } = outbox;
    const stored = JSON.stringify(list.stored());
    if (stored !== summarised) summary.replaceChildren(...sortedPiles(), ...unsortedPiles(), skippedOrder());
    summarised = stored;
    const isDone = server.finished && !server.again.length && !server.unagreed && !server.changes.length;
    const notices = el("div", {}, costNotice(), stateNotice(isDone));
    // A screen reader speaks at every change, so the same words are left in place.
    if (notices.textContent !== standing.textContent) standing.replaceChildren(notices);
    doneButton.hidden = isDone;
    doneButton.textContent = doneLabel(server);
    others.textContent = whoIsAwaited();
  }

  update();
  const heading = el("h2", {}, _("Your list"));
  const parts = [heading, summary, conditions, standing, doneButton, others, page.talk.general];
  return { node: el("div", { class: "finish" }, ...parts), update };
}
