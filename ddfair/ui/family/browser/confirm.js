// Step 3: a summary, the word that one is done, and what is missing.

function confirmStep(page) {
  const { outbox, goods } = page, summary = el("div", { class: "summary" }), verdict = el("div"), people = el("ul", { class: "chips" });
  let refusal = "", shown = "";
  const confirmButton = button("I'm done", async () => {
    refusal = await outbox.declare({ confirm: true });
    update();
  }, { class: "button primary" });

  function entry(id, places) {
    const item = outbox.items.get(id);
    return el("li", {}, el("span", { class: "place" }, places.get(id) ?? ""), ...(item.photo ? [picture(page.ticket, item.photo)] : []), el("bdi", {}, item.name));
  }

  // A folded pile's rows are made only when it is opened.
  function pile(title, ids, open, places) {
    const members = el("ul"), fill = () => members.firstChild ?? members.append(...ids.map((id) => entry(id, places)));
    if (open) fill();
    return el("details", { open: open && "", ontoggle: fill }, el("summary", {}, title, el("small", {}, ` ${ids.length}`)), members);
  }

  function summarise() {
    const { list, items } = outbox, places = list.places(), rest = [...items.values()].filter((item) => !list.pileOf.has(item.id));
    const filled = Object.keys(PILES).filter((name) => list.members[name].length);
    const last = !goods ? "tied as the hardest" : list.ordered.has("take") ? "Would take, below the others" : "Would take";
    const unsorted = [[rest.filter((item) => !item.priced), `Not sorted, so counted as ${last}`], [rest.filter((item) => item.priced), "Priced and not sorted, so counted as No thanks"]];
    const noClaim = goods && rest.some((item) => !item.priced) ? [el("p", { class: "quiet" }, "What you have not sorted is no claim: if someone says No thanks to it and nobody chooses it, it is left over.")] : [];
    summary.replaceChildren(
      ...filled.map((name) => pile(goods ? PILES[name] : "Easiest first", list.members[name], page.whole || name === filled[0] && name !== "declined", places)),
      ...unsorted.filter(([some]) => some.length).map(([some, title]) => pile(title, some.map((item) => item.id), some.length <= 12, places)), ...noClaim);
  }

  function update() {
    const { server, unsent } = outbox, settled = server.finished && !server.again.length && !server.unagreed && !server.changes.length, now = JSON.stringify(outbox.list.stored());
    if (now !== shown) summarise();
    shown = now;
    const cost = server.mostCost && !unsent.length ? [notice("info", el("b", {}, `This list could cost you at most ${server.mostCost}.`), el("p", {}, "That is if you got every priced thing in it, and nobody else took any."))] : [];
    const state = refusal && !settled ? notice("bad", refusal)
      : settled ? notice("good", el("b", {}, "The organiser can see that you are done."), el("p", {}, "You can change your list until the division is closed, and your latest choices count. The result will be at this same link."))
        : server.revision ? notice("info", "What you have saved counts already. “I'm done” tells the organiser not to wait for you.")
          : notice("warn", page.whole ? "This order is only a start. It counts once you move something, or press “I'm done”." : "You have made no choices yet.");
    const next = [...cost, state], text = next.map((node) => node.textContent).join();
    if (verdict.shown !== text) verdict.replaceChildren(...next);
    verdict.shown = text;
    confirmButton.hidden = settled;
    confirmButton.textContent = server.unagreed ? "I'm done, under the new terms for money" : server.again.length ? "I'm done: leave the changed things unsorted" : "I'm done";
    people.replaceChildren(...server.people.map(([name, finished]) => el("li", { class: finished ? "good" : "" }, finished ? `✓ ${name} is done` : `Waiting for ${name}`)));
  }

  update();
  const node = el("div", { class: "confirm" }, summary, verdict, confirmButton, el("h2", {}, "Who is done"), people, page.talk.general);
  return { node, update };
}
