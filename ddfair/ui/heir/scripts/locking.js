// Leaving the page by any route locks it. The key lives only in the loaded page, so loading afresh is enough.

import { el } from "../../dragging.js";
import { pause } from "../../family/browser/api.js";
import { button, notice } from "../../family/browser/pieces.js";
import { _ } from "../../family/browser/translation.js";
import { forgetUnsent, hasUnsent } from "./unsent.js";
import { ask, settleAt } from "./visit.js";

// A page that has been out of sight for so many milliseconds has been left, as when the phone is put away.
const LONG_ABSENCE = 5 * 60 * 1000;

// Whether the server answered at all.
const reaches = (path) =>
  ask(path).then(
    () => true,
    (refusal) => refusal.status > 0,
  );

// Nothing private is left in the page, and whatever listens for "blanked" stops its work.
function blank(message = "") {
  dispatchEvent(new Event("blanked"));
  document.body.replaceChildren(el("main", {}, el("p", { class: "opening", role: "status" }, message)));
}

// For the Lock button. `view` is the one to open at afterwards, and `place` is where a question can be asked.
export async function lock(view, place) {
  for (let tries = 0; tries < 15 && hasUnsent(); tries++) await pause(100);
  if (!hasUnsent()) return lockNow(view);
  const warning = _("Your last changes have not reached the server. Locking now throws them away.");
  const stay = button(_("Not yet"), () => place.replaceChildren());
  const anyway = button(_("Lock anyway"), () => lockNow(view));
  place.replaceChildren(notice("bad", el("p", {}, warning), el("div", { class: "buttons" }, stay, anyway)));
  stay.focus();
}

async function lockNow(view) {
  blank(_("Locked."));
  forgetUnsent();
  while (!(await reaches("lock"))) {
    blank(_("Locked. This page will come back when the connection does."));
    await pause(2000);
  }
  settleAt({ view });
  location.reload();
}

// No PIN can be checked offline. So someone who is sorting there goes on, and is asked when the connection returns.
async function lockAfterAbsence() {
  document.body.style.visibility = "hidden";
  while (!(await reaches("news"))) {
    document.body.style.visibility = "";
    await pause(2000);
  }
  blank();
  location.reload();
}

// `isPrivate()` says whether the page shows something that needs the PIN each time.
export function lockWhenLeft(isPrivate) {
  let hiddenAt = null;
  document.addEventListener("visibilitychange", () => {
    const wasLong = hiddenAt !== null && Date.now() - hiddenAt > LONG_ABSENCE;
    hiddenAt = document.hidden ? Date.now() : null;
    if (wasLong && isPrivate()) lockAfterAbsence();
  });
  addEventListener("pagehide", () => blank());
  addEventListener("pageshow", (event) => event.persisted && location.reload());
}
