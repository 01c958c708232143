// A link to copy or share, with its QR code if it has one.

import { el } from "../../dragging.js";
import { button, newRoot } from "./pieces.js";

export default function ({ data, parentElement }) {
  const root = newRoot(parentElement, data.text);
  if (!root) return;
  const said = el("p", { class: "quiet", role: "status" });
  const copy = button("Copy", () => navigator.clipboard.writeText(data.text).then(
    () => (said.textContent = "Copied."),
    () => (said.textContent = "This browser would not copy. Press and hold the text to copy it."),
  ), { class: "button primary large", "aria-label": `Copy ${data.what}` });
  // A phone offers its own ways to share only to a page that came over HTTPS.
  const message = encodeURIComponent(data.text), byTouch = matchMedia("(pointer: coarse)").matches;
  const share = navigator.share
    ? button("Share", () => navigator.share({ text: data.text }).catch(() => {}), { class: "button large", "aria-label": `Share ${data.what}` })
    : el("a", { class: "button large", href: byTouch ? `sms:?&body=${message}` : `mailto:?body=${message}` }, data.code || data.forOther ? `Share by ${byTouch ? "text" : "email"}` : "Send to yourself");
  root.append(el("div", { class: "invitation" },
    ...(data.code ? [el("img", { src: data.code, alt: `QR code of ${data.what}` })] : []),
    el("div", { class: "grow" }, el("p", { class: "text" }, data.text), el("div", { class: "line" }, copy, share), said)));
}
