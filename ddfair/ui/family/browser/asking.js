// A question in the page itself, where the organiser can still see what it is about.

import { el } from "../../dragging.js";
import { button } from "./pieces.js";
import { _ } from "./translation.js";

// Shows `question` in `place`, with a button called `yes`. With `box`, it has a text box with those attributes.
// Resolves to what was typed, or to null if the organiser thinks better of it.
export function ask(place, question, yes, box = null) {
  return new Promise((resolve) => {
    const input = box && el("input", { autocomplete: "off", dir: "auto", ...box });
    const confirmation = el("button", { class: "button primary" }, yes);

    function answer(text) {
      place.replaceChildren();
      resolve(text);
    }

    function onsubmit(event) {
      event.preventDefault();
      answer(input ? input.value : "");
    }

    const onkeydown = ({ key }) => key === "Escape" && answer(null);
    const words = input ? el("label", {}, question, input) : el("p", {}, question);
    const no = button(_("Leave it"), () => answer(null));
    place.replaceChildren(el("form", { class: "question", onsubmit, onkeydown }, words, confirmation, no));
    (input ?? no).focus();
    input?.select();
  });
}
