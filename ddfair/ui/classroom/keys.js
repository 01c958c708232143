// A clicker turns the tour's pages. It sends the arrow keys or Page Up and Down, to whatever has the focus.

import { component } from "../drawing/svg.js";

const CONTROLS = "input, textarea, select, .handle, [role=slider], [role=radio], [role=combobox], [role=option], .wide";
const IN_USE = ".held .handle, [role=combobox][aria-expanded=true], [role=option]";
const WAYS = { ArrowLeft: -1, ArrowRight: 1, PageUp: -1, PageDown: 1 };

export default component((root, send) => {
  const listening = new AbortController();
  // A control keeps the arrows only for someone who reached it with Tab. After a click they belong to the clicker.
  let byKeyboard = false;

  function turn(event) {
    if (!root.isConnected) return listening.abort();
    if (event.key === "Tab") byKeyboard = true;
    if (!(event.key in WAYS) || event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return;
    const focused = event.composedPath()[0];
    const steersControl = byKeyboard && event.key.startsWith("Arrow") && focused.matches?.(CONTROLS);
    if (steersControl || focused.matches?.(IN_USE)) return;
    event.preventDefault();
    event.stopPropagation();
    send({ turn: WAYS[event.key] });
  }

  function pointed() {
    byKeyboard = false;
  }

  // The key is taken on its way down, before a slider or a menu can act on it.
  const early = { capture: true, signal: listening.signal };
  addEventListener("keydown", turn, early);
  addEventListener("pointerdown", pointed, early);
  return () => {};
});
