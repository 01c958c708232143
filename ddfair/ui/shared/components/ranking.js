// Each person's list, with ties, pile lines, a pool of unranked items, and the items that they decline.
// A list is an array of tiers of item numbers. Here a pile line is a tier too, with a number below 0.
// `unplaced` has the items that each person has yet to place. Any move of theirs, or accepting the list, empties it.

const WANT = -1, WOULD_TAKE = -2;
const LINES = { [WANT]: ["Want", "about half a Treasure"], [WOULD_TAKE]: ["Would take", "worth much less"] };
const isLine = (tier) => tier[0] < 0;
const withoutLines = (tiers) => tiers.filter((tier) => !isLine(tier));

function withLines(tiers, [treasure, want]) {
  const after = (count) => tiers.findIndex((_, at) => tiers.slice(0, at).flat().length >= count);
  const [first, second] = [treasure, treasure + want].map(after).map((at) => (at < 0 ? tiers.length : at));
  return [...tiers.slice(0, first), [WANT], ...tiers.slice(first, second), [WOULD_TAKE], ...tiers.slice(second)];
}

function pilesIn(tiers) {
  const ids = tiers.flat(), first = ids.findIndex((id) => id < 0), second = ids.findLastIndex((id) => id < 0);
  return first < 0 ? [0, 0] : [first, second - first - 1];
}

