// Step 3: a summary to confirm from, and a word to the organiser.

function confirmStep(page) {
  const { outbox, goods } = page, summary = el("div", { class: "summary" }), verdict = el("div"), people = el("ul", { class: "chips" });
  let refusal = "", shown = "";
  const confirmButton = button("Confirm my list", async () => {
    refusal = await outbox.confirm();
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
    summary.replaceChildren(
      ...filled.map((name) => pile(goods ? PILES[name] : "Easiest first", list.members[name], page.whole || name === filled[0] && name !== "declined", places)),
      ...unsorted.filter(([some]) => some.length).map(([some, title]) => pile(title, some.map((item) => item.id), some.length <= 12, places)));
  }

  function update() {
    const { server, unsent } = outbox, settled = server.finished && !unsent.length, now = JSON.stringify(outbox.list.stored());
    if (now !== shown) summarise();
    shown = now;
    const cost = server.mostCost && !unsent.length ? [notice("info", el("b", {}, `This list could cost you at most ${server.mostCost}.`), el("p", {}, "That is if you got every priced thing in it, and nobody else took any."))] : [];
    const state = refusal && !settled ? notice("bad", refusal)
      : settled ? notice("good", el("b", {}, "Your list is confirmed."), el("p", {}, "You can change it until the division is closed. The result will be at this same link."))
        : notice("warn", server.confirmedBefore ? "Please confirm again. Until then you show as not finished." : "Your list counts only once you confirm it.");
    const next = [...cost, state], text = next.map((node) => node.textContent).join();
    if (verdict.shown !== text) verdict.replaceChildren(...next);
    verdict.shown = text;
    confirmButton.hidden = settled;
    people.replaceChildren(...server.people.map(([name, finished]) => el("li", { class: finished ? "good" : "" }, finished ? `✓ ${name} has finished` : `Waiting for ${name}`)));
  }

  update();
  const node = el("div", { class: "confirm" }, summary, verdict, confirmButton, el("h2", {}, "Who has finished"), people, page.messageBox);
  return { node, update };
}

function messageBox(pass) {
  const text = el("textarea", { rows: 3, maxlength: 500, "aria-label": "What is missing or wrong" }), reply = el("div");
  const send = async () => {
    try {
      await call(pass, "message", text.value);
      text.value = "";
      reply.replaceChildren(notice("good", "Sent to the organiser."));
    } catch (refusal) {
      reply.replaceChildren(notice("bad", `Not sent. ${refusal.message}`));
    }
  };
  return el("details", { class: "message" }, el("summary", {}, "Is something missing, or wrongly described?"),
    el("p", { class: "quiet" }, "Everyone can read what you write here, and it is printed in the agreement."), text, button("Tell the organiser", send), reply);
}
