// A list in piles, and the moves that change it. Moves can be made again on a newer list, which is how taps made
// offline or in a second tab join what is stored. A move is one of:
//   ["put", id, pile or null, the id to stand before, what the thing meant]
//   ["tie", id, whether it ties with the one above]
//   ["order", pile, whether its order counts]

import { _ } from "../../../family/browser/translation.js";

export const PILES = { treasure: _("Treasure"), want: _("Want"), take: _("Would take"), declined: _("No thanks") };
export const WANTED = ["treasure", "want", "take"];

export class Piles {
  // `stored` has tiers of ids for each wanted pile, as records/piles.py does.
  constructor(stored) {
    this.ordered = new Set(stored.ordered);
    this.members = { declined: [...stored.declined] };
    // Those that tie with the one above.
    this.tied = new Set();
    for (const pile of WANTED) {
      this.members[pile] = stored[pile].flat();
      for (const id of stored[pile].flatMap((tier) => tier.slice(1))) this.tied.add(id);
    }
    this.pileOf = new Map();
    for (const [pile, ids] of Object.entries(this.members)) {
      for (const id of ids) this.pileOf.set(id, pile);
    }
  }

  stored() {
    const stored = { declined: this.members.declined, ordered: [...this.ordered] };
    for (const pile of WANTED) stored[pile] = this.tiers(pile);
    return stored;
  }

  tiers(pile) {
    const tiers = [];
    for (const id of this.members[pile]) {
      if (tiers.length && this.tied.has(id)) tiers[tiers.length - 1].push(id);
      else tiers.push([id]);
    }
    return tiers;
  }

  // Returns the moves that undo it.
  make([act, subject, value, before]) {
    if (act === "put") {
      const undo = this.takeOut(subject);
      if (value) this.putIn(subject, value, before);
      return undo;
    }
    const marked = act === "tie" ? this.tied : this.ordered;
    const was = marked.has(subject);
    if (value) marked.add(subject);
    else marked.delete(subject);
    return [[act, subject, was]];
  }

  takeOut(id) {
    const pile = this.pileOf.get(id) ?? null;
    const members = this.members[pile] ?? [];
    const next = members[members.indexOf(id) + 1];
    const undo = [
      ["put", id, pile, next],
      ["tie", id, this.tied.has(id)],
    ];
    if (next !== undefined) undo.push(["tie", next, this.tied.has(next)]);
    // When the first of a tie leaves, the next one takes its place, and does not join the tie above.
    const wasTied = this.tied.delete(id);
    if (!wasTied) this.tied.delete(next);
    members.splice(members.indexOf(id), 1);
    this.pileOf.delete(id);
    return undo;
  }

  putIn(id, pile, before) {
    const members = this.members[pile];
    const place = members.indexOf(before);
    members.splice(place < 0 ? members.length : place, 0, id);
    this.pileOf.set(id, pile);
    // What is dropped between two tied things joins their tie.
    if (place > 0 && this.tied.has(before)) this.tied.add(id);
  }

  // The place of each thing in the `ordered` piles. Tied things share one, as in 1, 2, 2, 4.
  places(ordered = this.ordered) {
    const places = new Map();
    let above = 0;
    for (const pile of WANTED) {
      for (const tier of this.tiers(pile)) {
        for (const id of ordered.has(pile) ? tier : []) places.set(id, above + 1);
        above += tier.length;
      }
    }
    return places;
  }
}
