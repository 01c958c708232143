// Step 2: drag into order. After sorting that is the Treasures, and the other piles if wished. A short list, or one
// of chores, has no sorting: it is all here.

function orderStep(page) {
  const { outbox, goods, whole } = page, list = () => outbox.list, rows = new Map();
  const sections = Object.fromEntries([...WANTED, "pool", "declined"].map((zone) => [zone, section(zone)]));
  const search = el("input", { type: "search", placeholder: "Search", "aria-label": "Search the list", oninput: update });
  const how = whole && goods
    ? "Drag by the dots, best first. “=” ties, and “⊘” is No thanks."
    : goods ? "Drag your Treasures by the dots, with what you want most at the top. “=” ties with the one above."
      : "Drag by the dots, with the easiest at the top. “=” ties with the one above, and “×” means no preference.";
  const tools = outbox.items.size > 20 && list().ordered.has("take") ? [el("div", { class: "tools" }, search)] : [];
  const node = el("div", { class: "order" }, el("p", { class: "quiet" }, how), ...tools);

  function section(zone) {
    const empty = { pool: "Nothing", declined: "Whatever you drop here will not come to you.", take: goods ? "Nothing" : "Add the chores below, easiest first." };
    if (whole) Object.assign(empty, { treasure: "Drag here what matters most, if you wish.", want: "A Want is about half a Treasure." });
    const ordered = WANTED.includes(zone), title = el("h2");
    const members = el(ordered ? "ol" : "ul", { "data-zone": zone, "data-ordered": ordered && "", "data-empty": empty[zone] ?? "Nothing is in this pile." });
    const toggle = button("", () => outbox.move([["order", zone, !list().ordered.has(zone)]]), { class: "button small" });
    return { title, members, toggle, node: el("section", { class: zone }) };
  }

  function action(id, act, symbol, label, moves) {
    const name = `${outbox.items.get(id).name}: ${label}`;
    const onclick = (event) => {
      outbox.move([moves()]);
      announce(page.root, name);
      if (!event.detail) refocus(node, id, act);
    };
    return el("button", { type: "button", "data-act": act, "aria-label": name, title: label, onclick }, symbol);
  }

  function newRow(id, ranked) {
    const item = outbox.items.get(id), pile = () => list().pileOf.get(id);
    const remark = [item.priced ? `Price: ${item.value}` : item.value, item.promised && `Promised to ${item.promised}`, item.note].filter(Boolean).join(" · ");
    const photo = item.photo ? [button(picture(page.ticket, item.photo), () => page.enlarge(item), { class: "photo", "aria-label": `Enlarge ${item.name}` })] : [];
    const name = el("span", { class: "name" }, el("bdi", {}, item.name), ...(remark ? [el("small", {}, remark)] : []), ...(whole ? [page.talk.opener(item, () => page.enlarge(item))] : []));
    const actions = !ranked ? [action(id, "add", "+", "add to the list", () => ["put", id, "take"])] : [
      action(id, "tie", "=", "same as above", () => ["tie", id, !list().tied.has(id)]),
      action(id, "top", el("span", {}, "↑"), "to top", () => ["put", id, pile(), list().members[pile()].find((other) => other !== id)]),
    ];
    if (whole && (ranked || (goods && !pile()))) actions.push(action(id, "drop", goods ? "⊘" : "×", goods ? "No thanks" : "no preference", () => ["put", id, goods ? "declined" : null]));
    return el("li", { "data-id": id }, handle(`Move ${item.name}`), el("span", { class: "place" }), ...photo, name, ...actions);
  }

  function row(id, zone, at, places) {
    const ranked = WANTED.includes(zone), key = `${id} ${ranked || zone}`, tied = ranked && at > 0 && list().tied.has(id);
    if (!rows.has(key)) rows.set(key, newRow(id, ranked));
    const made = rows.get(key), state = `${places.get(id)} ${tied} ${!at}`;
    if (ranked && made.state !== state) {
      made.state = state;
      made.children[1].textContent = places.get(id);
      made.classList.toggle("tied", tied);
      made.querySelector('[data-act="tie"]').setAttribute("aria-pressed", tied);
      made.querySelector('[data-act="tie"]').disabled = !at;
    }
    made.hidden = !matches(outbox.items.get(id), plain(search.value));
    return made;
  }

  function update() {
    const places = list().places(), pool = [...outbox.items.keys()].filter((id) => !list().pileOf.has(id));
    const priced = pool.some((id) => outbox.items.get(id).priced);
    const titles = goods ? { ...PILES, pool: priced ? "Not sorted: add what you would pay for" : "Not sorted: these come last" } : { take: "Easiest first", pool: "No preference: tied as the hardest" };
    const zones = !goods ? ["take", "pool"] : [...WANTED, ...(pool.length && list().ordered.has("take") ? ["pool"] : []), ...(whole ? ["declined"] : [])];
    for (const zone of zones) {
      const { title, members, toggle, node } = sections[zone], ids = zone === "pool" ? pool : list().members[zone];
      const open = !WANTED.includes(zone) || list().ordered.has(zone), optional = !whole && (zone === "want" || zone === "take");
      title.replaceChildren(titles[zone], el("small", {}, ` ${ids.length}${open ? "" : ", counted as equal"}`));
      members.setAttribute("aria-label", titles[zone]);
      toggle.textContent = open ? `Count ${PILES[zone]} as equal` : `Order ${PILES[zone]} too`;
      arrange(members, open ? ids.map((id, at) => row(id, zone, at, places)) : []);
      arrange(node, [title, ...(optional && (open || ids.length > 1) ? [toggle] : []), ...(open ? [members] : [])]);
    }
    arrange(node, [node.firstChild, ...tools, ...zones.map((zone) => sections[zone].node)]);
  }

  function onDrop(id) {
    const dropped = node.querySelector(`li[data-id="${id}"]`), { zone } = dropped.parentElement.dataset;
    outbox.move([["put", id, zone === "pool" ? null : zone, Number(dropped.nextElementSibling?.dataset.id)]]);
  }

  function describe(dropped) {
    const zone = dropped.parentElement, place = [...zone.children].indexOf(dropped) + 1;
    return `${outbox.items.get(Number(dropped.dataset.id)).name}, place ${place} of ${zone.children.length} in ${zone.getAttribute("aria-label")}.`;
  }

  update();
  return { node, update, dragging: { onDrop, onCancel: update, describe } };
}
