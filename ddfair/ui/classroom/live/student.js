// A student's phone: drag the things into order, put a number on each, and later see one's own result.

import { dragRoot, handle, kept, makeDraggable } from "../../dragging.js";
import { el, linear, signed, staircase, svg } from "../../drawing/svg.js";
import { languageMenu, remember } from "../../family/browser/languages.js";
import { _, inARow, language, ngettext, pgettext } from "../../family/browser/translation.js";

const POLL = 3000;
const WAITING = {
  sent: _("Your answer is in. Keep this page open: your own result will appear here."),
  counted: _("Your answer is in the class's figures. Keep this page open: your own result will appear here."),
  late: _("Your answer is in. The groups had been drawn already, so it counts once the lecturer adds the late ones."),
  alone: _("Your answer is in, but nobody else has answered, so there is no group yet."),
};
const OVERTAKEN = _("You had sent no change when the groups were drawn, so your first answer counts.");

const main = document.querySelector("main");
const largest = Number(main.dataset.largest);
const storeName = `ddfair-class-${location.pathname.toUpperCase()}`;
const root = main.appendChild(dragRoot());
const trouble = root.appendChild(el("div", { class: "trouble", role: "alert" }));
const languages = root.appendChild(el("div", {}, languageMenu(chooseLanguage)));
const screen = root.appendChild(el("div", {}, el("h1", {}, _("Joining the class…"))));
// `draft` is what has not been sent: the order, the numbers as they were typed, and the step that is open.
let draft = kept("localStorage", storeName);
let place = null;
let shown = "";
// Whether the groups were drawn while the student was changing their answer.
let overtaken = false;

const notice = (tone, text) => el("p", { class: `notice ${tone}` }, text);
const name = (thing) => el("bdi", {}, place.things[thing]);
const button = (label, onclick, primary = false) =>
  el("button", { type: "button", class: primary && "primary", onclick }, label);
const buttons = (...each) => el("div", { class: "buttons" }, ...each);
const byNumber = (order, numbers) => [...order].sort((a, b) => numbers[b] - numbers[a]);

// 0 for anything but digits. A Chinese keyboard may type them at full width.
function wholeNumber(typed) {
  const text = typed.normalize("NFKC").trim();
  return /^\d+$/.test(text) ? Number(text) : 0;
}

function keep(changes) {
  draft = changes && { ...draft, ...changes };
  kept("localStorage", storeName, draft);
}

function go(changes) {
  keep(changes);
  draw(true);
}

// Resolves to whether the server took it.
async function exchange(numbers) {
  const body = JSON.stringify({ numbers, draw: place?.result ? place.draw : null });
  const headers = { "x-link": "-", "x-language": language };
  const request = { method: "POST", headers, body, signal: AbortSignal.timeout(20000) };
  const reply = await fetch(location.pathname, request).catch(() => null);
  const text = await reply?.text().catch(() => null);
  if (!text || !reply.headers.has("x-ddfair")) {
    trouble.replaceChildren(notice("warn", _("The class cannot be reached. What you entered is kept. Trying again…")));
    return false;
  }
  trouble.replaceChildren(reply.ok ? "" : notice("warn", text));
  if (reply.status === 403 && shown !== "outside") {
    [place, shown] = [null, "outside"];
    languages.hidden = false;
    screen.replaceChildren(...outside());
  }
  if (!reply.ok) {
    if (numbers && reply.status === 400) keep({ sending: false });
    return false;
  }
  const now = JSON.parse(text);
  // A result stays while its groups do, also when the projector goes back a step.
  place = { ...now, result: now.result ?? (now.draw === place?.draw ? place.result : null) };
  const open = ["answering", "sent", "late"].includes(place.state);
  if (draft && !numbers && !open) overtaken = true;
  if (numbers || !open) keep(null);
  draw();
  return true;
}

// One exchange at a time, so that an answer is never overtaken by an older reply.
let turn = Promise.resolve();
function update() {
  turn = turn.then(() => exchange(draft?.sending ? draft.numbers.map(wholeNumber) : undefined));
  return turn;
}

