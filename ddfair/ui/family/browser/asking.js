// A question in the page itself, where the organiser can still see what it is about.

import { el } from "../../dragging.js";
import { button } from "./pieces.js";
import { _ } from "./translation.js";

// Shows `question` in `place`, with a button called `yes`. Each of `boxes` is a label, and a text box's attributes.
// Resolves to what was typed, with spaces between the boxes, or to null if the organiser thinks better of it.
export function ask(place, question, yes, ...boxes) {
  return new Promise((resolve) => {
    const inputs = boxes.map(([, attributes]) => el("input", { autocomplete: "off", dir: "auto", ...attributes }));
    const fields = boxes.map(([label], at) => el("label", {}, label, inputs[at]));
    const confirmation = el("button", { class: "button primary" }, yes);

    function answer(text) {
      place.replaceChildren();
      resolve(text);
    }

    function onsubmit(event) {
      event.preventDefault();
      answer(inputs.map((input) => input.value).join(" "));
    }

    const onkeydown = ({ key }) => key === "Escape" && answer(null);
    const no = button(_("Leave it"), () => answer(null));
    const form = el("form", { class: "question", onsubmit, onkeydown }, el("p", {}, question));
    form.append(...fields, confirmation, no);
    place.replaceChildren(form);
    (inputs[0] ?? no).focus();
    inputs[0]?.select();
  });
}
