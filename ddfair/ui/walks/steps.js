// The L walk above the U walk, and under them the two items that meet in each step.
// Where the names do not fit under their steps, the walks are an overview, with a window on the steps that are named.

const STEPS = { title: 26, level: 84, utility: 104, axis: 24, wide: 92, mostTicks: 120 };

function stepsChart(walk, onPoint) {
  const { steps, items, words, sides } = walk.data, count = steps.length;
  const height = 2 * STEPS.title + STEPS.level + STEPS.utility + STEPS.axis + 8;
  const picture = svg("svg", { height, role: "img", "aria-label": "The L walk above the U walk" });
  const levels = [0, ...steps.map((step) => step.total)];
  const nameOf = (id) => (id === null ? "nothing" : items[id].name), heightOf = (id) => (id === null ? 0 : items[id].height);

  const name = (id) => el("td", { title: nameOf(id), class: id === null ? "none" : false }, el("bdi", {}, nameOf(id)));
  const rise = ({ rise, copies }) =>
    el("td", { class: rise > 0 ? "good" : rise < 0 ? "warn" : false }, signed(rise) + (copies > 1 ? ` × ${figure(copies)}` : ""));
  const rates = steps.map(() => el("td"));
  const row = (title, cells) => el("tr", {}, el("th", { scope: "row", title }, el("bdi", {}, title)), ...cells);
  const table = el("table", {}, el("tbody", {},
    row(sides[0], steps.map((step) => name(step.mine))), row(sides[1], steps.map((step) => name(step.theirs))),
    row("Levels", steps.map(rise)), row("U per level", rates)));
  const strip = el("div", { class: "strip", tabindex: 0, role: "group", "aria-label": "The items that meet in each step" }, table);
  const frame = svg("path", { class: "window" }), pointed = svg("rect", { class: "pointed", y: STEPS.title - 6, width: 0 });
  const node = el("div", { class: "steps" }, picture, strip);
  const longestWord = Math.max(...items.flatMap((item) => item.name.split(" ").map((word) => word.length)), 3);
  let width = 0, left, column, overview, reach = [0, 0];

  const edge = (k) => left + k * column, stepAt = (event) => (event.clientX - picture.getBoundingClientRect().left - left) / column;

  function layOut(newWidth) {
    width = newWidth;
    left = width < 420 ? 64 : 76;
    column = (width - left) / count;
    overview = column < Math.min(STEPS.wide, 6.2 * longestWord + 6);
    node.classList.toggle("overview", overview);
    node.style.setProperty("--left", `${left}px`);
    table.style.width = `${overview ? left + count * STEPS.wide : width}px`;
    if (overview && walk.data.dip) show(walk.data.dip.step);
    draw();
    drawWindow();
  }

  const show = (step) => (strip.scrollLeft = step * STEPS.wide - (width - left) / 2);

  function drawWindow() {
    const from = edge(strip.scrollLeft / STEPS.wide), to = Math.min(width, edge((strip.scrollLeft + width - left) / STEPS.wide));
    const top = STEPS.title - 6, bottom = height - STEPS.axis;
    frame.setAttribute("d", overview ? `M${from},${top}H${to}V${bottom}L${width},${height}H${left}L${from},${bottom}Z` : "");
  }

  function panel(letter, title, heights, top, tall, [low, high]) {
    const y = linear(low, high, top + tall, top), xs = [left, ...steps.map((_, k) => edge(k + 0.5))], ys = heights.map(y);
    const jumps = (wanted) => steps.map((_, k) => (wanted(heights[k + 1] - heights[k]) ? `M${xs[k + 1]},${ys[k]}V${ys[k + 1]}` : "")).join("");
    const units = steps.map((step) => Math.abs(step.rise) * step.copies), few = units.reduce((a, b) => a + b, 0) <= STEPS.mostTicks;
    const unitMarks = units.flatMap((size, k) => (few && !overview ? Array.from({ length: Math.max(0, size - 1) },
      (_, unit) => `M${xs[k + 1] - 5},${ys[k] + ((ys[k + 1] - ys[k]) * (unit + 1)) / size}h10`) : []));
    const labelled = [...steps.keys()].filter((k) => k === count - 1 || (!overview && column > 40 && heights[k + 1] !== heights[k]));
    return svg("g", { "data-walk": letter },
      svg("rect", { class: "below", x: left, y: y(0), width: width - left, height: top + tall - y(0) }),
      ...ticks(low, high, 3, letter === "L" ? 1 : 0).flatMap((value) => [
        svg("line", { class: value ? "grid" : "zero", x1: left, x2: width, y1: y(value), y2: y(value) }),
        svg("text", { class: "tick", x: left - 6, y: y(value), dy: 4, "text-anchor": "end" }, figure(value))]),
      svg("text", { class: "heading", x: 0, y: top - 12 }, title),
      svg("path", { class: "walk", d: staircase(xs, ys, width) }),
      svg("path", { class: "jump good", d: jumps((change) => change > 0) }),
      svg("path", { class: "jump warn", d: jumps((change) => change < 0) }),
      // In an overview a step down can be too small to see, so each also gets a mark along the bottom.
      svg("path", { class: "falls", d: steps.map((step, k) => (overview && letter === "L" && step.rise < 0 ? `M${xs[k + 1]},${top + tall}v-6` : "")).join("") }),
      svg("path", { class: "unit", d: unitMarks.join("") }),
      ...labelled.map((k) => svg("text", k === count - 1
        ? { class: `value end ${heights[count] < 0 ? "bad" : ""}`, x: width, y: ys[count] + (heights[count] < 0 && ys[count] - y(0) < 20 ? 16 : -6), "text-anchor": "end" }
        : { class: "value", x: xs[k + 1] + 7, y: ys[k + 1] - 6 }, figure(heights[k + 1]))),
      ...(letter === "L" && walk.data.dip ? dipMark(xs[walk.data.dip.step + 1], y(walk.data.dip.depth)) : []));
  }

  function dipMark(x, y) {
    const before = x > left + 70;
    return [svg("circle", { class: "dip", cx: x, cy: y, r: 8 }),
      svg("text", { class: "value bad", x: x + (before ? -12 : 12), y: y + 13, "text-anchor": before ? "end" : "start" }, "first dip")];
  }

  // There is always some room below zero, so that it shows as a place where the walk could go.
  function range(heights) {
    const low = Math.min(...heights), high = Math.max(...heights), span = high - low || 1;
    return [low - (low ? 0.1 : 0.18) * span, high + (high > low ? 0.08 : 1) * span];
  }

  // While `steady`, as in a drag, U's axis may grow but does not shrink.
  function draw(steady) {
    if (!width) return;
    const utilities = walk.utilities().map(walk.number), [low, high] = range(utilities);
    reach = steady ? [Math.min(low, reach[0]), Math.max(high, reach[1])] : [low, high];
    const numbered = overview ? ticks(1, count, (width - left) / 70, 1) : steps.map((_, k) => k + 1);
    const axis = height - STEPS.axis + 15, text = (k) => figure(steps[k - 1].k);
    pointed.setAttribute("height", height - STEPS.title + 6);
    picture.replaceChildren(frame, pointed,
      panel("L", words.level, levels, STEPS.title, STEPS.level, range(levels)),
      panel("U", words.utility, utilities, 2 * STEPS.title + STEPS.level + 8, STEPS.utility, reach),
      svg("text", { x: 0, y: axis }, "Step k"),
      ...numbered.map((k) => svg("text", { x: Math.min(edge(k - 0.5), width - 4 * text(k).length), y: axis, "text-anchor": "middle" }, text(k))));
    steps.forEach((step, k) => {
      const met = step.rise && heightOf(step.mine) && heightOf(step.theirs);
      rates[k].textContent = met ? figure(walk.number(walk.gain(step)) / step.rise) : "–";
    });
  }

  function point(k) {
    const step = steps[k];
    filled(pointed, { x: step ? edge(k) : 0, width: step ? Math.max(column, 1) : 0 }, []);
    onPoint(step ? [heightOf(step.mine), heightOf(step.theirs)].sort((a, b) => a - b) : null);
  }

  const follow = (event) => (overview && event.buttons ? show(stepAt(event)) : null, point(Math.floor(stepAt(event))));
  filled(picture, { onpointerdown: follow, onpointermove: follow }, []);
  filled(strip, { onscroll: drawWindow, onpointerover: (event) => point((event.target.closest("td")?.cellIndex ?? 0) - 1) }, []);
  node.addEventListener("pointerleave", () => point(-1));
  onWidth(node, layOut);
  return { node, draw };
}
