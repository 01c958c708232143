// Get moves to Python, also when the session that drew the component has expired since.
// The last moves are kept until Python says that it has heard them. A new session that shows the same people and
// items is sent them again, so what is on screen wins.

// The number of the last move.
let latest = 0;

// Ask for the result of these moves, and hand it to painted.js. A rerun keeps both the browser and the server busy, so
// it waits until the result is on screen, but never for long.
function paintAhead(drop, move) {
  const painted = fetch("api/drop", { method: "POST", headers: { "x-link": "-" }, body: JSON.stringify(drop) })
    .then((reply) => (reply.ok ? reply.json() : Promise.reject()))
    .then((parts) => dispatchEvent(new CustomEvent("ddfair-dropped", { detail: { parts, move } })))
    .then(() => new Promise((done) => requestAnimationFrame(() => setTimeout(done))))
    .catch(() => {});
  return Promise.race([painted, new Promise((done) => setTimeout(done, 80))]);
}

// `build(root, data, send)` draws the component. What it passes to `send` has the same keys as `data`.
function delivering(build) {
  return ({ data, parentElement, setStateValue }) => {
    const name = `ddfair-moves-${data.key}`, shape = JSON.stringify([data.people, data.items]);
    if (kept("sessionStorage", name)?.id === data.heard) kept("sessionStorage", name, null);
    const old = parentElement.querySelector(".root");
    if (old?.dataset.revision === data.revision) return;

    function send(moves) {
      const id = String((latest = Math.max(Date.now(), latest + 1)));
      kept("sessionStorage", name, { id, shape, session: data.session, moves });
      const message = { ...structuredClone(moves), id, revision: data.revision };
      const rerun = () => id === String(latest) && setStateValue("moves", message);
      if (data.ahead) paintAhead({ ...data.ahead, moves }, latest).then(rerun);
      else rerun();
    }

    const unheard = kept("sessionStorage", name), root = dragRoot();
    const moves = unheard?.shape === shape && unheard.session !== data.session ? unheard.moves : null;
    kept("sessionStorage", name, null);
    root.dataset.revision = data.revision;
    old?.remove();
    parentElement.append(root);
    build(root, { ...data, ...moves }, send);
    if (moves) send(moves);
  };
}
