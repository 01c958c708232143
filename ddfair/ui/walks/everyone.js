// Everyone's L walk against their share, small and on one scale. A click opens one.

import { component, el, linear, staircase, svg } from "../drawing/svg.js";

export default component((root, send) => ({ people, open, low, high }) => {
  const focused = [...root.querySelectorAll("button")].indexOf(root.getRootNode().activeElement);
  const y = linear(low, high || 1, 38, 2);
  const buttons = people.map(({ name, verdict, tone, levels }, person) => {
    const xs = levels.map((_, k) => (k ? (100 * (k - 0.5)) / (levels.length - 1) : 0));
    const dip = levels.findIndex((level) => level < 0);
    return el("button", { type: "button", class: tone, title: `${name}: ${verdict}`, "aria-pressed": String(person === open), onclick: () => send({ person }) },
      el("span", {}, el("b", {}, el("bdi", {}, name)), " ", el("small", {}, verdict)),
      svg("svg", { viewBox: "0 0 100 40", preserveAspectRatio: "none", "aria-hidden": "true" },
        svg("line", { class: "zero", x1: 0, x2: 100, y1: y(0), y2: y(0) }),
        svg("path", { d: staircase(xs, levels.map(y), 100) }),
        dip < 0 ? "" : svg("path", { class: "dip", d: `M${xs[dip]},${y(levels[dip])}h0` })));
  });
  const scrolled = root.firstChild?.scrollLeft ?? 0;
  root.replaceChildren(el("div", { class: people.length > 6 ? "everyone many" : "everyone", role: "group", "aria-label": "Everyone's walk against their share" }, ...buttons));
  root.firstChild.scrollLeft = scrolled;
  buttons[focused]?.focus();
});
