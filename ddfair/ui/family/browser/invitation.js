// A link to copy or share, with its QR code if it has one. It is the organiser's own, unless a `person` is named.

import { el } from "../../dragging.js";
import { button, newRoot } from "./pieces.js";
import { _, language, pgettext } from "./translation.js";

// What a screen reader calls the two buttons, since a page has many of each.
function spokenLabels({ person, isReminder }) {
  if (!person) return { copy: _("Copy the organiser's link"), share: _("Share the organiser's link") };
  if (isReminder) {
    return {
      copy: _("Copy the reminder for {person}", { person }),
      share: _("Share the reminder for {person}", { person }),
    };
  }
  return { copy: _("Copy {person}'s link", { person }), share: _("Share {person}'s link", { person }) };
}

function copyButton(text, label, status) {
  async function copy() {
    try {
      await navigator.clipboard.writeText(text);
      status.textContent = _("Copied.");
    } catch {
      status.textContent = _("This browser would not copy. Press and hold the text to copy it.");
    }
  }
  return button(pgettext("button", "Copy"), copy, { class: "button primary large", "aria-label": label });
}

// A phone offers its own ways to share only to a page that came over HTTPS. Otherwise this is a text or a mail.
function shareButton({ text, subject, forOther }, label) {
  if (navigator.share) {
    const share = () => navigator.share({ text }).catch(() => {});
    return button(pgettext("send a link", "Share"), share, { class: "button large", "aria-label": label });
  }
  const byTouch = matchMedia("(pointer: coarse)").matches;
  const body = `body=${encodeURIComponent(text)}`;
  const mail = subject ? `mailto:?subject=${encodeURIComponent(subject)}&${body}` : `mailto:?${body}`;
  const way = byTouch ? _("Share by text") : _("Share by email");
  return el(
    "a",
    { class: "button large", href: byTouch ? `sms:?&${body}` : mail },
    forOther ? way : _("Send to yourself"),
  );
}

export default function ({ data, parentElement }) {
  const root = newRoot(parentElement, `${data.language} ${data.text}`);
  if (!root) return;
  const labels = spokenLabels(data);
  const status = el("p", { class: "quiet", role: "status" });
  const text = el("p", { class: "text", lang: data.language ?? language }, data.text);
  const buttons = el(
    "div",
    { class: "line" },
    copyButton(data.text, labels.copy, status),
    shareButton(data, labels.share),
  );
  const invitation = el("div", { class: "invitation" }, el("div", { class: "grow" }, text, buttons, status));
  if (data.code) {
    const alt = _("QR code of {person}'s link", { person: data.person });
    invitation.prepend(el("img", { src: data.code, alt }));
  }
  root.append(invitation);
}
