// Step 1: picture cards, room by room, one tap each. A step returns { node, update }.

const GROUP = 24;

function sortStep(page) {
  const { outbox } = page, { items, rooms } = outbox.server, cards = new Map(), roomEnds = new Map();
  const inRoom = new Map(rooms.map((room) => [room, []]));
  for (const item of items) inRoom.get(item.room).push(item);
  const unsorted = (some) => some.filter((item) => !outbox.list.pileOf.has(item.id));
  const roomName = (room) => room || (rooms.length > 1 ? "Elsewhere" : "All the things");

  function card(item) {
    const choices = Object.entries(PILES).map(([pile, name]) => el("label", { class: pile },
      el("input", { type: "radio", name: `pile-${item.id}`, value: pile, onchange: () => outbox.move([["put", item.id, pile]]) }),
      el("span", {}, name)));
    const photo = item.photo ? [button(picture(page.ticket, item.photo), () => page.enlarge(item), { class: "photo", "aria-label": `Enlarge ${item.name}` })] : [];
    const flag = outbox.flag(item), badge = flag ? [el("span", { class: "badge" }, flag === "again" ? "Changed since you chose" : "New or changed")] : [];
    const node = el("div", { class: "thing", "data-id": item.id }, ...photo,
      el("div", { class: "about" }, el("h3", {}, el("bdi", {}, item.name)), ...particulars(item), ...badge, page.talk.opener(item, () => page.enlarge(item))),
      el("div", { class: "choices", role: "radiogroup", "aria-label": item.name }, ...choices));
    cards.set(item.id, node);
    return mark(node, item.id);
  }

  function mark(node, id) {
    const pile = outbox.list.pileOf.get(id) ?? "";
    if (node.pile === pile) return node;
    for (const input of node.querySelectorAll("input")) input.checked = input.value === pile;
    node.pile = node.dataset.pile = pile;
    return node;
  }

  function roomEnd(room) {
    const decline = () => outbox.move(unsorted(inRoom.get(room)).map((item) => ["put", item.id, "declined"]));
    const label = `The rest${rooms.length > 1 ? " of this room" : ""}: No thanks`;
    roomEnds.set(room, button(label, decline, { class: "button rest", disabled: !unsorted(inRoom.get(room)).length && "" }));
    return roomEnds.get(room);
  }

  // Cards come in groups that the browser can skip whole, which keeps a tap quick among a thousand.
  function group(entry) {
    const { room, some, first, last } = entry;
    return (entry.node ??= el("div", { class: "things", style: `contain-intrinsic-height: auto ${190 * some.length}px` },
      ...(first ? [el("h2", {}, el("bdi", {}, roomName(room)), el("small", {}, ` ${counted(inRoom.get(room).length, "thing")}`))] : []),
      ...some.map((item) => cards.get(item.id) ?? card(item)), ...(last ? [roomEnds.get(room) ?? roomEnd(room)] : [])));
  }

  const search = el("input", { type: "search", placeholder: "Search", "aria-label": "Search the things", oninput: () => filter() });
  const view = el("select", { "aria-label": "Show", onchange: () => filter() }, el("option", { value: "all" }, rooms.length > 1 ? "All rooms" : "Everything"),
    el("option", { value: "unsorted" }, "Not sorted yet"), ...(items.some((item) => outbox.flag(item)) ? [el("option", { value: "flagged", selected: page.flaggedFirst && "" }, "New or changed")] : []), ...(rooms.length > 1 ? rooms : []).map((room, at) => el("option", { value: at }, roomName(room))));
  const grid = el("div", { "data-empty": "Nothing here." });
  const node = el("div", {}, el("div", { class: "tools" }, view, search), grid);
  const show = gradually(grid, group, 3);

  function filter(groups) {
    const wanted = plain(search.value);
    show(rooms.flatMap((room, at) => {
      if (/\d/.test(view.value) && at !== Number(view.value)) return [];
      const found = (view.value === "unsorted" ? unsorted(inRoom.get(room)) : inRoom.get(room)).filter((item) => matches(item, wanted) && (view.value !== "flagged" || outbox.flag(item)));
      const starts = [...found.keys()].filter((k) => k % GROUP === 0);
      return starts.map((k) => ({ room, some: found.slice(k, k + GROUP), first: !k, last: !wanted && view.value !== "flagged" && k === starts.at(-1) }));
    }), groups);
  }

  function update() {
    for (const [id, node] of cards) mark(node, id);
    for (const [room, end] of roomEnds) end.toggleAttribute("disabled", !unsorted(inRoom.get(room)).length);
  }

  // What is searched for and which card is at the top, so that a change by the organiser does not move the page.
  function position() {
    const top = [...grid.children].find((group) => group.getBoundingClientRect().bottom > 0);
    const anchor = [...(top?.querySelectorAll(".thing") ?? [])].find((card) => card.getBoundingClientRect().bottom > 0);
    return { view: view.value, search: search.value, groups: grid.children.length, id: Number(anchor?.dataset.id), top: anchor?.getBoundingClientRect().top };
  }

  function resume(earlier) {
    [view.value, search.value] = [earlier.view, earlier.search];
    view.selectedIndex = Math.max(0, view.selectedIndex);
    filter(earlier.groups);
    cards.get(earlier.id)?.scrollIntoView();
    document.querySelector(".stMain").scrollBy(0, cards.has(earlier.id) ? cards.get(earlier.id).getBoundingClientRect().top - earlier.top : 0);
  }

  filter();
  return { node, update, position, resume, reveal: (id) => cards.get(id)?.scrollIntoView({ block: "center" }) };
}

function particulars(item) {
  const lines = [item.set && `A set: ${item.set}`, item.note, item.promised && `Promised to ${item.promised}`].filter(Boolean);
  const value = item.value ? [el("p", { class: "value" }, item.priced ? `Price: ${item.value}` : item.value)] : [];
  return [...value, ...lines.map((line) => el("p", { class: "quiet", dir: "auto" }, line))];
}
