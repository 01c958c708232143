// What Family's components share: the routes, pictures, and long lists.

const UNSENT = "ddfair-unsent-";

// `status` is 0 when ddfair was not reached, as when the phone is offline or a proxy answers in its place.
class Refusal extends Error {
  constructor(message, status) {
    super(message);
    this.status = status;
  }
}

async function call(pass, path, body) {
  const file = body instanceof Blob;
  let reply, text;
  try {
    reply = await fetch(`api/${path}`, {
      method: "POST",
      headers: { "x-link": pass.link ?? "-", "x-key": pass.key ?? "" },
      body: file ? body : JSON.stringify(body ?? null),
      signal: file ? undefined : AbortSignal.timeout(20000),
    });
    text = await reply.text();
  } catch {
    throw new Refusal("ddfair cannot be reached.", 0);
  }
  if (reply.status === 413) throw new Refusal("The server's proxy takes no file this large.", 413);
  if (!reply.headers.has("x-ddfair")) throw new Refusal("ddfair cannot be reached.", 0);
  if (!reply.ok) throw new Refusal(text, reply.status);
  return JSON.parse(text);
}

const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
const counted = (count, noun) => `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
const button = (label, onclick, attributes = {}) => el("button", { type: "button", class: "button", onclick, ...attributes }, label);
const notice = (tone, ...content) => el("div", { class: `notice ${tone}`, role: tone === "bad" ? "alert" : "status" }, ...content);

const matches = (item, wanted) => !wanted || plain([item.name, item.room, item.note, ...item.parts.map(([name]) => name)].join(" ")).includes(wanted);

function picture(ticket, photo, large = false) {
  return el("img", { loading: "lazy", alt: "", draggable: "false", src: `api/picture/${photo}?ticket=${ticket}${large ? "&large" : ""}` });
}

// The component's root, unless it has been built for this `identity` already.
function newRoot(parent, identity, root = el("div", { class: "root" })) {
  const old = parent.querySelector(".root");
  if (old?.identity === identity) return null;
  old?.remove();
  root.identity = identity;
  parent.append(root);
  return root;
}

// Returns a function that shows `entries` in `box`, at least `count` of them. The rest are made a batch at a time, as the end comes into view.
function gradually(box, make, batch) {
  const end = el("div", { class: "end" });
  let entries = [], shown = 0;
  const watcher = new IntersectionObserver(([seen]) => seen.isIntersecting && shown < entries.length && show(entries, shown + batch));
  box.after(end);

  function show(all, count = 0) {
    [entries, shown] = [all, Math.max(count, batch)];
    arrange(box, entries.slice(0, shown).map(make));
    watcher.disconnect();
    watcher.observe(end);
  }
  return show;
}

// Gives each step an entry in the browser's history, so that Back goes to the step before. `open(name)` shows one.
// Returns what to call when a step is shown. Every other way back locks the page: see guard.js.
function trail(scope, node, open) {
  const page = (window.ddfairTrail ??= { visit: Math.random(), steps: {}, openers: {} });
  page.openers[scope] = { node, open };
  return (name) => {
    const known = page.steps[scope];
    if (known === name) return;
    page.steps[scope] = name;
    history[known === undefined ? "replaceState" : "pushState"]({ visit: page.visit, steps: page.steps }, "");
  };
}

// Whether this entry of the history is a step of the page as it is now. If so, that step is opened.
function retraced(state) {
  const page = window.ddfairTrail, live = Object.entries(page?.openers ?? {}).filter(([, { node }]) => node.isConnected);
  if (!live.length || state?.visit !== page.visit) return false;
  for (const [scope, { open }] of live) {
    const name = state.steps[scope];
    if (name !== undefined && name !== page.steps[scope]) open((page.steps[scope] = name));
  }
  return true;
}

function forgetUnsent() {
  for (const name of unsentNames("")) kept("localStorage", name, null);
}

function unsentNames(tag) {
  try {
    return Object.keys(localStorage).filter((name) => name.startsWith(UNSENT + tag)).sort();
  } catch {
    return [];
  }
}
