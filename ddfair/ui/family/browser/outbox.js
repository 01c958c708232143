// The list on screen is the stored list plus the moves that the server has not stored yet. Those are kept in the
// browser until it has, so they outlast a lost connection, a closed tab and a restart.

class Outbox {
  // `listener` has changed(redraw), and ended(lost) for when the round is closed or the page is locked elsewhere.
  constructor(pass, round, listener) {
    Object.assign(this, { pass, round, listener, server: { terms: -1, revision: -1 }, undos: [], fault: null });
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
    this.unsent.push(...moves);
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

  // Confirm the list under the terms that are on screen now. Returns why that was refused, if it was.
  async confirm() {
    const { terms } = this.server, shown = JSON.stringify(this.list.stored());
    // Even a list that was never touched has to be stored first.
    if (!this.server.revision) this.move([["tie", 0, false]], false);
    await this.sync();
    if (this.unsent.length || this.fault) return "Not confirmed, because your list has not reached the server yet.";
    if (JSON.stringify(this.list.stored()) !== shown && terms === this.server.terms) return "Your list was changed in another window. Look it over, and then confirm again.";
    const sent = (this.running = this.exchange({ confirm: true, terms }).finally(() => (this.running = null)));
    return (await sent) ? this.server.outdated : "Not confirmed, because the server did not answer. Try again.";
  }

  async exchange(more = {}) {
    const { terms, revision } = this.server, count = this.list && !more.confirm ? this.unsent.length : 0;
    let answer;
    try {
      answer = await call(this.pass, "list", { round: this.round, terms, revision, piles: count ? this.list.stored() : null, ...more });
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
    const elsewhere = answer.terms !== terms || answer.revision !== revision + (count && !answer.outdated ? 1 : 0);
    [this.server, this.fault] = [{ ...this.server, ...answer }, null];
    if (elsewhere) {
      this.items = new Map(this.server.items.map((item) => [item.id, item]));
      this.list = new Piles(answer.piles);
      for (const move of this.unsent) if (move[0] === "order" || this.items.has(move[1])) this.list.make(move);
      this.undos = [];
    }
    this.listener.changed(elsewhere);
    return true;
  }

  end(lost) {
    this.stopped = true;
    if (lost) kept("localStorage", this.name, null);
    this.listener.ended(lost);
    return false;
  }
}
