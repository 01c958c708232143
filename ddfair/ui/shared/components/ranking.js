// Each person's list, with ties and a pool of unranked items. Lists are arrays of tiers of item numbers.

export default delivering((root, data, deliver) => {
  const lists = structuredClone(data.lists), history = lists.map(() => []);
  const searchable = data.items.map(plain);
  let person = Math.max(0, data.people.indexOf(root.parentNode.shownPerson));

  const tabs = el("div", { class: "tabs", role: "group", "aria-label": "Whose list" });
  const search = el("input", { type: "search", placeholder: "Search", "aria-label": "Search the list", oninput: filter });
  const undo = el("button", { type: "button", onclick: () => send(history[person].pop(), "Undone.") }, "Undo move");
  const clear = el("button", { type: "button", class: "restart", onclick: () => {
    if (confirm(`Take everything out of ${data.people[person]}'s list? “Undo move” brings it back.`)) change([], "The list is empty.");
  } }, "Empty this list…");
  const ranked = el("ol", { "data-zone": "ranked", "data-ordered": "", "data-empty": "Nothing is ranked yet. Tap what you care about, best first." });
  const pool = el("ul", { "data-zone": "pool", "aria-label": "No preference", "data-empty": "Whatever you drop here counts as last." });
  const poolTitle = el("p", { class: "title" });
  const scroller = el("div", { class: "scroller" },
    el("div", {}, el("p", { class: "title" }, data.heading), ranked), el("div", {}, poolTitle, pool));
  root.append(tabs, el("div", { class: "tools" }, search, undo), scroller, clear);

  const without = (id) => lists[person].map((tier) => tier.filter((other) => other !== id)).filter((tier) => tier.length);

  function send(tiers, message) {
    lists[person] = tiers;
    draw();
    if (message) announce(root, message);
    deliver({ lists });
  }

  function change(tiers, message) {
    history[person].push(lists[person]);
    send(tiers, message);
  }

  function toggleTie(id) {
    const tiers = lists[person], at = tiers.findIndex((tier) => tier.includes(id)), within = tiers[at].indexOf(id);
    if (within) return [...tiers.slice(0, at), tiers[at].slice(0, within), tiers[at].slice(within), ...tiers.slice(at + 1)];
    return [...tiers.slice(0, at - 1), [...tiers[at - 1], ...tiers[at]], ...tiers.slice(at + 1)];
  }

  function action(id, act, symbol, label, tiers, more = {}) {
    const name = `${data.items[id]}: ${label}`;
    const onclick = (event) => {
      change(tiers(), name);
      if (!event.detail) refocus(root, id, act);
    };
    return el("button", { type: "button", "data-act": act, "aria-label": name, title: label, onclick, ...more }, symbol);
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
      action(id, "drop", "×", "no preference", () => without(id)));
  }

  // Rows are made once and then only touched where they change, which keeps a drop quick in a long list.
  const rankedRows = [], poolRows = [];

  function placedRow(id, place, tied) {
    const row = (rankedRows[id] ??= rankedRow(id)), [grip, number, , tie] = row.children;
    if (number.textContent !== String(place) || row.classList.contains("tied") !== tied) {
      number.textContent = place;
      row.classList.toggle("tied", tied);
      grip.setAttribute("aria-label", `Move ${data.items[id]}, place ${place}`);
      tie.setAttribute("aria-pressed", tied);
      tie.disabled = place === 1 && !tied;
    }
    return row;
  }

  function arrange(zone, rows) {
    const wanted = new Set(rows);
    for (const row of [...zone.children]) if (!wanted.has(row)) row.remove();
    rows.forEach((row, at) => zone.children[at] === row || zone.insertBefore(row, zone.children[at] ?? null));
  }

  function poolRow(id) {
    const add = action(id, "add", label(id), "add to the list", () => [...lists[person], [id]], { class: "add" });
    add.append(el("span", { class: "plus" }, "+"));
    return el("li", { "data-id": id }, handle(`Move ${data.items[id]}, no preference`), add);
  }

  function draw() {
    const rows = [], listed = new Set(lists[person].flat());
    for (const tier of lists[person]) {
      const place = rows.length + 1;
      tier.forEach((id, within) => rows.push(placedRow(id, place, within > 0)));
    }
    const rest = data.order.filter((id) => !listed.has(id));
    arrange(ranked, rows);
    ranked.setAttribute("aria-label", `${data.people[person]}: ${data.heading}`);
    arrange(pool, rest.map((id) => (poolRows[id] ??= poolRow(id))));
    poolTitle.textContent = `No preference (${rest.length}), ${data.last}`;
    undo.disabled = !history[person].length;
    clear.disabled = !rows.length;
    [...tabs.children].forEach((tab, number) => tab.setAttribute("aria-pressed", String(number === person)));
    filter();
  }

  function filter() {
    const wanted = plain(search.value);
    for (const row of scroller.querySelectorAll("li")) row.toggleAttribute("hidden", !searchable[row.dataset.id].includes(wanted));
  }

  search.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || !search.value.trim()) return;
    const matches = shownRows(pool).map((row) => Number(row.dataset.id));
    const id = matches.find((match) => searchable[match] === plain(search.value)) ?? matches[0];
    if (id === undefined) return;
    search.value = "";
    change([...lists[person], [id]], `${data.items[id]}: added to the list`);
  });

  // A row dropped between two tied rows joins their tie. Anywhere else it stands alone.
  function onDrop(id) {
    const row = scroller.querySelector(`li[data-id="${id}"]`), tiers = without(id);
    if (row.parentElement === ranked) {
      const next = Number(row.nextElementSibling?.dataset.id), at = tiers.findIndex((tier) => tier.includes(next));
      if (at < 0) tiers.push([id]);
      else if (tiers[at][0] === next) tiers.splice(at, 0, [id]);
      else tiers[at].splice(tiers[at].indexOf(next), 0, id);
    }
    change(tiers);
  }

  function describe(row) {
    const place = `place ${[...ranked.children].indexOf(row) + 1} of ${ranked.children.length}`;
    return `${data.items[row.dataset.id]}, ${row.parentElement === ranked ? place : "no preference"}.`;
  }

  if (data.people.length > 1) {
    tabs.append(...data.people.map((name, number) => el("button", { type: "button", onclick: () => {
      [person, root.parentNode.shownPerson, search.value, scroller.scrollTop] = [number, name, "", 0];
      draw();
    } }, el("bdi", {}, name))));
  }
  makeDraggable(root, { onDrop, onCancel: draw, describe });
  draw();
});
