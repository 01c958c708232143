// One part of the result, as markup that Python has escaped. After a drop it comes twice: at once from the route in
// dropping.py, and then with Streamlit's rerun. Moves are numbered in order, and `heard` is the last that a run knew of.

export default function ({ data, parentElement, setTriggerValue }) {
  const root = parentElement.querySelector(".dd") ?? parentElement.appendChild(document.createElement("div"));
  root.className = "dd";

  function paint(markup, move) {
    const outdated = root.session === data.session && move < root.move;
    if (outdated) return;
    // The same markup is left in place, so that what was unfolded stays so.
    if (root.markup !== markup) root.innerHTML = markup;
    Object.assign(root, { markup, move, session: data.session });
  }

  function paintEarly({ detail }) {
    if (detail.move > root.move) paint(detail.parts[data.part], detail.move);
  }

  paint(data.markup, Number(data.heard));
  root.onclick = ({ target }) => {
    const button = target.closest("button");
    if (button) setTriggerValue("pressed", Number(button.value));
  };
  removeEventListener("ddfair-dropped", root.listener);
  root.listener = paintEarly;
  addEventListener("ddfair-dropped", paintEarly);
  return () => removeEventListener("ddfair-dropped", paintEarly);
}
