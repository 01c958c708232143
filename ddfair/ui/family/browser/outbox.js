// The list on screen is the stored list plus the moves that the server has not stored yet. Those are kept in the
// browser until it has, so they outlast a lost connection, a closed tab and a restart.

class Outbox {
  // `listener` has changed(redraw), and ended(lost) for when the round is closed or the page is locked elsewhere.
  constructor(pass, round, listener) {
    Object.assign(this, { pass, round, listener, server: { terms: -1, revision: -1, comments: 0, said: [] }, undos: [], fault: null });
    const tag = `${pass.ticket.slice(0, 16)}-${round}-`;
    this.name = `${UNSENT}${tag}${Date.now()}`;
    this.unsent = unsentNames(tag).flatMap((name) => {
      const moves = kept("localStorage", name);
      kept("localStorage", name, null);
      return moves ?? [];
    });
    this.keep();
    // An earlier page's outbox may still be trying to send the same moves.
    dispatchEvent(new Event("ddfair-stop"));
    addEventListener("ddfair-stop", () => (this.stopped = true));
    addEventListener("online", () => this.sync());
    addEventListener("offline", () => this.sync());
  }

  keep() {
    kept("localStorage", this.name, this.unsent.length ? this.unsent : null);
  }

  move(moves, undoable = true) {
    const undo = moves.map((move) => this.list.make(move)).reverse().flat();
    if (undoable) this.undos.push(undo);
    // A choice is of the thing as it is shown now, however long the move then waits.
    this.unsent.push(...moves.map(([act, id, value, before]) => [act, id, value, before, act === "put" && this.items.get(id).meanings]));
    this.keep();
    this.listener.changed(false);
    this.sync();
  }

  undo() {
    const moves = this.undos.pop();
    this.move(moves, false);
    return moves[0];
  }

  // One exchange at a time, until nothing is unsent.
  sync() {
    return (this.running ??= (async () => {
      await pause(0);
      while (!this.stopped && (await this.exchange()) && this.unsent.length);
      this.running = null;
    })());
  }

  // Say a word about the list under the terms that are on screen now. Returns why that was refused, if it was.
  async declare(word) {
    const { terms } = this.server, shown = JSON.stringify(this.list.stored());
    // Even a list that was never touched has to be stored first.
    if ((!this.server.revision || this.server.dealt) && word.confirm) this.move([["tie", 0, false]], false);
    await this.sync();
    if (this.unsent.length || this.fault) return "That was not recorded, because your list has not reached the server yet.";
    if (JSON.stringify(this.list.stored()) !== shown && terms === this.server.terms) return "Your list was changed in another window. Look it over, and then try again.";
    const sent = (this.running = this.exchange({ ...word, terms }).finally(() => (this.running = null)));
    return (await sent) ? this.server.outdated : "That was not recorded, because the server did not answer. Try again.";
  }

  // Things that are alike are one card here, under the first one's id. In the stored list they are a tie.
  expanded() {
    const { declined, ordered, ...wanted } = this.list.stored(), pieces = (id) => Object.keys(this.items.get(id).meanings).map(Number);
    // The order that a list was dealt in is stored only once its person has moved something, or finished.
    const onlyRefusals = this.server.dealt && this.unsent.every(([act, , pile]) => act === "put" && pile === "declined");
    const piles = Object.entries(wanted).map(([pile, tiers]) => [pile, onlyRefusals ? [] : tiers.map((tier) => tier.flatMap(pieces))]);
    return { ...Object.fromEntries(piles), declined: declined.flatMap(pieces), ordered };
  }

  collapsed(stored) {
    const cards = (ids) => ids.filter((id) => this.items.has(id));
    const piles = WANTED.map((pile) => [pile, stored[pile].map(cards).filter((tier) => tier.length)]);
    return { ...stored, ...Object.fromEntries(piles), declined: cards(stored.declined) };
  }

  async exchange(word) {
    const { terms, revision, comments } = this.server, count = this.list && !word ? this.unsent.length : 0;
    const chosen = Object.assign({}, ...this.unsent.slice(0, count).map((move) => move[4]));
    let answer;
    try {
      answer = await call(this.pass, "list", { round: this.round, terms, revision, comments, chosen, piles: count ? this.expanded() : null, ...word });
    } catch (refusal) {
      if (refusal.status === 403) return this.end(false);
      this.fault = refusal;
      this.listener.changed(false);
      return false;
    }
    if (this.stopped) return false;
    if (answer.closed) return this.end(this.unsent.length > 0);
    if (!answer.outdated) this.unsent.splice(0, count);
    this.keep();
    // A tap that waited while its thing was changed has been set aside.
    const elsewhere = Boolean(answer.items) || answer.again.some((id) => id in chosen);
    [this.server, this.fault] = [{ ...this.server, ...answer }, null];
    if (elsewhere) {
      this.items = new Map(this.server.items.map((item) => [item.id, item]));
      this.list = new Piles(this.collapsed(answer.piles));
      for (const move of this.unsent) if (move[0] === "order" || this.items.has(move[1])) this.list.make(move);
      this.undos = [];
    }
    this.listener.changed(elsewhere);
    return true;
  }

  // Whether a card is to be looked at: "again" if its choice was set aside, or else "changed".
  flag(item) {
    const among = (ids) => ids.some((id) => id in item.meanings);
    return among(this.server.again) && !this.list.pileOf.has(item.id) ? "again" : among(this.server.changed) ? "changed" : "";
  }

  end(lost) {
    this.stopped = true;
    if (lost) kept("localStorage", this.name, null);
    this.listener.ended(lost);
    return false;
  }
}
