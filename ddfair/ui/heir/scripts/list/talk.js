// Questions and stories on the cards. Everyone sees them, and anyone can answer.

import { el } from "../../../dragging.js";
import { button, notice } from "../../../family/browser/pieces.js";
import { _ } from "../../../family/browser/translation.js";

const spoken = ({ author, text }) => [el("b", {}, el("bdi", {}, author)), ": ", el("bdi", {}, text)];

// In here an `item` of null stands for the list as a whole. What is typed outlasts a closed card and a failure.
export function conversation(outbox) {
  const threads = new Map();
  const openers = new Map();
  let drawn = null;

  function about(item) {
    return outbox.server.said.filter((comment) => (item ? comment.item in item.meanings : comment.item === null));
  }

  function newThread(item) {
    const label = item ? _("Ask about it, or tell its story") : _("What is missing or wrong");
    const box = el("textarea", { rows: 3, maxlength: 500, dir: "auto" });
    const lines = el("div");
    const trouble = el("div");
    const send = button(_("Post"), post);

    async function post() {
      send.disabled = true;
      const reason = await outbox.tell("message", { item: item?.id ?? null, text: box.value });
      trouble.replaceChildren(reason ? notice("bad", _("Not posted. {reason}", { reason })) : "");
      if (!reason) box.value = "";
      send.disabled = false;
    }

    const readers = el("p", { class: "quiet" }, _("Everyone can read this and answer. It stays out of the agreement."));
    const node = el(
      "div",
      { class: "talk" },
      lines,
      el("label", { class: "field" }, label, box),
      readers,
      send,
      trouble,
    );
    return { lines, node };
  }

  function fill({ item, lines }) {
    const line = ({ at, ...words }) => el("p", {}, ...spoken(words), " ", el("small", { class: "quiet" }, at));
    lines.replaceChildren(...about(item).map(line));
  }

  function thread(item) {
    const made = { ...(threads.get(item?.id) ?? newThread(item)), item };
    threads.set(item?.id, made);
    fill(made);
    return made.node;
  }

  function label({ item, node }) {
    const latest = about(item).pop();
    const invitation = item.priced ? _("Ask or dispute") : _("Ask or tell");
    node.replaceChildren(...(latest ? spoken(latest) : [invitation]));
    node.classList.toggle("spoken", Boolean(latest));
    node.setAttribute("aria-label", _("{words}, about {thing}", { words: node.textContent, thing: item.name }));
  }

  // A button for a card, which shows the last thing said. A step has at most three rows for one thing.
  function opener(item, onclick) {
    const made = { item, node: button("", onclick, { class: "link opener" }) };
    const earlier = openers.get(item.id) ?? [];
    openers.set(item.id, [...earlier.slice(-2), made]);
    label(made);
    return made.node;
  }

  const summary = el("summary");
  const general = el("details", {}, summary, thread(null));

  function update() {
    if (outbox.server.said === drawn) return;
    drawn = outbox.server.said;
    const count = about(null).length;
    summary.textContent = count
      ? _("Is something missing, or wrongly described? ({count})", { count })
      : _("Is something missing, or wrongly described?");
    for (const made of threads.values()) fill(made);
    for (const made of [...openers.values()].flat()) label(made);
  }

  return { thread, opener, general, update };
}
