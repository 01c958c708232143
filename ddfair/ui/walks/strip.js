// The table under the walks, with the two items that meet in each step.
// Where the names do not fit under their steps the table scrolls, and a window on the walks shows which it names.

import { el, figure, signed } from "../drawing/svg.js";

const WIDE = 92;

export function strip(walk, onPoint) {
  const { steps, items, sides } = walk.data;
  const nameOf = (id) => (id === null ? "nothing" : items[id].name);
  const name = (id) => el("td", { title: nameOf(id), class: id === null && "none" }, el("bdi", {}, nameOf(id)));
  const rise = ({ rise, copies }) =>
    el("td", { class: rise > 0 ? "good" : rise < 0 && "warn" }, signed(rise), copies > 1 ? ` × ${figure(copies)}` : "");
  const row = (title, cells) => el("tr", {}, el("th", { scope: "row", title }, el("bdi", {}, title)), ...cells);
  const rates = steps.map(() => el("td"));
  const rows = [
    ...["mine", "theirs"].map((side, k) =>
      row(
        sides[k],
        steps.map((step) => name(step[side])),
      ),
    ),
    row("Levels", steps.map(rise)),
    row("U per level", rates),
  ];
  const table = el("table", {}, el("tbody", {}, ...rows));
  const about = { class: "strip", tabindex: 0, role: "group", "aria-label": "The items that meet in each step" };
  const node = el("div", about, table);
  const frame = el("div", { class: "window", hidden: "" });
  const longestWord = Math.max(5, ...items.flatMap((item) => item.name.split(" ").map((word) => word.length)));
  let view = null;

  function placeWindow() {
    frame.hidden = !view?.scrolls;
    if (frame.hidden) return;
    const { left, room, from, column } = view;
    const edge = (scrolled) => Math.max(0, Math.min(room, (scrolled / WIDE - from) * column));
    const [start, end] = [edge(node.scrollLeft), edge(node.scrollLeft + room)];
    Object.assign(frame.style, { left: `${left + start}px`, width: `${end - start}px` });
  }

  // Steps count from 1, as on the chart's axis.
  function show(step) {
    if (view?.scrolls) node.scrollLeft = (step - 0.5) * WIDE - view.room / 2;
  }

  // Line up with a chart that shows this range of steps between these margins.
  function follow([low, high], { l: left, r: right }, width) {
    const room = width - left - right;
    const column = room / (high - low);
    const next = { left, room, column, from: low - 0.5, scrolls: column < Math.min(WIDE, 6.2 * longestWord + 6) };
    if (JSON.stringify(next) === JSON.stringify(view)) return;
    view = next;
    node.classList.toggle("overview", view.scrolls);
    node.style.setProperty("--left", `${left}px`);
    node.style.marginRight = `${right}px`;
    table.style.width = `${left + steps.length * (view.scrolls ? WIDE : column)}px`;
    node.scrollLeft = view.from * (view.scrolls ? WIDE : column);
    if (walk.data.failure > low && walk.data.failure < high) show(walk.data.failure);
    placeWindow();
  }

  function update() {
    steps.forEach((step, k) => {
      const met = step.rise && step.mine !== null && step.theirs !== null;
      rates[k].textContent = met ? figure(walk.number(walk.gain(step)) / step.rise) : "–";
    });
  }

  function point(step) {
    for (const cell of table.querySelectorAll(".pointed")) cell.classList.remove("pointed");
    if (step) for (const { cells } of rows) cells[step]?.classList.add("pointed");
  }

  node.addEventListener("scroll", placeWindow);
  node.addEventListener("mouseover", (event) => onPoint(event.target.closest("td")?.cellIndex ?? 0));
  node.addEventListener("mouseleave", () => onPoint(0));
  update();
  return { node, frame, follow, show, update, point };
}
