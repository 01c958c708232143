// Everyone's card as one element, since each element of Streamlit's slows a drop. Python has escaped the markup.

export default function ({ data, parentElement, setTriggerValue }) {
  const root = parentElement.querySelector(".dd") ?? parentElement.appendChild(document.createElement("div"));
  root.className = "dd";
  // The same cards are left in place, so that what was unfolded stays so.
  if (root.markup !== data.markup) root.innerHTML = data.markup;
  root.markup = data.markup;
  root.onclick = ({ target }) => {
    const button = target.closest("button");
    if (button) setTriggerValue("proof", Number(button.value));
  };
}
