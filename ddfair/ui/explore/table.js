// The rules' table, as markup that Python has escaped. A button sends what its `data-say` holds.

import { component } from "../drawing/svg.js";

export default component((root, send) => {
  root.addEventListener("click", ({ target }) => {
    const button = target.closest("button");
    if (button) send(JSON.parse(button.dataset.say));
  });

  // The button that had the focus keeps it. If it is gone, as Close is, the focus goes to its rule.
  function refocus(said) {
    const buttons = [...root.querySelectorAll("button")];
    const rule = JSON.parse(said).rule;
    const same = buttons.find((button) => button.dataset.say === said);
    (same ?? buttons.find((button) => JSON.parse(button.dataset.say).rule === rule))?.focus({ preventScroll: true });
  }

  return ({ markup }) => {
    const said = root.getRootNode().activeElement?.dataset.say;
    const scrolled = root.firstChild?.scrollLeft ?? 0;
    root.innerHTML = `<div class="scroller">${markup}</div>`;
    root.firstChild.scrollLeft = scrolled;
    if (said) refocus(said);
  };
});
