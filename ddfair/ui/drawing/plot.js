// Draw a Plotly figure in the page's colours, with hover, zoom and downloads.

import { _, pgettext } from "../family/browser/translation.js";
import { el } from "./svg.js";

// Below this many pixels a figure takes its narrow layout.
const NARROW = 480;
const PICTURE_WIDTH = 900;

const library = new Promise((resolve, reject) => {
  const src = new URL("../plotly.min.js", import.meta.url);
  document.head.append(el("script", { src, onload: () => resolve(window.Plotly), onerror: reject }));
});

const isRecord = (value) => value?.constructor === Object;
// A figure is plain JSON. Safari 15 has no structuredClone.
const copyOf = (value) => JSON.parse(JSON.stringify(value));

function merged(base, ...changes) {
  const result = copyOf(base);
  for (const [key, value] of changes.flatMap((change) => Object.entries(change ?? {}))) {
    result[key] = isRecord(value) && isRecord(result[key]) ? merged(result[key], value) : copyOf(value);
  }
  return result;
}

function theme(node) {
  const style = getComputedStyle(node);
  const [text, page, panel, primary, family] = [
    "text-color",
    "background-color",
    "secondary-background-color",
    "primary-color",
    "font",
  ].map((name) => style.getPropertyValue(`--st-${name}`).trim());
  const [font, axis] = [{ color: text, family }, { gridcolor: "rgba(138, 143, 152, 0.2)" }];
  const colours = {
    font,
    paper_bgcolor: page,
    plot_bgcolor: page,
    xaxis: axis,
    yaxis: axis,
    hoverlabel: { bgcolor: panel, font, align: "left" },
    modebar: { bgcolor: "rgba(0, 0, 0, 0)", color: text, activecolor: primary },
  };
  return { template: { layout: colours } };
}

function downloadButton(format, download) {
  const word = format.toUpperCase();
  const letters = `<text x="15" y="13" text-anchor="middle" font-size="13" font-weight="600">${word}</text>`;
  const icon = { svg: `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 30 16">${letters}</svg>` };
  const title = _("Download as {format}", { format: word });
  return { name: format, title, attr: "download", icon, click: () => download(format) };
}

// The titles of Plotly's own buttons, by their English.
function buttonTitles() {
  return {
    // Translators: A button above a chart. After it, a drag picks the part to enlarge.
    Zoom: pgettext("chart", "Zoom"),
    // Translators: A button above a chart. After it, a drag moves the chart.
    Pan: pgettext("chart", "Pan"),
    "Zoom in": pgettext("chart", "Zoom in"),
    "Zoom out": pgettext("chart", "Zoom out"),
    "Reset axes": pgettext("chart", "Reset axes"),
  };
}

// `listeners` are Plotly's events by name. The result's `node` goes wherever in `root` the chart belongs.
export function plot(root, listeners) {
  // Plotly's style sheet does not reach into a shadow tree, so the chart stays outside and is shown through a slot.
  const host = root.getRootNode().host ?? root;
  const graph = el("div");
  const frame = el("div", { class: "chart", role: "figure" }, graph);
  host.querySelector(":scope > .chart")?.remove();
  host.append(frame);
  let figure;
  let name;
  let drawn;
  let busy = false;
  let wanted = null;

  // Plotly would take a swipe for a drag. A tap still reaches it, as the mouse events that the browser makes of it.
  const leaveSwipe = (event) => graph.layout?.dragmode === "pan" || event.stopPropagation();
  frame.addEventListener("touchstart", leaveSwipe, { capture: true, passive: true });

  // A download is black on white, as wide on a phone as anywhere, and zoomed as the screen is.
  function download(format) {
    const axes = Object.keys(graph.layout).filter((key) => /^[xy]axis/.test(key) && !graph.layout[key].autorange);
    const ranges = Object.fromEntries(axes.map((key) => [key, { range: graph.layout[key].range }]));
    const size = { width: PICTURE_WIDTH, height: figure.layout.height, scale: format === "png" ? 2 : 1 };
    const picture = { data: graph.data, layout: merged(figure.layout, ranges) };
    window.Plotly.downloadImage(picture, { format, filename: `ddfair-${name}`, ...size });
  }

  const config = {
    locale: "page",
    locales: { page: { dictionary: buttonTitles() } },
    displayModeBar: true,
    displaylogo: false,
    showTips: false,
    showAxisRangeEntryBoxes: false,
    modeBarButtons: [
      ["zoom2d", "pan2d", "zoomIn2d", "zoomOut2d", "resetScale2d"],
      ["svg", "png"].map((format) => downloadButton(format, download)),
    ],
  };
  const surroundings = () => JSON.stringify([frame.clientWidth, theme(root)]);

  function draw(Plotly) {
    const width = frame.clientWidth;
    if (!width || !figure) return;
    const first = !graph.on;
    const { screen, narrow } = figure.layout.meta;
    const layout = merged({ uirevision: name }, figure.layout, theme(root), screen, width < NARROW ? narrow : {});
    drawn = surroundings();
    frame.style.height = `${layout.height}px`;
    Plotly.react(graph, copyOf(figure.data), { ...layout, width }, config);
    if (first) for (const [event, listener] of Object.entries(listeners)) graph.on(event, listener);
    listeners.drawn?.();
  }

  function failed() {
    frame.style.height = "";
    const message = _("The chart could not be loaded. Reload the page to try again.");
    frame.replaceChildren(el("p", { role: "alert" }, message));
  }

  // Only the points move, which takes half as long as a whole drawing. A trace that is left out would be erased.
  function shift(Plotly) {
    const points = { data: figure.data.map(({ y }) => ({ y })) };
    const atOnce = { mode: "immediate", transition: { duration: 0 }, frame: { duration: 0, redraw: false } };
    return Plotly.animate(graph, points, atOnce);
  }

  // One drawing at a time, and at most one a frame. What is asked for meanwhile follows, with the latest figure.
  async function request(kind) {
    if (wanted !== draw) wanted = graph.on ? kind : draw;
    if (busy) return;
    busy = true;
    try {
      const Plotly = await library.catch(failed);
      while (Plotly && wanted) {
        if (wanted === draw) await new Promise(requestAnimationFrame);
        const next = wanted;
        wanted = null;
        await next(Plotly);
      }
    } finally {
      busy = false;
    }
  }

  const redraw = () => request(draw);

  // Streamlit changes the theme in the style of the component's own element.
  const changed = () => surroundings() === drawn || redraw();
  new MutationObserver(changed).observe(host.parentElement, { attributes: true, subtree: false });
  new ResizeObserver(() => (frame.isConnected ? changed() : window.Plotly?.purge(graph))).observe(frame);

  return {
    node: el("slot"),
    graph,
    redraw,
    // For a figure in which only `y` has changed.
    move: () => request(shift),
    cursor: (shape) => frame.classList.toggle("pointing", shape === "pointer"),
    show(next, about) {
      [figure, name] = [next, about.name];
      frame.setAttribute("aria-label", about.label);
      frame.style.height ||= `${figure.layout.meta.screen.height ?? figure.layout.height}px`;
      redraw();
    },
  };
}
