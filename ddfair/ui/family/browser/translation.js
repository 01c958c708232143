// Sentences are marked for gettext as in ddfair/translation.py. Each is whole, with named gaps such as {person}.

// Hebrew, Arabic and the scripts beside them. Without marks, such text would change places with its neighbours.
const RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]/;
const language = document.documentElement.lang || "en";

function shown(value) {
  if (typeof value === "number") return value.toLocaleString(language);
  return RIGHT_TO_LEFT.test(value) ? `\u2068${value}\u2069` : value;
}

function filled(sentence, gaps) {
  return sentence.replace(/\{(\w+)\}/g, (_gap, name) => shown(gaps[name]));
}

export function _(sentence, gaps = {}) {
  return filled(sentence, gaps);
}

// The form of a sentence that fits `count`, which also fills the gap {count}.
export function ngettext(singular, plural, count, gaps = {}) {
  return filled(count === 1 ? singular : plural, { ...gaps, count });
}

// Names in a row, such as "Piano, Clock, Rug".
export const inARow = (names) => names.map(shown).join(", ");
