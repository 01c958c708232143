// Scroll a part of the page into view, once for each request, unless it can be seen already.

import { component } from "../drawing/svg.js";

// Pixels at the top that Streamlit's menu covers.
const HEADER = 60;
let served;

export default component(() => ({ place, request }) => {
  if (request === served) return;
  served = request;
  const spot = document.querySelector(`.st-key-spot-${place}`);
  const { top, bottom } = spot.getBoundingClientRect();
  if (top < HEADER || bottom > innerHeight) spot.scrollIntoView({ block: "start" });
});
