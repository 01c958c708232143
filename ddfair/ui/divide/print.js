// A button that opens a finished page in a tab of its own and prints it. A phone then offers to save it as a PDF.

export default ({ data, parentElement }) => {
  parentElement.querySelector("button")?.remove();
  const onclick = () => {
    const tab = open(URL.createObjectURL(new Blob([data.page], { type: "text/html" })));
    tab?.addEventListener("load", () => tab.print());
  };
  const style = `font: inherit; color: var(--st-text-color); background: none; cursor: pointer; min-height: 40px;
    padding: 0 12px; border-radius: 8px; border: 1px solid color-mix(in srgb, currentColor 25%, transparent)`;
  parentElement.append(el("button", { type: "button", style, onclick }, data.label));
};
