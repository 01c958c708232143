// Everyone's bundles, with items to drag from one person to another. `owners` gives each item's person.

export default delivering((root, data, deliver) => {
  const owners = [...data.owners], board = el("div", { class: "board" });
  root.append(board);

  function draw() {
    board.replaceChildren(...data.people.map((name, person) => {
      const places = data.places[person];
      const ids = [...owners.keys()].filter((id) => owners[id] === person).sort((a, b) => (places[a] || 1e9) - (places[b] || 1e9));
      const rows = ids.map((id) => el("li", { "data-id": id }, handle(`Move ${data.items[id]}, with ${name}`),
        el("span", { class: "name" }, el("bdi", {}, data.items[id])),
        el("span", { class: "place", title: "Its place in this person's list" }, places[id] ? `#${places[id]}` : "no thanks")));
      return el("div", {}, el("p", { class: "title" }, el("bdi", {}, name)),
        el("ul", { "data-zone": person, "aria-label": name, "data-empty": "Nothing" }, ...rows));
    }));
  }

  const holder = (row) => Number(row.parentElement.dataset.zone);

  function onDrop(id) {
    owners[id] = holder(board.querySelector(`li[data-id="${id}"]`));
    draw();
    deliver({ owners });
  }

  const describe = (row) => `${data.items[row.dataset.id]}, with ${data.people[holder(row)]}.`;
  makeDraggable(root, { onDrop, onCancel: draw, describe });
  draw();
});
