// A closer look at one thing, over the whole page: its photos, and what has been asked and told of it.

import { el } from "../../../dragging.js";
import { pictureAddress } from "../../../family/browser/api.js";
import { button } from "../../../family/browser/pieces.js";
import { pgettext } from "../../../family/browser/translation.js";
import { goTo, place } from "../visit.js";
import { PRICE_RULE, remarkLines, valueText } from "./cards.js";
import { disputePanel } from "./disputes.js";

// It has an entry in the history, so Back closes it too. Safari 15 has no <dialog>.
export function closerLook(page) {
  const main = document.querySelector("main");
  let node = null;
  let opener = null;

  function content(item) {
    const close = button(pgettext("close this view", "Close"), () => history.back());
    const photos = item.photos.map((photo) => el("img", { alt: "", src: pictureAddress(page.ticket, photo, true) }));
    return el(
      "div",
      {},
      el("header", {}, el("h2", {}, el("bdi", {}, item.name)), close),
      ...photos,
      el("p", {}, valueText(item)),
      item.priced ? el("p", { class: "quiet" }, PRICE_RULE) : "",
      ...remarkLines(item),
      disputePanel(page.outbox, item),
      page.talk.thread(item),
    );
  }

  function open(item) {
    opener = document.activeElement;
    const onkeydown = ({ key }) => key === "Escape" && history.back();
    const attributes = { class: "sheet", role: "dialog", "aria-modal": "true", "aria-label": item.name, onkeydown };
    node = el("div", attributes, content(item));
    // The page keeps its place, and takes no focus.
    main.style.visibility = "hidden";
    main.after(node);
    node.querySelector("button").focus();
    goTo({ ...place(), card: item.id });
  }

  function remove() {
    if (!node) return;
    node.remove();
    node = null;
    main.style.visibility = "";
    opener?.focus({ preventScroll: true });
  }

  return { open, remove };
}
