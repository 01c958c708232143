// What is shown of a thing, wherever it appears.

import { el } from "../../../dragging.js";
import { pictureAddress } from "../../../family/browser/api.js";
import { button } from "../../../family/browser/pieces.js";
import { _ } from "../../../family/browser/translation.js";

export const PRICE_RULE = _(
  "If your things come to more than your share, you pay the difference. If less, you receive it.",
);

// A photo loads as it nears the screen. On a card the small one comes first, and the sharp one then takes its place.
const nearing = new IntersectionObserver(
  (sightings) => {
    for (const { target: image } of sightings.filter((sighting) => sighting.isIntersecting)) {
      nearing.unobserve(image);
      const { small, sharp } = image.dataset;
      if (sharp) image.addEventListener("load", () => image.setAttribute("src", sharp), { once: true });
      image.src = small;
    }
  },
  { rootMargin: "600px" },
);

export function picture(ticket, photo, isLarge = false) {
  const addresses = {
    "data-small": pictureAddress(ticket, photo),
    "data-sharp": isLarge && pictureAddress(ticket, photo, true),
  };
  const image = el("img", { alt: "", draggable: "false", ...addresses });
  nearing.observe(image);
  return image;
}

// The thing's photo, which opens a closer look. Without a photo it is empty text.
export function photoButton(page, item, isLarge = false) {
  if (!item.photo) return "";
  const attributes = { class: "photo", "aria-label": _("Enlarge {thing}", { thing: item.name }) };
  return button(picture(page.ticket, item.photo, isLarge), () => page.sheet.open(item), attributes);
}

export function valueText({ value, priced, count }) {
  if (!value) return "";
  if (priced) return count > 1 ? _("Price: {value} each", { value }) : _("Price: {value}", { value });
  return count > 1 ? _("{value} each", { value }) : value;
}

export function remarksOn({ set, note, promised }) {
  const remarks = [];
  if (set) remarks.push(_("A set: {things}", { things: set }));
  if (note) remarks.push(note);
  if (promised) remarks.push(_("Promised to {person}", { person: promised }));
  return remarks;
}

export const remarkLines = (item) => remarksOn(item).map((line) => el("p", { class: "quiet" }, el("bdi", {}, line)));
