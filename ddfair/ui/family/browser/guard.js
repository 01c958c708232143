// The organiser's page and the browser's history. Back goes to the step before, and every other way back or forward
// loads the page afresh, so that a device that has been handed over never shows it from memory.

import { call } from "./api.js";

// Marks the history's entries that this load of the page has made.
const visit = Math.random();
// For each phase of the division: the step that is shown, its component's element, and how to open another.
const rows = new Map();
let told = "";

const blank = () => document.body.replaceChildren();

function noteStep(phase, step, node, open) {
  const before = rows.get(phase)?.step;
  rows.set(phase, { step, node, open });
  if (before === step) return;
  const entry = { visit, phase, step };
  if (before === undefined) history.replaceState(entry, "");
  else history.pushState(entry, "");
}

// Whether this entry of the history is a step of the page as it is now. If so, that step is opened.
function retraced(entry) {
  const isShown = [...rows.values()].some((row) => row.node.isConnected);
  if (entry?.visit !== visit || !isShown) return false;
  const row = rows.get(entry.phase);
  if (row.node.isConnected && row.step !== entry.step) {
    row.step = entry.step;
    row.open(entry.step);
  }
  return true;
}

function onPopState(event) {
  // The address component sends popstate events of its own, which are no navigation.
  if (!event.isTrusted) return;
  if (retraced(event.state)) {
    event.stopImmediatePropagation();
  } else {
    blank();
    location.reload();
  }
}

addEventListener("popstate", onPopState, true);
addEventListener("pagehide", blank);
addEventListener("pageshow", (event) => event.persisted && location.reload());

export default function ({ data, parentElement, setTriggerValue }) {
  if (data.step) noteStep(data.phase, data.step, parentElement, (step) => setTriggerValue("step", step));
  if (data.leaveFor) {
    blank();
    location.replace(data.leaveFor);
  }
  // The server answers this with a cookie. Once for each change is enough.
  if (data.tell && told !== data.tell) {
    told = data.tell;
    call(data, data.tell).catch(() => {
      told = "";
    });
  }
}
