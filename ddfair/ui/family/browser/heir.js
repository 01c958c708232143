// An heir's page while a round is open: the steps, what has changed, and a bar that says what is saved.

const STEPS = { sort: ["Sort", sortStep], order: ["Order", orderStep], confirm: ["Finish", confirmStep] };

export default function ({ data, parentElement, setTriggerValue }) {
  const root = newRoot(parentElement, `${data.key} ${data.round}`, dragRoot());
  if (!root) return;
  const tabs = el("nav", { class: "steps", "aria-label": "Steps" }), intro = el("div", { class: "intro" }), news = el("div"), body = el("div", {}, "Loading…");
  const status = el("p", { class: "status", role: "status" }), tally = el("p", { class: "tally" }), meter = el("progress", { "aria-label": "Things sorted" });
  const undo = button("Undo", () => {
    const [, id] = outbox.undo();
    step.reveal?.(id);
  });
  const next = button("", () => open(names[names.indexOf(current) + 1]), { class: "button primary" });
  const bar = el("div", { class: "bar" }, meter, el("div", { class: "line" }, el("div", { class: "grow" }, tally, status), undo, next));
  const dialog = el("dialog", { "aria-label": "A closer look", onclick: ({ target }) => target.closest(".talk") || dialog.close() });
  root.append(tabs, intro, news, body, bar, dialog);

  const outbox = new Outbox(data, data.round, { changed, ended });
  const talk = conversation({ el, notice, said: () => outbox.server.said, post: (said) => call(data, "message", said).then(() => outbox.sync()) });
  const page = { root, outbox, ticket: data.ticket, goods: data.goods, enlarge, talk };
  const visited = trail(`list ${data.round}`, root, (name) => names.includes(name) && open(name));
  // Back closes an open card, and closing it takes its entry out of the way.
  const looking = trail("card", root, (state) => (state === "open" ? history.back() : dialog.close()));
  dialog.onclose = () => history.state?.steps?.card === "open" && history.back();
  looking("closed");
  let names = [], current, step;

  function enlarge(item) {
    dialog.replaceChildren(el("div", { class: "line" }, el("h2", { class: "grow" }, el("bdi", {}, item.name)), button("Close", () => dialog.close())),
      ...item.photos.slice(0, item.parts.length ? undefined : 1).map((photo) => picture(data.ticket, photo, true)), ...particulars(item), talk.thread(item));
    dialog.showModal();
    looking("open");
  }

  function open(name, fromTop = true) {
    visited((current = name));
    step = outbox.items.size ? STEPS[name][1](page) : { node: notice("info", "The organiser has not listed anything yet. Come back later."), update() {} };
    body.replaceChildren(step.node);
    tabs.replaceChildren(...names.map((other, at) => button(`${at + 1}. ${STEPS[other][0]}`, () => open(other), { class: "", "aria-current": other === name && "step" })));
    intro.hidden = name !== names[0];
    next.hidden = name === "confirm";
    next.textContent = next.hidden ? "" : `Next: ${STEPS[names[names.indexOf(name) + 1]][0]}`;
    if (fromTop) {
      document.querySelector(".stMain").scrollTo(0, 0);
      tabs.querySelector("[aria-current]").focus({ preventScroll: true });
    }
    report();
  }

  function introduce() {
    const { conditions, method } = outbox.server, lines = (texts) => texts.map((text) => el("p", {}, text));
    const lead = !page.whole ? "Tap a pile for each thing. A Want is about half a Treasure." : `Put the ${data.goods ? "things" : "chores"} in your own order.`;
    intro.replaceChildren(el("p", {}, `${lead} Your latest saved choice for each counts, even if you stop half-way. ddfair then finds the division that comes closest to a fair share for everyone.`),
      ...(conditions.length ? [el("div", { class: "notice info" }, ...lines(conditions))] : []),
      el("details", {}, el("summary", {}, "How the division is made"), ...lines(method)));
  }

  const flagged = () => [...outbox.items.values()].filter((item) => outbox.flag(item));

  function tellChanges() {
    const { changes, unagreed, note, unaccepted, disowned, again: ids } = outbox.server, again = ids.length ? flagged().filter((item) => outbox.flag(item) === "again") : [];
    const text = JSON.stringify([changes, unagreed, note, unaccepted, disowned, again.map((item) => item.name)]), entries = (some) => el("ul", {}, ...some.map((change) => el("li", {}, change)));
    if (news.shown === text) return;
    news.shown = text;
    const say = (label, word) => button(label, async () => {
      const refusal = await outbox.declare(word);
      if (refusal) news.append(notice("bad", refusal));
    });
    const named = again.slice(0, 6).flatMap((item, at) => [at ? ", " : "", el("bdi", {}, item.name)]);
    const told = [
      ...(unaccepted ? [el("p", {}, el("b", {}, `Promised to you, at a price: ${unaccepted}.`), " You pay only if you choose it. If you do not, the organiser must take the promise back, and everyone must read that, before the close.")] : []),
      ...(note ? [el("p", {}, note)] : []),
      ...(again.length ? [el("p", {}, el("b", {}, "Choose again: ", ...named, again.length > 6 ? ` and ${again.length - 6} more.` : "."), ` What has changed since you sorted it counts as not sorted.${unagreed ? "" : " The rest of your list stands."}`)] : []),
      ...(unagreed ? [el("p", {}, el("b", {}, "The terms for money have changed."), " Until you keep your choices under them, you get nothing priced that you chose before.")] : []),
      ...(changes.length ? [el("p", {}, "The organiser has made changes:"), entries(changes.slice(0, 5))] : []),
      ...(changes.length > 5 ? [el("details", {}, el("summary", {}, `${changes.length - 5} more`), entries(changes.slice(5)))] : []),
      ...(unagreed || note || changes.length ? [say(unagreed ? "Keep my choices under these terms" : "I have read this", { act: "read" })] : []),
    ];
    news.replaceChildren(...disowned.map((line) => notice("bad", line)), ...(told.length ? [notice("warn", ...told)] : []));
  }

  function report() {
    const { list, items, unsent, fault, server } = outbox;
    const offline = `Offline. ${unsent.length ? "Not saved yet: your changes wait on this device." : "You can carry on."}`;
    const saved = server.dealt ? "Saved. The order counts once you move something" : "Saved, and it counts";
    const text = fault ? (fault.status ? fault.message : offline) : unsent.length ? "Saving…" : server.unagreed ? "Saved, but read the new terms" : server.revision > 0 ? saved : "Saves as you go";
    if (status.textContent !== text) status.textContent = text;
    bar.classList.toggle("offline", Boolean(fault));
    undo.disabled = !outbox.undos.length;
    meter.hidden = tally.hidden = !list || page.whole;
    if (!list) return;
    const [sorted, all] = [list.pileOf, items].map((cards) => [...cards.keys()].reduce((sum, id) => sum + items.get(id).count, 0));
    [meter.max, meter.value] = [all || 1, sorted];
    tally.textContent = `${sorted} of ${all} sorted`;
  }

  function changed(redraw) {
    if (redraw) {
      const { list, items, server } = outbox;
      page.whole = !data.goods || (items.size <= data.short && list.ordered.size === WANTED.length);
      names = Object.keys(STEPS).slice(page.whole ? 1 : 0);
      page.flaggedFirst = !current && server.finished && flagged().length > 0;
      const resumed = flagged().length ? names[0] : server.finished ? "confirm" : list.ordered.has("take") && !list.members.declined.length ? "order" : names[0];
      const main = document.querySelector(".stMain"), top = main.scrollTop, position = step?.position?.();
      introduce();
      open(names.includes(current) ? current : resumed, false);
      tellChanges();
      main.scrollTop = top;
      if (position && top) step.resume?.(position);
    } else if (!root.querySelector(".lifted, .held")) step?.update();
    if (step) tellChanges();
    talk.update();
    report();
  }

  function ended(lost) {
    root.replaceChildren(notice("info", "One moment…"));
    if (lost) alert("The division was closed before your last changes reached the server, so they do not count.");
    setTriggerValue("redraw", true);
  }

  // Streamlit covers the page when its socket is down for long, but this list can go on without it.
  const uncover = setInterval(() => {
    if (!root.isConnected) clearInterval(uncover);
    else if (document.querySelector(".stApp").dataset.testConnectionState !== "CONNECTED") document.querySelector('[role="dialog"] [aria-label="Close"]')?.click();
  }, 200);
  const dragging = (name) => (...given) => step.dragging[name](...given);
  makeDraggable(root, { onDrop: dragging("onDrop"), onCancel: dragging("onCancel"), describe: dragging("describe") });
  (async () => {
    // The page is not redrawn under a row that is being moved. One last try follows when the page has gone.
    while (!outbox.stopped && root.isConnected) {
      if (!root.querySelector(".lifted, .held") && (outbox.unsent.length || !document.hidden)) await outbox.sync();
      await pause(outbox.fault ? 2000 : 4000);
    }
    if (outbox.unsent.length) await outbox.sync();
    outbox.stopped = true;
  })();
}
