// Disputing the value of a thing, in its closer look.

import { el } from "../../../dragging.js";
import { button, notice } from "../../../family/browser/pieces.js";
import { _ } from "../../../family/browser/translation.js";

export function disputePanel(outbox, item) {
  const node = el("div");
  const trouble = el("div");
  const reason = el("textarea", { rows: 2, maxlength: 500, dir: "auto" });

  async function send(route, fields) {
    const refusal = await outbox.tell(route, fields);
    trouble.replaceChildren(refusal ? notice("bad", refusal) : "");
    if (!refusal) draw();
  }

  function standing({ id, sentence, isOwn }) {
    const withdraw = button(_("Withdraw my dispute"), () => send("withdraw-dispute", { dispute: id }));
    return notice("warn", el("p", {}, sentence), isOwn ? withdraw : "");
  }

  function form() {
    return el(
      "details",
      {},
      el("summary", {}, _("I dispute this value")),
      el("label", { class: "field" }, _("Why is it wrong, and what should it be?"), reason),
      el("p", { class: "quiet" }, _("Everyone sees this, the organiser before the close. It goes into the agreement.")),
      button(_("Dispute it"), () => send("dispute", { item: item.id, text: reason.value })),
    );
  }

  function draw() {
    const disputes = disputesOf(outbox, item);
    const canDispute = item.value && !disputes.some((dispute) => dispute.isOwn);
    node.replaceChildren(...disputes.map(standing), canDispute ? form() : "", trouble);
  }

  draw();
  return node;
}

const disputesOf = (outbox, item) => outbox.server.disputes.filter((dispute) => dispute.item in item.meanings);
