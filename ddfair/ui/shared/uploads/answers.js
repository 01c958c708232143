// Answers in words, to drag into order. One of them, the `refusal`, may stand for "No thanks".

export default function ({ data, parentElement, setStateValue }) {
  const shape = JSON.stringify([[...data.words].sort(), data.settled]);
  let root = parentElement.querySelector(".root");
  if (root?.dataset.shape === shape) return void (root.words = data.words);
  root?.remove();
  root = Object.assign(dragRoot(), { words: data.words });
  root.dataset.shape = shape;
  parentElement.append(root);

  let order = [...data.words.keys()], refusal = data.words.indexOf(data.refusal);
  const list = el("ol", { "data-zone": "answers", "data-ordered": "", "aria-label": "Answers, best first" });
  const send = () => setStateValue("said", {
    words: root.words, order: order.map((id) => data.words[id]), refusal: data.words[refusal] ?? null, id: Math.random(),
  });

  function changed() {
    if (refusal >= 0) order = [...order.filter((id) => id !== refusal), refusal];
    draw();
    if (data.settled) send();
  }

  function draw() {
    list.replaceChildren(...order.map((id, place) => {
      const onclick = () => {
        refusal = refusal === id ? -1 : id;
        changed();
        refocus(root, id, "refuse");
      };
      const refuse = { type: "button", class: "plain", "data-act": "refuse", "aria-pressed": String(id === refusal), onclick };
      return el("li", { "data-id": id }, handle(`Move ${data.words[id]}`),
        el("span", { class: "place" }, id === refusal ? "✕" : String(place + 1)),
        el("span", { class: "name" }, el("bdi", {}, data.words[id])),
        el("button", { ...refuse, "aria-label": `${data.words[id]} means No thanks` }, "No thanks"));
    }));
  }

  function onDrop() {
    order = shownRows(list).map((row) => Number(row.dataset.id));
    changed();
  }

  const describe = (row) => `${data.words[row.dataset.id]}, place ${shownRows(list).indexOf(row) + 1}.`;
  root.append(el("div", { class: "answers" },
    el("p", { class: "title" }, "Drag the answers into order, best first"), list,
    el("p", { class: "more" }, "Mark one as “No thanks” if nobody should be given an item that they answered that way."),
    data.settled ? "" : el("button", { type: "button", class: "plain confirm", onclick: send }, "Use this order")));
  makeDraggable(root, { onDrop, onCancel: draw, describe });
  draw();
}
