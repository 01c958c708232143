// Where an heir's page starts. A screen's buttons say in their attributes what they do:
//   data-view opens a view, data-sends posts its form to a route, data-asks loads a panel, data-lock locks, and
//   data-language changes the language.

import { pause } from "../../family/browser/api.js";
import { allowLetters, fieldsOf, forgetEntries, narrow, noteEntry } from "./fields.js";
import { chooseLanguage } from "./language.js";
import { lock, lockWhenLeft } from "./locking.js";
import { load, loadFollowers, loadOpenPanels } from "./panels.js";
import { followHistory, say, shown, showScreen, watchForNews } from "./screen.js";
import { ask, goTo, pass } from "./visit.js";

const main = document.querySelector("main");
// The button that submits a form. Enter in a box presses the first one. Safari 15 has no `event.submitter`.
let pressed = null;

function onClick({ target }) {
  pressed = target.closest("button");
  if (!pressed) return;
  const { view, letters, language, lock: viewAfterLock } = pressed.dataset;
  if (view !== undefined) openView(view);
  if (language) chooseLanguage(language);
  if (letters !== undefined) allowLetters(pressed.form);
  if (viewAfterLock !== undefined) lock(viewAfterLock, document.getElementById("said"));
}

function openView(view) {
  say();
  if (view !== shown().shows) goTo({ view });
  showScreen();
}

function onSubmit(event) {
  event.preventDefault();
  if (pressed?.form !== event.target) return;
  if (pressed.dataset.asks) load(document.getElementById(pressed.dataset.asks));
  else if (pressed.dataset.sends) send(pressed.form, pressed);
}

async function send(form, button) {
  say();
  button.disabled = true;
  try {
    const answer = await ask(button.dataset.sends, fieldsOf(form));
    await carryOn(answer, form, "inPlace" in button.dataset);
  } catch (refusal) {
    for (const box of form.querySelectorAll("[type=password]")) box.value = "";
    form.querySelector("[type=password]")?.focus();
    say("bad", refusal.message, form.id);
  }
  button.disabled = false;
}

async function carryOn({ leave, key, said }, form, inPlace) {
  if (leave) return location.replace(leave);
  if (key) pass.key = key;
  forgetEntries(form.id);
  if (await showScreen(inPlace)) {
    if (said) say("good", said, inPlace ? form.id : "");
  }
}

function onInput({ target }) {
  if ("narrows" in target.dataset) narrow(target);
  else noteEntry(target);
}

async function start() {
  main.addEventListener("click", onClick);
  main.addEventListener("submit", onSubmit);
  main.addEventListener("input", onInput);
  main.addEventListener("change", ({ target }) => target.name && loadFollowers(target));
  // A toggle does not bubble, so it is caught on its way down.
  main.addEventListener("toggle", ({ target }) => loadOpenPanels(target), true);
  addEventListener("popstate", followHistory);
  lockWhenLeft(() => shown().ticket && !("stays" in shown()));
  while (!(await showScreen())) await pause(3000);
  watchForNews();
}

start();
