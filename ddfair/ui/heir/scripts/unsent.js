// Taps that the server has not stored yet, in the browser's own storage. They outlast a closed tab and a restart.

import { kept } from "../../dragging.js";

const PREFIX = "ddfair-unsent-";

// A person's moves are under the start of their ticket, and those of one round under its number after that.
const shelfOf = (ticket, round) => `${PREFIX}${ticket.slice(0, 16)}-${round ? `${round}-` : ""}`;

function namesOn(shelf) {
  try {
    return Object.keys(localStorage)
      .filter((name) => name.startsWith(shelf))
      .sort();
  } catch {
    // Storage is switched off, so nothing was kept.
    return [];
  }
}

function forget(names) {
  for (const name of names) kept("localStorage", name, null);
}

// Takes over the moves that earlier pages left. Returns them, and a function that keeps this page's in their place.
export function takeUnsent(ticket, round) {
  const shelf = shelfOf(ticket, round);
  const names = namesOn(shelf);
  const moves = names.flatMap((name) => kept("localStorage", name) ?? []);
  const ownName = `${shelf}${Date.now()}`;
  const keep = (unsent) => kept("localStorage", ownName, unsent.length ? unsent : null);
  forget(names);
  keep(moves);
  return { moves, keep };
}

// Forgets a person's moves for rounds that have been closed. Returns whether there were any.
export function forgetTooLate(ticket, openRound) {
  const inTime = openRound ? namesOn(shelfOf(ticket, openRound)) : [];
  const late = namesOn(shelfOf(ticket)).filter((name) => !inTime.includes(name));
  forget(late);
  return late.length > 0;
}

export const hasUnsent = () => namesOn(PREFIX).length > 0;
export const forgetUnsent = () => forget(namesOn(PREFIX));
