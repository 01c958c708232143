// One comparison: its walks, and the utility curve that U follows. U is summed in BigInts, so its sign is exact.

import { component, el } from "../drawing/svg.js";
import { curveChart } from "./curve.js";
import { walkFigure } from "./figure.js";
import { breaks, fromGaps } from "./shaping.js";

function exactWalk(data) {
  const walk = {
    data,
    sizes: data.sizes.map(BigInt),
    scale: BigInt(data.scale),
    byItem: data.items.map((item) => BigInt(item.size)),
    number: (size) => Number(size) / Number(walk.scale),
    gain: ({ mine, theirs }) => BigInt(data.sign) * ((walk.byItem[mine] ?? 0n) - (walk.byItem[theirs] ?? 0n)),
    utilities: () => fromGaps(0n, data.steps.map((step) => BigInt(step.copies) * walk.gain(step))),
    reshape(sizes, digits) {
      walk.scale = 10n ** BigInt(Math.max(digits, 0));
      walk.sizes = sizes.map((size) => BigInt(size) * 10n ** BigInt(Math.max(-digits, 0)));
      walk.byItem = data.items.map((item) => walk.sizes[item.height - 1] ?? 0n);
    },
  };
  return walk;
}

export default component((root, send) => {
  // Python sends back each curve that it got from here. By then the drag may have moved on, so those are not drawn.
  let sent = new Set(), shown, drawn, session, unheard = null, curve;
  const steps = walkFigure(root, (heights) => curve.light(heights)), banner = el("p", { role: "status" }), side = el("div");
  root.append(banner, el("div", { class: "pair" }, steps.node, side));
  const gist = ({ sizes, scale, items, curve, held, session, figure, ...rest }) => JSON.stringify([rest, items.map((item) => [item.name, item.height])]);
  const state = ({ curve, held }) => JSON.stringify([curve?.digits, curve?.sizes, held]);

  function build(data) {
    const walk = exactWalk(data), { words } = data;
    const hold = el("input", { type: "checkbox", role: "switch", onchange: switched });
    const reset = el("button", { type: "button", hidden: data.curve ? false : "", onclick: () => (sent.clear(), send({ reset: true })) }, "Reset curve");
    const lead = el("b"), more = el("span"), status = el("p", { role: "status" }, lead, " ", more);
    const key = el("p", { class: "key" }, words.broken);
    curve = curveChart(walk, { isHeld: () => hold.checked, onMove: move, onRest: rest });
    let dragged = data.curve, reshaped = false;

    function switched() {
      const broken = breaks(walk.sizes).includes(true);
      if (hold.checked) curve.hold();
      reshaped = hold.checked && broken;
      rest();
    }

    function judge() {
      const end = walk.utilities().at(-1), broken = breaks(walk.sizes).includes(true);
      const outcome = end >= 0n ? (hold.checked ? "held" : "open") : broken ? "outside" : "inside";
      const [mood, ...lines] = words.challenge[outcome], texts = data.draggable ? lines : ["", ""];
      if (reshaped) texts[1] = words.reshaped;
      // A live region speaks at every change, so the same words are left in place.
      const [tone, verdict] = data.banner[end < 0n ? "below" : "above"];
      texts.push(verdict);
      [lead, more, banner].forEach((node, k) => node.textContent === texts[k] || (node.textContent = texts[k]));
      banner.className = `banner ${tone}`;
      status.className = `challenge ${mood}`;
      key.style.visibility = broken ? "visible" : "hidden";
    }

    function move(sizes, digits) {
      dragged = { digits, sizes };
      reshaped = false;
      reset.hidden = false;
      walk.reshape(sizes, digits);
      steps.draw(true);
      curve.draw();
      judge();
    }

    function rest() {
      steps.draw();
      judge();
      unheard = { curve: dragged, held: hold.checked };
      sent.add(state(unheard));
      send(unheard);
    }

    // A curve that is chosen from outside the assumption is shown as it is, so the switch goes off.
    hold.checked = data.held && !breaks(walk.sizes).includes(true);
    const controls = el("div", { class: "controls" }, el("label", {}, hold, words.hold), reset);
    side.replaceChildren(curve.node, key, ...(data.draggable ? [controls, status] : []));
    steps.show(walk);
    judge();
  }

  return (data) => {
    const same = gist(data) === shown, expired = session !== data.session;
    session = data.session;
    if (unheard && state(unheard) === state(data)) unheard = null;
    // A drag that an expired session never heard of goes to the new one: what is on screen wins.
    if (same && expired && unheard) return send(unheard);
    if (same && sent.has(state(data)) && (data.curve || data.sizes.join() === drawn)) return steps.retitle(data.figure);
    [sent, shown, drawn, unheard] = [new Set(), gist(data), data.sizes.join(), null];
    build(data);
  };
});
