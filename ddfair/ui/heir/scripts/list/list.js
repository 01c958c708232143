// A person's list while a round is open: its steps, with the organiser's welcome above and the bar below.
// A step is a function of the `page`, and gives { node, update }. Some give more, as each file says.

import { dragRoot, el, makeDraggable } from "../../../dragging.js";
import { pause } from "../../../family/browser/api.js";
import { button, notice } from "../../../family/browser/pieces.js";
import { _, pgettext } from "../../../family/browser/translation.js";
import { goTo, place, settleAt } from "../visit.js";
import { bottomBar } from "./bar.js";
import { changeNotices } from "./changes.js";
import { finishStep } from "./finish.js";
import { limitsPanel } from "./limits.js";
import { orderStep } from "./order.js";
import { Outbox } from "./outbox.js";
import { WANTED } from "./piles.js";
import { closerLook } from "./sheet.js";
import { sortStep } from "./sort.js";
import { conversation } from "./talk.js";

const STEPS = {
  sort: { title: pgettext("step: put each thing on a pile", "Sort"), make: sortStep },
  order: { title: pgettext("step: drag into order", "Order"), next: _("Next: Order"), make: orderStep },
  finish: { title: pgettext("step: the last one", "Finish"), next: _("Next: Finish"), make: finishStep },
};

// `onEnd` is called when the round has been closed, or the page was locked elsewhere.
export function ownList({ ticket, round, goods, onEnd }) {
  const root = dragRoot();
  const outbox = new Outbox({ ticket, round, onChange, onEnd });
  const page = { root, outbox, ticket, goods, open, isOneList: false, startsAtChanges: false };
  page.talk = conversation(outbox);
  page.limits = limitsPanel(outbox);
  page.sheet = closerLook(page);
  page.bar = bottomBar(page, undo);
  const changes = changeNotices(outbox);
  const intro = el("div", { class: "intro" });
  const tabs = el("nav", { class: "tabs steps", "aria-label": _("Steps") });
  const body = el("div", {}, el("p", { class: "opening" }, _("Loading the things…")));
  root.append(intro, changes.node, body, page.bar.node);
  let names = [];
  let current = null;
  let step = null;

  const isDragging = () => Boolean(root.querySelector(".lifted, .held"));
  const hasFlags = () => [...outbox.items.values()].some((item) => outbox.flag(item));

  function undo() {
    const id = outbox.undo();
    step.reveal?.(id);
  }

  // For a press: the step gets an entry in the history.
  function open(name) {
    if (name === current) return;
    if (names.indexOf(name) > names.indexOf(current)) step.accept?.();
    goTo({ view: "list", step: name });
    showFromTop(name);
  }

  function showFromTop(name) {
    show(name);
    scrollTo(0, 0);
    tabs.querySelector("[aria-current]").focus({ preventScroll: true });
  }

  function show(name) {
    current = name;
    const nothingYet = notice("info", _("The organiser has not listed anything yet. Come back later."));
    step = outbox.items.size ? STEPS[name].make(page) : { node: nothingYet, update() {} };
    body.replaceChildren(step.node);
    const tab = (other) =>
      button(STEPS[other].title, () => open(other), { class: false, "aria-current": other === name && "step" });
    tabs.replaceChildren(...names.map(tab));
    intro.classList.toggle("later", name !== names[0]);
    intro.querySelector(".lead").textContent = step.lead ?? "";
    const next = names[names.indexOf(name) + 1];
    page.bar.offer(next && STEPS[next].next, () => open(next), name === "sort");
    page.bar.update();
  }

  // Where someone who comes back goes on.
  function stepToResume() {
    const { list, server } = outbox;
    if (hasFlags()) return names[0];
    if (names.includes(place().step)) return place().step;
    if (server.finished) return "finish";
    const isRanking = list.ordered.has("take") && !list.members.declined.length;
    return isRanking ? "order" : names[0];
  }

  // The cards or the list were replaced. The page stays where it is scrolled to.
  function drawAfresh() {
    const { list, server } = outbox;
    page.isOneList = server.ordering === "one list" && (!goods || list.ordered.size === WANTED.length);
    page.startsAtChanges = !current && server.finished && hasFlags();
    names = page.isOneList ? ["order", "finish"] : Object.keys(STEPS);
    const scrolled = scrollY;
    const position = step?.position?.();
    intro.innerHTML = server.intro;
    intro.querySelector(".lead").before(tabs);
    const isFirstDraw = !current;
    show(names.includes(current) ? current : stepToResume());
    if (isFirstDraw && root.isConnected) settleAt({ view: "list", step: current });
    changes.update();
    if (root.isConnected) scrollTo(0, scrolled);
    if (position) step.resume?.(position);
  }

  function onChange(afresh) {
    if (afresh) drawAfresh();
    else if (!isDragging()) step?.update();
    if (step) changes.update();
    page.talk.update();
    page.bar.update();
  }

  // For Back and Forward.
  function follow() {
    page.sheet.remove();
    const wanted = place().step;
    if (names.includes(wanted) && wanted !== current) showFromTop(wanted);
  }

  function stop() {
    outbox.stopped = true;
    page.sheet.remove();
  }

  async function keepInStep() {
    while (!outbox.stopped) {
      const isInView = root.isConnected && !document.hidden;
      // The page is not redrawn under a row that is being moved.
      if (!isDragging() && (isInView || outbox.unsent.length || !outbox.list)) await outbox.sync();
      await pause(outbox.fault ? 2000 : 4000);
    }
    stop();
  }

  makeDraggable(root, {
    onDrop: (id) => step.onDrop(id),
    onCancel: () => step.update(),
    describe: (row) => step.describe(row),
  });
  addEventListener("online", () => outbox.sync());
  addEventListener("offline", () => outbox.sync());
  addEventListener("blanked", stop);
  keepInStep();
  return { node: root, ticket, round, follow, stop };
}
