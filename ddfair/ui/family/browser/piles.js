// A list in piles, and the moves that change it. Moves can be made again on a newer list, which is how taps made
// offline or in a second tab join what is stored.
// A move is ["put", id, pile or null, the id to stand before, what the thing meant], ["tie", id, on] or ["order", pile, on].

const PILES = { treasure: "Treasure", want: "Want", take: "Would take", declined: "No thanks" };
const WANTED = ["treasure", "want", "take"];

class Piles {
  constructor(stored) {
    this.ordered = new Set(stored.ordered);
    this.members = { declined: [...stored.declined] };
    this.tied = new Set(); // Those that tie with the one above.
    for (const pile of WANTED) {
      this.members[pile] = stored[pile].flat();
      for (const tier of stored[pile]) tier.slice(1).forEach((id) => this.tied.add(id));
    }
    this.pileOf = new Map(Object.keys(PILES).flatMap((pile) => this.members[pile].map((id) => [id, pile])));
  }

  stored() {
    const stored = { declined: this.members.declined, ordered: [...this.ordered] };
    for (const pile of WANTED) {
      const tiers = (stored[pile] = []);
      for (const id of this.members[pile]) tiers.length && this.tied.has(id) ? tiers.at(-1).push(id) : tiers.push([id]);
    }
    return stored;
  }

  // Returns the moves that undo it.
  make([act, subject, value, before]) {
    if (act !== "put") {
      const set = act === "tie" ? this.tied : this.ordered, was = set.has(subject);
      set[value ? "add" : "delete"](subject);
      return [[act, subject, was]];
    }
    const from = this.pileOf.get(subject) ?? null, old = this.members[from] ?? [], at = old.indexOf(subject), next = old[at + 1];
    const undo = [["put", subject, from, next], ["tie", subject, this.tied.has(subject)]];
    if (next !== undefined) undo.push(["tie", next, this.tied.has(next)]);
    if (!this.tied.delete(subject)) this.tied.delete(next);
    old.splice(at, 1);
    this.pileOf.delete(subject);
    if (value) {
      const members = this.members[value], place = members.indexOf(before);
      members.splice(place < 0 ? members.length : place, 0, subject);
      this.pileOf.set(subject, value);
      // What is dropped between two tied items joins their tie.
      if (place > 0 && this.tied.has(before)) this.tied.add(subject);
    }
    return undo;
  }

  // The place of each item in the ordered piles. Tied items share one, as in 1, 2, 2, 4.
  places() {
    const places = new Map();
    let above = 0;
    for (const pile of WANTED) {
      this.members[pile].forEach((id, at, members) => {
        if (this.ordered.has(pile)) places.set(id, at && this.tied.has(id) ? places.get(members[at - 1]) : above + at + 1);
      });
      above += this.members[pile].length;
    }
    return places;
  }
}
