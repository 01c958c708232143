// The utility curve, with handles to drag by mouse, touch or keyboard.

import { clamp, el, figure, linear, onWidth, roundStep, svg, ticks } from "../drawing/svg.js";
import { breaks, moveFreely, moveWithin, rounded, sorted } from "./shaping.js";

const CURVE = { height: 256, top: 40, bottom: 78, left: 44, right: 18, spacing: 24 };

// `walk` holds the exact sizes. `onMove(sizes, digits)` gets whole numbers in units of 10^-digits, and `onRest` follows it.
export function curveChart(walk, { isHeld, onMove, onRest }) {
  const { tiers, words } = walk.data, last = tiers.length - 1;
  const picture = svg("svg", { height: CURVE.height, role: "img", "aria-label": words.curve });
  const sliders = el("div"), node = el("div", { class: "curve" }, picture, sliders);
  const values = () => walk.sizes.map(walk.number);
  const highest = Math.max(...values()) || 1, tick = roundStep(highest / 5);
  const ceiling = tick * Math.ceil((highest * 1.02) / tick);
  const digits = Math.ceil(Math.log10((60 * tiers.length) / ceiling)), unit = 10 ** -digits, room = Math.round(ceiling / unit);
  const y = linear(0, ceiling, CURVE.height - CURVE.bottom, CURVE.top);
  const whole = () => rounded(values().map((value) => value / unit));
  let x, handles = [], lit = null, timer;

  function move(start, at, wanted) {
    const size = clamp(Math.round(wanted), at + 1, room - (last - at));
    onMove(isHeld() ? moveWithin(sorted(start), at, size, room) : moveFreely(start, handles, at, size), digits);
  }

  function grab(down, at) {
    if (down.button) return;
    const start = whole(), slider = down.currentTarget, listening = new AbortController(), options = { signal: listening.signal };
    const perPixel = room / (y(0) - y(ceiling));
    let moved = false;
    clearTimeout(timer);
    slider.setPointerCapture(down.pointerId);
    slider.addEventListener("pointermove", (event) => {
      if ((moved ||= Math.abs(event.clientY - down.clientY) > 1)) move(start, at, start[at] + (down.clientY - event.clientY) * perPixel);
    }, options);
    slider.addEventListener("lostpointercapture", () => (listening.abort(), onRest()), options);
  }

  function press(event, at) {
    const step = room / 40;
    const by = { ArrowUp: step, ArrowRight: step, ArrowDown: -step, ArrowLeft: -step, PageUp: 5 * step, PageDown: -5 * step, End: room, Home: -room }[event.key];
    if (!by) return;
    event.preventDefault();
    const start = whole();
    move(start, at, start[at] + by);
    clearTimeout(timer);
    timer = setTimeout(onRest, 300);
  }

  function layOut(width) {
    x = last ? linear(0, last, CURVE.left + 12, width - CURVE.right) : () => width / 2;
    // Where the levels are too close for a handle each, both ends get one, and every few levels from the top down.
    const stride = last ? Math.ceil(CURVE.spacing / Math.max(0.1, x(1) - x(0))) : 1;
    const fitting = [...tiers.keys()].filter((k) => k === 0 || k === last || (k >= stride && (last - k) % stride === 0));
    if (walk.data.draggable && String(fitting) !== String(handles)) {
      sliders.replaceChildren(...fitting.map((at) => el("div", {
        class: "slider", role: "slider", tabindex: 0, "aria-label": tiers[at], "aria-orientation": "vertical",
        "aria-valuemin": 0, "aria-valuemax": ceiling, onpointerdown: (event) => grab(event, at), onkeydown: (event) => press(event, at),
      })));
    }
    handles = fitting;
    draw();
  }

  function draw() {
    if (!x) return;
    const sizes = values(), broken = breaks(walk.sizes), base = y(0), right = node.clientWidth;
    const point = (k) => `${x(k)},${y(sizes[k])}`, roomy = handles.length === tiers.length;
    const segments = (wanted) => [...broken.keys()].filter(wanted).map((k) => `M${point(k)}L${point(k + 1)}`).join("");
    const short = (name, k) => ((most) => ([...name].length > most ? `${[...name].slice(0, most - 1).join("").trim()}…` : name))(k ? 14 : 11);
    const upright = handles.every((k) => tiers[k].length * 7 < (x(last) - x(0)) / handles.length);
    const nameAt = (k) => (upright
      ? { x: x(k), y: base + 20, "text-anchor": "middle" }
      : { transform: `translate(${x(k) + 4} ${base + 15}) rotate(-40)`, "text-anchor": "end" });
    picture.replaceChildren(
      svg("text", { class: "heading", x: 0, y: 14 }, words.curve),
      ...ticks(0, ceiling, 5).flatMap((value) => [
        svg("line", { class: value ? "grid" : "zero", x1: CURVE.left, x2: right, y1: y(value), y2: y(value) }),
        svg("text", { x: CURVE.left - 5, y: y(value) + 4, "text-anchor": "end" }, figure(value))]),
      svg("path", { class: "lit", d: segments((k) => lit && lit[0] <= k + 1 && k + 1 < lit[1]) }),
      svg("path", { class: "kept", d: segments((k) => !broken[k]) }),
      svg("path", { class: "broken", d: segments((k) => broken[k]) }),
      ...handles.flatMap((k) => [
        svg("text", nameAt(k), short(tiers[k], k), svg("title", {}, tiers[k])),
        svg("circle", { class: "point", cx: x(k), cy: y(sizes[k]), r: 3.5 }),
        roomy ? svg("text", { class: "value", x: x(k) - 3, y: y(sizes[k]) - 12, "text-anchor": "middle" }, figure(sizes[k])) : ""]));
    [...sliders.children].forEach((slider, number) => {
      const at = handles[number], warning = broken[at - 1] ? `. ${words.gap}` : "";
      Object.assign(slider.style, { left: `${x(at)}px`, top: `${y(sizes[at])}px` });
      slider.setAttribute("aria-valuenow", sizes[at]);
      slider.setAttribute("aria-valuetext", figure(sizes[at]) + warning);
    });
  }

  onWidth(node, layOut);
  return {
    node,
    draw,
    hold: () => breaks(walk.sizes).includes(true) && onMove(sorted(whole()), digits),
    // Light the stretch between two heights.
    light: (heights) => ((lit = heights), draw()),
  };
}
