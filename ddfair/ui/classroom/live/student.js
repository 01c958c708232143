// A student's phone: drag the things into order, put a number on each, and later see one's own result.

import { dragRoot, handle, kept, makeDraggable } from "../../dragging.js";
import { el, linear, signed, staircase, svg } from "../../drawing/svg.js";

const POLL = 3000;
const WAITING = {
  sent: "Your answer is in. Keep this page open: your own result will appear here.",
  counted: "Your answer is in the class's figures. Keep this page open: your own result will appear here.",
  late: "Your answer is in. The groups had been drawn already, so it counts once the lecturer adds the late ones.",
  alone: "Your answer is in, but nobody else has answered, so there is no group yet.",
};
const OVERTAKEN = "You had sent no change when the groups were drawn, so your first answer counts.";

const main = document.querySelector("main");
const largest = Number(main.dataset.largest);
const storeName = `ddfair-class-${location.pathname.toUpperCase()}`;
const root = main.appendChild(dragRoot());
const trouble = root.appendChild(el("div", { class: "trouble", role: "alert" }));
const screen = root.appendChild(el("div", {}, el("h1", {}, "Joining the class…")));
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
  const request = { method: "POST", headers: { "x-link": "-" }, body, signal: AbortSignal.timeout(20000) };
  const reply = await fetch(location.pathname, request).catch(() => null);
  const text = await reply?.text().catch(() => null);
  if (!text || !reply.headers.has("x-ddfair")) {
    trouble.replaceChildren(notice("warn", "The class cannot be reached. What you entered is kept. Trying again…"));
    return false;
  }
  trouble.replaceChildren(reply.ok ? "" : notice("warn", text));
  if (reply.status === 403 && shown !== "outside") {
    [place, shown] = [null, "outside"];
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
  turn = turn.then(() => exchange(draft?.sending ? draft.numbers.map(Number) : undefined));
  return turn;
}

function outside() {
  const typed = location.pathname.split("/").at(-1);
  const code = el("input", { value: typed, autocapitalize: "characters", autocomplete: "off", required: "" });
  const join = (event) => {
    event.preventDefault();
    location.assign(encodeURIComponent(code.value.replace(/[\s.]/g, "")));
  };
  const label = el("label", {}, "The code on the screen, after /c/", code);
  return [
    el("h1", {}, "You are not in this class"),
    el("form", { class: "code", onsubmit: join }, label, buttons(el("button", { class: "primary" }, "Join"))),
  ];
}

// While an answer is being changed, the way back to the one that was sent.
const keepFirst = () => (place.numbers ? buttons(button("Keep the answer that I sent", () => go(null))) : "");

function ordering() {
  const row = (thing) =>
    el("li", { "data-id": thing }, handle(`Move ${place.things[thing]}`), el("span", { class: "name" }, name(thing)));
  return [
    el("h1", {}, "1. Put these in order"),
    el("p", {}, "Drag by the dots. The one that you would most like to have goes on top."),
    el("ol", { "data-zone": "things", "data-ordered": "" }, ...draft.order.map(row)),
    buttons(button("Next", () => go({ step: "numbers" }), true)),
    keepFirst(),
    el("p", { class: "quiet" }, "You give no name. The class sees the answers, and never whose they are."),
  ];
}

