// Sentences are marked for gettext as in ddfair/translation.py. Each is whole, with named gaps such as {person}.
// The server writes catalogue.js, for the language that stands in the scripts' address.

import { direction, language, pluralForm, translations } from "../../catalogue.js";

export { direction, language };

// Hebrew, Arabic and the scripts beside them. Without marks, such text would change places with its neighbours.
const RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]/;

// A number as the locale writes it, or text that keeps its own direction within a sentence.
export function shown(value) {
  if (typeof value === "number") return value.toLocaleString(language, { numberingSystem: "latn" });
  return direction === "rtl" || RIGHT_TO_LEFT.test(value) ? `\u2068${value}\u2069` : value;
}

function filled(sentence, gaps) {
  // A browser takes a text's direction from its first letter, which must not be that of a name in a gap.
  const lead = sentence.startsWith("{") && direction === "rtl" ? "\u200f" : "";
  return lead + sentence.replace(/\{(\w+)\}/g, (_gap, name) => shown(gaps[name]));
}

export function _(sentence, gaps = {}) {
  return filled(translations.get(sentence) ?? sentence, gaps);
}

// The form of a sentence that fits `count`, which also fills the gap {count}.
export function ngettext(singular, plural, count, gaps = {}) {
  const english = count === 1 ? singular : plural;
  return filled(translations.get(singular)?.[pluralForm(count)] ?? english, { ...gaps, count });
}

// For English words that mean different things in different places. The `context` says which is meant.
export function pgettext(context, sentence, gaps = {}) {
  return filled(translations.get(`${context}\u0004${sentence}`) ?? sentence, gaps);
}

// Names in a row, such as "Piano, Clock and Rug". As in notation.py, English of no country lists as Britain does.
export function inARow(names) {
  return new Intl.ListFormat(language === "en" ? "en-GB" : language).format(names.map(shown));
}
