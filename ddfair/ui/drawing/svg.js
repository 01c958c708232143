// What the charts share: elements, scales, numbers, and keeping one drawing across Streamlit's reruns.

function filled(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) node.addEventListener(name.slice(2), value);
    else if (value !== false) node.setAttribute(name, value);
  }
  node.append(...children); // Strings become text nodes, so names are never read as markup.
  return node;
}

export const el = (tag, attributes = {}, ...children) => filled(document.createElement(tag), attributes, children);
export const svg = (tag, attributes = {}, ...children) =>
  filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

export const linear = (from, to, start, end) => (value) => start + ((value - from) / (to - from || 1)) * (end - start);
export const clamp = (value, least, most) => Math.max(least, Math.min(most, value));

// The least of 1, 2 or 5 times a power of ten that is at least `size`.
export function roundStep(size) {
  const power = 10 ** Math.floor(Math.log10(size));
  return power * [1, 2, 5, 10].find((times) => times * power >= size * (1 - 1e-9));
}

// At most about `count` round numbers from `low` to `high`.
export function ticks(low, high, count, leastStep = 0) {
  const step = Math.max(leastStep, roundStep((high - low || 1) / count)), found = [];
  for (let k = Math.ceil(low / step - 1e-9); k * step <= high + step * 1e-9; k++) found.push(k * step + 0);
  return found;
}

const [WHOLE, ROUGH] = [{ maximumFractionDigits: 0 }, { maximumSignificantDigits: 3 }].map((digits) => new Intl.NumberFormat("en", digits));

export function figure(value) {
  const size = Math.abs(value), extreme = size >= 1e7 || (size > 0 && size < 1e-3);
  const text = extreme ? size.toExponential(1).replace("+", "") : (size >= 100 ? WHOLE : ROUGH).format(size);
  return (value < 0 ? "−" : "") + text;
}

export const signed = (value) => (value > 0 ? "+" : "") + figure(value);

// A line that holds each height until the next x, and there jumps.
export const staircase = (xs, ys, end) => `M${xs[0]},${ys[0]}${ys.slice(1).map((y, k) => `H${xs[k + 1]}V${y}`).join("")}H${end}`;

// Call `draw` whenever the width of `node` changes.
export function onWidth(node, draw) {
  let width = 0;
  new ResizeObserver(() => requestAnimationFrame(() => {
    if (node.clientWidth && node.clientWidth !== width) draw((width = node.clientWidth));
  })).observe(node);
}

// Streamlit calls a component again on every rerun. `create(root, send)` runs once, and returns what takes new data.
export function component(create) {
  return ({ data, parentElement, setStateValue }) => {
    const kept = (parentElement.kept ??= {}), text = JSON.stringify(data);
    kept.setStateValue = setStateValue;
    if (!kept.root?.isConnected) {
      kept.root = parentElement.appendChild(el("div", { class: "root" }));
      // The time makes each message differ from the last, so that a repeated one is delivered too.
      kept.update = create(kept.root, (message) => kept.setStateValue("message", { ...message, at: Date.now() }));
      kept.text = null;
    }
    if (text !== kept.text) kept.update(data);
    kept.text = text;
  };
}
