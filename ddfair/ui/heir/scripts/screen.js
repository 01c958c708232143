// Showing the screen that the server draws, and drawing it again when there is news.

import { el } from "../../dragging.js";
import { pause } from "../../family/browser/api.js";
import { languageMenu } from "../../family/browser/languages.js";
import { notice } from "../../family/browser/pieces.js";
import { _ } from "../../family/browser/translation.js";
import { restoreEntries } from "./fields.js";
import { chooseLanguage } from "./language.js";
import { carryPanels, loadOpenPanels } from "./panels.js";
import { forgetTooLate, forgetUnsent } from "./unsent.js";
import { ask, isNewLink, pass, place, settleAt, takeLinkFromAddress } from "./visit.js";

const NEWS_EVERY = 4000;

const main = document.querySelector("main");
const menu = languageMenu(chooseLanguage);
// The person's list in the open round. It lives on while another view is shown, until its taps are stored.
let list = null;
let ownList = null;
// The last message, with the id of the form that it answers.
let message = null;
// The message that a screen could not be fetched, which the next screen takes away.
let failure = null;
let latestRequest = null;
let hasOpened = false;

// What the screen says of itself: its view, ticket, news and round, and whether the person stays signed in.
export const shown = () => main.querySelector(".screen")?.dataset ?? {};

export function say(tone, text, formId = "") {
  message?.node.remove();
  message = text ? { node: notice(tone, el("p", {}, text)), tone, formId } : null;
  placeMessage();
  message?.node.scrollIntoView({ block: "nearest" });
}

// Below its form, or if that has gone, at the top.
function placeMessage() {
  if (!message) return;
  const form = document.getElementById(message.formId);
  (form ?? document.getElementById("said") ?? main).append(message.node);
}

// Shows the view that the history's entry names. With `inPlace`, the page stays as it is scrolled and unfolded.
// Returns whether the server answered.
export async function showScreen(inPlace = false) {
  const asked = { page: location.origin + location.pathname, view: place().view, opening: !hasOpened, new: isNewLink };
  const request = ask("screen", asked);
  latestRequest = request;
  let answer;
  try {
    answer = await request;
    if (answer.html.includes('id="list"')) await loadListScripts();
  } catch (refusal) {
    say("bad", refusal.message);
    failure = message;
    return false;
  }
  if (request !== latestRequest) return true;
  if (message === failure) say();
  hasOpened = true;
  takeLinkFromAddress(answer.tag);
  if (answer.leave) location.replace(answer.leave);
  else draw(answer.html, inPlace);
  // They are most of the scripts, so they load while the PIN is being typed. A failure is told of when they are needed.
  if (main.querySelector("#pin")) loadListScripts().catch(() => {});
  return true;
}

async function loadListScripts() {
  try {
    ({ ownList } = await import("./list/list.js"));
  } catch {
    throw new Error(_("A part of the page did not load. Check your connection, and reload the page."));
  }
}

function draw(html, inPlace) {
  const before = main.querySelector(".screen");
  const after = el("div");
  after.innerHTML = html;
  const screen = after.firstElementChild;
  const keepsPlace = inPlace && before?.dataset.shows && before.dataset.shows === screen.dataset.shows;
  const scrolled = scrollY;
  if (keepsPlace) carryOver(before, screen);
  // The menu of languages opens a door, and ends any screen behind it.
  if (screen.matches(".door")) screen.prepend(menu);
  else screen.append(menu);
  main.replaceChildren(screen);
  restoreEntries(screen);
  placeList(screen);
  placeMessage();
  loadOpenPanels(screen);
  scrollTo(0, keepsPlace ? scrolled : 0);
  if (!keepsPlace) focusStart(screen);
  noteWhatItShows(screen.dataset);
}

function carryOver(before, after) {
  for (const fold of before.querySelectorAll("details[open][id]")) {
    after.querySelector(`#${fold.id}`)?.setAttribute("open", "");
  }
  carryPanels(before, after);
}

function focusStart(screen) {
  const heading = screen.querySelector("h1");
  heading.tabIndex = -1;
  (screen.querySelector(".tabs [aria-current]") ?? heading).focus({ preventScroll: true });
}

function placeList(screen) {
  const { ticket, round } = screen.dataset;
  if (list && (list.ticket !== ticket || list.round !== Number(round))) {
    list.stop();
    list = null;
  }
  const slot = screen.querySelector("#list");
  if (!slot) return;
  list ??= ownList({ ticket, round: Number(round), goods: slot.dataset.kind === "goods", onEnd: listEnded });
  slot.append(list.node);
}

// The round has been closed, or the page was locked elsewhere.
async function listEnded() {
  list.stop();
  list.node.remove();
  list = null;
  while (!(await showScreen())) await pause(2000);
}

function noteWhatItShows({ shows, ticket, round, wipe }) {
  if (wipe !== undefined) forgetUnsent();
  if (!ticket) {
    pass.key = "";
    return;
  }
  if (shows !== place().view) settleAt({ ...place(), view: shows });
  if (forgetTooLate(ticket, round)) {
    say("warn", _("The division was closed before your last changes reached the server, so they do not count."));
  }
}

// For Back and Forward.
export function followHistory() {
  say();
  if (list?.node.isConnected && place().view === "list") list.follow();
  else showScreen();
}

export async function watchForNews() {
  while (main.isConnected) {
    await pause(NEWS_EVERY);
    // An open list hears of changes by itself, and a redraw would close a phone's keyboard.
    const isBusy = list?.node.isConnected || document.activeElement?.matches("textarea, [type=search]");
    if (shown().ticket && !document.hidden && !isBusy) await hearNews();
  }
}

async function hearNews() {
  const { news, round } = shown();
  const latest = await ask("news").catch((refusal) => (refusal.status === 403 ? "locked" : news));
  if (latest === news || shown().news !== news) return;
  // What the last press did may no longer be so.
  if (message?.tone === "good") say();
  await showScreen(true);
  const hasNewRound = shown().round && shown().round !== round;
  if (hasNewRound) {
    settleAt({ view: "list" });
    await showScreen();
  }
}