function outside() {
  const typed = location.pathname.split("/").at(-1);
  const code = el("input", {
    value: typed,
    dir: "ltr",
    autocapitalize: "characters",
    autocomplete: "off",
    required: "",
  });
  const join = (event) => {
    event.preventDefault();
    location.assign(encodeURIComponent(code.value.replace(/[\s.]/g, "")));
  };
  const label = el("label", {}, _("The code on the screen, after {path}", { path: "/c/" }), code);
  return [
    el("h1", {}, _("You are not in this class")),
    el(
      "form",
      { class: "code", onsubmit: join },
      label,
      buttons(el("button", { class: "primary" }, pgettext("a class", "Join"))),
    ),
  ];
}

// While an answer is being changed, the way back to the one that was sent.
const keepFirst = () => (place.numbers ? buttons(button(_("Keep the answer that I sent"), () => go(null))) : "");

function ordering() {
  const move = (thing) => _("Move {thing}", { thing: place.things[thing] });
  const row = (thing) =>
    el("li", { "data-id": thing }, handle(move(thing)), el("span", { class: "name" }, name(thing)));
  return [
    el("h1", {}, _("1. Put these in order")),
    el("p", {}, _("Drag by the dots. The one that you would most like to have goes on top.")),
    el("ol", { "data-zone": "things", "data-ordered": "" }, ...draft.order.map(row)),
    buttons(button(_("Next"), () => go({ step: "numbers" }), true)),
    keepFirst(),
    el("p", { class: "quiet" }, _("You give no name. The class sees the answers, and never whose they are.")),
  ];
}

// The first thing with no usable number, or the first two that contradict the order.
function fault() {
  const numbers = draft.numbers.map(wholeNumber);
  const unusable = draft.order.find((thing) => numbers[thing] < 1 || numbers[thing] > largest);
  if (unusable !== undefined) return { things: [unusable] };
  const at = draft.order.findIndex((thing, k) => k && numbers[thing] > numbers[draft.order[k - 1]]);
  return at > 0 ? { things: draft.order.slice(at - 1, at + 1), numbers } : null;
}

function numbering() {
  const remark = el("div", { role: "alert" });
  const box = (thing) =>
    el("input", {
      inputmode: "numeric",
      autocomplete: "off",
      value: draft.numbers[thing],
      oninput: ({ target }) =>
        keep({ numbers: Object.assign([...draft.numbers], { [thing]: target.value }), sending: false }),
    });
  const boxes = place.things.map((_name, thing) => box(thing));

  function send() {
    const found = fault();
    for (const [thing, input] of boxes.entries()) {
      found?.things.includes(thing)
        ? input.setAttribute("aria-invalid", "true")
        : input.removeAttribute("aria-invalid");
    }
    if (!found) {
      remark.replaceChildren(notice("good", _("Sending…")));
      keep({ sending: true });
      update().then(() => remark.replaceChildren());
    } else if (found.numbers) {
      const [above, below] = found.things.map((thing) => place.things[thing]);
      // Translators: The button "Change my order to fit my numbers" follows.
      const text = _("You put {above} above {below}, but gave it the smaller number. Change a number, or:", {
        above,
        below,
      });
      const reorder = button(_("Change my order to fit my numbers"), () =>
        go({ order: byNumber(draft.order, found.numbers) }),
      );
      remark.replaceChildren(notice("warn", text), buttons(reorder));
    } else {
      // As text, the limit is not grouped, and so is written as it must be typed.
      const gaps = { thing: place.things[found.things[0]], largest: String(largest) };
      remark.replaceChildren(
        notice("warn", _("{thing} needs a whole number from 1 to {largest}, in digits alone.", gaps)),
      );
    }
    remark.scrollIntoView({ block: "nearest" });
  }

  const row = (thing) => el("li", {}, el("label", {}, el("span", { class: "name" }, name(thing)), boxes[thing]));
  return [
    el("h1", {}, _("2. Put a number on each")),
    el("p", {}, _("What is each worth to you? Give the top one 100, say, and one that is half as good 50.")),
    el("ol", { class: "numbers" }, ...draft.order.map(row)),
    remark,
    buttons(
      button(_("Back"), () => go({ step: "order", sending: false })),
      button(_("Send"), send, true),
    ),
    keepFirst(),
  ];
}