// The first thing with no usable number, or the first two that contradict the order.
function fault() {
  const numbers = draft.numbers.map((text) => (/^\s*\d+\s*$/.test(text) ? Number(text) : 0));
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
  const boxes = place.things.map((_, thing) => box(thing));

  function send() {
    const found = fault();
    for (const [thing, input] of boxes.entries()) {
      found?.things.includes(thing)
        ? input.setAttribute("aria-invalid", "true")
        : input.removeAttribute("aria-invalid");
    }
    if (!found) {
      remark.replaceChildren(notice("good", "Sending…"));
      keep({ sending: true });
      update().then(() => remark.replaceChildren());
    } else if (found.numbers) {
      const [above, below] = found.things;
      const text = ["You put ", name(above), " above ", name(below), ", but gave it the smaller number."];
      const reorder = button("Change my order to fit my numbers", () =>
        go({ order: byNumber(draft.order, found.numbers) }),
      );
      remark.replaceChildren(el("p", { class: "notice warn" }, ...text, " Change a number, or:"), buttons(reorder));
    } else {
      const text = [name(found.things[0]), ` needs a whole number from 1 to ${largest}, in digits alone.`];
      remark.replaceChildren(el("p", { class: "notice warn" }, ...text));
    }
    remark.scrollIntoView({ block: "nearest" });
  }

  const row = (thing) => el("li", {}, el("label", {}, el("span", { class: "name" }, name(thing)), boxes[thing]));
  return [
    el("h1", {}, "2. Put a number on each"),
    el("p", {}, "What is each worth to you? Give the top one 100, say, and one that is half as good 50."),
    el("ol", { class: "numbers" }, ...draft.order.map(row)),
    remark,
    buttons(
      button("Back", () => go({ step: "order", sending: false })),
      button("Send", send, true),
    ),
    keepFirst(),
  ];
}

function waiting() {
  const order = byNumber([...place.things.keys()], place.numbers);
  const again = button("Change my answer", () => go({ step: "order", order, numbers: place.numbers.map(String) }));
  const open = place.state === "sent" || place.state === "late";
  return [el("h1", {}, "Thank you"), notice("good", WAITING[place.state]), open ? buttons(again) : ""];
}

function walk(levels) {
  const [low, high] = [Math.min(-1, ...levels), Math.max(1, ...levels)];
  const [x, y] = [linear(0, levels.length, 4, 316), linear(low, high, 140, 20)];
  const xs = levels.map((_, k) => x(k));
  const label = (level, k) => svg("text", { x: x(k + 0.5), y: y(level) - 6 }, signed(level));
  return svg(
    "svg",
    { viewBox: "0 0 320 150", role: "img", "aria-label": `Your L walk: ${levels.join(", ")}` },
    svg("rect", { x: 0, width: 320, y: y(0), height: 150 - y(0) }),
    svg("line", { x1: 0, x2: 320, y1: y(0), y2: y(0) }),
    svg("path", { d: staircase(xs, levels.map(y), x(levels.length)) }),
    ...levels.map(label),
  );
}

function result({ bundles, assured, promise, levels, walk: verdict, by_numbers }) {
  const listed = (things) => things.flatMap((thing, k) => [k ? " · " : "", el("bdi", {}, thing)]);
  const bundle = ([who, things]) =>
    el("p", {}, el("b", {}, `${who}: `), ...(things.length ? listed(things) : ["nothing"]));
  return [
    el("h1", {}, `Your group of ${bundles.length}`),
    ...bundles.map(bundle),
    notice(assured ? "good" : "warn", promise),
    el("p", {}, by_numbers),
    el("h2", {}, "Your L walk"),
    el(
      "p",
      { class: "quiet" },
      "Copies of your things are paired off with all the things. This is your lead in places.",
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
  const parts =
    { order: ordering, numbers: numbering }[wanted] ?? (place.result ? () => result(place.result) : waiting);
  screen.replaceChildren(...parts());
  if (overtaken) screen.firstChild.after(notice("warn", OVERTAKEN));
  Object.assign(screen.firstChild, { tabIndex: -1 }).focus();
}

makeDraggable(root, {
  onDrop: () => keep({ order: [...screen.querySelectorAll("li")].map((row) => Number(row.dataset.id)) }),
  onCancel: () => draw(true),
  describe: (row) => `${row.textContent} is at place ${[...row.parentElement.children].indexOf(row) + 1}.`,
});

async function poll() {
  // Before a first answer there is nothing to hear, and a large class has the server to itself.
  const answering = place?.state === "answering" && draft && !draft.sending;
  if (!(document.hidden && place) && !answering) await update();
  setTimeout(poll, POLL * (0.75 + Math.random() / 2));
}
poll();
