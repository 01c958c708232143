// Get moves to Python, also when the session that drew the component has expired since.
// The last moves are kept until Python says that it has heard them. A new session that shows the same people and
// items is sent them again, so what is on screen wins.

// `build(root, data, send)` draws the component. What it passes to `send` has the same keys as `data`.
function delivering(build) {
  return ({ data, parentElement, setStateValue }) => {
    const name = `ddfair-moves-${data.key}`, shape = JSON.stringify([data.people, data.items]);
    if (kept("sessionStorage", name)?.id === data.heard) kept("sessionStorage", name, null);
    const old = parentElement.querySelector(".root");
    if (old?.dataset.revision === data.revision) return;

    function send(moves) {
      const id = String(Math.random());
      kept("sessionStorage", name, { id, shape, session: data.session, moves });
      setStateValue("moves", { ...structuredClone(moves), id, revision: data.revision });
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
