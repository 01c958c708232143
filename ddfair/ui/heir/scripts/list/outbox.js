// The list on screen is the stored list, plus the moves that the server has not stored yet.

import { pause } from "../../../family/browser/api.js";
import { _ } from "../../../family/browser/translation.js";
import { takeUnsent } from "../unsent.js";
import { ask } from "../visit.js";
import { Piles, WANTED } from "./piles.js";

export class Outbox {
  // What the server last said, as in ui/heir/lists.py.
  server = { terms: -1, revision: -1, comments: 0, said: [] };
  // The cards under their ids, and the list. Both are null until the server has answered once.
  items = null;
  list = null;
  undos = [];
  // Why the last exchange failed, if it did.
  fault = null;
  stopped = false;
  running = null;

  // `onChange(afresh)` hears of every change, and `afresh` says that the cards or the list were replaced.
  // `onEnd()` hears that the round is closed, or that the page was locked elsewhere.
  constructor({ ticket, round, onChange, onEnd }) {
    const { moves, keep } = takeUnsent(ticket, round);
    Object.assign(this, { round, onChange, onEnd, unsent: moves, keep });
  }

  move(moves, undoable = true) {
    const undo = moves.map((move) => this.list.make(move));
    if (undoable) this.undos.push(undo.reverse().flat());
    for (const [act, id, value, before] of moves) {
      // A choice is of the thing as it is shown now, however long the move then waits.
      const meanings = act === "put" ? this.items.get(id).meanings : null;
      this.unsent.push([act, id, value, before, meanings]);
    }
    this.keep(this.unsent);
    this.onChange(false);
    this.sync();
  }

  // Returns the id of the thing that it concerned.
  undo() {
    const moves = this.undos.pop();
    this.move(moves, false);
    const [, id] = moves[0];
    return id;
  }

  // One exchange at a time, until nothing is unsent.
  sync() {
    this.running ??= this.sendAll().finally(() => {
      this.running = null;
    });
    return this.running;
  }

  async sendAll() {
    // Moves of the same moment go together.
    await pause(0);
    while (!this.stopped) {
      const answered = await this.exchange();
      if (!answered || !this.unsent.length) return;
    }
  }

  // Say a word about the list under the terms that are on screen now. Returns why that was refused, if it was.
  async declare(word) {
    const { terms, revision, dealt } = this.server;
    const onScreen = JSON.stringify(this.list.stored());
    // Even a list that was never touched has to be stored first. This move changes nothing.
    if (word.confirm && (!revision || dealt)) this.move([["tie", 0, false]], false);
    await this.sync();
    if (this.unsent.length || this.fault) {
      return _("That was not recorded, because your list has not reached the server yet.");
    }
    if (JSON.stringify(this.list.stored()) !== onScreen && terms === this.server.terms) {
      return _("Your list was changed in another window. Look it over, and then try again.");
    }
    this.running = this.exchange({ ...word, terms });
    const answered = await this.running;
    this.running = null;
    return answered ? this.server.outdated : _("That was not recorded, because the server did not answer. Try again.");
  }

  // Sends something else that belongs with the list, after the list itself. Returns why it was refused, if it was.
  async tell(route, fields) {
    await this.sync();
    try {
      await ask(route, fields);
    } catch (refusal) {
      return refusal.status ? refusal.message : _("That needs a connection, and was not recorded. Try again later.");
    }
    await this.running;
    await this.sync();
    return "";
  }

  // Sends the list, or else a `word` about it, and takes in the answer. Returns whether there was one to go on with.
  async exchange(word) {
    const { terms, revision, comments } = this.server;
    const sending = this.list && !word ? [...this.unsent] : [];
    const chosen = Object.assign({}, ...sending.map(([, , , , meanings]) => meanings));
    const piles = sending.length ? this.inPieces() : null;
    let answer;
    try {
      answer = await ask("list", { round: this.round, terms, revision, comments, chosen, piles, ...word });
    } catch (refusal) {
      if (refusal.status === 403) return this.end();
      this.fault = refusal;
      this.onChange(false);
      return false;
    }
    if (this.stopped) return false;
    if (answer.closed) return this.end();
    if (!answer.outdated) this.unsent.splice(0, sending.length);
    this.keep(this.unsent);
    this.server = { ...this.server, ...answer };
    this.fault = null;
    // A tap that waited while its thing was changed has been set aside.
    const afresh = Boolean(answer.items) || answer.again.some((id) => id in chosen);
    if (afresh) this.startFromStored();
    this.onChange(afresh);
    return true;
  }

  startFromStored() {
    this.items = new Map(this.server.items.map((item) => [item.id, item]));
    this.list = new Piles(this.inCards(this.server.piles));
    this.undos = [];
    for (const move of this.unsent) {
      const [act, subject] = move;
      if (act === "order" || this.items.has(subject)) this.list.make(move);
    }
  }

  // Things that are alike are one card here, under the first one's id. In the stored list they are a tie.
  inPieces() {
    const stored = this.list.stored();
    const pieces = (id) => Object.keys(this.items.get(id).meanings).map(Number);
    // The order that a list was dealt in is stored only once its person has moved something, or finished.
    const onlyRefusals = this.unsent.every(([act, , pile]) => act === "put" && pile === "declined");
    const isStillDealt = this.server.dealt && onlyRefusals;
    for (const pile of WANTED) stored[pile] = isStillDealt ? [] : stored[pile].map((tier) => tier.flatMap(pieces));
    // The limits go back as they came.
    return { ...this.server.piles, ...stored, declined: stored.declined.flatMap(pieces) };
  }

  inCards(stored) {
    const cards = (ids) => ids.filter((id) => this.items.has(id));
    const list = { ...stored, declined: cards(stored.declined) };
    for (const pile of WANTED) list[pile] = stored[pile].map(cards).filter((tier) => tier.length);
    return list;
  }

  // Whether a card is to be looked at: "again" if its choice was set aside, or else "changed".
  flag(item) {
    const isAmong = (ids) => ids.some((id) => id in item.meanings);
    if (isAmong(this.server.again) && !this.list.pileOf.has(item.id)) return "again";
    return isAmong(this.server.changed) ? "changed" : "";
  }

  unsorted(items = [...this.items.values()]) {
    return items.filter((item) => !this.list.pileOf.has(item.id));
  }

  end() {
    if (!this.stopped) this.onEnd();
    this.stopped = true;
    return false;
  }
}
