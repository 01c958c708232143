// Panels of curves under one legend. Points are added as their cells finish, and a click opens one.

const PLOT = { height: 236, top: 10, bottom: 40, left: 58, right: 14, reach: 24 };
// Outlines around the origin, of radius 1.
const SHAPES = [
  "M-.85,-.85H.85V.85H-.85Z", "M-1,0A1,1 0 1 0 1,0A1,1 0 1 0 -1,0", "M0,-1.1L1,.8H-1Z", "M0,-1.1L1.1,0L0,1.1L-1.1,0Z",
  "M-1.2,0H1.2M0,-1.2V1.2", "M-1,-1L1,1M1,-1L-1,1", "M0,1.3L1.2,-.9H-1.2Z",
];
const percent = (share) => `${figure(100 * share)}%`;

// Hollow markers shrink from one series to the next, so that series which coincide all stay visible.
const marker = (line, x, y, attributes = {}) =>
  svg("path", { class: "marker", d: SHAPES[line], transform: `translate(${x} ${y}) scale(${Math.max(4, 8 - line)})`, ...attributes });

function curvePanel(chart, send) {
  const heading = el("p", { class: "heading" }), note = el("p", { class: "note" }), tip = el("p", { class: "tip", hidden: "" });
  const picture = svg("svg", { height: PLOT.height, role: "img" });
  const node = el("div", { class: "panel" }, heading, el("div", { class: "plot" }, picture, tip), note);
  let panel, x, y;
  const shown = () => panel.points.filter((point) => !chart.hidden.has(chart.series[point.line].name));

  function draw() {
    const width = node.clientWidth, { xs, top } = panel, base = PLOT.height - PLOT.bottom;
    if (!width) return;
    const pad = xs.length > 1 ? 0.04 * (xs.at(-1) - xs[0]) : 1, every = Math.ceil((xs.length * 26) / (width - PLOT.left));
    x = linear(xs[0] - pad, xs.at(-1) + pad, PLOT.left, width - PLOT.right);
    y = linear(-0.04 * top, top, base, PLOT.top);
    picture.replaceChildren(
      ...ticks(0, top, 5).flatMap((value) => [
        svg("line", { class: "grid", x1: PLOT.left, x2: width, y1: y(value), y2: y(value) }),
        svg("text", { x: PLOT.left - 5, y: y(value) + 4, "text-anchor": "end" }, percent(value))]),
      ...xs.filter((_, k) => k % every === 0).map((value) =>
        svg("text", { x: x(value), y: base + 15, "text-anchor": "middle" }, panel.xTitle === "Recall" ? percent(value) : figure(value))),
      svg("text", { x: (PLOT.left + width) / 2, y: PLOT.height - 7, "text-anchor": "middle" }, panel.xTitle),
      svg("text", { transform: `translate(11 ${base / 2}) rotate(-90)`, "text-anchor": "middle" }, panel.yTitle),
      ...chart.series.map(({ name, colour, rule }, line) => {
        const points = shown().filter((point) => point.line === line);
        const bar = (p) => `M${x(p.x)},${y(p.y - p.dy)}V${y(p.y + p.dy)}M${x(p.x - p.dx)},${y(p.y)}H${x(p.x + p.dx)}`;
        return svg("g", { stroke: colour, "data-line": name },
          svg("path", { class: rule ? "line rule" : "line", d: points.map((p, k) => `${k ? "L" : "M"}${x(p.x)},${y(p.y)}`).join("") }),
          svg("path", { d: points.map(bar).join("") }),
          ...points.map((p) => marker(line, x(p.x), y(p.y), { class: "marker point" })));
      }));
  }

  // Of points that coincide, the paper's own criterion, which is the second line, is the one meant.
  function nearest(event) {
    const box = picture.getBoundingClientRect();
    const distance = (p) => Math.hypot(box.left + x(p.x) - event.clientX, box.top + y(p.y) - event.clientY) - (p.line === 1 ? 0.5 : 0);
    return shown().filter((point) => distance(point) < PLOT.reach).sort((a, b) => distance(a) - distance(b))[0];
  }

  function describe(point) {
    tip.hidden = !point;
    picture.style.cursor = point ? "pointer" : "";
    if (!point) return;
    const { title, name } = chart.series[point.line], error = point.dy ? ` ± ${percent(point.dy)}` : "";
    tip.textContent = `${title}\n${name}: ${percent(point.y)}${error}\n${chart.cells[point.cell]}\nClick to open a trial`;
    const half = tip.offsetWidth / 2;
    Object.assign(tip.style, { left: `${clamp(x(point.x), half, node.clientWidth - half)}px`, top: `${y(point.y) - 12}px` });
  }

  filled(picture, {
    onpointermove: (event) => describe(nearest(event)),
    onpointerleave: () => describe(null),
    onclick: (event) => ((point) => point && send({ line: point.line, cell: point.cell }))(nearest(event)),
  }, []);
  onWidth(node, draw);

  function update(next) {
    panel = next ?? panel;
    [heading.textContent, note.textContent] = [panel.title, panel.note];
    picture.setAttribute("aria-label", `${panel.yTitle} against ${panel.xTitle}. The view named Table has the numbers.`);
    draw();
  }
  return { node, update };
}

export default component((root, send) => {
  const chart = { hidden: new Set() }, panels = [];
  const legend = el("div", { class: "legend", role: "group", "aria-label": "Lines shown" }), grid = el("div", { class: "panels" });
  root.append(legend, grid);

  function entry({ name, title, colour }, line) {
    function toggle({ currentTarget }) {
      if (!chart.hidden.delete(name)) chart.hidden.add(name);
      currentTarget.setAttribute("aria-pressed", String(!chart.hidden.has(name)));
      for (const panel of panels) panel.update();
    }
    return el("button", { type: "button", "aria-pressed": String(!chart.hidden.has(name)), onclick: toggle },
      svg("svg", { height: 20, stroke: colour, "aria-hidden": "true" }, marker(line, 10, 10)), el("span", {}, title, " ", el("small", {}, name)));
  }

  return (data) => {
    if (JSON.stringify(data.series) !== JSON.stringify(chart.series)) legend.replaceChildren(...data.series.map(entry));
    Object.assign(chart, { series: data.series, cells: data.cells });
    for (const panel of panels.splice(data.panels.length)) panel.node.remove();
    while (panels.length < data.panels.length) grid.append(panels[panels.push(curvePanel(chart, send)) - 1].node);
    panels.forEach((panel, k) => panel.update(data.panels[k]));
  };
});
