// The figure of the walks, with the table of steps under it. U is moved here, so that it follows a drag at once.

import { plot } from "../drawing/plot.js";
import { el } from "../drawing/svg.js";
import { strip } from "./strip.js";

// As in charts/walks.py, there is always some room below zero.
function range(heights) {
  const [low, high] = [Math.min(0, ...heights), Math.max(0, ...heights)];
  const span = high - low || 1;
  return [low - 0.25 * span, high + (high > low ? 0.25 : 1) * span];
}

function heightAt(heights, along) {
  const whole = Math.floor(along);
  return along === whole ? heights[whole] : heights[whole] + (along - whole) * (heights[whole + 1] - heights[whole]);
}

// `onPoint` gets the heights of the two items in the step that is pointed at, or null.
export function walkFigure(root, onPoint) {
  let walk;
  let table;
  let seen;
  const chart = plot(root, {
    plotly_hover: ({ points }) => point(points[0].x),
    plotly_unhover: () => point(0),
    plotly_click: ({ points }) => table.show(points[0].x),
    plotly_relayout: () => follow(),
    drawn: () => follow(),
  });
  const picture = el("div", { class: "picture" }, chart.node);
  const node = el("div", { class: "steps" }, picture);

  function point(k) {
    const step = walk.data.steps[k - 1];
    const heights = step && [step.mine, step.theirs].map((id) => walk.data.items[id]?.height ?? 0);
    table.point(k);
    onPoint(heights ? heights.sort((a, b) => a - b) : null);
  }

  function hover(k) {
    if (chart.graph.on) window.Plotly.Fx.hover(chart.graph, k ? { xval: k } : [], "xy");
    point(k);
  }

  const inView = (name) => {
    const { data, layout } = walk.data.figure;
    const [from, to] = seen ?? layout.xaxis.range;
    return data.find((trace) => trace.name === name).y.slice(Math.floor(from), Math.ceil(to));
  };

  // Each walk fills its panel, whatever steps are in view. U's axis also takes in the heights in `kept`.
  function fit(kept = []) {
    const { layout } = walk.data.figure;
    [layout.yaxis.range, layout.yaxis2.range] = [range(inView("Lₖ")), range([...inView("Uₖ"), ...kept])];
    [layout.shapes[0].y0, layout.shapes[1].y0] = [layout.yaxis.range[0], layout.yaxis2.range[0]];
    chart.redraw();
  }

  function follow() {
    const { xaxis, margin, width } = chart.graph.layout;
    table.follow(xaxis.range, margin, width);
    if (String(xaxis.range) === String(seen ?? walk.data.figure.layout.xaxis.range)) return;
    seen = [...xaxis.range];
    fit();
  }

  // While `steady`, as in a drag, U's axis stays as it is unless U leaves it.
  function draw(steady) {
    const { data, layout } = walk.data.figure;
    const heights = walk.utilities().map(walk.number);
    for (const trace of data.filter(({ yaxis }) => yaxis === "y2")) {
      trace.y = trace.meta.map((along) => (along === null ? null : heightAt(heights, along)));
    }
    const [low, high] = layout.yaxis2.range;
    if (!steady) fit();
    else if (inView("Uₖ").every((height) => low < height && height < high)) chart.move();
    else fit([0.6 * low, 0.8 * high]);
    table.update();
  }

  function show(next) {
    [walk, seen] = [next, null];
    table?.node.remove();
    table?.frame.remove();
    table = strip(walk, hover);
    picture.append(table.frame);
    node.append(table.node);
    // A zoom lasts while the same two sides take as many steps.
    walk.data.figure.layout.uirevision = JSON.stringify([walk.data.sides, walk.data.steps.length]);
    chart.show(walk.data.figure, { name: "walks", label: "The L walk above the U walk" });
  }

  // After a drag, the figure on screen stays, and takes only the title that a download will have.
  function retitle({ layout: { title, height, margin } }) {
    Object.assign(walk.data.figure.layout, { title, height, margin });
  }

  return { node, show, draw, retitle };
}