function waiting() {
  const order = byNumber([...place.things.keys()], place.numbers);
  const again = button(_("Change my answer"), () => go({ step: "order", order, numbers: place.numbers.map(String) }));
  const open = place.state === "sent" || place.state === "late";
  return [el("h1", {}, _("Thank you")), notice("good", WAITING[place.state]), open ? buttons(again) : ""];
}

function walk(levels) {
  const [low, high] = [Math.min(-1, ...levels), Math.max(1, ...levels)];
  const [x, y] = [linear(0, levels.length, 4, 316), linear(low, high, 140, 20)];
  const xs = levels.map((_level, k) => x(k));
  const label = (level, k) => svg("text", { x: x(k + 0.5), y: y(level) - 6 }, signed(level));
  const description = _("Your L walk: {levels}", { levels: inARow(levels) });
  return svg(
    "svg",
    { viewBox: "0 0 320 150", role: "img", "aria-label": description },
    svg("rect", { x: 0, width: 320, y: y(0), height: 150 - y(0) }),
    svg("line", { x1: 0, x2: 320, y1: y(0), y2: y(0) }),
    svg("path", { d: staircase(xs, levels.map(y), x(levels.length)) }),
    ...levels.map(label),
  );
}

function result({ bundles, assured, promise, levels, walk: verdict, by_numbers }) {
  const listed = (things) => things.flatMap((thing, k) => [k ? " · " : "", el("bdi", {}, thing)]);
  const nothing = pgettext("what a person gets", "nothing");
  const bundle = ([label, things]) =>
    el("p", {}, el("b", {}, label), " ", ...(things.length ? listed(things) : [nothing]));
  return [
    el("h1", {}, ngettext("Your group of {count}", "Your group of {count}", bundles.length)),
    ...bundles.map(bundle),
    notice(assured ? "good" : "warn", promise),
    el("p", {}, by_numbers),
    el("h2", {}, _("Your L walk")),
    el(
      "p",
      { class: "quiet" },
      _("Copies of your things are paired off with all the things. This is your lead in places."),
    ),
    walk(levels),
    el("p", {}, verdict),
  ];
}

function draw(afresh = false) {
  if (place.state === "answering" && draft?.order?.length !== place.things.length) {
    // Everyone starts from another order, so that the first one favours no thing.
    const tickets = place.things.map(Math.random);
    keep({ step: "order", order: byNumber([...tickets.keys()], tickets), numbers: place.things.map(() => "") });
  }
  const wanted = draft?.step ?? `${place.state} ${place.result ? place.draw : ""}`;
  if (wanted === shown && !afresh) return;
  shown = wanted;
  languages.hidden = wanted !== "order";
  const parts =
    { order: ordering, numbers: numbering }[wanted] ?? (place.result ? () => result(place.result) : waiting);
  screen.replaceChildren(...parts());
  if (overtaken) screen.firstChild.after(notice("warn", OVERTAKEN));
  Object.assign(screen.firstChild, { tabIndex: -1 }).focus();
}

makeDraggable(root, {
  onDrop: () => keep({ order: [...screen.querySelectorAll("li")].map((row) => Number(row.dataset.id)) }),
  onCancel: () => draw(true),
  describe: (row) => {
    const gaps = { thing: row.textContent, place: [...row.parentElement.children].indexOf(row) + 1 };
    return _("{thing} is at place {place}.", gaps);
  },
});

async function poll() {
  // Before a first answer there is nothing to hear, and a large class has the server to itself.
  const answering = place?.state === "answering" && draft && !draft.sending;
  if (!(document.hidden && place) && !answering) await update();
  setTimeout(poll, POLL * (0.75 + Math.random() / 2));
}
poll();

async function chooseLanguage(tag) {
  const isKept = await remember(tag, "../");
  if (isKept) location.reload();
  return isKept;
}