export default delivering((root, data, deliver) => {
  const lists = data.lists.map((tiers, k) => (data.sorting && data.piles[k].some(Boolean) ? withLines(tiers, data.piles[k]) : tiers));
  const declined = [...data.declined], unplaced = [...data.unplaced], history = lists.map(() => []);
  const searchable = data.items.map(plain);
  const isWaiting = (number) => unplaced[number].length > 0;
  // The first person after `number`, going round, who has yet to rank.
  const nextWaiting = (number) => lists.map((_, k) => (number + 1 + k) % lists.length).find(isWaiting);
  const shownBefore = data.people.indexOf(root.parentNode.shownPerson);
  let person = data.only ?? (shownBefore < 0 ? nextWaiting(-1) ?? 0 : shownBefore);

  const button = (text, onclick, more = {}) => el("button", { type: "button", onclick, ...more }, text);
  const tabs = el("div", { class: "tabs", role: "group", "aria-label": "Whose list" });
  const search = el("input", { type: "search", placeholder: "Search", "aria-label": "Search the list", oninput: filter });
  const undo = button("Undo move", () => send(...history[person].pop(), "Undone."));
  const [turnWords, turnButton] = [el("p", { role: "status" }), button("", takeTurn)];
  const turn = el("div", { class: "turn", hidden: "" }, turnWords, turnButton);
  const clear = button("Empty this list…", () => {
    if (!confirm(`Take everything out of ${data.people[person]}'s list? “Undo move” brings it back.`)) return;
    change([], "The list is empty.", declined[person], [...data.items.keys()].filter((id) => !declined[person].includes(id)));
  }, { class: "restart" });
  const piles = button("", togglePiles, { class: "link", hidden: !data.sorting && "" });
  const declineRest = button("No thanks to all these", () => {
    change(lists[person], "The rest are declined.", [...declined[person], ...unranked()]);
  }, { class: "link" });
  const zone = (tag, name, label, empty, more) => el(tag, { "data-zone": name, "aria-label": label, "data-empty": empty, ...more });
  const ranked = zone("ol", "ranked", "", "Nothing is ranked yet. Tap what you care about, best first.", { "data-ordered": "" });
  const pool = zone("ul", "pool", "No preference", "Whatever you drop here counts as last.");
  const refused = zone("ul", "declined", "No thanks", "You are never given what you drop here.");
  const [poolTitle, refusedTitle] = [el("p", { class: "title" }), el("p", { class: "title" })];
  const treasure = el("p", { class: "pile" }, el("b", {}, "Treasure"), el("small", {}, "what matters most"));
  const scroller = el("div", { class: "scroller" },
    el("div", {}, el("div", { class: "heading" }, el("p", { class: "title" }, data.heading), piles), treasure, ranked),
    el("div", {}, el("div", { class: "heading" }, poolTitle, declineRest), pool),
    ...(data.sorting ? [el("div", {}, refusedTitle, refused)] : []));
  root.append(tabs, turn, el("div", { class: "tools" }, search, undo), scroller, clear);

  const without = (id) => lists[person].map((tier) => tier.filter((other) => other !== id)).filter((tier) => tier.length);
  const notDeclined = (id) => declined[person].filter((other) => other !== id);

  function unranked() {
    const placed = new Set([...lists[person].flat(), ...(data.sorting ? declined[person] : [])]);
    return [...data.items.keys()].filter((id) => !placed.has(id));
  }

  function send(tiers, refusals, toPlace, message) {
    // Whichever line stands first opens the Wants.
    const lines = [WANT, WOULD_TAKE], listed = new Set(tiers.flat());
    lists[person] = tiers.map((tier) => (isLine(tier) ? [lines.shift()] : tier));
    declined[person] = refusals.filter((id) => !listed.has(id));
    unplaced[person] = toPlace;
    draw();
    if (message) announce(root, message);
    deliver({ lists: lists.map(withoutLines), unplaced, declined, piles: lists.map(pilesIn) });
  }

  function change(tiers, message, refusals = declined[person], toPlace = []) {
    history[person].push([lists[person], declined[person], unplaced[person]]);
    send(tiers, refusals, toPlace, message);
  }

  function open(number) {
    [person, root.parentNode.shownPerson, search.value, scroller.scrollTop] = [number, data.people[number], "", 0];
    draw();
  }

  function takeTurn() {
    if (isWaiting(person)) change(lists[person]);
    else if (nextWaiting(person) !== undefined) open(nextWaiting(person));
    else document.querySelector(".st-key-spot-verdict")?.scrollIntoView({ block: "start" });
  }

  // Once shown, this line stays, so that the list does not jump under a finger.
  function drawTurn() {
    const name = (number) => el("bdi", {}, data.people[number]), next = nextWaiting(person), left = unplaced[person];
    if (next !== undefined) turn.hidden = false;
    turn.classList.toggle("waiting", isWaiting(person));
    if (isWaiting(person)) {
      const task = left.length < data.items.length ? ", place what is marked “new”." : ", put these in your order.";
      turnWords.replaceChildren(name(person), task);
      turnButton.replaceChildren(lists[person].length ? "Keep this order" : "No preference");
    } else if (next !== undefined) {
      turnWords.replaceChildren(name(person), "'s list counts. When it is right:");
      turnButton.replaceChildren("Next: ", name(next));
    } else {
      turnWords.replaceChildren("Everyone has ranked.");
      turnButton.replaceChildren("See the result");
    }
  }

  function togglePiles() {
    const tiers = lists[person], size = tiers.flat().length;
    // Lines put no item in its place.
    const redraw = (lined, message) => change(lined, message, declined[person], unplaced[person]);
    if (tiers.some(isLine)) redraw(withoutLines(tiers), "The pile lines are gone.");
    else redraw(withLines(tiers, [Math.ceil(size / 10), Math.ceil(size / 4)]), "Move the two pile lines to where they belong.");
  }

  function toggleTie(id) {
    const tiers = lists[person], at = tiers.findIndex((tier) => tier.includes(id)), within = tiers[at].indexOf(id);
    if (within) return [...tiers.slice(0, at), tiers[at].slice(0, within), tiers[at].slice(within), ...tiers.slice(at + 1)];
    return [...tiers.slice(0, at - 1), [...tiers[at - 1], ...tiers[at]], ...tiers.slice(at + 1)];
  }

  function action(id, act, symbol, label, tiers, more = {}, refusals = () => notDeclined(id)) {
    const name = `${data.items[id]}: ${label}`;
    const onclick = (event) => {
      change(tiers(), name, refusals());
      if (!event.detail) refocus(root, id, act);
    };
    return el("button", { type: "button", "data-act": act, "aria-label": name, title: label, onclick, ...more }, symbol);
  }

  function decline(id) {
    const sign = el("span", { class: "no", "aria-hidden": "true" });
    return data.sorting ? [action(id, "decline", sign, "no thanks", () => without(id), {}, () => [...notDeclined(id), id])] : [];
  }

  function label(id) {
    const note = data.notes[id] ? [el("small", { dir: "auto" }, data.notes[id])] : [];
    return el("span", { class: "name" }, el("bdi", {}, data.items[id]), ...note);
  }

  function rankedRow(id) {
    return el("li", { "data-id": id }, handle(""), el("span", { class: "place" }), label(id),
      action(id, "tie", "=", "same as above", () => toggleTie(id)),
      action(id, "top", el("span", {}, "↑"), "to top", () => [[id], ...without(id)]),
      action(id, "bottom", el("span", {}, "↓"), "to bottom", () => [...without(id), [id]]),
      action(id, "drop", "×", "no preference", () => without(id)), ...decline(id));
  }

  function lineRow(id) {
    const [name, meaning] = LINES[id];
    return el("li", { "data-id": id, class: "pile" }, handle(`Move the line above “${name}”`), el("b", {}, name), el("small", {}, meaning));
  }

  // Rows are made once and then only touched where they change, which keeps a drop quick in a long list.
  const rankedRows = [], poolRows = [], refusedRows = [], lineRows = {};

  function placedRow(id, place, tied, first) {
    const row = (rankedRows[id] ??= rankedRow(id)), [grip, number, , tie] = row.children;
    if (number.textContent !== String(place) || row.classList.contains("tied") !== tied) {
      number.textContent = place;
      row.classList.toggle("tied", tied);
      grip.setAttribute("aria-label", `Move ${data.items[id]}, place ${place}`);
      tie.setAttribute("aria-pressed", tied);
    }
    tie.disabled = first && !tied;
    return row;
  }

  function poolRow(id) {
    const add = action(id, "add", label(id), "add to the list", () => [...lists[person], [id]], { class: "add" });
    add.append(el("span", { class: "plus" }, "+"));
    return el("li", { "data-id": id }, handle(`Move ${data.items[id]}, no preference`), add, ...decline(id));
  }

  function refusedRow(id) {
    return el("li", { "data-id": id }, handle(`Move ${data.items[id]}, no thanks`), label(id),
      action(id, "back", "Undo", "would take it after all", () => lists[person], { class: "word" }));
  }

  function draw() {
    const rows = [], piled = lists[person].some(isLine), rest = unranked();
    let place = 1;
    lists[person].forEach((tier, at) => {
      if (isLine(tier)) return rows.push((lineRows[tier[0]] ??= lineRow(tier[0])));
      tier.forEach((id, within) => rows.push(placedRow(id, place, within > 0, !at || isLine(lists[person][at - 1]))));
      place += tier.length;
    });
    arrange(ranked, rows);
    ranked.setAttribute("aria-label", `${data.people[person]}: ${data.heading}`);
    arrange(pool, rest.map((id) => (poolRows[id] ??= poolRow(id))));
    arrange(refused, declined[person].map((id) => (refusedRows[id] ??= refusedRow(id))));
    poolTitle.textContent = `No preference (${rest.length}), ${data.last}`;
    refusedTitle.textContent = `No thanks (${declined[person].length})`;
    piles.textContent = piled ? "Remove pile lines" : "Add pile lines";
    piles.disabled = !rows.length;
    treasure.hidden = !piled;
    undo.disabled = !history[person].length;
    clear.disabled = !rows.length;
    [...tabs.children].forEach((tab, number) => {
      tab.setAttribute("aria-pressed", String(number === person));
      tab.classList.toggle("waiting", isWaiting(number));
      tab.title = isWaiting(number) ? "Has yet to rank" : "";
    });
    const fresh = new Set(unplaced[person].length < data.items.length ? unplaced[person] : []);
    for (const row of scroller.querySelectorAll("li")) row.classList.toggle("new", fresh.has(Number(row.dataset.id)));
    drawTurn();
    filter();
  }

  function filter() {
    const wanted = plain(search.value);
    for (const row of scroller.querySelectorAll("li")) row.toggleAttribute("hidden", searchable[row.dataset.id]?.includes(wanted) === false);
    declineRest.hidden = !data.sorting || pool.children.length < 2 || Boolean(wanted);
  }

  search.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || !search.value.trim()) return;
    const matches = shownRows(pool).map((row) => Number(row.dataset.id));
    const id = matches.find((match) => searchable[match] === plain(search.value)) ?? matches[0];
    if (id === undefined) return;
    search.value = "";
    change([...lists[person], [id]], `${data.items[id]}: added to the list`);
  });

  // A row dropped between two tied rows joins their tie, and a line dropped there parts them.
  function onDrop(id) {
    const row = scroller.querySelector(`li[data-id="${id}"]`), tiers = without(id);
    if (row.parentElement !== ranked && id < 0) return change([...tiers, [id]]);
    if (row.parentElement === ranked) {
      const next = Number(row.nextElementSibling?.dataset.id), at = tiers.findIndex((tier) => tier.includes(next));
      if (at < 0) tiers.push([id]);
      else if (tiers[at][0] === next) tiers.splice(at, 0, [id]);
      else if (id < 0) tiers.splice(at + 1, 0, [id], tiers[at].splice(tiers[at].indexOf(next)));
      else tiers[at].splice(tiers[at].indexOf(next), 0, id);
    }
    change(tiers, "", row.parentElement === refused ? [...notDeclined(id), id] : notDeclined(id));
  }

  function describe(row) {
    const rows = [...ranked.children], above = rows.slice(0, rows.indexOf(row)), items = (some) => some.filter((other) => other.dataset.id >= 0).length;
    if (row.dataset.id < 0) return `A pile line, below ${row.parentElement === ranked ? items(above) : items(rows)} of ${items(rows)}.`;
    const pile = rows.length > items(rows) ? `, ${["Treasure", "Want", "Would take"][above.length - items(above)]}` : "";
    const place = { ranked: `place ${items(above) + 1} of ${items(rows)}${pile}`, pool: "no preference", declined: "no thanks" };
    return `${data.items[row.dataset.id]}, ${place[row.parentElement.dataset.zone]}.`;
  }

  if (data.people.length > 1 && data.only === null) {
    tabs.append(...data.people.map((name, number) => button(el("bdi", {}, name), () => open(number))));
  }
  makeDraggable(root, { onDrop, onCancel: draw, describe });
  draw();
});
