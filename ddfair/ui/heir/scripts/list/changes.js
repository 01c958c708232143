// What the organiser has changed since the person last looked, and their word that they have read it.

import { el } from "../../../dragging.js";
import { button, notice } from "../../../family/browser/pieces.js";
import { _, inARow, ngettext } from "../../../family/browser/translation.js";

const IN_VIEW = 5;

const point = (lead, more) => el("p", {}, el("b", {}, lead), " ", more);
const bullets = (lines) => el("ul", { class: "lines" }, ...lines.map((line) => el("li", {}, line)));

function promiseToAccept(things) {
  return point(
    _("Promised to you, at a price: {things}.", { things }),
    _(
      "You pay only if you choose it. If you do not, the organiser must take the promise back, and everyone must read that, before the close.",
    ),
  );
}

function toChooseAgain(names) {
  const named = names.slice(0, IN_VIEW);
  if (names.length > IN_VIEW) named.push(ngettext("{count} more", "{count} more", names.length - IN_VIEW));
  const lead = _("Choose again: {things}.", { things: inARow(named) });
  return point(lead, _("What has changed since you sorted it counts as not sorted."));
}

function newTermsForMoney() {
  return point(
    _("The terms for money have changed."),
    _("Until you keep your choices under them, you get nothing priced that you chose before."),
  );
}

function listOf(changes) {
  const parts = [el("p", {}, _("The organiser has made changes:")), bullets(changes.slice(0, IN_VIEW))];
  const rest = changes.slice(IN_VIEW);
  if (rest.length) {
    const summary = el("summary", {}, ngettext("One more change", "{count} more changes", rest.length));
    parts.push(el("details", {}, summary, bullets(rest)));
  }
  return parts;
}

export function changeNotices(outbox) {
  const node = el("div");
  let drawn = "";

  async function sayRead() {
    const refusal = await outbox.declare({ act: "read" });
    if (refusal) node.append(notice("bad", refusal));
  }

  function update() {
    const { changes, unagreed, note, unaccepted, disowned, termsInFull } = outbox.server;
    const flagged = outbox.server.again.length ? [...outbox.items.values()] : [];
    const again = flagged.filter((item) => outbox.flag(item) === "again").map((item) => item.name);
    const facts = JSON.stringify([changes, unagreed, note, unaccepted, disowned, again]);
    if (facts === drawn) return;
    drawn = facts;
    const parts = [];
    if (unaccepted) parts.push(promiseToAccept(unaccepted));
    if (note) parts.push(el("p", {}, note));
    if (again.length) parts.push(toChooseAgain(again));
    if (unagreed) parts.push(newTermsForMoney());
    if (changes.length) parts.push(...listOf(changes));
    if (unagreed) parts.push(...termsInFull.map((line) => el("p", {}, line)));
    if (unagreed) parts.push(button(_("Keep my choices under these terms"), sayRead));
    else if (note || changes.length) parts.push(button(_("I have read this"), sayRead));
    node.replaceChildren(...disowned.map((line) => notice("bad", line)));
    if (parts.length) node.append(notice("warn", ...parts));
  }

  return { node, update };
}
